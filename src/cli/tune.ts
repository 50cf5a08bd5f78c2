import { type Command, InvalidArgumentError } from 'commander';
import { printable } from '../common/text.js';
import type { RecordedMotion } from '../replay/motion.js';
import { addBagOptions, findBag, type TopicFlags } from './input/bag.js';
import { checkOutputPaths } from './output/paths.js';
import { ProgressBar } from './output/progress.js';
import { print, printWarning } from './output/terminal.js';
import { writeTextFile } from './output/text-writer.js';

type Options = TopicFlags & { readonly intrusion: number; readonly output?: string; readonly json?: boolean };

/** [m] */
const [DEFAULT_INTRUSION, GREATEST_INTRUSION] = [0.05, 1];

const EXAMPLES = `
It prints a parameter file, with what it measured and a reason for each value.

Examples:
  issf-filter tune my_bag --output robot.yaml
  issf-filter tune my_bag --intrusion 0.02 --odom /odometry/filtered --cmd-vel /cmd_vel_safe
  issf-filter tune my_bag --json`;

function parseIntrusion(text: string): number {
  const metres = Number(text);
  if (metres > 0 && metres <= GREATEST_INTRUSION) return metres;
  throw new InvalidArgumentError(`Expected metres, above 0 and at most ${GREATEST_INTRUSION}, such as ${DEFAULT_INTRUSION}.`);
}

async function readRecording(path: string, options: Options, warn: (text: string) => void): Promise<RecordedMotion> {
  const { readMotion } = await import('../replay/motion.js');
  const found = await findBag(path);
  checkOutputPaths({ '--output': options.output }, found.inputs);
  const bar = new ProgressBar(path);
  const bag = await found.open((text) => {
    bar.clear();
    warn(text);
  });
  try {
    return await readMotion(bag, options, (done) => bar.update(done));
  } finally {
    bar.clear();
    bag.close();
  }
}

async function runTune(path: string, options: Options): Promise<void> {
  const [{ tune }, { toParameterFile }, { toJson }] = await Promise.all([
    import('../tuning/tune.js'),
    import('../tuning/parameter-file.js'),
    import('../report/json.js'),
  ]);
  const bagWarnings: string[] = [];
  const motion = await readRecording(path, options, (text) => {
    bagWarnings.push(text);
    printWarning(text);
  });
  const { warnings, ...result } = tune(motion, options.intrusion);
  const tuning = { title: path, notes: motion.notes, warnings: [...bagWarnings, ...warnings], ...result };
  const file = printable(toParameterFile(tuning));
  if (options.output !== undefined) writeTextFile(options.output, file);
  print(options.json ? toJson(tuning) : file, process.stdout);
  // The file has them too, but it may have gone down a pipe unread.
  if (options.json || !process.stdout.isTTY) warnings.forEach(printWarning);
  if (options.output !== undefined) print(`Wrote ${printable(options.output)}\n`, process.stderr);
}

export function registerTune(program: Command): void {
  addBagOptions(program.command('tune').description('measure from a recording how a robot follows its commands, and propose parameters'))
    .option('--intrusion <metres>', 'how far you accept that the robot’s disc may enter an obstacle', parseIntrusion, DEFAULT_INTRUSION)
    .option('--output <file.yaml>', 'also write the parameter file')
    .option('--json', 'print the result as JSON, in place of the parameter file')
    .addHelpText('after', EXAMPLES)
    .action(runTune);
}
