import type { FilterParameters } from '../../common/parameters/index.js';
import { outlineOf } from '../../filter/outline.js';
import type { Obstacle, Point, Pose } from '../../filter/types.js';
import { LIMITS } from '../../messages/limits.js';
import { checkCount } from '../../messages/message-error.js';
import type { ZoneReading } from '../../messages/obstacles/zones.js';
import { maskPatch } from './mask.js';
import type { EdgeDisc, Patch } from './patch.js';
import { polygonPatch } from './polygon.js';

/** A patch is cut again when the robot is this far [m] from its centre. */
const RECUT_AFTER = 0.5;
/** Edges are given this far [m] beyond where the robot can get in `T`, but never farther than the second figure from the body. */
const BEYOND_REACH = 1, LONGEST_RANGE = 15;

export interface ZoneView {
  /** In the fixed frame. */
  readonly discs: readonly Obstacle[];
  readonly inside: boolean;
}

function rangeFor(parameters: FilterParameters): number {
  const { v_min, v_max, vy_max, T } = parameters;
  return outlineOf(parameters).reach + RECUT_AFTER + Math.min(T * Math.max(v_max, -v_min, vy_max) + BEYOND_REACH, LONGEST_RANGE);
}

function poseIn(frame: Pose, { x, y, yaw }: Pose): Pose {
  const cos = Math.cos(frame.yaw), sin = Math.sin(frame.yaw), dx = x - frame.x, dy = y - frame.y;
  return { x: cos * dx + sin * dy, y: cos * dy - sin * dx, yaw: yaw - frame.yaw };
}

/**
 * The keep-out zones of one topic, as the edges near the robot.
 *
 * A zone opens when the robot's centre is in it, as after a start there or a jump of the localisation, since its edge would keep the
 * robot in. It closes when the whole body is out. A body that only reaches over an edge does not open it.
 */
export class KeepOut {
  readonly #topic: string;
  #inside = false;
  #cut: { readonly shape: ZoneReading['shape']; readonly center: Point; readonly range: number; readonly patch: Patch } | undefined;
  #placed: { readonly edge: readonly EdgeDisc[]; readonly frame: Pose; readonly discs: readonly Obstacle[] } | undefined;

  constructor(topic: string) {
    this.#topic = topic;
  }

  /** `frame` is the pose of the shape's frame, and like `pose` in the fixed frame. Throws a MessageError for too long an edge. */
  view(shape: ZoneReading['shape'], frame: Pose, pose: Pose, parameters: FilterParameters): ZoneView {
    const robot = poseIn(frame, pose), patch = this.#patchAt(shape, robot, rangeFor(parameters));
    checkCount(patch.edge.length, LIMITS.discs, 'discs for the edges near the robot');
    const outline = outlineOf(parameters);
    const held: Point[] = this.#inside ? patch.edge.filter((disc) => outline.gapAt(robot, disc) <= disc.radius) : [];
    if (patch.contains(robot)) held.push(robot);
    const inside = this.#inside = held.length > 0;
    return { inside, discs: this.#place(inside ? patch.edgeWithout(held) : patch.edge, frame) };
  }

  #patchAt(shape: ZoneReading['shape'], center: Point, range: number): Patch {
    const cut = this.#cut;
    if (cut?.shape === shape && cut.range === range && Math.hypot(center.x - cut.center.x, center.y - cut.center.y) < RECUT_AFTER) {
      return cut.patch;
    }
    const patch = shape.kind === 'mask' ? maskPatch(shape, center, range) : polygonPatch(shape, center, range);
    this.#cut = { shape, center, range, patch };
    return patch;
  }

  #place(edge: readonly EdgeDisc[], frame: Pose): readonly Obstacle[] {
    const placed = this.#placed;
    if (placed?.edge === edge && placed.frame.x === frame.x && placed.frame.y === frame.y && placed.frame.yaw === frame.yaw) {
      return placed.discs;
    }
    const cos = Math.cos(frame.yaw), sin = Math.sin(frame.yaw), id = this.#topic;
    const discs = edge.map(({ x, y, radius }) =>
      ({ id, radius, x: frame.x + cos * x - sin * y, y: frame.y + sin * x + cos * y, vx: 0, vy: 0, kind: 'zone' as const }));
    this.#placed = { edge, frame, discs };
    return discs;
  }
}
