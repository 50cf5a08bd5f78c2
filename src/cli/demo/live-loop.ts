import type { Sample } from '../../filter/sample.js';
import { toSeconds } from '../../messages/common.js';
import { steadySeconds } from '../../ros/clock.js';
import type { RobotLink, RobotState } from '../../ros/demo/robot-link.js';
import { resultOf, type Status } from '../../ros/demo/status.js';
import { createRobot, FallError } from '../../sim/closed-loop.js';
import { createDriver } from '../../sim/drivers.js';
import { type Robot, STANDSTILL } from '../../sim/robot.js';
import { Sensor } from '../../sim/sensor.js';
import type { SceneFile } from '../simulate/scene-file.js';
import type { NodeProcess } from './node-process.js';

/** [s] of the robot's cycle. */
const PERIOD = 0.02;

/** [s] on the wall clock: for the node to start, for it to answer, and before a message that may have been lost is sent again. */
const START_TIMEOUT = 60;
const ANSWER_TIMEOUT = 15;
const RESEND_AFTER = 0.1;

/** [s] of ROS time for each round of the wait for the node. Time that stands still would count as a paused simulator. */
const WAITING_STEP = 0.001;

/** A scene in real time, with the filter in another process. Like `closedLoop`, it gives a sample for each cycle. */
export async function* liveLoop({ scene, world }: SceneFile, link: RobotLink, node: NodeProcess): AsyncGenerator<Sample> {
  const driver = createDriver(scene.driver);
  const sensor = new Sensor(scene.sensor, scene.seed);
  const robot = await createRobot(scene.robot);
  try {
    const start = await waitForNode(link, node, robot, sensor.observe(world.at(0), 0));
    let due = steadySeconds();
    for (let cycle = 0; cycle <= Math.round(scene.duration / PERIOD); cycle++) {
      const time = cycle * PERIOD;
      if (robot.fallen) throw new FallError(`the robot fell at ${time.toFixed(2)} s`);
      const { pose, measured, legs } = robot;
      const obstacles = world.at(time);
      const state = { time: start + time, pose, measured, obstacles: sensor.observe(obstacles, time), desired: driver(pose, time) };
      await exchange(link, node, state);
      due = Math.max(due + PERIOD, steadySeconds() - PERIOD);
      await link.receiveUntil(due);
      const result = resultOf(link.status!, link.command, obstacles);
      yield { time, pose, desired: state.desired, result, obstacles, backupPath: () => link.backupPath, measured, legs };
      robot.advance(result, PERIOD);
    }
  } finally {
    robot.close?.();
  }
}

function checkNode(node: NodeProcess, deadline: number, complaint: string): void {
  if (!node.running) throw node.failure('the node has ended');
  if (steadySeconds() > deadline) throw node.failure(complaint);
}

/** Stands still until the node has all its inputs. Gives the ROS time at which the scene starts. */
async function waitForNode(link: RobotLink, node: NodeProcess, { pose, measured }: Robot, obstacles: RobotState['obstacles']): Promise<number> {
  const deadline = steadySeconds() + START_TIMEOUT;
  const isReady = (status?: Status): boolean => status !== undefined && status.state !== 'stopped' && Number.isFinite(status.command_age);
  let time = 1;
  for (; !link.connected || !isReady(link.status); time += WAITING_STEP) {
    checkNode(node, deadline, `the node was not ready within ${START_TIMEOUT} s: ${link.status?.reason ?? 'nothing was heard from it'}`);
    link.send({ time, pose, measured, obstacles, desired: STANDSTILL });
    await link.receiveUntil(steadySeconds() + PERIOD);
  }
  return time;
}

/** Sends the state, and waits until the node has decided on it. */
async function exchange(link: RobotLink, node: NodeProcess, state: RobotState): Promise<void> {
  const deadline = steadySeconds() + ANSWER_TIMEOUT;
  const isAnswered = (): boolean => {
    const { header, desired_v, desired_omega } = link.status!;
    const isCurrent = toSeconds(header.stamp) > state.time - WAITING_STEP / 2;
    return isCurrent && (link.status!.state === 'stopped' || (desired_v === state.desired.v && desired_omega === state.desired.omega));
  };
  do {
    checkNode(node, deadline, `the node gave no answer for ${ANSWER_TIMEOUT} s`);
    link.send(state);
    await link.receiveUntil(steadySeconds() + RESEND_AFTER, isAnswered);
  } while (!isAnswered());
}
