import { parse } from 'node:path';
import { InputError } from '../../common/input-error.js';
import type { FilterParameters } from '../../common/parameters/index.js';
import { caveatsOf } from '../../sim/caveats.js';
import { closedLoop } from '../../sim/closed-loop.js';
import { MOST_COMPARED, readSeed } from '../../sim/scene/read-scene.js';
import { FallError } from '../../sim/simulation.js';
import { parameterFiles, type ParameterOptions, type ParameterSource } from '../input/options.js';
import { loadParameters } from '../input/parameters.js';
import { readTextFile } from '../input/text.js';
import type { OutputOptions } from '../output/options.js';
import { RunOutput } from '../output/run-output.js';
import { scenePath } from './built-in.js';
import { recorded } from './recording.js';
import { SceneFile } from './scene-file.js';

const MOST_PRINTED_BYTES = 2 ** 20;
/** A run's name lists this many of the parameters that tell it from the others. */
const MOST_NAMED = 3;

export interface SimulateOptions extends ParameterOptions, OutputOptions {
  readonly compare?: readonly string[];
  readonly seed?: string;
  readonly record?: string;
  readonly print?: boolean;
}

/** A comma starts a new assignment only before a name, since a list has commas too. */
function comparedSources(changes: string): ParameterSource[] {
  return changes.includes('=') ? changes.split(/[,\s]+(?=\w+:?=)/).map((assignment) => ({ assignment })) : [{ file: changes }];
}

function runNames(runs: readonly FilterParameters[]): string[] {
  const names = Object.keys(runs[0]) as (keyof FilterParameters)[];
  const differing = names.filter((name) => runs.some((run) => String(run[name]) !== String(runs[0][name]))).slice(0, MOST_NAMED);
  const labels = runs.map((run) => differing.map((name) => `${name} = ${String(run[name])}`).join(', '));
  return new Set(labels).size === labels.length ? labels : labels.map((label, i) => `run ${i + 1}${label && `: ${label}`}`);
}

export async function runScene(name: string, options: SimulateOptions): Promise<void> {
  const path = scenePath(name);
  if (options.print) {
    process.stdout.write(readTextFile(path, MOST_PRINTED_BYTES));
    return;
  }

  const file = new SceneFile(path);
  const seed = options.seed === undefined ? file.scene.seed : readSeed(/^\d+$/.test(options.seed) ? Number(options.seed) : options.seed, ['--seed']);
  const scene = { ...file.scene, seed };
  const comparisons = (options.compare ?? []).map(comparedSources);
  if (scene.compare.length + comparisons.length > MOST_COMPARED) {
    throw new InputError(`${scene.compare.length + comparisons.length} runs are to be compared with the first; expected at most ${MOST_COMPARED}`);
  }
  const first = loadParameters(options.parameterSources ?? [], { node: options.node, base: file.parameters });
  const others = comparisons.map((sources) => loadParameters(sources, { node: options.node, base: first.parameters }));
  const runs = [first.parameters, ...file.compared(first.parameters), ...others.map(({ parameters }) => parameters)];

  const title = parse(path).name;
  const names = runs.length > 1 ? runNames(runs) : [title];
  const inputs = [...file.paths, ...parameterFiles({ parameterSources: comparisons.flat() })];
  const output = new RunOutput(options, { title, inputs, otherOutputs: { '--record': options.record } });
  try {
    for (const warning of [file, first, ...others].flatMap(({ warnings }) => warnings)) output.warn(warning);
    if (scene.description) output.note(`The scene: ${scene.description}`);
    const fallen: string[] = [];
    for (const [index, parameters] of runs.entries()) {
      for (const caveat of caveatsOf(scene, parameters)) output.note(caveat);
      const run = output.startRun({ name: names[index], parameters });
      const cycles = closedLoop(scene, parameters, file.world);
      try {
        for await (const sample of index === 0 && options.record !== undefined ? recorded(cycles, options.record) : cycles) {
          run.add(sample);
          for (const warning of sample.warnings) output.warn(warning);
          output.progress((index + sample.time / scene.duration) / runs.length);
        }
      } catch (error) {
        if (!(error instanceof FallError)) throw error;
        output.warn(`${names[index]}: ${error.message}, and the run ends there`);
        fallen.push(names[index]);
      }
    }
    output.finish({ robot: scene.robot.model, seed, fallen });
    if (fallen.length > 0) process.exitCode = 1;
  } finally {
    output.close();
  }
}
