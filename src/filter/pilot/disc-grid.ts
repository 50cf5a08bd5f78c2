import type { Outline } from '../outline.js';

/** The most cells along each side of the grid. A few discs get fewer, which are quicker to clear. */
const MOST_CELLS = 24;
/** x, y, radius and owner. */
const STRIDE = 4;

/** A pose of the body: its position [m] and the direction of its nose. */
export interface Placement {
  readonly x: number;
  readonly y: number;
  readonly cos: number;
  readonly sin: number;
}

export const ORIGIN: Placement = { x: 0, y: 0, cos: 1, sin: 0 };

/** The gap [m] between the body and a disc, and the index of that disc's obstacle. */
export interface Nearest {
  readonly gap: number;
  readonly owner: number;
}

/** Discs round the origin, sorted into square cells. Its storage is reused from cycle to cycle. */
export class DiscGrid {
  /** The discs, cell after cell, and where each cell begins. */
  #sorted = new Float64Array(0);
  readonly #starts = new Int32Array(MOST_CELLS * MOST_CELLS + 2);
  #cells = 0;
  #cellsPerMetre = NaN;
  #largestRadius = NaN;
  #count = 0;
  #freeRadius = NaN;

  constructor(private readonly outline: Outline) {}

  get count(): number {
    return this.#count;
  }

  /** The body touches no disc while it is within this [m] of the origin. */
  get freeRadius(): number {
    return this.#freeRadius;
  }

  /** `discs` has x, y, radius and owner for each in turn. Those beyond `range` [m] share the cells of the rim. */
  load(discs: readonly number[], range: number): void {
    const starts = this.#starts, cells = this.#cells = Math.min(MOST_CELLS, discs.length / STRIDE), used = cells * cells + 2;
    if (this.#sorted.length < discs.length) this.#sorted = new Float64Array(2 * discs.length);
    this.#cellsPerMetre = cells / (2 * range);
    this.#largestRadius = -Infinity;
    this.#count = discs.length / STRIDE;
    this.#freeRadius = Infinity;
    if (discs.length === 0) return;
    starts.fill(0, 0, used);
    let nearest = Infinity;
    for (let i = 0; i < discs.length; i += STRIDE) {
      starts[this.#strip(discs[i]) * cells + this.#strip(discs[i + 1]) + 2] += STRIDE;
      this.#largestRadius = Math.max(this.#largestRadius, discs[i + 2]);
      nearest = Math.min(nearest, discs[i] * discs[i] + discs[i + 1] * discs[i + 1]);
    }
    this.#freeRadius = Math.sqrt(nearest) - this.#largestRadius - this.outline.reach;
    for (let cell = 1; cell < used; cell++) starts[cell] += starts[cell - 1];
    for (let i = 0; i < discs.length; i += STRIDE) {
      const cell = this.#strip(discs[i]) * cells + this.#strip(discs[i + 1]) + 1;
      for (let field = 0; field < STRIDE; field++) this.#sorted[starts[cell]++] = discs[i + field];
    }
  }

  /** The nearest disc, if its gap is below `within` [m]. Otherwise that gap, and the owner −1. */
  nearest({ x, y, cos, sin }: Placement, within: number): Nearest {
    const { outline } = this, sorted = this.#sorted, starts = this.#starts, range = outline.reach + within + this.#largestRadius;
    const cells = this.#cells;
    let gap = within, owner = -1;
    if (range < 0) return { gap, owner };
    const low = this.#strip(y - range), high = this.#strip(y + range), last = this.#strip(x + range);
    for (let strip = this.#strip(x - range); strip <= last; strip++) {
      for (let i = starts[strip * cells + low], end = starts[strip * cells + high + 1]; i < end; i += STRIDE) {
        const dx = sorted[i] - x, dy = sorted[i + 1] - y, radius = sorted[i + 2];
        if (dx * dx + dy * dy > (outline.reach + gap + radius) ** 2) continue;
        const apart = outline.gap(cos * dx + sin * dy, cos * dy - sin * dx) - radius;
        if (apart >= gap) continue;
        gap = apart;
        owner = sorted[i + 3];
      }
    }
    return { gap, owner };
  }

  #strip(coordinate: number): number {
    return Math.min(this.#cells - 1, Math.max(0, Math.floor(coordinate * this.#cellsPerMetre + this.#cells / 2))) | 0;
  }
}
