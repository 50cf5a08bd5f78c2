import { isDeepStrictEqual } from 'node:util';
import { type FilterParameters, resolveParameters } from '../common/parameters/index.js';
import { intoLimits, limitsOf, STOP } from '../filter/limits.js';
import { SafetyFilter } from '../filter/safety-filter.js';
import type { Command, Point, Pose } from '../filter/types.js';
import type { Transform } from '../messages/geometry.js';
import { expressibleLimits } from '../messages/outputs.js';
import { Clock } from './clock.js';
import { annotated, insideZone } from './controls/annotate.js';
import { Controls } from './controls/controls.js';
import { decide } from './decide.js';
import { advised } from './faults.js';
import { CommandInput } from './inputs/command-input.js';
import { FramesInput } from './inputs/frames-input.js';
import { OdometryInput } from './inputs/odometry-input.js';
import { Restamper } from './inputs/restamp.js';
import { ZonesInput } from './inputs/zones-input.js';
import { withObstacleNamed } from './name-obstacle.js';
import { InlineHost } from './pipeline/sensor-host.js';
import { Sources, type Survey } from './pipeline/sources.js';
import { ResponseWatch } from './response/watch.js';
import type { Cycle, Fault, Incoming, Level, NodeState, SupervisorOptions, Topics } from './types.js';
import { bodyWarnings, commandWarnings, limitWarnings, setupWarnings } from './warnings.js';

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
  readonly #zones: ZonesInput;
  readonly #controls: Controls;
  readonly #restamper: Restamper | undefined;
  #watch = new ResponseWatch();
  #watchedFrame = '';

  /** Throws a ParameterError for a bad parameter. */
  constructor(parameters: Partial<FilterParameters> = {}, options: SupervisorOptions = {}) {
    const { topics, holdCommands = false, openLoop = false, host = new InlineHost() } = options;
    const { createFilter = (set: FilterParameters) => new SafetyFilter(set) } = options;
    this.#parameters = resolveParameters(openLoop ? { ...parameters, open_loop: true } : parameters);
    this.#setupWarnings = setupWarnings(this.#parameters);
    this.#filter = createFilter(this.#forFilter(this.#parameters));
    this.#topics = topics ?? { command: 'cmd_vel', odometry: 'odom', obstacles: this.#parameters.obstacle_topics };
    this.#holdCommands = holdCommands;
    this.#command = new CommandInput(this.#topics.command);
    this.#odometry = new OdometryInput(this.#topics.odometry, this.#parameters);
    this.#frames = new FramesInput(this.#odometry, this.#parameters);
    this.#sources = new Sources(this.#topics.obstacles, this.#topics.latched ?? this.#parameters.latched_topics, this.#frames, host);
    this.#zones = new ZonesInput(this.#frames);
    this.#controls = new Controls(this.#topics.stops ?? this.#parameters.stop_topics, this.#parameters);
    const { restamp, pose_source, odom_frame } = this.#parameters;
    if (restamp) this.#restamper = new Restamper(pose_source === 'tf' ? odom_frame : undefined);
  }

  get parameters(): FilterParameters {
    return this.#parameters;
  }

  /** The operator's stop holds. */
  get stopped(): boolean {
    return this.#controls.stop.stopped;
  }

  /** Applies all the changes, or throws a ParameterError and applies none. */
  configure(changes: Partial<FilterParameters>): void {
    const parameters = resolveParameters(changes, this.#parameters);
    if (isDeepStrictEqual(parameters, this.#parameters)) return;
    if (parameters.bypass !== this.#parameters.bypass) this.#controls.noteBypass();
    this.#apply(parameters);
    if (this.#watch.fault || parameters.open_loop) this.#watch = new ResponseWatch();
  }

  /** Stops the robot from the next cycle on, until a reset. `cause` names who asked. */
  stop(cause: string): void {
    this.#controls.stop.set(cause);
  }

  /** Ends a stop, and that of a robot that disobeyed. Gives the objection instead, while a button is down or silent. */
  reset(cause: string, rosTime: number, steady?: number): string | undefined {
    const { stop } = this.#controls, objection = stop.objection(this.#observeTime(rosTime, steady), this.#parameters.stop_timeout);
    if (objection) return objection;
    // Only a command from after the reset may move the robot.
    if (!this.#holdCommands && (stop.stopped || this.#watch.fault)) this.#command.cancel();
    stop.release(cause);
    if (this.#watch.fault) this.#watch = new ResponseWatch();
    return undefined;
  }

  /** A message that cannot be used becomes a fault of the cycles that follow. */
  receive(incoming: Incoming, rosTime: number, steady?: number): void {
    const now = this.#observeTime(rosTime, steady), { lead } = this.#clock, parameters = this.#parameters;
    const onRosTime = lead === 0 ? incoming : { ...incoming, clockOffset: (incoming.clockOffset ?? 0) - lead };
    const message = this.#restamper?.restamped(onRosTime, now) ?? onRosTime;
    switch (message.role) {
      case 'command':
        this.#command.receive(message, now);
        this.#controls.noteCommand(now);
        if (this.#clock.inBacklog) this.#command.cancel();
        return;
      case 'odometry':
        if (parameters.pose_source === 'odom') this.#followJump(this.#odometry.receive(message, now, parameters));
        return;
      case 'obstacles':
        this.#sources.receive(message, now, parameters);
        return this.#zones.receive(message, now);
      case 'stop': return this.#controls.stop.receive(message, now, parameters.stop_timeout);
      case 'speed_limit': return this.#controls.receiveSpeedLimit(message);
      case 'controls': {
        const change = this.#controls.follow(message);
        if (change && change.bypass !== parameters.bypass) this.#setBypass(change.bypass, change.bypassCause);
        return;
      }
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
    if (this.#controls.bypassHasRunOut(now, this.#parameters)) this.#setBypass(false, 'bypass_timeout');
    const parameters = this.#parameters, { command_timeout, odom_timeout, stop_timeout, restamp } = parameters;
    this.#controls.stop.watch(now, stop_timeout);
    const pose = this.#frames.pose(now, odom_timeout), poseFault = this.#odometry.fault(now, odom_timeout);
    const survey = this.#survey(now, pose), { surroundings } = survey;
    const watch = this.#currentWatch();
    const commandFault = this.#command.fault(now, command_timeout);
    const faults: Fault[] = this.#controls.faults;
    for (const fault of [this.#clock.fault, poseFault, this.#frames.fault(now), ...survey.faults, commandFault, watch.fault]) {
      if (fault) faults.push(advised(fault, { useSimTime: this.useSimTime, restamp, othersAgree: !poseFault || survey.live }));
    }

    const asked = this.#command.current(now, this.#holdCommands ? Infinity : command_timeout);
    const desired = this.#command.cancelled ? undefined : asked?.command;
    const controls = this.#controls.state(parameters, this.#controls.isQuiet(now, asked !== undefined, parameters), survey.insideZones);
    const { speedLimit } = controls, commandTopic = this.#topics.command;
    const situation = { time: now, pose, surroundings, desired, faults, commandTopic, shares: watch.shares, speedLimit };
    const decided = decide(situation, this.#filter), { limitingIndex } = decided.result;
    const limitingTopic = limitingIndex < 0 ? '' : survey.topicOf(limitingIndex);
    const named = withObstacleNamed(decided, surroundings.obstacles[limitingIndex], limitingTopic);
    const decision = annotated(named, controls, this.#exceeds(desired, speedLimit));
    const { state, result } = decision, command = { v: result.v, vy: result.vy, omega: result.omega };
    // While the node is quiet, the robot may follow its remote.
    if (!parameters.open_loop && !controls.quiet) watch.observe(command, this.#frames, now, parameters);
    // Neither the end of a fault nor a longer timeout may bring a command back.
    if (!this.#holdCommands && (state === 'stopped' || state === 'idle')) this.#command.cancel();

    const warnings = [
      ...commandWarnings(parameters, state, asked?.command ?? STOP, this.#topics.command),
      ...limitWarnings(parameters, speedLimit),
      ...this.#setupWarnings,
      ...bodyWarnings(this.#frames, now, parameters),
      ...survey.warnings,
      ...controls.insideZones.map(insideZone),
      ...watch.warnings,
    ];
    return {
      time: rosTime,
      command,
      desired: asked && state !== 'idle' ? { v: asked.command.v, vy: asked.command.vy ?? 0, omega: asked.command.omega } : STOP,
      state,
      reason: decision.reason,
      result,
      controls,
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
      limitingTopic,
    };
  }

  /** The path that the last cycle planned, in the fixed frame. Empty unless it filtered. */
  backupPath(): Point[] {
    return this.#filter.backupPath();
  }

  /** For recordings only: takes a frame that has no transform to be at the robot's origin, along with the frames tied to it. */
  assumeTransform(frame: string): void {
    this.#frames.assume(frame);
  }

  #apply(parameters: FilterParameters): void {
    this.#filter.configure(this.#forFilter(parameters));
    this.#parameters = parameters;
    this.#setupWarnings = setupWarnings(parameters);
    this.#sources.invalidate();
  }

  #setBypass(bypass: boolean, cause: string): void {
    this.#controls.noteBypass(cause);
    this.#apply(resolveParameters({ bypass }, this.#parameters));
  }

  /** What the obstacle topics say, with the edges of their keep-out zones last. */
  #survey(now: number, pose: Pose | undefined): Survey & { readonly insideZones: readonly string[] } {
    const survey = this.#sources.survey(now, pose, this.#parameters);
    const { discs, inside, faults } = this.#zones.survey(now, pose, this.#parameters), { obstacles } = survey.surroundings;
    if (discs.length === 0 && faults.length === 0) return { ...survey, insideZones: inside };
    return {
      ...survey,
      surroundings: { ...survey.surroundings, obstacles: obstacles.concat(discs) },
      faults: [...survey.faults, ...faults.filter(({ topic }) => survey.faults.every((known) => known.topic !== topic))],
      topicOf: (index) => index < obstacles.length ? survey.topicOf(index) : String(discs[index - obstacles.length].id),
      insideZones: inside,
    };
  }

  #exceeds(desired: Command | undefined, speedLimit: number): boolean {
    if (!desired || speedLimit === Infinity) return false;
    const { v, vy } = intoLimits(desired, limitsOf(this.#filter.parameters));
    return Math.hypot(v, vy) > speedLimit;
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
