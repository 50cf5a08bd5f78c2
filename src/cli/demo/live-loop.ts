import type { FilterParameters } from '../../common/parameters/index.js';
import { STOP } from '../../filter/limits.js';
import type { Sample } from '../../filter/sample.js';
import type { Command } from '../../filter/types.js';
import { toSeconds } from '../../messages/common.js';
import { steadySeconds } from '../../ros/clock.js';
import type { RobotLink } from '../../ros/demo/robot-link.js';
import { resultOf, type Status } from '../../ros/demo/status.js';
import { START } from '../../sim/closed-loop.js';
import { commandMessage } from '../../sim/publishers.js';
import { withSceneNames } from '../../sim/sensors/tracker.js';
import { Simulation } from '../../sim/simulation.js';
import { Supervisor } from '../../supervisor/supervisor.js';
import type { Incoming } from '../../supervisor/types.js';
import type { SceneFile } from '../simulate/scene-file.js';
import type { NodeProcess } from './node-process.js';

/** [s] of the robot's cycle. */
const PERIOD = 0.02;

/** [s] on the wall clock: for the node to start, for it to answer, and before a command that may have been lost is sent again. */
const START_TIMEOUT = 60;
const ANSWER_TIMEOUT = 15;
const RESEND_AFTER = 0.1;

/** A scene in real time, with the filter in another process. Like `closedLoop`, it gives a sample for each cycle. */
export async function* liveLoop(
  { scene, world }: SceneFile, parameters: FilterParameters, link: RobotLink, node: NodeProcess,
): AsyncGenerator<Sample> {
  // The node publishes only a picture of its obstacles, so those of the report come from the same messages, perceived here.
  const onlooker = new Supervisor({ ...parameters, bypass: true });
  function publish(clock: number, messages: readonly Incoming[]): void {
    link.send(clock, messages);
    for (const message of messages) onlooker.receive(message, clock);
  }

  const named = withSceneNames(world);
  const simulation = await Simulation.create(scene, parameters, world), { publishers } = simulation;
  try {
    publish(START, [publishers.mounts(START)]);
    const start = await waitForNode(link, node, (clock) => publish(clock, [...publishers.read(clock, 0), commandMessage(STOP)]));
    let due = steadySeconds();
    for (let cycle = 0; cycle <= Math.round(scene.duration / PERIOD); cycle++) {
      const truth = simulation.truth(cycle * PERIOD), clock = start + truth.time;
      publish(clock, publishers.read(clock, truth.time));
      await ask(link, node, clock, truth.desired);
      const { obstacles: sensed, unseen } = onlooker.cycle(clock);
      due = Math.max(due + PERIOD, steadySeconds() - PERIOD);
      await link.receiveUntil(due);
      const result = named(resultOf(link.status!, link.command, sensed));
      yield { ...truth, result, sensed, unseen, backupPath: () => link.backupPath };
      simulation.advance(result, PERIOD);
    }
  } finally {
    simulation.close();
  }
}

function checkNode(node: NodeProcess, deadline: number, complaint: string): void {
  if (!node.running) throw node.failure('the node has ended');
  if (steadySeconds() > deadline) throw node.failure(complaint);
}

/** Calls `standBy` with a running clock until the node has all its inputs. Gives the ROS time at which the scene starts. */
async function waitForNode(link: RobotLink, node: NodeProcess, standBy: (clock: number) => void): Promise<number> {
  const deadline = steadySeconds() + START_TIMEOUT;
  const isReady = (status?: Status): boolean => status !== undefined && status.state !== 'stopped' && Number.isFinite(status.command_age);
  let clock = START;
  for (; !link.connected || !isReady(link.status); clock += PERIOD) {
    checkNode(node, deadline, `the node was not ready within ${START_TIMEOUT} s: ${link.status?.reason ?? 'nothing was heard from it'}`);
    standBy(clock);
    await link.receiveUntil(steadySeconds() + PERIOD);
  }
  return clock;
}

/** Sends the driver's command, and waits until the node has decided on it. */
async function ask(link: RobotLink, node: NodeProcess, clock: number, desired: Command): Promise<void> {
  const deadline = steadySeconds() + ANSWER_TIMEOUT;
  const isAnswered = (): boolean => {
    const { header, state, desired_v, desired_omega } = link.status!;
    return toSeconds(header.stamp) > clock - PERIOD / 2 && (state === 'stopped' || (desired_v === desired.v && desired_omega === desired.omega));
  };
  do {
    checkNode(node, deadline, `the node gave no answer for ${ANSWER_TIMEOUT} s`);
    link.send(clock, [commandMessage(desired)]);
    await link.receiveUntil(steadySeconds() + RESEND_AFTER, isAnswered);
  } while (!isAnswered());
}
