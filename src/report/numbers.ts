export const finiteOrNull = (value: number): number | null => Number.isFinite(value) ? value : null;

export const millimetres = (metres: number): number => Math.round(1000 * metres);
