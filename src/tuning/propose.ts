import { roundTo } from '../common/text.js';
import type { FilterParameters } from '../common/parameters/index.js';
import { type Advice, advice, type Proposal, roundUp } from './advice.js';
import { type AxisEstimate, GAIN_TOLERANCE } from './axis.js';
import { proposeDeadBand } from './dead-band.js';
import type { Draft } from './draft.js';
import type { Estimate, Findings } from './estimate.js';
import { proposeGains } from './gains.js';
import { AXES, AXIS_NAMES, type Motion } from './motion.js';
import { proposeTimeouts } from './timeouts.js';

const VERBS = { v: 'moves', vy: 'steps sideways', omega: 'turns' };
const FOLLOWED = 'command that the robot followed';

/** A limit that holds either way is that of the weaker direction. */
function eitherWay(name: 'vy_max' | 'omega_max', axis: AxisEstimate | null, what: string): Proposal[] {
  if (!axis) return [];
  const value = roundTo(Math.min(...[-axis.least, axis.greatest].filter((size) => size > 0)), 2);
  return [{ name, value, reason: `the greatest ${what} ${FOLLOWED}` }];
}

function proposeLimits(estimate: Estimate): Advice {
  const { v, vy, omega, ignoresSideways } = estimate;
  const miscalibrated = AXES.flatMap((axis) => Math.abs((estimate[axis]?.gain ?? 1) - 1) > GAIN_TOLERANCE
    ? [`${VERBS[axis]} at ${estimate[axis]?.gain.toFixed(2)}`]
    : []);
  return advice([
    { name: 'v_min', value: roundTo(v.least, 2) || 0, reason: v.least < 0 ? `the greatest backward ${FOLLOWED}` : 'the robot was never driven backward' },
    v.greatest > 0
      ? { name: 'v_max', value: roundTo(v.greatest, 2), reason: `the greatest forward ${FOLLOWED}` }
      : { name: 'v_max', value: roundTo(-v.least, 2), reason: 'as fast as it reversed, since it was never driven forward' },
    ...ignoresSideways ? [{ name: 'vy_max', value: 0, reason: 'the robot ignored its sideways commands' } as const] : [],
    ...eitherWay('vy_max', vy, 'sideways'),
    ...eitherWay('omega_max', omega, 'turning'),
  ], miscalibrated.length > 0 && `The robot ${miscalibrated.join(' and ')} times its command. Check the driver’s units and the odometry’s scale. `
  + 'If the driver takes fractions of full speed, add -p output_type:=twist_normalized.');
}

function proposeResponseTime(estimate: Estimate): Advice {
  const [slowest] = AXES.map((axis) => ({ axis, time: estimate[axis] ? estimate[axis].delay + estimate[axis].lag : 0 }))
    .sort((a, b) => b.time - a.time);
  const reason = `the delay plus the lag in ${AXIS_NAMES[slowest.axis]}, rounded up`;
  return advice([{ name: 'response_time', value: roundUp(slowest.time, 0.01), reason }]);
}

function proposeHorizon({ response_time, omega_max, T }: FilterParameters): Advice {
  const needed = roundUp(response_time + Math.PI / 2 / omega_max, 0.1);
  const reason = `${needed < T ? 'unchanged, which leaves ' : ''}time to respond and turn a right angle at ${omega_max} rad/s`;
  return advice([{ name: 'T', value: Math.max(T, needed), reason }]);
}

/** Adds what follows from a robot's response. Its outline may enter an obstacle by `acceptedIntrusion` metres. */
export function propose(draft: Draft, findings: Findings, motion: Motion, acceptedIntrusion: number): void {
  draft.take(proposeLimits(findings.estimate));
  draft.take(proposeDeadBand(findings.estimate.deadBand, draft.parameters.dead_band));
  draft.take(proposeResponseTime(findings.estimate));
  draft.take(proposeGains(findings, draft.parameters, acceptedIntrusion, draft.origins.get('gamma') === 'typed'));
  draft.take(proposeHorizon(draft.parameters));
  for (const timeout of proposeTimeouts(motion, draft.parameters)) draft.take(timeout);
}
