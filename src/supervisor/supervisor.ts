import { type FilterParameters, resolveParameters } from '../common/parameters/index.js';
import { STOP } from '../filter/limits.js';
import { SafetyFilter } from '../filter/safety-filter.js';
import type { Point } from '../filter/types.js';
import type { Transform } from '../messages/geometry.js';
import { expressibleLimits } from '../messages/outputs.js';
import { Clock } from './clock.js';
import { decide } from './decide.js';
import { advised } from './faults.js';
import { CommandInput } from './inputs/command-input.js';
import { FramesInput } from './inputs/frames-input.js';
import { OdometryInput } from './inputs/odometry-input.js';
import { InlineHost } from './pipeline/sensor-host.js';
import { Sources } from './pipeline/sources.js';
import { ResponseWatch } from './response/watch.js';
import type { Cycle, Fault, Incoming, Level, NodeState, SupervisorOptions, Topics } from './types.js';
import { bodyWarnings, commandWarnings, setupWarnings } from './warnings.js';

const LEVELS: Record<NodeState, Level> = {
  passing: 'ok', filtering: 'ok', idle: 'ok', blocked: 'warn', unguaranteed: 'warn', bypassed: 'warn', stopped: 'error',
};

/**
 * Every decision of the node, with messages and time as data.
 *
 * `rosTime` [s] is zero before the first `/clock`. A live caller also passes `steady`, monotonic time [s], and runs cycles from a
 * timer that does not follow `/clock`. Then a paused clock stops the robot, and a command queued while the process hung is dropped.
 */
export class Supervisor {
  /** Whether ROS time comes from `/clock`. It only changes the advice on a bad stamp. */
  useSimTime = false;
  #parameters: FilterParameters;
  #setupWarnings: readonly string[];
  readonly #filter: SafetyFilter;
  readonly #topics: Topics;
  readonly #holdCommands: boolean;
  readonly #clock = new Clock();
  readonly #command: CommandInput;
  readonly #odometry: OdometryInput;
  readonly #frames: FramesInput;
  readonly #sources: Sources;
  #watch = new ResponseWatch();
  #watchedFrame = '';

  /** Throws a ParameterError for a bad parameter. */
  constructor(parameters: Partial<FilterParameters> = {}, options: SupervisorOptions = {}) {
    const { topics, holdCommands = false, openLoop = false, hostFor = () => new InlineHost() } = options;
    const { createFilter = (set: FilterParameters) => new SafetyFilter(set) } = options;
    this.#parameters = resolveParameters(openLoop ? { ...parameters, open_loop: true } : parameters);
    this.#setupWarnings = setupWarnings(this.#parameters);
    this.#filter = createFilter(this.#forFilter(this.#parameters));
    this.#topics = topics ?? { command: 'cmd_vel', odometry: 'odom', obstacles: this.#parameters.obstacle_topics };
    this.#holdCommands = holdCommands;
    this.#command = new CommandInput(this.#topics.command);
    this.#odometry = new OdometryInput(this.#topics.odometry, this.#parameters);
    this.#frames = new FramesInput(this.#odometry, this.#parameters);
    this.#sources = new Sources(this.#topics.obstacles, this.#topics.latched ?? this.#parameters.latched_topics, this.#frames, hostFor);
  }

  get parameters(): FilterParameters {
    return this.#parameters;
  }

