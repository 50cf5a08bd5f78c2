import { describeBound } from '../filter/discrepancy.js';
import { counted } from '../common/text.js';
import type { Proposal } from './advice.js';
import type { AxisEstimate, Estimate } from './estimate.js';

export interface Tuning {
  readonly title: string;
  readonly notes: readonly string[];
  readonly warnings: readonly string[];
  readonly estimate: Omit<Estimate, 'warnings'>;
  readonly proposals: readonly Proposal[];
}

/** A file or topic name must not end its comment. */
const comment = (text: string): string => `# ${text.replace(/[\p{Cc}\p{Zl}\p{Zp}]/gu, ' ')}`.trimEnd();

/** With a decimal point, which ROS 2 needs to see a double. */
const asDouble = (value: number): string => Number.isInteger(value) ? value.toFixed(1) : String(value);

function describeAxis(axis: AxisEstimate | null, unit: string): string {
  if (!axis) return 'too little turning to tell';
  const [delay, lag, error, gain, least, greatest] = [axis.delay, axis.lag, axis.uncertainty, axis.gain, axis.least, axis.greatest]
    .map((value) => value.toFixed(2));
  return `delay ${delay} s, lag ${lag} s (their sum ± ${error} s), gain ${gain}, from ${least} to ${greatest} ${unit}`;
}

/** A ROS 2 parameter file, with what was measured and each reason as comments. */
export function toParameterFile({ title, notes, warnings, estimate, proposals }: Tuning): string {
  const { timeInMotion, glitches, v, omega, bound } = estimate;
  const heading = [
    `Proposed by issf-filter tune, from ${title}`,
    ...notes,
    '',
    `Motion       ${timeInMotion.toFixed(1)} s${glitches > 0 ? `, without ${counted(glitches, 'odometry sample')} taken for wrong` : ''}`,
    `Speed        ${describeAxis(v, 'm/s')}`,
    `Yaw rate     ${describeAxis(omega, 'rad/s')}`,
    `Discrepancy  ${describeBound(bound)} in ${Math.floor(1000 * bound.covered) / 10}% of the samples, t from a change in the command`,
    '',
    ...warnings.map((warning) => `Warning: ${warning}`),
    'A recording does not show the robot’s size: set robot_radius yourself.',
  ];
  const settings = proposals.map(({ name, value }) => `    ${name}: ${asDouble(value)}`);
  const width = Math.max(...settings.map(({ length }) => length));
  const lines = settings.map((setting, i) => `${setting.padEnd(width)}  ${comment(proposals[i].reason)}`);
  return [...heading.map(comment), '/**/safety_filter:', '  ros__parameters:', ...lines, ''].join('\n');
}
