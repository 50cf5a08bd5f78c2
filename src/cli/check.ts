import { type Command, InvalidArgumentError } from 'commander';
import { InputError } from '../common/input-error.js';
import type { FilterParameters } from '../common/parameters/index.js';
import { printable } from '../common/text.js';
import type { Warn } from '../replay/bag/bag.js';
import type { Heard } from './check/listen.js';
import { addBagOptions, findBag, type TopicFlags } from './input/bag.js';
import { addParameterOptions, parameterFiles, type ParameterOptions } from './input/options.js';
import { checkOutputPaths, isStandardOutput } from './output/paths.js';
import { ProgressBar } from './output/progress.js';
import { print, printWarning } from './output/terminal.js';
import { writeTextFile } from './output/text-writer.js';
import { keepHeapSmall } from './small-heap.js';

type Options = TopicFlags & ParameterOptions & { readonly seconds: number; readonly report?: string; readonly json?: boolean };

const [LEAST_SECONDS, DEFAULT_SECONDS, MOST_SECONDS] = [1, 5, 60];
const EXIT_UNFIT = 1;

const EXAMPLES = `
With no bag, it listens to the running robot, under your own DDS settings, and publishes no command.
The exit status is 1 if the robot should not walk.

Examples:
  issf-filter check --params robot.yaml
  issf-filter check --params robot.yaml --seconds 15 --report check.html
  issf-filter check my_bag --params config/a1.yaml --json`;

function parseSeconds(text: string): number {
  const seconds = Number(text);
  if (seconds >= LEAST_SECONDS && seconds <= MOST_SECONDS) return seconds;
  throw new InvalidArgumentError(`Expected a number from ${LEAST_SECONDS} to ${MOST_SECONDS}.`);
}

/** Checks the report's path before any work is done. */
async function gather(path: string | undefined, options: Options, parameters: FilterParameters, warn: Warn): Promise<Heard> {
  const found = path === undefined ? undefined : await findBag(path), { report } = options;
  checkOutputPaths({ '--report': report }, [...found?.inputs ?? [], ...parameterFiles(options)]);
  if (report !== undefined && isStandardOutput(report)) throw new InputError('--report would mix with the findings on standard output; give it a file');
  if (found) {
    const { UNSEEN_WIRING } = await import('../check/wiring.js');
    return { bag: await found.open(warn), topics: options, findings: [UNSEEN_WIRING.inBag] };
  }
  const { listen } = await import('./check/listen.js'), bar = new ProgressBar('Listening');
  return listen(options, parameters, (done) => bar.update(done)).finally(() => bar.clear());
}

async function runCheck(path: string | undefined, options: Options): Promise<void> {
  keepHeapSmall();
  const [{ loadParameters }, { check }, { describeCheck }, { renderPage }, { toJson }] = await Promise.all([
    import('./input/parameters.js'),
    import('../check/check.js'),
    import('./check/describe.js'),
    import('../check/page.js'),
    import('../report/json.js'),
  ]);
  const given = loadParameters(options.parameterSources ?? [], { node: options.node });
  const title = path ?? 'The running robot', bar = new ProgressBar(title), warnings = new Set<string>();
  const warn = (text: string): void => {
    bar.clear();
    if (!warnings.has(text)) printWarning(text);
    warnings.add(text);
  };
  given.warnings.forEach(warn);

  const { bag, topics, findings } = await gather(path, options, given.parameters, warn);
  const checked = await check(bag, { ...given, topics, known: findings, onProgress: (done) => bar.update(done) }).finally(() => {
    bar.clear();
    bag.close();
  });
  const notes = [
    `This rests on ${checked.duration} s of data.`,
    ...given.origins.size === 0 ? ['It is for the default parameters: give your robot’s with --params.'] : [],
  ];
  if (options.report !== undefined) writeTextFile(options.report, renderPage(title, checked, [...warnings, ...notes]));
  const json = { title, notes, warnings: [...warnings], ...checked };
  print(options.json ? toJson(json) : describeCheck(title, checked, notes, process.stdout), process.stdout);
  if (options.report !== undefined) print(`Wrote ${printable(options.report)}\n`, process.stderr);
  if (!checked.fitToWalk) process.exitCode = EXIT_UNFIT;
}

export function registerCheck(program: Command): void {
  const command = program.command('check').description('say whether a running or recorded robot is fit to walk, and what it cannot see');
  addParameterOptions(addBagOptions(command, '[bag]'))
    .option('--seconds <seconds>', 'how long to listen to a running robot', parseSeconds, DEFAULT_SECONDS)
    .option('--report <file.html>', 'also write the result as a page')
    .option('--json', 'print the result as JSON, and nothing else on standard output')
    .addHelpText('after', EXAMPLES)
    .action(runCheck);
}
