import type { Frame, Layer, RunData } from './data.js';
import { element, swatch, type SwatchShape } from './dom.js';
import type { Painter } from './painter.js';

/** [s] A velocity is drawn as the way that it would go in this time. */
export const ARROW_SECONDS = 1.5;
const MOVER_STRIDE = 5;
/** [mm] Returns this near each other, with one velocity, share an arrow. */
const MOVER_SIZE = 900;
/** [mm] As thick as the simulator makes them. */
const WALL_WIDTH = 100;
/** [mm] Wide enough for the points on the edge of unseen space to merge into a band. */
const FOG_RADIUS = 130;

interface Look {
  readonly label: string;
  readonly colour: string;
  readonly shape: SwatchShape;
  readonly paint: (painter: Painter, numbers: readonly number[], colour: string) => void;
}

function linesIn(numbers: readonly number[]): number[][] {
  const lines = [];
  for (let i = 0; i < numbers.length; i += 1 + 2 * numbers[i]) lines.push(numbers.slice(i + 1, i + 1 + 2 * numbers[i]));
  return lines;
}

const areas = (alpha: number, dash?: number[]): Look['paint'] => (painter, numbers, colour) => {
  for (const corners of linesIn(numbers)) {
    painter.polygon(corners, { colour, alpha });
    painter.polygon(corners, { colour, width: 1.5, dash });
  }
};

const walls: Look['paint'] = (painter, numbers, colour) => {
  for (const line of linesIn(numbers)) painter.line(line, { colour, width: Math.max(2, painter.pixels(WALL_WIDTH)) });
};

const solids: Look['paint'] = (painter, numbers, colour) => painter.discs(numbers, { colour });

const fog: Look['paint'] = (painter, numbers, colour) =>
  painter.discs(numbers.map((value, i) => i % 3 === 2 ? FOG_RADIUS : value), { colour, alpha: 0.25 });

/** The truth shows through. */
const returns: Look['paint'] = (painter, numbers, colour) => painter.discs(numbers, { colour, alpha: 0.6 });

const movers: Look['paint'] = (painter, numbers, colour) => {
  painter.discs(numbers, { colour, alpha: 0.6 }, MOVER_STRIDE);
  const groups: number[][][] = [];
  for (let i = 0; i < numbers.length; i += MOVER_STRIDE) {
    const disc = numbers.slice(i, i + MOVER_STRIDE);
    const group = groups.find(([[x, y, , vx, vy]]) =>
      vx === disc[3] && vy === disc[4] && Math.hypot(x - disc[0], y - disc[1]) < MOVER_SIZE);
    if (group) group.push(disc);
    else groups.push([disc]);
  }
  for (const group of groups) {
    const [x, y, , vx, vy] = group[0].map((_, i) => group.reduce((sum, disc) => sum + disc[i], 0) / group.length);
    painter.arrow([x, y, x + vx * ARROW_SECONDS, y + vy * ARROW_SECONDS], { colour, width: 1.5 });
  }
};

/** Each from back to front. */
const TRUTH = {
  ramp: { label: 'ramp', colour: 'ramp', shape: 'area', paint: areas(0.25) },
  drop: { label: 'drop', colour: 'drop', shape: 'area', paint: areas(0.3, [5, 4]) },
  box: { label: 'solid', colour: 'solid', shape: 'area', paint: areas(1) },
  wall: { label: 'solid', colour: 'solid', shape: 'area', paint: walls },
  object: { label: 'solid', colour: 'solid', shape: 'area', paint: solids },
  walker: { label: 'person or mover', colour: 'walker', shape: 'area', paint: solids },
} as const;
const SENSED = {
  unseen: { label: 'edge of the unseen', colour: 'unseen', shape: 'band', paint: fog },
  remembered: { label: 'remembered', colour: 'remembered', shape: 'dot', paint: returns },
  standing: { label: 'standing', colour: 'obstacle', shape: 'dot', paint: returns },
  moving: { label: 'moving', colour: 'mover', shape: 'dot', paint: movers },
} as const;
const LOOKS: Readonly<Record<Layer, Look>> = { ...TRUTH, ...SENSED };

export function paintSurroundings(painter: Painter, run: RunData, frame: Frame): void {
  for (const [name, { colour, paint }] of Object.entries(LOOKS)) {
    const index = frame.layers[name as Layer];
    if (index !== undefined) paint(painter, run.layers[index], colour);
  }
}

/** The corners [mm] of a simulation's walls, as x, y over and over. */
export function wallCorners({ frames, layers }: RunData): number[] {
  const index = frames.at(0)?.layers.wall;
  return index === undefined ? [] : linesIn(layers[index]).flat();
}

/** The key to the layers that a run has at some time: one group for the truth, and one for what was sensed. */
export function surroundingsKey({ frames }: RunData): HTMLElement[] {
  const present = new Set(frames.flatMap(({ layers }) => Object.keys(layers)));
  return Object.entries({ 'Really there': TRUTH, Sensed: SENSED }).flatMap(([heading, group]) => {
    const looks = Object.entries<Look>(group).filter(([name]) => present.has(name)).map(([, look]) => look).reverse();
    const entries = new Map(looks.map(({ label, colour, shape }) => [label, element('span', '', swatch(colour, shape), label)]));
    return entries.size > 0 ? [element('div', 'legend', element('strong', '', heading), ...entries.values())] : [];
  });
}
