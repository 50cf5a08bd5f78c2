import type { BagMessage, Storage, Topic } from './storage.js';

/** One block. Messages of one topic must share one `Topic`. */
export function inMemory(messages: readonly BagMessage[]): Storage {
  const distinct = [...new Set(messages.map(({ topic }) => topic))];
  const counted = (topic: Topic): Topic => ({ ...topic, count: messages.filter((message) => message.topic === topic).length });
  return {
    topics: new Map(distinct.map((topic, id) => [id, counted(topic)])),
    blocks: messages.slice(0, 1).map(({ receivedAt }) => ({ first: 0, last: messages.length - 1, start: receivedAt, topicIds: new Set() })),
    read: (_block, wanted) => messages.filter(({ topic }) => wanted.has(distinct.indexOf(topic))),
    release: () => undefined,
  };
}
