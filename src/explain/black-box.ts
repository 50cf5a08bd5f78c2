import { readNote, type Wiring } from '../black-box/notes.js';
import type { Bag } from '../replay/bag/bag.js';
import { candidatesFor, type Input, type TopicFlags } from '../replay/topics/choose.js';
import { orUndefined } from '../replay/unusable.js';
import type { RecordedNode } from './topics.js';

function parsed(text: string): Partial<Record<keyof Wiring, unknown>> {
  try {
    return Object(JSON.parse(text)) as object;
  } catch {
    return {};
  }
}

/** The topics that a black box says its node had, if they have messages. Undefined for any other bag. */
export async function readWiring(bag: Bag, node: RecordedNode): Promise<TopicFlags & { readonly output?: string } | undefined> {
  const among = (input: Input, names: unknown): string[] =>
    candidatesFor(input, bag.topics).map(({ name }) => name).filter((name) => [names].flat().includes(name));
  for await (const { topic, bytes } of bag.messages(node.topics.wiring)) {
    const { odometry, command, obstacles, output } = parsed(orUndefined(() => readNote({ ...topic, bytes })) ?? '');
    return {
      odom: among('odometry', odometry).at(0),
      cmdVel: among('command', command).at(0),
      obstacles: among('obstacles', obstacles),
      output: among('command', output).at(0),
    };
  }
  return undefined;
}
