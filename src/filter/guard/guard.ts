import type { FilterParameters } from '../../common/parameters/index.js';
import type { Decision } from '../backup.js';
import { intoLimits, isSame, isStop, type Limits, limitsOf, slowedTo, speedOf, STOP, wantedOf } from '../limits.js';
import type { ObstacleTable } from '../obstacle-table.js';
import { Box, Rows } from '../qp/rows.js';
import type { Pose, StepInput, Velocity } from '../types.js';
import {
  addedSpeed, boundAcceleration, boundRetreat, boundReversal, boundSpeed, boundToBraking, boundTurn, boundUnseen, boundYawRate,
} from './allowed.js';
import { addBarrierRows } from './barrier-rows.js';
import { solveWithLeastSlack } from './least-slack.js';
import { advance, AT_REST, type Motion } from './motion.js';
import { giveOf, pushToward, turnAway } from './push.js';

/** The guard's decision, and what it would have sent with no obstacle and no pilot. */
export type Verdict = Required<Omit<Decision, 'achieved'>>;

/**
 * The last word on every command: the paper's ISSf backup-set QP, whose backup is to stop. It trusts no proposal and believes no
 * obstacle's velocity. docs/method.md sets it beside the paper.
 */
export class Guard {
  readonly #limits: Limits;
  /** The limits, widened to hold zero. */
  readonly #orStopped: Limits;
  readonly #rows: Rows;
  #motion: Motion;

  /** The robot keeps moving while its parameters change, so its motion carries over from the `previous` guard. */
  constructor(private readonly parameters: FilterParameters, previous?: Guard) {
    this.#limits = limitsOf(parameters);
    this.#orStopped = { ...this.#limits, vMin: Math.min(this.#limits.vMin, 0) };
    this.#rows = new Rows(this.#orStopped);
    this.#motion = previous ? previous.#motion : AT_REST;
  }

  /** The robot's motion at this time and pose. Asking changes nothing. */
  motionAt(time: number, pose: Pose | undefined): Motion {
    return advance(this.#motion, time, pose, this.parameters);
  }

  /** Takes note of a command that was sent in place of the guard's, at `time` [s] or else at once. */
  override(sent: Velocity, time = this.#motion.time): void {
    this.#motion = { ...this.motionAt(time, undefined), sent };
  }

  /** The safe command that is nearest to the proposal. The guard takes it as sent. */
  decide(input: StepInput, obstacles: ObstacleTable, proposed: Velocity): Verdict {
    const { time, pose, desired, roomAhead = Infinity, speedLimit = Infinity } = input;
    const { parameters } = this, { max_added_speed, dodge_when_idle, brake_only, dead_band, gamma } = parameters;
    const limits = this.#limits, rows = this.#rows, motion = this.motionAt(time, pose);
    const wanted = wantedOf(desired, limits, speedLimit), idle = isStop(wanted);
    const isNumber = Number.isFinite(proposed.v + proposed.vy + proposed.omega);
    const proposal = isNumber ? intoLimits(proposed, this.#orStopped) : STOP;

    rows.clear();
    rows.box.reset(this.#orStopped);
    const { hFlow, hBackup, nearest, insideMargin, quickestTurn } = addBarrierRows(rows, pose, motion.speeds, obstacles, parameters);

    const push = insideMargin ? pushToward(input.obstacles[nearest], pose, motion, parameters) : undefined;
    const mostAdded = push || idle || limits.vMin > 0 ? Infinity : max_added_speed;
    // The guard adds speed of its own only to win back its margin.
    const ownAdded = insideMargin ? mostAdded : 0;
    const added = Math.max(ownAdded, Math.min(addedSpeed(proposal, wanted), mostAdded));
    const top = Math.min(speedOf(wanted) + added, speedLimit);
    const target = slowedTo(push && limits.vyMax === 0 && !brake_only ? turnAway(push, parameters) : proposal, top);

    if (brake_only) boundToBraking(rows, wanted);
    else boundUnseen(rows, input, motion.speeds, wanted, parameters);
    boundSpeed(rows, top, target);
    boundRetreat(rows, wanted, added);
    boundReversal(rows.box, wanted, mostAdded);
    boundTurn(rows, target.omega, limits.vMin > 0 ? Infinity : ownAdded, parameters);
    boundYawRate(rows.box, push ? Infinity : quickestTurn);
    boundAcceleration(rows.box, motion, parameters);
    rows.add(-1, 0, 0, -gamma * Math.max(0, roomAhead));
    rows.box.vMin = Math.max(rows.box.vMin, limits.vMin);

    const stands = (idle && (!dodge_when_idle || isStop(proposal))) || rows.box.vMin > rows.box.vMax;
    const command = stands ? STOP : solveWithLeastSlack(rows, target, parameters, push ? giveOf(parameters) : 0) ?? STOP;
    this.#motion = { ...motion, sent: command };

    // A walk that is too slow for the robot gains no room.
    const counted = speedOf(command) < dead_band ? { ...STOP, omega: command.omega } : command;
    const slack = insideMargin ? rows.slack(counted, false) : 0, slackBackup = insideMargin ? rows.slack(counted, true) : 0;
    const limiting = insideMargin || !isSame(command, proposal) ? rows.tightestOwner(command) : -1;
    const { v, vy, omega } = command;
    return { v, vy, omega, hFlow, hBackup, slack, slackBackup, limitingIndex: limiting, unhindered: this.#ramped(wanted, motion) };
  }

  #ramped({ v, vy, omega }: Velocity, motion: Motion): Velocity {
    const box = new Box(this.#orStopped);
    boundAcceleration(box, motion, this.parameters);
    return box.nearest(v, vy, omega);
  }
}
