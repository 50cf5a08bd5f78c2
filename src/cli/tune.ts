import { type Command, InvalidArgumentError } from 'commander';
import type { FilterParameters } from '../common/parameters/index.js';
import { printable } from '../common/text.js';
import type { Topic } from '../replay/bag/storage.js';
import type { RecordedMotion } from '../replay/motion.js';
import { addBagOptions, findBag, type TopicFlags } from './input/bag.js';
import { addParameterOptions, parameterFiles, type ParameterOptions } from './input/options.js';
import { checkOutputPaths } from './output/paths.js';
import { ProgressBar } from './output/progress.js';
import { print, printWarning } from './output/terminal.js';
import { writeTextFile } from './output/text-writer.js';

type Options = TopicFlags & ParameterOptions & { readonly intrusion: number; readonly output?: string; readonly json?: boolean };

/** [m] */
const [DEFAULT_INTRUSION, GREATEST_INTRUSION] = [0.05, 1];

const EXAMPLES = `
It prints a parameter file, with what it measured and a reason for each value.
Values from --params are kept unless the recording tells better. Values from -p are always kept.

Examples:
  issf-filter tune my_bag --params config/a1.yaml --output robot.yaml
  issf-filter tune my_bag --intrusion 0.02 --odom /odometry/filtered --cmd-vel /cmd_vel_safe
  issf-filter tune my_bag -p output_type:=twist_normalized -p v_max:=0.4
  issf-filter tune my_bag --json`;

function parseIntrusion(text: string): number {
  const metres = Number(text);
  if (metres > 0 && metres <= GREATEST_INTRUSION) return metres;
  throw new InvalidArgumentError(`Expected metres, above 0 and at most ${GREATEST_INTRUSION}, such as ${DEFAULT_INTRUSION}.`);
}

interface Read {
  readonly motion: RecordedMotion;
  readonly topics: readonly Topic[];
}

async function readRecording(path: string, options: Options, parameters: FilterParameters, warn: (text: string) => void): Promise<Read> {
  const { readMotion } = await import('../replay/motion.js');
  const found = await findBag(path);
  checkOutputPaths({ '--output': options.output }, [...found.inputs, ...parameterFiles(options)]);
  const bar = new ProgressBar(path);
  const bag = await found.open((text) => {
    bar.clear();
    warn(text);
  });
  try {
    return { motion: await readMotion(bag, options, parameters, (done) => bar.update(done)), topics: bag.topics };
  } finally {
    bar.clear();
    bag.close();
  }
}

async function runTune(path: string, options: Options): Promise<void> {
  const [{ loadParameters }, { describeChoice }, { tune }, { toParameterFile }, { toJson }] = await Promise.all([
    import('./input/parameters.js'),
    import('../replay/topics/choose.js'),
    import('../tuning/tune.js'),
    import('../tuning/parameter-file.js'),
    import('../report/json.js'),
  ]);
  const given = loadParameters(options.parameterSources ?? [], { node: options.node });
  const inputWarnings: string[] = [];
  const warn = (text: string): void => {
    inputWarnings.push(text);
    printWarning(text);
  };
  given.warnings.forEach(warn);
  const { motion, topics } = await readRecording(path, options, given.parameters, warn);
  // Topics named on the command line replace those of a file.
  const origins = new Map([...given.origins].filter(([name]) => name !== 'obstacle_topics' || !options.obstacles));
  const { notes, warnings, ...result } = tune(motion, options.intrusion, { ...given, origins });
  const tuning = {
    title: path,
    notes: [...describeChoice({ ...motion.choice, command: result.commandTopic }, topics), ...motion.notes, ...notes],
    warnings: [...inputWarnings, ...warnings],
    ...result,
  };
  const file = printable(toParameterFile(tuning, given.useSimTime));
  if (options.output !== undefined) writeTextFile(options.output, file);
  print(options.json ? toJson(tuning) : file, process.stdout);
  // The file has them too, but it may have gone down a pipe unread.
  if (options.json || !process.stdout.isTTY) warnings.forEach(printWarning);
  if (options.output !== undefined) print(`Wrote ${printable(options.output)}\n`, process.stderr);
}

export function registerTune(program: Command): void {
  const command = program.command('tune').description('measure from a recording how a robot follows its commands, and propose parameters');
  addParameterOptions(addBagOptions(command))
    .option('--intrusion <metres>', 'how far you accept that the robot’s outline may enter an obstacle', parseIntrusion, DEFAULT_INTRUSION)
    .option('--output <file.yaml>', 'also write the parameter file')
    .option('--json', 'print the result as JSON, in place of the parameter file')
    .addHelpText('after', EXAMPLES)
    .action(runTune);
}
