import { type FilterParameters, resolveParameters } from '../common/parameters/index.js';
import { STOP } from '../filter/limits.js';
import { SafetyFilter } from '../filter/safety-filter.js';
import type { Point } from '../filter/types.js';
import { expressibleLimits } from '../messages/outputs.js';
import { Fusion } from '../perception/sensing/fusion.js';
import { Clock } from './clock.js';
import { decide } from './decide.js';
import { CommandInput } from './inputs/command-input.js';
import { FramesInput } from './inputs/frames-input.js';
import { OdometryInput } from './inputs/odometry-input.js';
import { merge } from './pipeline/merge.js';
import { Pipeline } from './pipeline/pipeline.js';
import { InlineHost } from './pipeline/sensor-host.js';
import type { Cycle, Incoming, Level, NodeState, SupervisorOptions, Topics } from './types.js';
import { commandWarnings, setupWarnings } from './warnings.js';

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
  #parameters: FilterParameters;
  #setupWarnings: readonly string[];
  readonly #filter: SafetyFilter;
  readonly #topics: Topics;
  readonly #holdCommands: boolean;
  readonly #clock = new Clock();
  readonly #fusion = new Fusion();
  readonly #command: CommandInput;
  readonly #odometry: OdometryInput;
  readonly #frames: FramesInput;
  readonly #sources: readonly Pipeline[];

  /** Throws a ParameterError for a bad parameter. */
  constructor(parameters: Partial<FilterParameters> = {}, options: SupervisorOptions = {}) {
    const { topics, holdCommands = false, hostFor = () => new InlineHost() } = options;
    const { createFilter = (set: FilterParameters) => new SafetyFilter(set) } = options;
    this.#parameters = resolveParameters(parameters);
    this.#setupWarnings = setupWarnings(this.#parameters);
    this.#filter = createFilter({ ...this.#parameters, ...expressibleLimits(this.#parameters) });
    this.#topics = topics ?? { command: 'cmd_vel', odometry: 'odom', obstacles: this.#parameters.obstacle_topics };
    this.#holdCommands = holdCommands;
    this.#command = new CommandInput(this.#topics.command);
    this.#odometry = new OdometryInput(this.#topics.odometry, this.#parameters);
    this.#frames = new FramesInput(this.#odometry);
    this.#sources = [...new Set(this.#topics.obstacles)].map((topic) => new Pipeline(topic, this.#frames, hostFor));
  }

  get parameters(): FilterParameters {
    return this.#parameters;
  }

  /** Applies all the changes, or throws a ParameterError and applies none. */
  configure(changes: Partial<FilterParameters>): void {
    const parameters = resolveParameters(changes, this.#parameters);
    this.#filter.configure({ ...parameters, ...expressibleLimits(parameters) });
    this.#parameters = parameters;
    this.#setupWarnings = setupWarnings(parameters);
    for (const source of this.#sources) source.invalidate();
  }

  /** A message that cannot be used becomes a fault of the cycles that follow. */
  receive(incoming: Incoming, rosTime: number, steady?: number): void {
    const now = this.#observeTime(rosTime, steady), { lead } = this.#clock;
    const message = lead === 0 ? incoming : { ...incoming, clockOffset: (incoming.clockOffset ?? 0) - lead };
    switch (message.role) {
      case 'command':
        this.#command.receive(message, now);
        if (this.#clock.inBacklog) this.#command.cancel();
        return;
      case 'odometry': {
        const newFromOld = this.#odometry.receive(message, now, this.#parameters);
        if (!newFromOld) return;
        for (const source of this.#sources) source.followJump(newFromOld);
        return this.#filter.reset();
      }
      case 'obstacles': {
        const source = this.#sources.find(({ topic }) => topic === message.topic);
        if (!source) throw new RangeError(`${message.topic} is not one of the obstacle topics, ${this.#topics.obstacles.join(', ')}`);
        return source.receive(message, now, this.#parameters);
      }
      case 'tf': case 'tf_static': return this.#frames.receive(message, now);
    }
  }

  /** Decides what to send now. The caller must send it. */
  cycle(rosTime: number, steady?: number): Cycle {
    const now = this.#observeTime(rosTime, steady);
    const parameters = this.#parameters, { command_timeout, odom_timeout, obstacle_timeout } = parameters;
    for (const source of this.#sources) source.advance(now, parameters);
    const faults = [
      this.#clock.fault,
      this.#odometry.fault(now, odom_timeout),
      this.#frames.fault(now),
      ...this.#sources.map((source) => source.fault(now, obstacle_timeout)),
      this.#command.fault(now, command_timeout),
    ].filter((fault) => fault !== undefined);

    const pose = this.#odometry.pose(now, odom_timeout);
    const { obstacles, unseen, topicOf } = merge(this.#sources, this.#fusion, pose, now, parameters);
    const asked = this.#command.current(now, this.#holdCommands ? Infinity : command_timeout);
    const desired = this.#command.cancelled ? undefined : asked?.command;
    const decision = decide({ time: now, pose, obstacles, unseen, desired, faults, commandTopic: this.#topics.command }, this.#filter);
    const { state, result } = decision;
    // Neither the end of a fault nor a longer timeout may bring a command back.
    if (!this.#holdCommands && (state === 'stopped' || state === 'idle')) this.#command.cancel();

    const warnings = [...commandWarnings(parameters, state, asked?.command ?? STOP, this.#topics.command), ...this.#setupWarnings];
    return {
      time: rosTime,
      command: { v: result.v, vy: result.vy, omega: result.omega },
      desired: asked && state !== 'idle' ? { vy: 0, ...asked.command } : STOP,
      ...decision,
      level: LEVELS[state] === 'ok' && warnings.length > 0 ? 'warn' : LEVELS[state],
      warnings,
      ages: {
        command: this.#command.age(now),
        odometry: this.#odometry.age(now),
        obstacles: Math.max(0, ...this.#sources.map((source) => source.age(now))),
      },
      fixedFrame: this.#odometry.fixedFrame,
      baseFrame: this.#odometry.baseFrame,
      pose,
      measured: this.#odometry.speeds,
      obstacles,
      unseen,
      limitingTopic: result.limitingIndex < 0 ? '' : topicOf(result.limitingIndex),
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
