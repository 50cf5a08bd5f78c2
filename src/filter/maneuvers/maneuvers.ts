import type { FilterParameters } from '../../common/parameters/index.js';
import type { Backup, Decision } from '../backup.js';
import { intoLimits, isIdle, STOP } from '../limits.js';
import type { ObstacleTable } from '../obstacle-table.js';
import { nearestCommand } from '../qp/nearest.js';
import type { Point, Pose, StepInput, Velocity } from '../types.js';
import { Choice } from './choice.js';
import { Correction } from './correction.js';
import { Course } from './course.js';
import { EscapeQp } from './escape-qp.js';
import { Lag } from './lag.js';
import { Leeway } from './leeway.js';
import { commandOf, speedOf } from './maneuver.js';
import type { Path } from './path.js';
import { Scales } from './scales.js';
import { StandingRows } from './standing-rows.js';
import { Surroundings } from './surroundings.js';
import { PERIOD } from './tuning.js';

/** What is known of the robot's motion. It keeps moving while its parameters change, so this carries over. */
class Motion {
  time = NaN;
  /** No correction is under way, so the next cycle acts as if a whole period had passed. */
  fresh = true;
  wanted: Velocity = STOP;
  readonly lag = new Lag();
  readonly course = new Course();
  readonly leeway = new Leeway();
  readonly v = new Correction();
  readonly vy = new Correction();
  readonly omega = new Correction();
}

/** An ISSf backup-set QP over a family of escapes, each checked against all obstacles at once. See docs/method.md. */
export class Maneuvers implements Backup {
  readonly #scales: Scales;
  readonly #motion: Motion;
  readonly #surroundings: Surroundings;
  readonly #standingRows: StandingRows;
  readonly #choice: Choice;
  readonly #qp: EscapeQp;
  #shown: Path;
  #from: Pose = { x: 0, y: 0, yaw: 0 };

  constructor(private readonly parameters: FilterParameters, previous?: Backup) {
    const scales = this.#scales = new Scales(parameters), surroundings = this.#surroundings = new Surroundings(scales);
    this.#motion = previous instanceof Maneuvers ? previous.#motion : new Motion();
    this.#standingRows = new StandingRows(scales, surroundings);
    this.#choice = new Choice(scales, surroundings, this.#motion.course);
    this.#qp = new EscapeQp(scales, surroundings);
    this.#shown = this.#choice.standing;
  }

