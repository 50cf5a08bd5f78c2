import type { Point } from '../filter/types.js';

export const DEGREE = Math.PI / 180;

const SIDES = ['front', 'front left', 'left', 'rear left', 'rear', 'rear right', 'right', 'front right'];

/** To the centimetre, and never as −0.00. */
export const decimal = (value: number): string => (Math.round(100 * value) / 100 + 0).toFixed(2).replace('-', '−');

export const metres = (length: number): string => `${decimal(length)} m`;
export const seconds = (time: number): string => `${Math.abs(time) < 100 ? decimal(time) : Math.round(time)} s`;
export const degrees = (angle: number): string => `${Math.round(Math.abs(angle) / DEGREE)}°`;
export const percent = (share: number): string => `${Math.max(1, Math.round(100 * share))}%`;

/** Where a point of the robot's frame lies. */
export const sideOf = ({ x, y }: Point): string => SIDES.at(Math.round(Math.atan2(y, x) / (45 * DEGREE)))!;

/** A clause of the node's own, such as "x is silent; start it", as a finding's two sentences. */
export function asSentences(advice: string): [text: string, cure: string] {
  const sentence = (clause: string): string => clause && `${clause.replace(/^[a-z]+\b(?![_/])/, (word) => word[0].toUpperCase() + word.slice(1))}.`;
  const [problem, ...cures] = advice.split('; ');
  return [sentence(problem), sentence(cures.join('; '))];
}
