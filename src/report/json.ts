function spelledOut(_key: string, value: unknown): unknown {
  return typeof value === 'bigint' || (typeof value === 'number' && !Number.isFinite(value)) ? String(value) : value;
}

/** JSON in which Infinity and NaN are written as text, where `JSON.stringify` would silently write null. */
export const toJson = (value: unknown): string => `${JSON.stringify(value, spelledOut, 2)}\n`;
