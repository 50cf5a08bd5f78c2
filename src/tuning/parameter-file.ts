import { DECLARATIONS } from '../common/parameters/index.js';
import { counted } from '../common/text.js';
import { describeBound } from '../filter/discrepancy.js';
import type { Proposal } from './advice.js';
import type { AxisEstimate } from './axis.js';
import type { Tuned } from './tune.js';

export interface Tuning extends Tuned {
  readonly title: string;
}

/** The reasons line up behind settings of up to this many characters. */
const WIDEST_ALIGNED = 36;
/** Text that no YAML reader takes for a boolean, a number or nothing. */
const PLAIN_TEXT = /^(?!(y|n|yes|no|on|off|true|false|null|nan|inf|infinity)$)[a-z_/][\w/]*$/i;

/** A file or topic name must not end its comment. */
const comment = (text: string): string => `# ${text.replace(/[\p{Cc}\p{Zl}\p{Zp}]/gu, ' ')}`.trimEnd();

/** ROS 2 needs a decimal point to see a double. */
function toYaml(value: Proposal['value'], isInteger: boolean): string {
  if (typeof value === 'object') return `[${value.map((item) => toYaml(item, isInteger)).join(', ')}]`;
  if (typeof value === 'string') return PLAIN_TEXT.test(value) ? value : JSON.stringify(value);
  return typeof value === 'number' && !isInteger ? String(value).replace(/^(-?\d+)(e|$)/, '$1.0$2') : String(value);
}

function describeAxis(axis: AxisEstimate | null, unit: string): string {
  if (!axis) return 'too little of it to tell';
  const [delay, lag, error, gain, least, greatest] = [axis.delay, axis.lag, axis.uncertainty, axis.gain, axis.least, axis.greatest]
    .map((value) => value.toFixed(2));
  return `delay ${delay} s, lag ${lag} s (their sum ± ${error} s), gain ${gain}, commands from ${least} to ${greatest} ${unit}`;
}

/** A ROS 2 parameter file, with what was measured and each reason as comments. */
export function toParameterFile({ title, notes, warnings, estimate, proposals }: Tuning, useSimTime = false): string {
  const { timeInMotion, glitches, v, vy, omega, bound } = estimate;
  const heading = [
    `Proposed by issf-filter tune, from ${title}`,
    '',
    `Motion       ${timeInMotion.toFixed(1)} s${glitches > 0 ? `, without ${counted(glitches, 'odometry sample')} taken for wrong` : ''}`,
    `Speed        ${describeAxis(v, 'm/s')}`,
    `Sideways     ${describeAxis(vy, 'm/s')}`,
    `Yaw rate     ${describeAxis(omega, 'rad/s')}`,
    `Discrepancy  ${describeBound(bound)} in ${Math.floor(1000 * bound.covered) / 10}% of the samples, t from a change in the command`,
    '             That bound includes the gait’s sway. sigma answers only the drift, which is what does not average out.',
    '',
    ...notes,
    ...warnings.map((warning) => `Warning: ${warning}`),
  ];
  // ROS 2 refuses an empty list, and that is the default wherever one is allowed.
  const settings = proposals.filter(({ value }) => typeof value !== 'object' || value.length > 0)
    .map(({ name, value, reason }) => ({ text: `    ${name}: ${toYaml(value, DECLARATIONS[name].type === 'integer')}`, reason }));
  if (useSimTime) settings.push({ text: '    use_sim_time: true', reason: 'as given' });
  const width = Math.max(...settings.map(({ text }) => text.length).filter((length) => length <= WIDEST_ALIGNED));
  const lines = settings.map(({ text, reason }) => `${text.padEnd(width)}  ${comment(reason)}`);
  return [...heading.map(comment), '/**:', '  ros__parameters:', ...lines, ''].join('\n');
}
