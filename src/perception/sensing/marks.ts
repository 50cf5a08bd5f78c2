/** How a mark is forgotten. A thin thing can slip between two rays, and the edge of a drop returns none. */
export const SOLID = 0, THIN = 1, EDGE = 2;

/** Whether a mark in view is given to the filter. One that is `HELD` may be dust, and one that is `COVERED` lies in a body's disc. */
export const GIVEN = 0, HELD = 1, COVERED = 2;

const COLUMNS = ['x', 'y', 'z', 'radius', 'time', 'kind', 'use', 'stands', 'returns', 'firstRay', 'lastRay', 'owner', 'doubt'] as const;
const FIRST_CAPACITY = 512;

/** Small discs, each round a few neighbouring returns that are an obstacle. One array for each property. */
export class Marks {
  size = 0;
  /** [m] */
  x = new Float64Array(FIRST_CAPACITY);
  y = new Float64Array(FIRST_CAPACITY);
  radius = new Float64Array(FIRST_CAPACITY);
  /** A height [m] at which the thing is solid, so that a ray through there proves it gone. */
  z = new Float64Array(FIRST_CAPACITY);
  /** When it was seen [s]. */
  time = new Float64Array(FIRST_CAPACITY);
  kind = new Float64Array(FIRST_CAPACITY);
  use = new Float64Array(FIRST_CAPACITY);
  /** 1 unless it may be dust, or is part of a mover. */
  stands = new Float64Array(FIRST_CAPACITY);
  /** How many beams or cells of the view it stands for, and the first and last beam or column among them. */
  returns = new Float64Array(FIRST_CAPACITY);
  firstRay = new Float64Array(FIRST_CAPACITY);
  lastRay = new Float64Array(FIRST_CAPACITY);
  /** The track that it may belong to, or zero. */
  owner = new Float64Array(FIRST_CAPACITY);
  /** The evidence that it is gone. At 1 it is forgotten. */
  doubt = new Float64Array(FIRST_CAPACITY);

  /** Appends a solid mark with no owner, and gives its index. */
  add(x: number, y: number, z: number, radius: number, time: number): number {
    const i = this.size++;
    if (i === this.x.length) this.#grow();
    this.x[i] = x;
    this.y[i] = y;
    this.z[i] = z;
    this.radius[i] = radius;
    this.time[i] = time;
    this.kind[i] = SOLID;
    this.use[i] = GIVEN;
    this.stands[i] = 1;
    this.returns[i] = this.owner[i] = this.doubt[i] = 0;
    return i;
  }

  /** Says which rays the latest mark came from. */
  setRays(first: number, last: number, returns: number): void {
    const i = this.size - 1;
    this.firstRay[i] = first;
    this.lastRay[i] = last;
    this.returns[i] = returns;
  }

  /** Appends another list's mark as one that stands and is given, without its rays. */
  copy(from: Marks, i: number): number {
    const at = this.add(from.x[i], from.y[i], from.z[i], from.radius[i], from.time[i]);
    this.kind[at] = from.kind[i];
    this.returns[at] = from.returns[i];
    this.owner[at] = from.owner[i];
    this.doubt[at] = from.doubt[i];
    return at;
  }

  #grow(): void {
    for (const name of COLUMNS) {
      const larger = new Float64Array(2 * this[name].length);
      larger.set(this[name]);
      this[name] = larger;
    }
  }
}
