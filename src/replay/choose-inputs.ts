import { InputError } from '../common/input-error.js';
import type { FilterParameters } from '../common/parameters/index.js';
import { readTransforms } from '../messages/inputs.js';
import type { Bag } from './bag/bag.js';
import { FrameCensus } from './frame-census.js';
import { readInputs } from './inputs.js';
import { ODOMETRY_TYPE } from './tf-odometry.js';
import { candidatesFor, chooseTopics, type Input, type TopicChoice, type TopicFlags } from './topics/choose.js';
import { keepOutTopics } from './topics/controls.js';
import { lastSegment } from './topics/names.js';
import { orUndefined } from './unusable.js';

export async function readFrames(bag: Bag, { tf, tfStatic }: TopicChoice): Promise<FrameCensus> {
  const frames = new FrameCensus();
  for await (const message of readInputs(bag, { tf, tf_static: tfStatic })) {
    for (const link of orUndefined(() => readTransforms(message))?.links ?? []) frames.add(link, message.received, message.role === 'tf_static');
  }
  return frames;
}

/** As `chooseTopics`. If the parameters take the pose from tf, that topic stands for the odometry. */
async function chooseWithPose(
  bag: Bag, flags: TopicFlags, parameters: FilterParameters, mayLeaveOpen?: readonly Input[],
): Promise<TopicChoice> {
  const { pose_source, odom_frame, base_frame } = parameters, { topics } = bag;
  if (pose_source === 'odom') return chooseTopics(topics, flags, mayLeaveOpen);

  const standIns = candidatesFor('tf', topics).filter(({ name }) => lastSegment(name) === 'tf').map((topic) => ({ ...topic, type: ODOMETRY_TYPE }));
  if (standIns.length === 0) throw new InputError('pose_source is tf, but the bag has no /tf; record it, or add -p pose_source:=odom');
  const odometry = new Set(candidatesFor('odometry', topics).map(({ name }) => name));
  const choice = chooseTopics([...topics.filter(({ name }) => !odometry.has(name)), ...standIns], flags, mayLeaveOpen);
  const child = (await readFrames(bag, choice)).stepFrom(odom_frame, base_frame);
  if (child === undefined) {
    throw new InputError(`pose_source is tf, but the bag has no transform from "${odom_frame}" to "${base_frame}"; correct odom_frame and base_frame`);
  }
  return { ...choice, poseLink: { parent: odom_frame, child } };
}

/** The same. Where the obstacles are needed and none were named, the bag's keep-out zones are among them. */
export async function chooseInputs(
  bag: Bag, flags: TopicFlags, parameters: FilterParameters, mayLeaveOpen?: readonly Input[],
): Promise<TopicChoice> {
  const choice = await chooseWithPose(bag, flags, parameters, mayLeaveOpen);
  if (flags.obstacles?.length || mayLeaveOpen?.includes('obstacles')) return choice;
  return { ...choice, obstacles: [...new Set([...choice.obstacles, ...keepOutTopics(bag.topics, choice.odometry)])] };
}
