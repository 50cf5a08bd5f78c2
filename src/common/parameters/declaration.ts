interface Described {
  readonly description: string;
  /** Read at start only. */
  readonly readOnly?: boolean;
}

interface Ranged extends Described {
  readonly unit: string;
  /** Both ends are allowed. */
  readonly min: number;
  readonly max: number;
}

/** Text with a syntax of its own. */
interface TextForm {
  readonly words: string;
  /** Throws an error that says what is wrong. */
  readonly check: (text: string) => unknown;
}

/** One parameter. Its type, validation, ROS descriptor and reference entry all follow from this. */
export type Declaration =
  | Ranged & { readonly type: 'double' | 'integer'; readonly default: number }
  | Ranged & { readonly type: 'double_array'; readonly default: readonly number[]; readonly length: number }
  | Described & { readonly type: 'bool'; readonly default: boolean }
  | Described & { readonly type: 'string'; readonly default: string; readonly choices?: readonly string[]; readonly form?: TextForm }
  | Described & { readonly type: 'string_array'; readonly default: readonly string[]; readonly minLength: number; readonly maxLength: number };

export type Declarations = Readonly<Record<string, Declaration>>;

interface ValueTypes {
  double: number;
  integer: number;
  double_array: readonly number[];
  bool: boolean;
  string: string;
  string_array: readonly string[];
}

export type ValuesOf<Table extends Declarations> = {
  readonly [Name in keyof Table]: Table[Name] extends { choices: readonly (infer Choice)[] } ? Choice : ValueTypes[Table[Name]['type']];
};

const range = ({ min, max, unit }: Ranged): string => `from ${min} to ${max}${unit && ` ${unit}`}`;
const within = ({ min, max }: Ranged, value: unknown): boolean => typeof value === 'number' && value >= min && value <= max;

/** What the parameter accepts, in words. */
export function describeAccepted(declaration: Declaration): string {
  switch (declaration.type) {
    case 'double': return `a number ${range(declaration)}`;
    case 'integer': return `a whole number ${range(declaration)}`;
    case 'double_array': return `a list of ${declaration.length} numbers ${range(declaration)}`;
    case 'bool': return 'true or false';
    case 'string': return declaration.choices ? `one of ${declaration.choices.join(', ')}` : declaration.form?.words ?? 'text';
    case 'string_array': return `a list of ${declaration.minLength} to ${declaration.maxLength} different names`;
  }
}

export function accepts(declaration: Declaration, value: unknown): boolean {
  switch (declaration.type) {
    case 'double': return within(declaration, value);
    case 'integer': return within(declaration, value) && Number.isInteger(value);
    case 'double_array': return Array.isArray(value) && value.length === declaration.length && value.every((item) => within(declaration, item));
    case 'bool': return typeof value === 'boolean';
    case 'string': return typeof value === 'string' && (declaration.choices?.includes(value) ?? true);
    case 'string_array':
      return Array.isArray(value) && value.length >= declaration.minLength && value.length <= declaration.maxLength
        && value.every((item) => typeof item === 'string' && item !== '') && new Set(value).size === value.length;
  }
}
