import type { FilterParameters } from '../common/parameters/index.js';
import { InlineHost, type SensorHost } from '../supervisor/pipeline/sensor-host.js';
import { Supervisor } from '../supervisor/supervisor.js';
import type { Incoming } from '../supervisor/types.js';
import { warmUp } from '../supervisor/warm-up.js';
import { refuseLoop } from '../supervisor/wiring.js';
import { RosClock, steadySeconds } from './clock.js';
import { CommandOutput, OUTPUT_TOPIC } from './command-output.js';
import { CLOUD_TYPE, InputTopic } from './input-topic.js';
import type { Log } from './log.js';
import { isDue, type Task } from './main-loop.js';
import { ParameterServices } from './parameter-services.js';
import type { RosNode } from './ros-node.js';
import { SensorThread } from './sensor-thread.js';
import { Telemetry } from './telemetry.js';
import { WiringCheck } from './wiring-check.js';

/** [s] between two looks at the graph. */
const GRAPH_PERIOD = 0.1;

/** Carries messages to the supervisor, and its decisions to the robot. Cycles follow the steady clock, whatever ROS time does. */
export class FilterNode implements Task {
  readonly #supervisor: Supervisor;
  readonly #clock: RosClock;
  readonly #inputs: readonly InputTopic[];
  readonly #output: CommandOutput;
  readonly #telemetry: Telemetry;
  readonly #wiring: WiringCheck;
  readonly #threads: SensorThread[] = [];
  #baseFrame: string;
  #commandWaiting = false;
  #cycleAt = -Infinity;
  #graphAt = -Infinity;

  constructor(node: RosNode, log: Log, parameters: FilterParameters, useSimTime: boolean) {
    const receive = (incoming: Incoming): void => this.#receive(incoming);
    const command = new InputTopic(node, 'command', 'cmd_vel', receive);
    const odometry = new InputTopic(node, 'odometry', 'odom', receive);
    const obstacles = parameters.obstacle_topics.map((topic) => new InputTopic(node, 'obstacles', topic, receive));
    const transforms = [new InputTopic(node, 'tf_static', '/tf_static', receive), new InputTopic(node, 'tf', '/tf', receive)];
    this.#inputs = [command, ...parameters.pose_source === 'odom' ? [odometry] : [], ...obstacles];
    const outputName = node.resolve(OUTPUT_TOPIC);
    refuseLoop(this.#inputs.map(({ name }) => name), outputName);

    const latched = parameters.latched_topics.map((topic) => node.resolve(topic));
    const topics = { command: command.name, odometry: odometry.name, obstacles: obstacles.map(({ name }) => name), latched };
    this.#supervisor = new Supervisor(parameters, { topics, hostFor: (type) => this.#hostFor(type, log) });
    this.#baseFrame = parameters.base_frame;
    this.#output = new CommandOutput(node, parameters.output_type);
    this.#telemetry = new Telemetry(node, log, this.#supervisor);
    this.#wiring = new WiringCheck(node, log, this.#inputs, this.#output.type);

    // Before subscribing, so that no message grows old in a queue meanwhile.
    warmUp(parameters);
    // Messages that wait together are taken in the order of subscribing, and the clock must come first.
    this.#clock = new RosClock(node, useSimTime);
    new ParameterServices(node, log, this.#clock, this.#supervisor);
    for (const input of [...transforms, ...this.#inputs]) input.listen();
    log.write('info', `filtering ${command.name} to ${outputName} (${parameters.output_type}), `
    + `with the pose from ${parameters.pose_source === 'odom' ? odometry.name : 'tf'} and obstacles from ${topics.obstacles.join(', ')}`);
  }

  work(steady: number): number {
    const period = 1 / this.#supervisor.parameters.rate;
    for (const thread of this.#threads) thread.poll();
    if (this.#commandWaiting || isDue(this.#cycleAt, period, steady)) this.#cycle();
    if (steady - this.#graphAt >= GRAPH_PERIOD) {
      this.#graphAt = steady;
      for (const input of this.#inputs) input.refresh();
      this.#wiring.refresh(steady, this.#supervisor.parameters.open_loop);
    }
    return this.#cycleAt + period;
  }

  stop(): void {
    this.#output.sendLastZero(this.#supervisor.parameters, { time: this.#clock.now(), frame: this.#baseFrame });
  }

  /** A cloud takes longer than the robot may go without a command. A scan is done sooner than a thread could hand it back. */
  #hostFor(type: string, log: Log): SensorHost {
    if (type !== CLOUD_TYPE) return new InlineHost();
    const thread = new SensorThread((error) => log.write('error', `the thread that reads a cloud has died; restart the node: ${error.stack}`));
    this.#threads.push(thread);
    return thread;
  }

  #receive(incoming: Incoming): void {
    this.#supervisor.receive(incoming, this.#clock.now(), steadySeconds());
    if (incoming.role === 'command') this.#commandWaiting = true;
  }

  #cycle(): void {
    const steady = steadySeconds();
    this.#commandWaiting = false;
    this.#cycleAt = steady;
    this.#supervisor.useSimTime = this.#clock.useSimTime;
    const cycle = this.#supervisor.cycle(this.#clock.now(), steady);
    const computeTime = steadySeconds() - steady;
    this.#baseFrame = cycle.baseFrame;
    this.#output.send(cycle.command, this.#supervisor.parameters, { time: cycle.time, frame: cycle.baseFrame });
    this.#telemetry.report(cycle, computeTime, this.#wiring.warnings);
  }
}
