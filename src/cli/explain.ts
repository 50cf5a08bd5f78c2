import type { Command } from 'commander';
import { InputError } from '../common/input-error.js';
import { printable } from '../common/text.js';
import { addBagOptions, findBag, type TopicFlags } from './input/bag.js';
import { addParameterOptions, parameterFiles, type ParameterOptions } from './input/options.js';
import { checkOutputPaths, isStandardOutput } from './output/paths.js';
import { ProgressBar } from './output/progress.js';
import { print, printWarning } from './output/terminal.js';
import { writeTextFile } from './output/text-writer.js';
import { keepHeapSmall } from './small-heap.js';

type Options = TopicFlags & ParameterOptions & { readonly report?: string; readonly json?: boolean };

const EXAMPLES = `
It reads a file of the black box, or a bag with the node's topics, and runs no filter.
The parameters that you give only say where the pose is and how the output is scaled, for a bag that lacks them.

Examples:
  issf-filter explain incident.mcap
  issf-filter explain my_bag --report incident.html
  issf-filter explain my_bag --node /robot1/safety_filter --json`;

async function runExplain(path: string, options: Options): Promise<void> {
  keepHeapSmall();
  const [{ loadParameters }, { explain }, { AccountPage }, { describeAccount }, { renderHtml }, { toJson }] = await Promise.all([
    import('./input/parameters.js'),
    import('../explain/explain.js'),
    import('../explain/page.js'),
    import('./explain/describe.js'),
    import('../report/html.js'),
    import('../report/json.js'),
  ]);
  const { node, report } = options, given = loadParameters(options.parameterSources ?? [], { node });
  const found = await findBag(path), bar = new ProgressBar(path), warnings = new Set<string>();
  checkOutputPaths({ '--report': report }, [...found.inputs, ...parameterFiles(options)]);
  if (report !== undefined && isStandardOutput(report)) throw new InputError('--report would mix with the account on standard output; give it a file');
  const warn = (text: string): void => {
    bar.clear();
    if (!warnings.has(text)) printWarning(text);
    warnings.add(text);
  };
  given.warnings.forEach(warn);

  const bag = await found.open(warn), page = report === undefined ? undefined : new AccountPage();
  const onProgress = (done: number): void => bar.update(done);
  const wanted = { parameters: given.parameters, node, topics: options, onMoment: page?.add, onProgress };
  const { account, drawnWith } = await explain(bag, wanted).finally(() => {
    bar.clear();
    bag.close();
  });
  if (page) {
    const runs = [page.toRunData(account, drawnWith)];
    writeTextFile(report!, renderHtml({ title: path, notes: account.notes, warnings: [...warnings, ...account.unknowns], runs }));
  }
  const json = { title: path, warnings: [...warnings], ...account };
  print(options.json ? toJson(json) : describeAccount(path, account, process.stdout), process.stdout);
  if (page) print(`Wrote ${printable(report!)}\n`, process.stderr);
}

export function registerExplain(program: Command): void {
  const command = program.command('explain').description('tell what really happened in a recording of the node');
  addParameterOptions(addBagOptions(command, '<bag>', { obstacles: false }))
    .option('--report <file.html>', 'write a report to look at, as one file that works offline')
    .option('--json', 'print the account as JSON, and nothing else on standard output')
    .addHelpText('after', EXAMPLES)
    .action(runExplain);
}
