import { DEFAULT_PARAMETERS, type FilterParameters } from '../../common/parameters/index.js';
import { readWiring } from '../../explain/black-box.js';
import { readParameters } from '../../explain/parameters.js';
import { findNode, holdsOwnOutput, isBlackBox } from '../../explain/topics.js';
import type { Bag } from '../../replay/bag/bag.js';
import type { TopicFlags } from '../../replay/topics/choose.js';
import type { ParameterOptions } from '../input/options.js';
import { type LoadedParameters, loadParameters } from '../input/parameters.js';

const HOLDS_OWN_OUTPUT = 'This bag holds the node’s own output, which a replay does not show. For what really happened, run issf-filter explain on it.';
const FROM_BLACK_BOX = 'Took the parameters that the black box began with, under any that you gave.';

export interface ReplaySetUp {
  readonly parameters: FilterParameters;
  readonly flags: TopicFlags;
  readonly notes: readonly string[];
}

/** What to replay a bag with. A black box knows its node's parameters and topics, and the user's word goes over both. */
export async function setUpReplay(bag: Bag, options: TopicFlags & ParameterOptions, given: LoadedParameters): Promise<ReplaySetUp> {
  const { obstacle_topics } = given.parameters, isDefault = obstacle_topics.join() === DEFAULT_PARAMETERS.obstacle_topics.join();
  const obstacles = options.obstacles ?? (isDefault ? undefined : obstacle_topics);
  const notes = holdsOwnOutput(bag.topics) ? [HOLDS_OWN_OUTPUT] : [];
  if (!isBlackBox(bag.topics)) return { parameters: given.parameters, flags: { ...options, obstacles }, notes };

  const node = findNode(bag.topics, options.node), wiring = await readWiring(bag, node);
  const { usable: base } = await readParameters(bag, node, DEFAULT_PARAMETERS);
  return {
    parameters: loadParameters(options.parameterSources ?? [], { node: options.node, base }).parameters,
    flags: { odom: options.odom ?? wiring?.odom, cmdVel: options.cmdVel ?? wiring?.cmdVel, obstacles: obstacles ?? wiring?.obstacles },
    notes: [...notes, FROM_BLACK_BOX],
  };
}
