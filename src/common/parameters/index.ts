import { InputError } from '../input-error.js';
import { nearestName } from '../nearest-name.js';
import { CONTROL_PARAMETERS } from './controls.js';
import { accepts, type Declarations, describeAccepted, type ValuesOf } from './declaration.js';
import { BEHAVIOUR_PARAMETERS, METHOD_PARAMETERS, ROBOT_PARAMETERS } from './filter.js';
import { INPUT_PARAMETERS } from './inputs.js';
import { OUTPUT_PARAMETERS } from './outputs.js';
import { SENSING_PARAMETERS } from './sensing.js';

const TABLE = {
  ...ROBOT_PARAMETERS, ...METHOD_PARAMETERS, ...BEHAVIOUR_PARAMETERS, ...INPUT_PARAMETERS, ...SENSING_PARAMETERS, ...OUTPUT_PARAMETERS,
  ...CONTROL_PARAMETERS,
};

/** One flat set of names, for the library, YAML, `ros2 param` and the command line. */
export type FilterParameters = ValuesOf<typeof TABLE>;

export const DECLARATIONS: Declarations = TABLE;

/** The same, under the headings of the reference. */
export const PARAMETER_GROUPS: Readonly<Record<string, Declarations>> = {
  'The robot': ROBOT_PARAMETERS,
  'The method': METHOD_PARAMETERS,
  Behaviour: BEHAVIOUR_PARAMETERS,
  Inputs: INPUT_PARAMETERS,
  'Scans and clouds': SENSING_PARAMETERS,
  Outputs: OUTPUT_PARAMETERS,
  'The operator’s controls': CONTROL_PARAMETERS,
};

export const DEFAULT_PARAMETERS = Object.freeze(
  Object.fromEntries(Object.entries(DECLARATIONS).map(([name, declaration]) => [name, declaration.default])),
) as FilterParameters;

/** A refused parameter set. `names` are the parameters at fault. */
export class ParameterError extends InputError {
  override name = 'ParameterError';

  constructor(readonly names: readonly string[], message: string) {
    super(message);
  }
}

const LONGEST_QUOTE = 80;

function quote(value: unknown, depth = 0): string {
  if (Array.isArray(value)) return depth ? '[…]' : `[${value.slice(0, 8).map((item) => quote(item, 1)).join(', ')}${value.length > 8 ? ', …' : ''}]`;
  if (typeof value === 'string') return JSON.stringify(value.slice(0, LONGEST_QUOTE));
  return typeof value === 'object' && value !== null ? 'a mapping' : String(value);
}

function checkAlone(name: string, value: unknown): void {
  if (!Object.hasOwn(DECLARATIONS, name)) {
    const nearest = nearestName(name, Object.keys(DECLARATIONS));
    const cure = nearest ? `did you mean ${nearest}?` : `the names are ${Object.keys(DECLARATIONS).join(', ')}`;
    throw new ParameterError([name], `${name.slice(0, LONGEST_QUOTE)} is not a parameter; ${cure}`);
  }
  const declaration = DECLARATIONS[name];
  const refusal = (cause = ''): ParameterError => new ParameterError([name], `${name} is ${quote(value)}${cause}; expected ${describeAccepted(declaration)}`);
  if (!accepts(declaration, value)) throw refusal();
  try {
    if (declaration.type === 'string') declaration.form?.check(value as string);
  } catch (error) {
    throw refusal(`: ${(error as Error).message}`);
  }
}

function checkTogether(set: FilterParameters): void {
  if (set.v_min > set.v_max) {
    throw new ParameterError(['v_min', 'v_max'], `v_min is ${set.v_min}; expected at most v_max, which is ${set.v_max} m/s`);
  }
  if (set.min_height >= set.max_height) {
    throw new ParameterError(['min_height', 'max_height'], `min_height is ${set.min_height}; expected less than max_height, which is ${set.max_height} m`);
  }
  if (set.brake_only && set.v_min > 0) {
    throw new ParameterError(['brake_only', 'v_min'], `brake_only needs a robot that may stop, but v_min is ${set.v_min}; expected at most 0 m/s`);
  }
  if (set.brake_only && set.dodge_when_idle) {
    throw new ParameterError(['brake_only', 'dodge_when_idle'], 'brake_only and dodge_when_idle are both true; a dodge must steer, so set one to false');
  }
}

/** `base` with `changes` applied, checked as a whole. Throws a ParameterError that gives the name, the value and the range. */
export function resolveParameters(changes: object = {}, base: FilterParameters = DEFAULT_PARAMETERS): FilterParameters {
  const set: Record<string, unknown> = { ...base };
  for (const [name, value] of Object.entries(changes) as [string, unknown][]) {
    if (value === undefined) continue;
    checkAlone(name, value);
    set[name] = Array.isArray(value) ? Object.freeze(value.slice()) : value;
  }
  checkTogether(set as FilterParameters);
  return Object.freeze(set) as FilterParameters;
}
