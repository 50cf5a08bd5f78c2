import type { FilterParameters } from '../common/parameters/index.js';
import { isStop } from '../filter/limits.js';
import { Supervisor } from '../supervisor/supervisor.js';
import type { Incoming } from '../supervisor/types.js';
import { warmUp } from '../supervisor/warm-up.js';
import { refuseLoop } from '../supervisor/wiring.js';
import { BlackBox } from './black-box.js';
import { RosClock, steadySeconds } from './clock.js';
import { CommandOutput, OUTPUT_TOPIC } from './command-output.js';
import { InputTopic } from './input-topic.js';
import type { Log } from './log.js';
import { isDue, type Task } from './main-loop.js';
import { ParameterServices } from './parameter-services.js';
import type { RosNode } from './ros-node.js';
import { SensorThread } from './sensor-thread.js';
import { StateFile } from './state-file.js';
import { Telemetry } from './telemetry.js';
import { serveTrigger, type TriggerAnswer } from './trigger.js';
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
  readonly #parameterServices: ParameterServices;
  readonly #stateFile: StateFile | undefined;
  readonly #blackBox: BlackBox | undefined;
  readonly #map: SensorThread;
  #baseFrame: string;
  #standing = false;
  /** A message has come that is answered at once. */
  #urgent = false;
  #cycleAt = -Infinity;
  #graphAt = -Infinity;

  constructor(node: RosNode, log: Log, parameters: FilterParameters, useSimTime: boolean) {
    const receive = (incoming: Incoming): void => this.#receive(incoming);
    const command = new InputTopic(node, 'command', 'cmd_vel', receive);
    const odometry = new InputTopic(node, 'odometry', 'odom', receive);
    const obstacles = parameters.obstacle_topics.map((topic) => new InputTopic(node, 'obstacles', topic, receive));
    const stops = parameters.stop_topics.map((topic) => new InputTopic(node, 'stop', topic, receive));
    const speedLimit = new InputTopic(node, 'speed_limit', 'speed_limit', receive);
    const transforms = [new InputTopic(node, 'tf_static', '/tf_static', receive), new InputTopic(node, 'tf', '/tf', receive)];
    this.#inputs = [command, ...parameters.pose_source === 'odom' ? [odometry] : [], ...obstacles, ...stops, speedLimit];
    const outputName = node.resolve(OUTPUT_TOPIC);
    refuseLoop(this.#inputs.map(({ name }) => name), outputName);

    const latched = parameters.latched_topics.map((topic) => node.resolve(topic));
    const namesOf = (inputs: readonly InputTopic[]): string[] => inputs.map(({ name }) => name);
    const topics = { command: command.name, odometry: odometry.name, obstacles: namesOf(obstacles), latched, stops: namesOf(stops) };
    this.#map = new SensorThread((error) => log.write('error', `the map’s thread has died, and is started again: ${error.stack}`));
    this.#supervisor = new Supervisor(parameters, { topics, host: this.#map });
    if (parameters.state_file) {
      this.#stateFile = new StateFile(parameters.state_file, log);
      this.#supervisor.receive(this.#stateFile.found, 0);
    }
    if (parameters.black_box_folder) this.#blackBox = new BlackBox(node, log, this.#supervisor, { ...topics, output: outputName });
    this.#baseFrame = parameters.base_frame;
    this.#output = new CommandOutput(node, parameters.output_type);
    this.#telemetry = new Telemetry(node, log, this.#supervisor);
    this.#wiring = new WiringCheck(node, log, this.#inputs, this.#output.type);

    // Before subscribing, so that no message grows old in a queue meanwhile.
    warmUp(parameters);
    // Messages that wait together are taken in the order of subscribing, and the clock must come first.
    this.#clock = new RosClock(node, useSimTime);
    this.#parameterServices = new ParameterServices(node, log, this.#clock, this.#supervisor);
    serveTrigger(node, '~/stop', () => this.#stopRobot(`the service ${node.name}/stop`));
    serveTrigger(node, '~/reset', () => this.#reset(`the service ${node.name}/reset`, log));
    serveTrigger(node, '~/save', () => this.#save(`the service ${node.name}/save`));
    for (const input of [...transforms, ...this.#inputs]) input.listen();
    log.write('info', `filtering ${command.name} to ${outputName} (${parameters.output_type}), `
    + `with the pose from ${parameters.pose_source === 'odom' ? odometry.name : 'tf'} and obstacles from ${topics.obstacles.join(', ')}`);
  }

  work(steady: number): number {
    const period = 1 / this.#supervisor.parameters.rate;
    this.#map.poll();
    if (this.#urgent || isDue(this.#cycleAt, period, steady)) this.#cycle();
    if (steady - this.#graphAt >= GRAPH_PERIOD) {
      this.#graphAt = steady;
      for (const input of this.#inputs) input.refresh();
      this.#wiring.refresh(steady, this.#supervisor.parameters.open_loop);
    }
    return this.#cycleAt + period;
  }

  stop(): void {
    this.#output.sendLastZero(this.#supervisor.parameters, { time: this.#clock.now(), frame: this.#baseFrame });
    this.#blackBox?.close();
  }

  /** The zero is sent before the answer. */
  #stopRobot(cause: string): TriggerAnswer {
    this.#supervisor.stop(cause);
    this.#cycle();
    return { success: true, message: 'stopped until a reset' };
  }

  #reset(cause: string, log: Log): TriggerAnswer {
    const objection = this.#supervisor.reset(cause, this.#clock.now(), steadySeconds());
    if (objection) {
      log.write('warn', `refused a reset: ${objection}`);
      return { success: false, message: `refused: ${objection}; every one of stop_topics must say false` };
    }
    this.#cycle();
    return { success: true, message: 'no stop holds; the next command is filtered as usual' };
  }

  #save(cause: string): TriggerAnswer {
    if (!this.#blackBox) return { success: false, message: 'the black box is off; start the node with black_box_folder' };
    this.#blackBox.save({ kind: 'asked', text: `a call of ${cause}` });
    const [problem] = this.#blackBox.warnings;
    return { success: problem === undefined, message: problem ?? `saving into ${this.#blackBox.folder}; the log will name the file` };
  }

  #receive(incoming: Incoming): void {
    this.#blackBox?.receive(incoming);
    this.#supervisor.receive(incoming, this.#clock.now(), steadySeconds());
    if (incoming.role === 'command' || (incoming.role === 'stop' && this.#supervisor.stopped && !this.#standing)) this.#urgent = true;
  }

  #cycle(): void {
    const steady = steadySeconds();
    this.#urgent = false;
    this.#cycleAt = steady;
    this.#supervisor.useSimTime = this.#clock.useSimTime;
    const { bypass } = this.#supervisor.parameters;
    const cycle = this.#supervisor.cycle(this.#clock.now(), steady), { command, controls, time, baseFrame } = cycle;
    const computeTime = steadySeconds() - steady;
    this.#baseFrame = baseFrame;
    if (!controls.quiet) this.#output.send(command, this.#supervisor.parameters, { time, frame: baseFrame, standing: this.#standing });
    this.#standing = isStop(command);
    this.#stateFile?.keep(cycle);
    if (controls.bypass !== bypass) this.#parameterServices.announceChange('bypass');
    this.#telemetry.report(cycle, computeTime, [...this.#wiring.warnings, ...this.#blackBox?.warnings ?? []]);
    this.#blackBox?.observe(cycle, steady);
  }
}
