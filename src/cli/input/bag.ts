import type { Command } from 'commander';
import type { Bag } from '../../replay/bag/bag.js';

export type { TopicFlags } from '../../replay/topics/choose.js';

/** Adds the BAG argument, and the options of `TopicFlags`. */
export function addBagOptions(command: Command, argument = '<bag>', { obstacles = true } = {}): Command {
  command
    .argument(argument, 'a rosbag2 folder, its metadata.yaml, or a .mcap, .db3 or ROS 1 .bag file')
    .option('--odom <topic>', 'the odometry topic (default: chosen from the bag)')
    .option('--cmd-vel <topic>', 'the topic of the commands (default: chosen from the bag)');
  if (!obstacles) return command;
  return command.option('--obstacles <topic>', 'an obstacle topic; may be repeated (default: chosen from the bag)',
    (topic: string, earlier: string[] = []) => [...earlier, topic]);
}

export interface FoundBag {
  /** The files and the folder that no output may go to. */
  readonly inputs: readonly string[];
  /** The caller must close the bag. */
  readonly open: (warn: (text: string) => void) => Promise<Bag>;
}

/** Finds a bag's files without reading them, so that output paths can be checked first. */
export async function findBag(path: string): Promise<FoundBag> {
  const [{ findBagFiles }, { readYamlFile }] = await Promise.all([import('../../replay/bag/files.js'), import('./yaml.js')]);
  const warnings: string[] = [];
  const { files, folder } = findBagFiles(path, readYamlFile, (text) => warnings.push(text));
  return {
    inputs: [...files, ...files.map((file) => `${file}-wal`), ...folder === undefined ? [] : [folder]],
    async open(warn) {
      for (const text of warnings) warn(text);
      const [{ Bag }, { ProgressBar }] = await Promise.all([import('../../replay/bag/bag.js'), import('../output/progress.js')]);
      const bar = new ProgressBar('Opening the bag');
      const warnBelowBar = (text: string): void => {
        bar.clear();
        warn(text);
      };
      try {
        return await Bag.open(files, warnBelowBar, (done) => bar.update(done));
      } finally {
        bar.clear();
      }
    },
  };
}
