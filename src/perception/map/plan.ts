import { SIDE } from './grid.js';

/** What stands in one column of the map. */
export class Stack {
  /** Its return that is nearest to the robot [m], how near that is [m], and the sensor that saw it. Infinitely far if it may be dust. */
  x = NaN;
  y = NaN;
  distance = Infinity;
  sensor = 0;
  /** Some of it is in a sensor's latest message. */
  inView = false;
  /** Its returns in the message that has just come: one of them, and the heights [m] that they span. `top` is −Infinity if it has none. */
  freshX = NaN;
  freshY = NaN;
  bottom = Infinity;
  top = -Infinity;

  constructor(readonly column: number) {}
}

/** The obstacles of the map from above, as of one message. */
export class Plan {
  stacks: Stack[] = [];
  readonly #byColumn = new Array<Stack | undefined>(SIDE * SIDE).fill(undefined);

  at(column: number): Stack | undefined {
    return this.#byColumn[column];
  }

  /** Whether something that is no dust stands in a column. */
  isBlocked(column: number): boolean {
    const stack = this.#byColumn[column];
    return stack !== undefined && stack.distance < Infinity;
  }

  open(column: number): Stack {
    const stack = this.#byColumn[column] = new Stack(column);
    this.stacks.push(stack);
    return stack;
  }

  clear(): void {
    for (const { column } of this.stacks) this.#byColumn[column] = undefined;
    this.stacks = [];
  }
}
