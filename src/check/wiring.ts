import { type OutputFacts, wiringWarnings } from '../supervisor/wiring.js';
import { type Finding, findingsOn } from './finding.js';
import { asSentences } from './words.js';

const { sound, unknown, warning, fault } = findingsOn('wiring');

/** What the ROS graph shows round a running filter. */
export interface Wiring {
  readonly node: string;
  readonly output: OutputFacts;
  /** The nodes that listen to its output, and the others that listen to the commands before it. */
  readonly listeners: readonly string[];
  readonly command: { readonly topic: string; readonly listeners: readonly string[] } | undefined;
  readonly hasWatchdog: boolean;
  /** Its `bypass`, as it last published it. */
  readonly isBypassed: boolean;
}

export const UNSEEN_WIRING = {
  inBag: unknown('A bag does not show who listens to the filter’s output.', 'Check on the robot too, while the filter runs.'),
  noFilter: unknown('No filter is running, so its output is not wired yet.', 'Start it, and check again.'),
};

export function checkWiring({ node, output, listeners, command, hasWatchdog, isBypassed }: Wiring): Finding[] {
  const mistakes = wiringWarnings({ inputs: [], output }).map((text) => fault(...asSentences(text)));
  const findings = mistakes.length > 0 ? mistakes : [sound(`${node} alone publishes ${output.topic}, and ${listeners.join(' and ')} listens.`)];
  if (command && command.listeners.length > 0) {
    const cure = 'If that is the robot’s driver, it gets unchecked commands: have it listen to the filter’s output alone.';
    findings.push(warning(`${command.listeners.join(' and ')} also listens to ${command.topic}, before the filter.`, cure));
  }
  if (!hasWatchdog) findings.push(warning('No watchdog runs, so a filter that dies leaves its last command in force.', 'Start it, as the launch files do.'));
  if (isBypassed) findings.push(fault(`${node} has bypass on, and ignores obstacles.`, `Run: ros2 param set ${node} bypass false`));
  return findings;
}
