import type { FilterParameters } from '../../common/parameters/index.js';
import { outlineOf } from '../../filter/outline.js';
import { groundPose, type Transform } from '../../messages/geometry.js';
import type { Points } from '../../messages/obstacles/reading.js';
import { BlindnessWatch } from './blindness.js';
import { CloudReader } from './cloud/cloud-reader.js';
import { flatten } from './cloud/flatten.js';
import { GIVEN, Marks } from './marks.js';
import { Memory } from './memory.js';
import { PastViews } from './past-views.js';
import { NOTHING, type Percept } from './percept.js';
import { type Placement, poseAt } from './placement.js';
import { ScanReader } from './scan/scan-reader.js';
import { edgeOf, extend } from './seen-space.js';
import { segmentsOf } from './segments.js';
import type { Sight } from './sight.js';
import { withoutSpecks } from './specks.js';
import { SteadyFrame } from './steady-frame.js';
import { Tracker } from './tracking/tracker.js';

/** For a latched message. A map holds no legs, and a wall in it must not vanish when the robot comes close. */
export function perceiveMap(points: Points, placement: Placement, parameters: FilterParameters): Percept {
  if (points.kind === 'cloud') return flatten(points, placement, parameters, false);
  const bodiless = { ...parameters, self_box: [0, 0, 0, 0], footprint: '', use_tracking: false };
  return { ...new Sensor().perceive(points, placement, bodiless), space: undefined };
}

/** Writes x, y and radius of the marks that are given to the filter, from `start` on. Gives the end. */
function appendDiscs({ size, x, y, radius, use }: Marks, discs: Float64Array, start: number): number {
  let end = start;
  for (let i = 0; i < size; i++) {
    if (use[i] !== GIVEN) continue;
    discs[end++] = x[i];
    discs[end++] = y[i];
    discs[end++] = radius[i];
  }
  return end;
}

/** One topic of scans, clouds or ranges. */
export class Sensor {
  readonly #frame = new SteadyFrame();
  readonly #scans = new ScanReader();
  readonly #clouds = new CloudReader();
  readonly #watch = new BlindnessWatch();
  readonly #past = new PastViews();
  readonly #memory = new Memory();
  #tracker = new Tracker();
  /** The marks of the latest message that was believed, and a list for the next one's. */
  #earlier = new Marks();
  #spare = new Marks();
  /** From the latest message that was believed. */
  #percept: Percept | undefined;
  #doubtedAt = Infinity;

  /** Takes messages in order. The latest may be given again, after a jump or a change of parameters. */
  perceive(points: Points, given: Placement, parameters: FilterParameters): Percept {
    // A cloud in a fixed frame does not say where it was seen from.
    if (points.kind === 'cloud' && !given.onRobot) return flatten(points, given, parameters, true);
    const placement = this.#frame.adopt(given), { time } = placement, marks = this.#spare;
    if (time === this.#percept?.time && this.#doubtedAt > time) this.#undo();
    marks.size = 0;
    const sight = points.kind === 'cloud'
      ? this.#clouds.read(points, placement, parameters, marks)
      : this.#scans.read(points, placement, parameters, marks);

    const blindness = parameters.trust_empty_scans ? undefined : this.#watch.judge(points, sight, this.#earlier, this.#memory.marks);
    this.#doubtedAt = blindness ? Math.min(this.#doubtedAt, time) : Infinity;
    if (!blindness) return this.#percept = this.#believe(sight, placement, parameters);
    // For a single bad message, the one before serves.
    const bridged = this.#percept !== undefined && time === this.#doubtedAt;
    return { ...this.#percept ?? NOTHING, frame: this.#frame.pose, blindness: bridged ? undefined : blindness };
  }

  followJump(newFromOld: Transform): void {
    this.#frame.followJump(newFromOld);
  }

  /** The same message has come again, so its first reading is neither a past view nor worth remembering. */
  #undo(): void {
    this.#past.undo();
    this.#earlier.size = 0;
  }

  #believe(sight: Sight, { time, poses }: Placement, parameters: FilterParameters): Percept {
    const { view, marks } = sight, { use_tracking, use_memory, person_radius } = parameters;
    const robot = groundPose(poseAt(poses, view.time - time).fixedFromBase), outline = outlineOf(parameters);
    const earlier = this.#earlier, memory = this.#memory;
    const segments = withoutSpecks(segmentsOf(marks, view), sight, this.#past);

    if (!use_tracking) this.#tracker = new Tracker();
    else if (sight.showsShapes) this.#tracker.update(segments, sight, this.#past, person_radius, earlier);

    if (use_memory) memory.update(earlier, marks, { view, robot, outline, movers: this.#tracker.movers });
    else memory.marks.size = 0;
    this.#earlier = marks;
    this.#spare = earlier;
    this.#past.add(view);

    const discs = new Float64Array(3 * (marks.size + memory.marks.size)), inViewEnd = appendDiscs(marks, discs, 0);
    const standing = discs.subarray(0, appendDiscs(memory.marks, discs, inViewEnd));
    const seen = extend(use_memory ? this.#percept?.space?.seen : undefined, view, robot, outline);
    const space = { seen, edge: edgeOf(seen, marks, memory.marks) };
    return {
      time, frame: this.#frame.pose, standing, inView: inViewEnd / 3, bodies: this.#tracker.bodies(time), space,
      nearestInView: use_memory ? sight.nearestInView : -Infinity,
      blindness: undefined,
    };
  }
}
