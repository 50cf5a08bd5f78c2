import { roundTo, significant } from '../common/text.js';
import { DECLARATIONS, DEFAULT_PARAMETERS } from '../common/parameters/index.js';
import { intrusionOf } from '../filter/discrepancy.js';
import { type Advice, type Proposal, roundDown, roundUp } from './advice.js';
import type { Estimate } from './estimate.js';
import type { Motion } from './motion.js';
import { proposeTimeouts } from './timeouts.js';

/** The theorem needs γ < λ. It is kept no further below, since a lower γ costs room. */
const SHARE_OF_LAMBDA = 0.8;
/** [m] A filter that keeps more room will not pass a door. */
const MUCH_ROOM = 0.2;
/** A robot that is this far from its commanded speed is miscalibrated. */
const GAIN_TOLERANCE = 0.2;

const advice = (proposals: Proposal[], ...warnings: (string | false)[]): Advice =>
  ({ proposals, warnings: warnings.filter((warning) => warning !== false) });

function proposeLimits({ v, omega }: Estimate): Advice {
  const reached = 'that was both commanded and reached';
  const turns = omega ? Math.min(...[-omega.least, omega.greatest].filter((rate) => rate > 0)) : undefined;
  const miscalibrated = [v, omega].map((axis, i) => axis !== null && Math.abs(axis.gain - 1) > GAIN_TOLERANCE
    && `The robot ${i === 0 ? 'moves' : 'turns'} at ${axis.gain.toFixed(2)} times its command. Check the driver’s units and the odometry’s scale.`);
  return advice([
    { name: 'v_min', value: roundTo(v.least, 2) || 0, reason: v.least < 0 ? `the fastest reversing ${reached}` : 'the robot was never driven backward' },
    v.greatest > 0
      ? { name: 'v_max', value: roundTo(v.greatest, 2), reason: `the greatest speed ${reached}` }
      : { name: 'v_max', value: roundTo(-v.least, 2), reason: 'as fast as it reversed, since it was never driven forward' },
    ...turns === undefined ? [] : [{ name: 'omega_max', value: roundTo(turns, 2), reason: `the yaw rate ${reached}` } as const],
  ], ...miscalibrated);
}

function proposeGains({ bound: { lambda, B } }: Estimate, responseTime: number, accepted: number): Advice {
  const ceilings = [
    { value: DEFAULT_PARAMETERS.gamma, reason: 'the default, since the robot responds fast enough for it' },
    { value: SHARE_OF_LAMBDA * (lambda ?? Infinity), reason: `below λ = ${significant(lambda ?? 0)}, as the guarantee needs` },
    { value: 1 / responseTime, reason: '1/response_time, the fastest that this robot can follow' },
  ];
  const [lowest] = ceilings.sort((a, b) => a.value - b.value);
  const gamma = roundDown(lowest.value, 0.01);

  // Since ‖∂h/∂x‖ ≥ 1, a σ of √B outweighs the whole disturbance, and more would only cost room.
  const [forIntrusion, enough] = [B / (4 * gamma * accepted), Math.sqrt(B)];
  const needed = roundUp(Math.min(forIntrusion, enough), 0.01);
  const sigma = Math.max(DEFAULT_PARAMETERS.sigma, needed);
  const reason = forIntrusion > sigma
    ? 'at least √B, which outweighs the whole discrepancy'
    : `${needed < sigma ? 'the default; ' : ''}the intrusion B/(4σγ) is ${intrusionOf(B, { sigma, gamma }).toFixed(3)} m, of ${accepted} m accepted`;
  return advice([
    { name: 'gamma', value: gamma, reason: lowest.reason },
    { name: 'gamma_b', value: gamma, reason: 'the same as gamma' },
    { name: 'sigma', value: sigma, reason },
    { name: 'sigma_b', value: sigma, reason: 'the same as sigma' },
  ], sigma / gamma > MUCH_ROOM && `The filter will keep about σ/γ = ${significant(sigma / gamma, 2)} m of room, and refuse narrow gaps. A larger --intrusion gives less.`);
}

function proposeHorizon(responseTime: number, omegaMax: number): Advice {
  const needed = roundUp(responseTime + Math.PI / 2 / omegaMax, 0.1);
  const reason = `${needed < DEFAULT_PARAMETERS.T ? 'the default, which leaves ' : ''}time to respond and turn a right angle at ${omegaMax} rad/s`;
  return advice([{ name: 'T', value: Math.max(DEFAULT_PARAMETERS.T, needed), reason }]);
}

/** A value that the node would refuse is brought into its range, with a warning. */
function withinRange(proposal: Proposal): Advice {
  const { name, value } = proposal;
  const declaration = DECLARATIONS[name];
  const allowed = 'max' in declaration ? Math.min(declaration.max, Math.max(declaration.min, value)) : value;
  if (allowed === value) return advice([proposal]);
  return advice(
    [{ name, value: allowed, reason: `the end of its range, though ${value} is called for` }],
    `This robot calls for ${name} ${value}, which is outside what the filter takes. Do not rely on this proposal.`);
}

/** Parameters for the robot of `estimate`, whose disc may enter an obstacle by `acceptedIntrusion` metres. */
export function propose(estimate: Estimate, motion: Motion, acceptedIntrusion: number): Advice {
  const { v, omega } = estimate;
  const slower = omega && omega.delay + omega.lag > v.delay + v.lag ? omega : v;
  const responseTime = roundUp(slower.delay + slower.lag, 0.01);
  const reason = `the delay plus the lag in ${slower === v ? 'speed' : 'yaw rate'}, rounded up`;
  const limits = proposeLimits(estimate);
  const omegaMax = limits.proposals.find(({ name }) => name === 'omega_max')?.value ?? DEFAULT_PARAMETERS.omega_max;
  const parts = [
    limits,
    advice([{ name: 'response_time', value: responseTime, reason }]),
    proposeGains(estimate, responseTime, acceptedIntrusion),
    proposeHorizon(responseTime, omegaMax),
    ...proposeTimeouts(motion),
  ];
  const checked = parts.flatMap(({ proposals }) => proposals.map(withinRange));
  return { proposals: checked.flatMap(({ proposals }) => proposals), warnings: [...parts, ...checked].flatMap(({ warnings }) => warnings) };
}
