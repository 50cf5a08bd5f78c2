import { SEEN, type Seen, type Sight } from './sight.js';

export const MEANINGS: Readonly<Record<Seen, string>> = {
  robot: 'the robot, facing up',
  floor: 'the floor is seen',
  raised: 'only what stands above the floor is seen',
  blind: 'blind',
};

/** A character of a terminal is twice as tall as it is wide. It stands for this many cells of the map. */
const [ROWS_IN_ONE, COLUMNS_IN_ONE] = [5, 2.5];

/** Those that the map has. */
export const kindsIn = ({ rows }: Sight['map']): Seen[] =>
  (Object.keys(MEANINGS) as Seen[]).filter((kind) => rows.some((row) => row.includes(SEEN[kind])));

const sampled = <Item>(items: ArrayLike<Item>, step: number): Item[] =>
  Array.from({ length: Math.floor(items.length / step) }, (_, i) => items[Math.floor((i + 0.5) * step)]);

/** The map for a terminal, with its key beside it. */
export function drawAsText(map: Sight['map']): string[] {
  const key = [`From above, ${map.rows.length * map.cell} m across`, ...kindsIn(map).map((kind) => `${SEEN[kind]}  ${MEANINGS[kind]}`)];
  return sampled(map.rows, ROWS_IN_ONE).map((row, i) => `${sampled(row, COLUMNS_IN_ONE).join('')}   ${key[i] ?? ''}`.trimEnd());
}

/** The map as SVG, in metres, with a ring at each. A kind's shapes have its name for their class. */
export function drawAsSvg(map: Sight['map']): string {
  const { rows, cell } = map, half = rows.length * cell / 2;
  const shapes = kindsIn(map).map((kind) => {
    const runs = rows.flatMap((row, y) => [...row.matchAll(new RegExp(`[${SEEN[kind]}]+`, 'g'))]
      .map(({ index, 0: { length } }) => `M${index} ${y}h${length}v1h-${length}z`));
    return `<path class="${kind}" d="${runs.join('')}"/>`;
  });
  const rings = Array.from({ length: Math.floor(half) }, (_, i) =>
    `<circle r="${i + 1}"/><text x="0.06" y="${-i - 1.06}" font-size="0.17">${i + 1} m</text>`);
  return `<svg viewBox="${-half} ${-half} ${2 * half} ${2 * half}" role="img" aria-label="What the robot sees, from above">
<g transform="translate(${-half} ${-half}) scale(${cell})" shape-rendering="crispEdges">${shapes.join('')}</g>
${rings.join('')}<path class="nose" d="M0 -0.16l0.1 0.24h-0.2z"/></svg>`;
}