  /** Applies all the changes, or throws a ParameterError and applies none. */
  configure(changes: Partial<FilterParameters>): void {
    const parameters = resolveParameters(changes, this.#parameters);
    this.#filter.configure(this.#forFilter(parameters));
    this.#parameters = parameters;
    this.#setupWarnings = setupWarnings(parameters);
    this.#sources.invalidate();
    if (this.#watch.fault || parameters.open_loop) this.#watch = new ResponseWatch();
  }

  /** A message that cannot be used becomes a fault of the cycles that follow. */
  receive(incoming: Incoming, rosTime: number, steady?: number): void {
    const now = this.#observeTime(rosTime, steady), { lead } = this.#clock, parameters = this.#parameters;
    const message = lead === 0 ? incoming : { ...incoming, clockOffset: (incoming.clockOffset ?? 0) - lead };
    switch (message.role) {
      case 'command':
        this.#command.receive(message, now);
        if (this.#clock.inBacklog) this.#command.cancel();
        return;
      case 'odometry':
        if (parameters.pose_source === 'odom') this.#followJump(this.#odometry.receive(message, now, parameters));
        return;
      case 'obstacles': return this.#sources.receive(message, now, parameters);
      case 'tf': case 'tf_static': {
        this.#frames.receive(message, now);
        const reading = parameters.pose_source === 'tf' && this.#frames.newPose();
        if (reading) this.#followJump(this.#odometry.take(reading, now, parameters));
      }
    }
  }

  /** Decides what to send now. The caller must send it. */
  cycle(rosTime: number, steady?: number): Cycle {
    const now = this.#observeTime(rosTime, steady);
    const parameters = this.#parameters, { command_timeout, odom_timeout } = parameters;
    const pose = this.#frames.pose(now, odom_timeout), poseFault = this.#odometry.fault(now, odom_timeout);
    const survey = this.#sources.survey(now, pose, parameters), { surroundings } = survey;
    const watch = this.#currentWatch();
    const commandFault = this.#command.fault(now, command_timeout);
    const faults: Fault[] = [];
    for (const fault of [this.#clock.fault, poseFault, this.#frames.fault(now), ...survey.faults, commandFault, watch.fault]) {
      if (fault) faults.push(advised(fault, { useSimTime: this.useSimTime, othersAgree: !poseFault || survey.live }));
    }

    const asked = this.#command.current(now, this.#holdCommands ? Infinity : command_timeout);
    const desired = this.#command.cancelled ? undefined : asked?.command;
    const situation = { time: now, pose, surroundings, desired, faults, commandTopic: this.#topics.command, shares: watch.shares };
    const decision = decide(situation, this.#filter);
    const { state, result } = decision, command = { v: result.v, vy: result.vy, omega: result.omega };
    if (!parameters.open_loop) watch.observe(command, this.#frames, now, parameters);
    // Neither the end of a fault nor a longer timeout may bring a command back.
    if (!this.#holdCommands && (state === 'stopped' || state === 'idle')) this.#command.cancel();

    const warnings = [
      ...commandWarnings(parameters, state, asked?.command ?? STOP, this.#topics.command),
      ...this.#setupWarnings,
      ...bodyWarnings(this.#frames, now, parameters),
      ...survey.warnings,
      ...watch.warnings,
    ];
    return {
      time: rosTime,
      command,
      desired: asked && state !== 'idle' ? { v: asked.command.v, vy: asked.command.vy ?? 0, omega: asked.command.omega } : STOP,
      state,
      reason: decision.reason,
      result,
      faults: decision.faults,
      level: LEVELS[state] === 'ok' && warnings.length > 0 ? 'warn' : LEVELS[state],
      warnings,
      ages: { command: this.#command.age(now), odometry: this.#odometry.age(now), obstacles: survey.age },
      fixedFrame: this.#odometry.fixedFrame,
      baseFrame: this.#frames.baseFrame,
      pose,
      measured: this.#frames.speeds(now),
      response: watch.response,
      obstacles: surroundings.obstacles,
      unseen: surroundings.unseen,
      limitingTopic: result.limitingIndex < 0 ? '' : survey.topicOf(result.limitingIndex),
    };
  }

  /** The escape that the last cycle kept open, in the fixed frame. Empty unless it filtered. */
  backupPath(): Point[] {
    return this.#filter.backupPath();
  }

  /** For recordings only: takes a frame that has no transform to be at the robot's origin, along with the frames tied to it. */
  assumeTransform(frame: string): void {
    this.#frames.assume(frame);
  }

  /** The filter must count only on speeds that the output can express, and on no quicker a robot than was measured. */
  #forFilter(parameters: FilterParameters): FilterParameters {
    return { ...parameters, ...expressibleLimits(parameters), response_time: this.#watch.responseTime(parameters) };
  }

  /** Brings the filter into line with the watch. What was learnt of another body does not count. */
  #currentWatch(): ResponseWatch {
    const { baseFrame } = this.#frames;
    if (baseFrame !== this.#watchedFrame) [this.#watch, this.#watchedFrame] = [new ResponseWatch(), baseFrame];
    const response_time = this.#watch.responseTime(this.#parameters);
    if (response_time !== this.#filter.parameters.response_time) this.#filter.configure({ response_time });
    return this.#watch;
  }

  #followJump(newFromOld: Transform | undefined): void {
    if (!newFromOld) return;
    this.#sources.followJump(newFromOld);
    this.#filter.reset();
  }

  /** Gives the time that the inputs live by. After a jump back the robot may be anywhere, so it waits for a pose and a command. */
  #observeTime(rosTime: number, steady: number | undefined): number {
    const { command_timeout, rate } = this.#parameters;
    if (this.#clock.observe(rosTime, steady, command_timeout + 1 / rate)) {
      this.#command.forget();
      this.#odometry.distrust();
    }
    return this.#clock.time;
  }
}
