export const finiteOrNull = (value: number): number | null => Number.isFinite(value) ? value : null;

export const roundTo = (value: number, decimals: number): number => Math.round(value * 10 ** decimals) / 10 ** decimals;

export const significant = (value: number, digits = 3): number => Number(value.toPrecision(digits));

export const millimetres = (metres: number): number => Math.round(1000 * metres);
