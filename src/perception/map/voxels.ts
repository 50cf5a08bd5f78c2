import { beside, columnAt, SIDE } from './grid.js';

const PER_METRE = 12.5, COLUMNS = SIDE * SIDE;
/** A column has 32 layers, each this high [m]. They wrap round, so the map follows the robot up and down too. */
export const LAYER = 1 / PER_METRE;
export const layerOf = (z: number): number => Math.floor(z * PER_METRE) & 31;

/**
 * What a message adds to a voxel's evidence if a ray ends there, and takes away if rays only pass its return: by coming back from beyond,
 * or by not coming back, as from glass. Until it has reached `firm`, evidence falls twice as fast, and it lapses with time.
 */
export const EVIDENCE = { hit: 3, through: 1, miss: 0.5, firm: 7, most: 9 } as const;

/** The places of the numbers that are kept for each voxel. */
export const FIELDS = {
  /** The return nearest to the robot, in the latest message that had one, and how near it was [m]. */
  X: 0, Y: 1, Z: 2, DISTANCE: 3,
  /** When its surface was first hit, and when it was last hit itself [s]. */
  FIRST_HIT: 4, LAST_HIT: 5,
  /** The number of the latest message that hit it or passed it, and the sensor that last hit it. */
  MESSAGE: 6, SENSOR: 7,
  WEIGHT: 8, FLAGS: 9, COLUMN: 10, LEVEL: 11,
  SIZE: 12,
} as const;
const { X, Y, Z, FIRST_HIT, LAST_HIT, MESSAGE, SENSOR, WEIGHT, FLAGS, COLUMN, LEVEL, SIZE } = FIELDS;

export const Flag = {
  /** It is no dust. */
  Believed: 1,
  /** Its evidence has reached `firm`. */
  Firm: 2,
  /** It is not forgotten for its age: it is firm, or its surface was so in the next column before noise or drift brought it here. */
  Lasting: 4,
  /** A scanner saw it, so it is an obstacle whatever the ground does. */
  Upright: 8,
  /** Since it was last hit, a ray has gone through the thing below it, and not just grazed its top. */
  Pierced: 16,
  /** It may be dust, but counts, since nobody has seen its place free. */
  Presumed: 32,
} as const;

/** The voxels that hold a return, packed into one array. A voxel is named by the place in `data` at which its numbers start. */
export class Voxels {
  data = new Float64Array(SIDE * SIZE);
  end = 0;
  /** For each column, a bit for each layer that has a voxel. */
  readonly layers = new Int32Array(COLUMNS);
  readonly #places = new Int32Array(32 * COLUMNS);

  /** −1 if there is none. */
  find(column: number, layer: number): number {
    return (this.layers[column] >>> layer) & 1 ? this.#places[(layer & 31) * COLUMNS + column] : -1;
  }

  /** Of the firm voxels in one layer of a column and the eight round it, the one whose surface is oldest. −1 if there is none. */
  firmAround(column: number, layer: number): number {
    const { data } = this;
    let oldest = -1;
    for (let around = 0; around < 9; around++) {
      const at = this.find(beside(column, around), layer);
      if (at < 0 || !(data[at + FLAGS] & Flag.Firm) || data[at + WEIGHT] <= 0) continue;
      if (oldest < 0 || data[at + FIRST_HIT] < data[oldest + FIRST_HIT]) oldest = at;
    }
    return oldest;
  }

  /** Adds a voxel with no evidence. */
  open(x: number, y: number, z: number, time: number): number {
    const at = this.end, column = columnAt(x, y), layer = layerOf(z), full = this.data;
    if (at === full.length) (this.data = new Float64Array(2 * at)).set(full);
    const { data } = this, neighbour = this.firmAround(column, layer), goesOn = neighbour >= 0;
    this.end += SIZE;
    this.layers[column] |= 1 << layer;
    this.#places[layer * COLUMNS + column] = at;
    data[at + X] = x;
    data[at + Y] = y;
    data[at + Z] = z;
    data[at + FIRST_HIT] = goesOn ? data[neighbour + FIRST_HIT] : time;
    data[at + LAST_HIT] = time;
    data[at + MESSAGE] = data[at + SENSOR] = data[at + WEIGHT] = 0;
    data[at + FLAGS] = goesOn ? Flag.Lasting : 0;
    data[at + COLUMN] = column;
    data[at + LEVEL] = layer;
    return at;
  }

  /** The last voxel takes its place. */
  remove(at: number): void {
    const { data } = this, last = this.end -= SIZE;
    this.layers[data[at + COLUMN]] &= ~(1 << data[at + LEVEL]);
    for (let i = 0; i < SIZE; i++) data[at + i] = data[last + i];
    this.#places[data[at + LEVEL] * COLUMNS + data[at + COLUMN]] = at;
  }

  forEachIn(column: number, visit: (at: number) => void): void {
    for (let rest = this.layers[column]; rest !== 0; rest &= rest - 1) visit(this.find(column, 31 - Math.clz32(rest & -rest)));
  }
}
