import { readYamlFile } from '../../../src/cli/input/yaml.js';
import { resolveParameters } from '../../../src/common/parameters/index.js';
import { Bag } from '../../../src/replay/bag/bag.js';
import { findBagFiles } from '../../../src/replay/bag/files.js';
import { chooseInputs } from '../../../src/replay/choose-inputs.js';
import { replay } from '../../../src/replay/replay.js';

/** What `use` makes of the bag at `path`, with the warnings. */
export async function withBag(path, use) {
  const warnings = new Set();
  const warn = (text) => warnings.add(text);
  const bag = await Bag.open(findBagFiles(path, readYamlFile, warn).files, warn);
  try {
    return { ...await use(bag, warn), warnings: [...warnings] };
  } finally {
    bag.close();
  }
}

export const readBag = (path, names) => withBag(path, async (bag) => {
  const messages = [];
  for await (const message of bag.messages(names ?? bag.topics.map(({ name }) => name))) messages.push(message);
  return { messages, topics: bag.topics, start: bag.start };
});

/** A row for each cycle. */
export const replayBag = (path, changes = {}) => withBag(path, async (bag, warn) => {
  const rows = [], parameters = resolveParameters(changes), choice = await chooseInputs(bag, {}, parameters);
  for await (const { sample, cycle, received } of replay(bag, choice, { parameters, warn })) {
    const { time, pose, desired, result: { v, vy, omega, h, reason } } = sample, result = { v, vy, omega, h, reason };
    const remembered = sample.obstacles.filter((obstacle) => obstacle.remembered).length;
    const { state } = cycle, fault = cycle.faults[0]?.kind, asked = { desired: desired.v, desiredVy: desired.vy };
    // A sensor's returns are small discs, whereas a tracker's obstacles have their true size.
    const returnRadius = sample.obstacles.find((obstacle) => 'remembered' in obstacle)?.radius ?? 0;
    rows.push({ time, received, x: pose?.x, returnRadius, remembered, unseen: sample.unseen?.length, ...asked, ...result, state, fault });
  }
  return { rows };
});
