import { clamp, limitsOf } from '../limits.js';
import { type Backup, type Decision } from '../backup.js';
import { leastBarrier } from '../barrier.js';
import type { ObstacleTable } from '../obstacle-table.js';
import type { FilterParameters } from '../../common/parameters/index.js';
import { intoBox } from '../qp/line.js';
import { type Box } from '../qp/rows.js';
import type { Command, Point, Pose, StepInput } from '../types.js';
import { Choice } from './choice.js';
import { Correction, type Pull } from './correction.js';
import { buildFamily, type Family, type Member, pathOf } from './family.js';
import { Intrusion } from './intrusion.js';
import { Lag } from './lag.js';
import { MemberQp } from './member-qp.js';
import { Risk } from './risk.js';
import { Scales } from './scales.js';
import { SpeedLimit } from './speed-limit.js';
import { Surroundings } from './surroundings.js';
import { FULL_PACE_BLOCKAGE } from './tuning.js';

const STOP: Command = { v: 0, omega: 0 };

/** An ISSf backup-set QP over a family of backups, each checked against all obstacles at once. See docs/method.md. */
export class Maneuvers implements Backup {
  readonly #scales: Scales;
  readonly #limits: Box;
  readonly #family: Family;
  readonly #surroundings: Surroundings;
  readonly #speedLimit: SpeedLimit;
  readonly #risk: Risk;
  readonly #choice: Choice;
  readonly #qp: MemberQp;
  readonly #lag: Lag;
  readonly #speedCorrection: Correction;
  readonly #yawCorrection: Correction;
  readonly #intrusion = new Intrusion();
  #time: number;
  #member: Member;
  #from: Pose = { x: 0, y: 0, yaw: 0 };

  /** The robot keeps moving while its parameters change, so what `previous` knows of that motion carries over. */
  constructor(private readonly parameters: FilterParameters, previous?: Backup) {
    const scales = this.#scales = new Scales(parameters);
    this.#limits = limitsOf(parameters);
    this.#family = buildFamily(scales);
    this.#surroundings = new Surroundings(scales);
    this.#speedLimit = new SpeedLimit(scales);
    this.#risk = new Risk(scales, this.#surroundings);
    this.#choice = new Choice(scales, this.#family, this.#risk, this.#speedLimit);
    this.#qp = new MemberQp(scales, this.#surroundings);
    this.#member = this.#family.stand;
    const known = previous instanceof Maneuvers ? previous : undefined;
    this.#lag = known ? known.#lag : new Lag();
    this.#speedCorrection = known ? known.#speedCorrection : new Correction();
    this.#yawCorrection = known ? known.#yawCorrection : new Correction();
    this.#time = known ? known.#time : NaN;
  }

  decide({ time, pose, desired }: StepInput, obstacles: ObstacleTable): Decision {
    const { response_time, dodge_when_idle } = this.parameters;
    const elapsed = this.#advance(time);
    const from = this.#from = this.#lag.settle(pose, response_time);
    this.#surroundings.gather(from, obstacles, desired.v === 0 ? undefined : pose);

    const idle = desired.v === 0 && desired.omega === 0;
    if (idle && !(dodge_when_idle && this.#risk.threatens(this.#family.stand))) return this.#stand(desired);

    const wanted = intoBox(desired.v, desired.omega, this.#limits);
    this.#speedLimit.measure(this.#surroundings, this.#lag.coasting(response_time), this.#lag.swinging(response_time));
    const correcting = this.#speedCorrection.active || this.#yawCorrection.active;
    this.#choice.pushed = this.#intrusion.update(leastBarrier(pose, obstacles, this.parameters)) > 0;
    const member = this.#member = this.#choice.choose(wanted, from.yaw, elapsed, correcting);
    this.#limitSpeed(member, wanted);
    this.#qp.build(member, wanted);
    const command = this.#qp.solve(this.#target(member, wanted, elapsed));
    const decision = this.#qp.judge(command);

    const { low, high, lowOwner, highOwner } = this.#speedLimit;
    const guaranteed = decision.slack === 0 && decision.slackBackup === 0;
    // A robot that may not stop stops all the same, rather than walk into something with no way out.
    if (!guaranteed && command.v > high) return { ...decision, ...this.#send(wanted, STOP), limitingIndex: highOwner };
    this.#send(wanted, command);
    if (!guaranteed || (command.v !== high && command.v !== low)) return decision;
    return { ...decision, limitingIndex: command.v < wanted.v ? highOwner : lowOwner };
  }

  path(): Point[] {
    return pathOf(this.#member, this.#from, this.#scales);
  }

  interrupt(): void {
    this.#send(STOP, STOP);
    this.#choice.forget();
  }

  /** Returns the time since the last cycle [s]. */
  #advance(time: number): number {
    if (time < this.#time) this.interrupt();
    const elapsed = time > this.#time ? time - this.#time : 0;
    this.#time = time;
    this.#lag.advance(elapsed, this.parameters.response_time);
    return elapsed;
  }

  /** Stands still, and reports whether that is safe. */
  #stand(desired: Command): Decision {
    this.interrupt();
    this.#member = this.#family.stand;
    this.#qp.build(this.#member, desired);
    return this.#qp.judge(desired);
  }

  #limitSpeed({ flow, speed }: Member, wanted: Command): void {
    const { v_min, v_max, sigma, brake_only } = this.parameters;
    const added = brake_only ? 0 : this.#choice.mayFlee ? Infinity : sigma;
    const least = Math.max(v_min, Math.min(wanted.v, 0) - added), most = Math.min(v_max, Math.max(wanted.v, 0) + added);
    const { box } = this.#qp;
    box.vMax = clamp(this.#speedLimit.high, least, most);
    box.vMin = clamp(this.#speedLimit.low, least, most);
    // Crawling meets every row of what stands still, so on a detour the robot keeps up its pace.
    const pace = Math.min(speed * flow.speedShare, wanted.v, box.vMax) * Math.min(1, this.#choice.blockage / FULL_PACE_BLOCKAGE);
    if (pace > 0) box.vMin = Math.max(box.vMin, pace);
  }

  /** The QP's target: the desired command, with a correction that fades, or follows the member while that is urgent. */
  #target({ flow, speed }: Member, wanted: Command, elapsed: number): Command {
    const { urgency, blockage, danger } = this.#choice;
    const { v_max, omega_max, brake_only } = this.parameters;
    const follow = (goal: number, share: number): Pull => ({ goal, urgency: share * urgency, danger: share * danger, elapsed });
    // Slowing early for what stands still would be a crawl, and a robot at rest may turn as it likes.
    const v = this.#speedCorrection.target(wanted.v, v_max, follow(speed * flow.speedShare, 1 - blockage));
    const omega = this.#yawCorrection.target(wanted.omega, omega_max, follow(flow.omega, flow.rests ? 0 : 1));
    return { v, omega: brake_only ? wanted.omega : omega };
  }

  #send(wanted: Command, command: Command): Command {
    this.#lag.sent = command;
    this.#speedCorrection.remember(wanted.v, command.v);
    this.#yawCorrection.remember(wanted.omega, command.omega);
    return command;
  }
}