  decide({ time, pose, desired, unseen = [], roomAhead = Infinity }: StepInput, obstacles: ObstacleTable): Decision {
    const scales = this.#scales, choice = this.#choice, qp = this.#qp, { response_time, dodge_when_idle, brake_only } = this.parameters;
    const elapsed = this.#advance(time), idle = isIdle(desired, scales.limits);
    const wanted = intoLimits(desired, scales.limits), pace = speedOf(wanted);
    const from = this.#from = this.#motion.lag.settle(pose, response_time);
    this.#surroundings.gather(from, obstacles, unseen, pace * scales.lookTime(pace));
    this.#standingRows.measure(pose, from);
    qp.clear();
    if (idle && !(dodge_when_idle && choice.threatened())) return this.#stand();

    const { gap, settledGap } = this.#standingRows, { leeway, course } = this.#motion;
    const recovery = qp.recovery = leeway.measure(gap, pace, scales);
    choice.choose({ desired, wanted, yaw: from.yaw, gap: settledGap, recovery, elapsed });
    const { mayFlee } = choice, { swerve } = course;
    const target = leeway.bound(qp.holding, scales, { wanted, target: this.#target(wanted, elapsed), mayFlee, swerve, recovery, elapsed });

    // Standing's rows can only slow a unicycle down, so where its path is open, that path keeps the margin instead.
    const mayStand = scales.mayStop && (scales.limits.vyMax > 0 || !choice.open || gap < scales.innerMargin);
    this.#standingRows.addTo(qp, wanted, mayStand);
    qp.brakes.add(-1, 0, 0, -scales.flowGain * Math.max(0, roomAhead));
    // An outline that would swing into something turns less, but only where slowing down is not enough.
    if (brake_only) qp.wishes.add(0, 0, wanted.omega, wanted.omega ** 2);

    const decision = qp.judge(this.#solve(target, mayStand), choice.culprit);
    // A robot that may not stop stops all the same, rather than walk into something with no way out.
    const halts = !scales.mayStop && decision.slack + decision.slackBackup > 0 && qp.brakes.slack(decision) > 0;
    this.#send(wanted, halts ? STOP : decision);
    return halts ? { ...decision, ...STOP, limitingIndex: qp.brakes.tightestOwner(decision) } : decision;
  }

  path(): Point[] {
    return this.#shown.points(this.#from);
  }

  interrupt(): void {
    this.#motion.fresh = true;
    this.#send(STOP, STOP);
    this.#motion.course.forget();
    this.#motion.leeway.forget();
    this.#choice.forget();
  }

  /** Returns the time since the last cycle [s]. */
  #advance(time: number): number {
    const motion = this.#motion, { leads, mayFlee, crowded } = this.#choice;
    if (time < motion.time) this.interrupt();
    const elapsed = time > motion.time ? time - motion.time : 0, { wanted, lag: { sent } } = motion;
    motion.time = time;
    motion.lag.advance(elapsed, this.parameters.response_time);
    motion.course.follow(wanted, sent, this.#from.yaw, leads && !mayFlee, elapsed);
    motion.course.wait(wanted, sent, this.#from.yaw, crowded, elapsed);
    const { fresh } = motion;
    motion.fresh = false;
    return fresh ? PERIOD : elapsed;
  }

  /** Stands still, and reports whether that is safe. */
  #stand(): Decision {
    this.interrupt();
    this.#standingRows.addTo(this.#qp, STOP, true);
    this.#qp.addEscape(this.#shown = this.#choice.standing, STOP, STOP, true);
    return this.#qp.judge(STOP, -1);
  }

  /** The QP's target: the driver's command, with a correction that fades, or follows the chosen maneuver. */
  #target(wanted: Velocity, elapsed: number): Velocity {
    const { v, vy, omega } = this.#motion, { topSpeed, limits } = this.#scales;
    if (!this.#choice.leads) {
      return {
        v: v.released(wanted.v, topSpeed, elapsed),
        vy: vy.released(wanted.vy, topSpeed, elapsed),
        omega: omega.released(wanted.omega, limits.omegaMax, elapsed),
      };
    }
    const goal = commandOf(this.#choice.best);
    return {
      v: v.drawn(wanted.v, goal.v, elapsed),
      vy: vy.drawn(wanted.vy, goal.vy, elapsed),
      omega: omega.drawn(wanted.omega, goal.omega, elapsed),
    };
  }

  /** Standing is the escape as long as it can be kept open, and the chosen maneuver otherwise. */
  #solve(target: Velocity, mayStand: boolean): Velocity {
    const qp = this.#qp, { best, path, standing, leads } = this.#choice;
    this.#shown = path;
    if (mayStand) {
      const command = qp.solve(target);
      if (qp.keepsStandingOpen(standing, command)) {
        if (!leads) this.#shown = standing;
        return command;
      }
    }
    const own = path.restsFrom === 0 && !best.circles ? STOP : commandOf(best);
    const feasible = nearestCommand(qp.holding, own, this.parameters) ?? STOP;
    qp.addEscape(path, own, feasible, mayStand);
    return qp.solve(target, feasible);
  }

  #send(wanted: Velocity, { v, vy = 0, omega }: Decision | Velocity): void {
    const motion = this.#motion;
    motion.wanted = wanted;
    motion.lag.sent = { v, vy, omega };
    motion.v.remember(wanted.v, v);
    motion.vy.remember(wanted.vy, vy);
    motion.omega.remember(wanted.omega, omega);
  }
}
