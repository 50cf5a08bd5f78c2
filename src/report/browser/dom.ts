import type { State } from './data.js';

/** Children that are strings become text, so that nothing from a user is ever read as markup. */
export function element<Tag extends keyof HTMLElementTagNameMap>(
  tag: Tag, className = '', ...children: (Node | string)[]
): HTMLElementTagNameMap[Tag] {
  const made = document.createElement(tag);
  if (className) made.className = className;
  made.append(...children);
  return made;
}

export function button(className: string, onClick: () => void, ...children: (Node | string)[]): HTMLButtonElement {
  const made = element('button', className, ...children);
  made.addEventListener('click', onClick);
  return made;
}

const palette = getComputedStyle(document.documentElement);

/** A colour of the style sheet, for drawing on a canvas. */
export const colour = (name: string): string => palette.getPropertyValue(`--${name}`).trim();

const RUN_COLOURS = 6;
export const runColour = (index: number): string => `run-${index % RUN_COLOURS}`;

export type SwatchShape = 'line' | 'dashed' | 'dotted' | 'dot' | 'area' | 'band';

export function swatch(colourName: string, shape: SwatchShape = 'line'): HTMLElement {
  const made = element('i', `swatch ${shape}`);
  made.style.color = `var(--${colourName})`;
  return made;
}

export function stateBadge(state: State): HTMLElement {
  const badge = element('span', 'badge', state);
  badge.style.color = `var(--${state})`;
  return badge;
}

export const fixed = (value: number | null | undefined, decimals: number): string => value?.toFixed(decimals).replace('-', '−') ?? '–';

/** To three decimals, but a small slack or overlap must not read as zero. */
export const precise = (value: number | null | undefined): string =>
  value && Math.abs(value) < 1e-3 ? value.toExponential(1).replaceAll('-', '−') : fixed(value, 3);

/** The index of the last item at or before `time`, or 0. */
export function indexAt<Item>(items: readonly Item[], time: number, timeOf: (item: Item) => number): number {
  let [low, high] = [0, items.length - 1];
  while (low < high) {
    const middle = Math.ceil((low + high) / 2);
    // Times are rounded to the microsecond.
    if (timeOf(items[middle]) <= time + 1e-6) low = middle;
    else high = middle - 1;
  }
  return low;
}
