import { significant } from '../common/text.js';
import type { Point } from '../filter/types.js';

const SIDES = ['front', 'front left', 'left', 'rear left', 'rear', 'rear right', 'right', 'front right'];

export const finiteOrNull = (value: number): number | null => Number.isFinite(value) ? value : null;

export const millimetres = (metres: number): number => Math.round(1000 * metres);

/** A figure that is not zero never reads as zero: a contact of 0.1 mm is still a contact. */
export const fixed = (value: number, decimals: number): string =>
  value !== 0 && Math.abs(value) < 10 ** -decimals ? String(significant(value, 1)) : value.toFixed(decimals);

export const metres = (value: number): string => `${fixed(value, 3)} m`;

export const seconds = (value: number): string => `${fixed(value, 1)} s`;

export const percent = (part: number, whole: number): string => `${fixed(whole > 0 ? 100 * part / whole : 0, 0)}%`;

/** Where a point of the robot's frame lies. */
export const sideOf = ({ x, y }: Point): string => SIDES.at(Math.round(Math.atan2(y, x) / (2 * Math.PI) * SIDES.length))!;
