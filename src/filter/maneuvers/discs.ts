import type { Knot } from './path.js';

/** An obstacle in the robot's frame [m], with δ added to its radius. */
export class Disc {
  x = NaN;
  y = NaN;
  radius = NaN;
  /** Its place in the input, or −1 for a point on the edge of unseen space. */
  index = 0;
  /** Its gap to the body now [m], if it stands and is near enough for a row. */
  gap = Infinity;
  /** Its forecast: a velocity [m/s], an acceleration [m/s²], and how fast its radius grows [m/s]. All zero for something that stands. */
  vx = -0;
  vy = -0;
  ax = -0;
  ay = -0;
  stray = -0;
  /** How fast [m/s] the berth grows that the choice likes to give it. */
  berthGrowth = -0;
  /** The forecast is never faster than this [m/s]. */
  speed = -0;
  /** No maneuver can come near it before this time [s]. */
  soonest = -0;
  /** How far ahead [s] the choice follows it. */
  horizon = -0;
  /** For a disc that holds a run of others: where the run begins and ends. */
  first = 0;
  end = 0;

  /** Its forecast centre [m], less the robot's position at a knot. */
  xFrom(knot: Knot): number {
    return this.x + this.vx * knot.time + this.ax * knot.ofAcceleration - knot.x;
  }

  yFrom(knot: Knot): number {
    return this.y + this.vy * knot.time + this.ay * knot.ofAcceleration - knot.y;
  }
}

/** A list whose discs are reused from cycle to cycle, so that a cycle leaves little garbage. */
export class Pool {
  readonly items = [new Disc()];
  count = 0;

  next(): Disc {
    if (this.count === this.items.length) this.items.push(new Disc());
    return this.items[this.count++];
  }

  /** What ruled out one maneuver is likely to rule out the next, so it is tried first. */
  promote(index: number): void {
    const { items } = this, item = items[index];
    for (let i = index; i > 0; i--) items[i] = items[i - 1];
    items[0] = item;
  }
}

/** Discs that stand, in groups that can be passed over as one. */
export class Field extends Pool {
  readonly groups = new Pool();

  /** Neighbours in a scan are neighbours in space, so a run of them fits in a small disc. Any other order is only slower. */
  group(widest: number): void {
    const { items, count, groups } = this;
    groups.count = 0;
    for (let first = 0, end = 1; first < count; first = end++) {
      const start = items[first];
      while (end < count && (items[end].x - start.x) ** 2 + (items[end].y - start.y) ** 2 < widest * widest) end++;
      const x = (start.x + items[end - 1].x) / 2, y = (start.y + items[end - 1].y) / 2;
      let farthest = 0, largest = 0;
      for (let i = first; i < end; i++) {
        const disc = items[i], squared = (disc.x - x) * (disc.x - x) + (disc.y - y) * (disc.y - y);
        if (squared > farthest) farthest = squared;
        if (disc.radius > largest) largest = disc.radius;
      }
      const group = groups.next();
      group.x = x;
      group.y = y;
      group.radius = Math.sqrt(farthest) + largest;
      group.first = first;
      group.end = end;
    }
  }
}
