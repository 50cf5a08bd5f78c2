import type { Command } from 'commander';
import { addBagOptions, findBag, type TopicFlags } from './input/bag.js';
import { addParameterOptions, type ParameterOptions } from './input/options.js';
import { addOutputOptions, type OutputOptions } from './output/options.js';
import { keepHeapSmall } from './small-heap.js';

type Options = TopicFlags & ParameterOptions & OutputOptions & { readonly output?: string };

const EXAMPLES = `
Examples:
  issf-filter replay my_bag --report replay.html
  issf-filter replay my_bag --params robot.yaml -p sigma:=0.2 --csv cycles.csv
  issf-filter replay run.mcap --odom /odometry/filtered --obstacles /scan --obstacles /people
  issf-filter replay my_bag --output filtered.mcap`;

async function runReplay(path: string, options: Options): Promise<void> {
  keepHeapSmall();
  const [{ loadParameters }, { RunOutput }, { chooseInputs }, { describeChoice }, { replay }, { OutputBag }] = await Promise.all([
    import('./input/parameters.js'),
    import('./output/run-output.js'),
    import('../replay/choose-inputs.js'),
    import('../replay/topics/choose.js'),
    import('../replay/replay.js'),
    import('../replay/output-bag.js'),
  ]);
  const { setUpReplay } = await import('./replay/set-up.js');
  const given = loadParameters(options.parameterSources ?? [], { node: options.node });
  const found = await findBag(path);
  const output = new RunOutput(options, { title: path, inputs: found.inputs, otherOutputs: { '--output': options.output } });
  const warn = (text: string): void => output.warn(text);
  given.warnings.forEach(warn);

  const bag = await found.open(warn);
  try {
    const { parameters, flags, notes } = await setUpReplay(bag, options, given);
    const topics = await chooseInputs(bag, flags, parameters);
    for (const line of [...notes, ...describeChoice(topics, bag.topics)]) output.note(line);

    const run = output.startRun({ name: 'replay', parameters, openLoop: true });
    let outputBag;
    try {
      for await (const replayed of replay(bag, topics, { parameters, warn, onProgress: (done) => output.progress(done) })) {
        run.add(replayed.sample);
        if (options.output === undefined) continue;
        // Not before the first cycle, so that a bag that is refused costs no earlier file.
        outputBag ??= await OutputBag.create(options.output, parameters);
        await outputBag.add(replayed);
      }
    } finally {
      await outputBag?.close();
    }
    output.finish({ topics });
  } finally {
    output.close();
    bag.close();
  }
}

export function registerReplay(program: Command): void {
  const command = program.command('replay').description('run a recording through the filter, without ROS');
  addOutputOptions(addParameterOptions(addBagOptions(command)))
    .option('--output <file.mcap>', 'write the safe command, the status and markers as a bag')
    .addHelpText('after', EXAMPLES)
    .action(runReplay);
}
