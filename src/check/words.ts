import { capitalised } from '../common/text.js';

export const DEGREE = Math.PI / 180;

/** To the centimetre, and never as −0.00. */
export const decimal = (value: number): string => (Math.round(100 * value) / 100 + 0).toFixed(2).replace('-', '−');

export const metres = (length: number): string => `${decimal(length)} m`;
export const seconds = (time: number): string => `${Math.abs(time) < 100 ? decimal(time) : Math.round(time)} s`;
export const degrees = (angle: number): string => `${Math.round(Math.abs(angle) / DEGREE)}°`;
export const percent = (share: number): string => `${Math.max(1, Math.round(100 * share))}%`;

/** A clause of the node's own, such as "x is silent; start it", as a finding's two sentences. */
export function asSentences(advice: string): [text: string, cure: string] {
  const sentence = (clause: string): string => clause && `${capitalised(clause)}.`;
  const [problem, ...cures] = advice.split('; ');
  return [sentence(problem), sentence(cures.join('; '))];
}
