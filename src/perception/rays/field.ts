import { length, type Matrix } from '../frames/matrix.js';

/** Directions on the robot's axes are sorted into so many sectors all round, and a quarter as many rows from down to up: about 3° each. */
const AROUND = 128;
export const SECTORS = AROUND;
/** A direction is silent once it has gone without a return for this many times as long as it lately did at most. */
const SILENT_AFTER = 3;

/** The sector of a direction, counter-clockwise from straight behind. It is atan2 to 0.01 rad, at a fraction of the cost. */
export function sectorOf(x: number, y: number): number {
  const along = Math.abs(x), across = Math.abs(y), tangent = (across - along) / (across + along + 1e-9);
  const fromAxis = 0.125 + tangent * (0.15624 - 0.03125 * tangent * tangent), fromAhead = x < 0 ? 0.5 - fromAxis : fromAxis;
  return ((y < 0 ? 0.5 - fromAhead : 0.5 + fromAhead) * AROUND) & (AROUND - 1);
}

/** One direction from which a cloud has had returns. */
export interface Direction {
  /** Its latest return, from the sensor on the robot's axes [m], and when in the sweep that came. */
  x: number;
  y: number;
  z: number;
  slice: number;
  /** The number of the message with that return, and the most messages that lately went from one return to the next. */
  message: number;
  interval: number;
  /** In how many messages it has had returns. */
  sightings: number;
  readonly index: number;
}

/** Where a sensor can see, which a cloud does not state: learnt from the directions in which it has had returns. */
export class Field {
  /** The least range [m] that it has measured. */
  nearest = Infinity;
  /** How steeply [m per m] it has looked down, straight ahead. */
  steepest = 0;
  messages = 0;
  readonly #sectors = new Uint8Array(AROUND);
  readonly #directions = new Array<Direction | undefined>(AROUND * AROUND / 4).fill(undefined);
  readonly #known: Direction[] = [];
  /** How many directions have had a return in this message, and the most in any. */
  #covered = 0;
  #mostCovered = 0;
  readonly #firstMount: Matrix;

  /** `mount` is the sensor's pose on the robot. */
  constructor(public mount: Matrix) {
    this.#firstMount = mount;
  }

  /** Whether the sensor has stayed on its mount, to about a sector. */
  fits(mount: Matrix): boolean {
    return mount.every((value, i) => Math.abs(value - this.#firstMount[i]) < Math.PI / AROUND);
  }

  /** The angle [rad] from straight ahead to the nearer side of the view. Negative if it does not look ahead. */
  get halfAngle(): number {
    let half = 0;
    while (half < AROUND / 2 && this.#sectors[AROUND / 2 + half] && this.#sectors[AROUND / 2 - half - 1]) half++;
    return (half - 0.5) * 2 * Math.PI / AROUND;
  }

  /** Whether a direction is well inside the view, seen from above. */
  surrounds(x: number, y: number): boolean {
    return [-1, 1].every((side) => this.#sectors[(sectorOf(x, y) + side) & (AROUND - 1)]);
  }

  noteBeam(x: number, y: number): void {
    this.#sectors[sectorOf(x, y)] = 1;
  }

  noteReturn(x: number, y: number, z: number, slice: number): void {
    const range = length(x, y), sector = sectorOf(x, y), row = ((1 + z / (range + Math.abs(z) + 1e-9)) * AROUND / 8) | 0;
    const index = row * AROUND + sector, direction = this.#directions[index] ??= this.#open(index);
    const waited = this.messages - direction.message;
    if (waited === 0) return;
    // A silence that ends must not make the next one slow to show.
    const { interval } = direction;
    direction.interval = Math.max(Math.min(waited, 2 * interval), interval - Math.max(1, interval / 4) / waited);
    direction.message = this.messages;
    direction.sightings++;
    this.#covered++;
    direction.x = x;
    direction.y = y;
    direction.z = z;
    direction.slice = slice;
    if (sector === AROUND / 2) this.steepest = Math.max(this.steepest, -z / range);
  }

  /** Ends a message. Gives the directions that used to have returns and have none now: the misses that a cloud leaves out. */
  closeMessage(): Direction[] {
    this.#mostCovered = Math.max(this.#mostCovered, this.#covered);
    this.#covered = 0;
    // A lidar that covers only part of its view in a message leaves gaps that may be slow to close.
    const message = this.messages++, leastInterval = (this.#known.length / this.#mostCovered) ** 2;
    return this.#known.filter(({ index, message: latest, interval, sightings }) => {
      const since = message - SILENT_AFTER * Math.max(interval, leastInterval);
      if (latest > since || sightings < 2 * SILENT_AFTER) return false;
      // A sparse lidar skips one direction by chance, but not its neighbours as well.
      const row = index - index % AROUND;
      return [-1, 1].every((side) => !((this.#directions[row + ((index + side) & (AROUND - 1))]?.message ?? -Infinity) > since));
    });
  }

  #open(index: number): Direction {
    const direction = { x: NaN, y: NaN, z: NaN, slice: 0, message: this.messages - 1, interval: 2 * SILENT_AFTER, sightings: 0, index };
    this.#sectors[index % AROUND] = 1;
    this.#known.push(direction);
    return direction;
  }
}
