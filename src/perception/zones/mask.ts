import type { Point } from '../../filter/types.js';
import type { Mask } from '../../messages/obstacles/zones.js';
import type { EdgeDisc, Patch } from './patch.js';

/** A cell with this value is kept out. Nav2 plans through lower ones at a cost, and through unknown ones, which are −1. */
const LETHAL = 100;
/** Fine cells are joined, and coarse ones are split, into blocks of about this size [m]. A little under 5 cm suits a float32. */
const BLOCK = 0.049;

/** The blocks of a mask in a square round the robot. A block is kept out if any cell in it is. */
class Window {
  /** [m] */
  readonly size: number;
  /** The blocks along one side. */
  readonly count: number;
  readonly blocks: Uint8Array;
  readonly #mask: Mask;
  readonly #cos: number;
  readonly #sin: number;
  /** The first block's place among all those of the mask. */
  readonly #column: number;
  readonly #row: number;

  constructor(mask: Mask, center: Point, range: number) {
    const { resolution, origin, width, height, cells } = this.#mask = mask;
    const joined = Math.ceil(BLOCK / resolution), split = Math.max(1, Math.floor(resolution / BLOCK));
    this.size = resolution * joined / split;
    this.#cos = Math.cos(origin.yaw);
    this.#sin = Math.sin(origin.yaw);
    const half = Math.ceil(range / this.size), middle = this.#inBlocks(center);
    const count = this.count = 2 * half + 1;
    this.#column = middle.column - half;
    this.#row = middle.row - half;
    const blocks = this.blocks = new Uint8Array(count * count);

    const firstCell = (block: number): number => Math.floor(block / split) * joined;
    const lefts = Array.from({ length: count }, (_, column) => firstCell(this.#column + column));
    for (let row = 0; row < count; row++) {
      const bottom = firstCell(this.#row + row);
      for (let y = Math.max(bottom, 0); y < Math.min(bottom + joined, height); y++) {
        for (let column = 0; column < count; column++) {
          const end = Math.min(lefts[column] + joined, width);
          for (let x = Math.max(lefts[column], 0); x < end; x++) if (cells[y * width + x] >= LETHAL) blocks[row * count + column] = 1;
        }
      }
    }
  }

  /** −1 for a point outside the window. */
  indexOf(point: Point): number {
    const place = this.#inBlocks(point), column = place.column - this.#column, row = place.row - this.#row;
    return Math.min(column, row) >= 0 && Math.max(column, row) < this.count ? row * this.count + column : -1;
  }

  /** The disc that holds a block. */
  discAt(index: number): EdgeDisc {
    const { origin } = this.#mask, { size, count } = this;
    const along = (this.#column + index % count + 0.5) * size, across = (this.#row + Math.floor(index / count) + 0.5) * size;
    return {
      x: origin.x + this.#cos * along - this.#sin * across,
      y: origin.y + this.#sin * along + this.#cos * across,
      radius: size * Math.SQRT1_2,
    };
  }

  /** The blocks that are kept out, and have a side on one that is not. */
  edgeIndexes(): number[] {
    const { blocks, count } = this, indexes = [];
    for (let row = 1; row < count - 1; row++) {
      for (let i = row * count + 1; i < (row + 1) * count - 1; i++) {
        if (blocks[i] && !(blocks[i - 1] && blocks[i + 1] && blocks[i - count] && blocks[i + count])) indexes.push(i);
      }
    }
    return indexes;
  }

  /** For each block, the number of the connected zone that it is in, from 1. */
  labels(): Int32Array {
    const { blocks, count } = this, labels = new Int32Array(blocks.length), pending: number[] = [];
    let label = 0;
    function visit(index: number): void {
      if (!blocks[index] || labels[index]) return;
      labels[index] = label;
      pending.push(index);
    }
    for (let seed = 0; seed < blocks.length; seed++) {
      if (!blocks[seed] || labels[seed]) continue;
      label++;
      visit(seed);
      for (let index; (index = pending.pop()) !== undefined;) {
        if (index % count > 0) visit(index - 1);
        if (index % count < count - 1) visit(index + 1);
        if (index >= count) visit(index - count);
        if (index + count < blocks.length) visit(index + count);
      }
    }
    return labels;
  }

  #inBlocks({ x, y }: Point): { column: number; row: number } {
    const dx = x - this.#mask.origin.x, dy = y - this.#mask.origin.y;
    return {
      column: Math.floor((this.#cos * dx + this.#sin * dy) / this.size),
      row: Math.floor((this.#cos * dy - this.#sin * dx) / this.size),
    };
  }
}

/** It reads only the cells within about `range` [m] of `center`. Beyond the mask nothing is kept out. */
export function maskPatch(mask: Mask, center: Point, range: number): Patch {
  const window = new Window(mask, center, range), indexes = window.edgeIndexes(), edge = indexes.map((index) => window.discAt(index));
  let known: Int32Array | undefined;
  return {
    edge,
    contains: (point) => window.blocks[window.indexOf(point)] === 1,
    edgeWithout(points) {
      const labels = known ??= window.labels(), open = new Set(points.map((point) => labels[window.indexOf(point)]));
      return edge.filter((_, i) => !open.has(labels[indexes[i]]));
    },
  };
}
