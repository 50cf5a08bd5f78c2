import type { Scenery } from '../../filter/sample.js';
import type { Obstacle, Point } from '../../filter/types.js';
import type { RectangleSpec, Scene } from '../scene/types.js';
import { Convex, distance, divide, sidesOf } from './convex.js';
import type { Ground } from './ground.js';
import { Circle, Rectangle, type Solid } from './rays.js';

/** [m] Half a wall's thickness. Its ends and corners are round. */
const WALL_RADIUS = 0.05;
/** [m] The robot passes under a box that begins higher above the ground. */
const HEADROOM = 0.5;

/** What never moves in a scene, in the form that each of its users needs. */
export interface Fixtures {
  /** For a report. */
  readonly scenery: readonly Scenery[];
  /** For rays. */
  readonly solids: readonly Solid[];
  /** What the robot must not touch. */
  readonly hazards: readonly Convex[];
  /** For a tracker: the walls, and the sides of the boxes in the robot's way, as touching discs. */
  readonly discs: readonly Obstacle[];
}

function discsAlong(line: readonly Point[], id: string): Obstacle[] {
  return [line[0], ...sidesOf(line).flatMap(([from, to]) => divide(from, to, 2 * WALL_RADIUS).slice(1))]
    .map(({ x, y }) => ({ id, x, y, radius: WALL_RADIUS }));
}

function wallSolids(line: readonly Point[]): Solid[] {
  const slabs = sidesOf(line).map(([from, to]) => new Rectangle({
    x: (from.x + to.x) / 2, y: (from.y + to.y) / 2, yaw: Math.atan2(to.y - from.y, to.x - from.x),
    length: distance(from, to), width: 2 * WALL_RADIUS,
  }));
  return [...slabs, ...line.map(({ x, y }) => new Circle(x, y, WALL_RADIUS))].map((plan) => ({ plan, bottom: -Infinity, top: Infinity }));
}

function boxSolid(box: Scene['boxes'][number], ground: Ground): Solid {
  const bottom = ground.heightAt(box) + box.bottom;
  return { plan: new Rectangle(box), bottom, top: bottom + box.height };
}

export function fixturesOf({ walls, boxes, ramps, stairs, drops }: Scene, ground: Ground): Fixtures {
  const drawn = (kind: Scenery['kind']) => (spec: RectangleSpec): Scenery => ({ kind, corners: new Rectangle(spec).corners });
  const inTheWay = boxes.map((box, i) => ({ ...box, id: `box ${i}`, corners: new Rectangle(box).corners }))
    .filter(({ bottom }) => bottom < HEADROOM);
  return {
    scenery: [
      ...[...ramps, ...stairs].map(drawn('ramp')), ...drops.map(drawn('drop')), ...boxes.map(drawn('box')),
      ...walls.map((corners): Scenery => ({ kind: 'wall', corners })),
    ],
    solids: [...walls.flatMap(wallSolids), ...boxes.map((box) => boxSolid(box, ground))],
    hazards: [
      ...walls.flatMap(sidesOf).map((ends) => new Convex(ends, WALL_RADIUS)),
      ...inTheWay.map(({ corners }) => new Convex(corners)),
      ...ground.ledges(),
    ],
    discs: [
      ...walls.flatMap((line, i) => discsAlong(line, `wall ${i}`)),
      ...inTheWay.flatMap(({ id, corners }) => discsAlong([...corners, corners[0]], id)),
    ],
  };
}
