/** An obstacle in the robot's frame [m], with the robot's radius added to its own. */
export class Disc {
  x = NaN;
  y = NaN;
  radius = NaN;
  /** Its place in the input. */
  index = 0;
}

export class MovingDisc extends Disc {
  vx = NaN;
  vy = NaN;
  ax = NaN;
  ay = NaN;
  speed = NaN;
  /** How fast its radius grows along the forecast [m/s]. */
  stray = NaN;
  /** The part of that which is no motion of its own, but the rate at which lost margin is to be won back. */
  recovery = NaN;
  /** How far ahead it is followed [s]. */
  horizon = NaN;
  /** The segments, from `first` up to `end`, in which some member can come near it. */
  first = 0;
  end = 0;
}

/** A disc that holds the standing discs from `first` up to `end`. */
export class Group extends Disc {
  first = 0;
  end = 0;
}

/** A list whose items are reused from cycle to cycle, so that a cycle leaves little garbage. */
export class Pool<Item> {
  readonly items: Item[] = [];
  count = 0;

  constructor(private readonly make: () => Item) {}

  next(): Item {
    if (this.count === this.items.length) this.items.push(this.make());
    return this.items[this.count++];
  }

  /** What ruled out one member is likely to rule out the next, so it is tried first. */
  promote(index: number): void {
    const item = this.items[index];
    this.items[index] = this.items[0];
    this.items[0] = item;
  }
}
