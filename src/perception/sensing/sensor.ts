import type { FilterParameters } from '../../common/parameters/index.js';
import { outlineOf } from '../../filter/outline.js';
import type { Transform } from '../../messages/geometry.js';
import type { Points } from '../../messages/obstacles/reading.js';
import { BlindnessWatch } from './blindness.js';
import { CloudReader } from './cloud/cloud-reader.js';
import { flatten } from './cloud/flatten.js';
import { GIVEN, HELD, Marks } from './marks.js';
import { Memory } from './memory.js';
import { PastViews } from './past-views.js';
import { NOTHING, type Percept } from './percept.js';
import { type Placement, poseAt } from './placement.js';
import { ScanReader } from './scan/scan-reader.js';
import { edgeOf, extend } from './seen-space.js';
import { segmentsOf } from './segments.js';
import type { Sight } from './sight.js';
import { withoutSpecks } from './specks.js';
import { poseOf, SteadyFrame } from './steady-frame.js';
import { Tracker } from './tracking/tracker.js';

/** For a latched message. A map holds no legs, and a wall in it must not vanish when the robot comes close. */
export function perceiveMap(points: Points, placement: Placement, parameters: FilterParameters): Percept {
  if (points.kind === 'cloud') return flatten(points, placement, parameters, false);
  const bodiless = { ...parameters, self_box: [0, 0, 0, 0], footprint: '', use_tracking: false };
  return { ...new Sensor().perceive(points, placement, bodiless), space: undefined };
}

/** Fills `standing` with the marks that are neither dust nor part of a mover. */
function takeStanding(marks: Marks, movers: ReadonlySet<number>, standing: Marks): void {
  const { size, use, owner } = marks;
  standing.size = 0;
  for (let i = 0; i < size; i++) if (use[i] !== HELD && !(owner[i] > 0 && movers.has(owner[i]))) standing.copy(marks, i);
}

/** x, y and radius of the marks in view that are given to the filter, and then of the remembered ones. */
function discsOf(marks: Marks, remembered: Marks): Pick<Percept, 'standing' | 'inView'> {
  const discs = new Float64Array(3 * (marks.size + remembered.size));
  let end = 0;
  const append = ({ x, y, radius }: Marks, i: number): void => {
    discs[end++] = x[i];
    discs[end++] = y[i];
    discs[end++] = radius[i];
  };
  for (let i = 0; i < marks.size; i++) if (marks.use[i] === GIVEN) append(marks, i);
  const inView = end / 3;
  for (let i = 0; i < remembered.size; i++) append(remembered, i);
  return { standing: discs.subarray(0, end), inView };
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
  readonly #marks = new Marks();
  /** The marks of the latest message that stand, and a list for the next one's. */
  #standing = new Marks();
  #spare = new Marks();
  /** From the latest message that was believed. */
  #percept: Percept | undefined;
  #doubtedAt = Infinity;

  /** Takes messages in order. The latest may be given again, after a jump or a change of parameters. */
  perceive(points: Points, given: Placement, parameters: FilterParameters): Percept {
    // A cloud in a fixed frame does not say where it was seen from.
    if (points.kind === 'cloud' && !given.onRobot) return flatten(points, given, parameters, true);
    const placement = this.#frame.adopt(given), { time } = placement, marks = this.#marks;
    if (time === this.#percept?.time && this.#doubtedAt > time) this.#undo();
    marks.size = 0;
    const sight = points.kind === 'cloud'
      ? this.#clouds.read(points, placement, parameters, marks)
      : this.#scans.read(points, placement, parameters, marks);

    const blindness = parameters.trust_empty_scans ? undefined : this.#watch.judge(points, sight, this.#standing, this.#memory.marks);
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
    this.#standing.size = 0;
  }

  #believe(sight: Sight, { time, poses }: Placement, parameters: FilterParameters): Percept {
    const { view, marks } = sight, { use_tracking, use_memory, person_radius } = parameters;
    const robot = poseOf(poseAt(poses, view.time - time).fixedFromBase), outline = outlineOf(parameters);
    const earlier = this.#standing, standing = this.#spare;
    const segments = withoutSpecks(segmentsOf(marks, view), sight, this.#past.recent);

    if (!use_tracking) this.#tracker = new Tracker();
    else if (sight.showsShapes) this.#tracker.update(segments, sight, this.#past, person_radius, earlier);
    const { movers } = this.#tracker;
    takeStanding(marks, movers, standing);

    if (use_memory) this.#memory.update(earlier, standing, { view, robot, outline, movers });
    else this.#memory.marks.size = 0;
    [this.#standing, this.#spare] = [standing, earlier];
    this.#past.add(view);

    const seen = extend(use_memory ? this.#percept?.space?.seen : undefined, view, robot, outline);
    return {
      time, frame: this.#frame.pose, ...discsOf(marks, this.#memory.marks), bodies: this.#tracker.bodies(time),
      space: { seen, edge: edgeOf(seen, [marks, this.#memory.marks]) },
      nearestInView: use_memory ? sight.nearestInView : -Infinity,
      blindness: undefined,
    };
  }
}
