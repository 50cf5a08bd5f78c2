import { setImmediate as yieldToNode } from 'node:timers/promises';
import { steadySeconds } from './clock.js';
import type { Log } from './log.js';
import type { RosNode } from './ros-node.js';

/** What a node does between messages. Times are steady seconds. */
export interface Task {
  /** Does what is due, and gives the time by which it must be called again. It is also called after every message. */
  work(steady: number): number;
  /** The last word to the robot. */
  stop(): void;
}

const STOP_SIGNALS = ['SIGINT', 'SIGTERM', 'SIGHUP', 'SIGQUIT'] as const;

/** [s]. Signals are noticed only between two waits. */
const LONGEST_WAIT = 0.02;

/** Whether something last done at `doneAt` is due again. It is rather a little early than late, as waits are whole milliseconds. */
export function isDue(doneAt: number, period: number, steady: number): boolean {
  return steady >= doneAt + period - Math.min(0.001, period / 4);
}

/** Runs the task until a signal or an error, has it stop the robot, and ends the process: with status 0 for a signal, 1 for an error. */
export async function runUntilStopped(node: RosNode, log: Log, task: Task): Promise<never> {
  let ending: { signal: string } | { error: unknown } | undefined;
  for (const signal of STOP_SIGNALS) process.on(signal, () => ending ??= { signal });
  process.on('uncaughtException', (error) => ending ??= { error });

  try {
    let due = 0;
    while (!ending) {
      node.spinOnce(Math.min(due - steadySeconds(), LONGEST_WAIT));
      due = task.work(steadySeconds());
      await yieldToNode();
    }
  } catch (error) {
    ending = { error };
  }

  try {
    task.stop();
    if ('signal' in ending) log.write('info', `${ending.signal}: sent zero, and stopping`);
    else log.write('error', `sent zero, and stopping on an error: ${ending.error instanceof Error ? ending.error.stack : String(ending.error)}`);
    await yieldToNode();
  } finally {
    // Without this, exit can abort inside DDS.
    node.close();
  }
  // Lines that nobody reads from stdout would keep the process alive.
  process.exit('signal' in ending ? 0 : 1);
}
