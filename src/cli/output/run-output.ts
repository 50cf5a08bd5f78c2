import { counted, printable } from '../../common/text.js';
import { InputError } from '../../common/input-error.js';
import type { Sample } from '../../filter/sample.js';
import { CSV_HEADER, csvRow } from '../../report/csv.js';
import { figuresOf } from '../../report/figures.js';
import { renderHtml } from '../../report/html.js';
import { toJson } from '../../report/json.js';
import { Recorder, type RunDescription } from '../../report/recorder.js';
import { toRunData } from '../../report/run-data.js';
import type { RunSummary } from '../../report/summary.js';
import { verdictOf } from '../../report/verdict.js';
import { parameterFiles, type ParameterOptions } from '../input/options.js';
import type { OutputOptions } from './options.js';
import { checkOutputPaths, isStandardOutput } from './paths.js';
import { ProgressBar } from './progress.js';
import { formatFigures, formatMeanings, formatVerdict, print, printWarning } from './terminal.js';
import { TextWriter, writeTextFile } from './text-writer.js';

const MOST_REMARKS = 100;
const OPEN_LOOP_NOTICE = 'This is open loop: the recorded robot did not obey the filter. '
  + 'It shows what the filter would have sent at each moment, not where the robot would then have gone.';

export interface OutputSubject {
  readonly title: string;
  /** Files and folders that must not be written to. */
  readonly inputs: readonly string[];
  /** Files that the command writes itself, by flag. */
  readonly otherOutputs?: Readonly<Record<string, string | undefined>>;
}

/** Whether `text` is new. The last place is kept for saying that there were more. */
function remember(remarks: Set<string>, text: string): boolean {
  if (remarks.has(text)) return false;
  const hasRoom = remarks.size < MOST_REMARKS;
  remarks.add(hasRoom ? text : `There were more; only the first ${MOST_REMARKS} are listed.`);
  return hasRoom;
}

/** Turns the samples of one or more runs into everything that a command shows and writes. */
export class RunOutput {
  readonly #notes = new Set<string>();
  readonly #warnings = new Set<string>();
  readonly #recorders: Recorder[] = [];
  readonly #bar: ProgressBar;
  readonly #csv: TextWriter | undefined;
  readonly #summaryStream: NodeJS.WriteStream;
  #rows = 0;

  /** Checks the output paths, and touches none of them. */
  constructor(private readonly options: OutputOptions & ParameterOptions, private readonly subject: OutputSubject) {
    const outputs = { '--report': options.report, '--csv': options.csv, ...subject.otherOutputs };
    checkOutputPaths(outputs, [...subject.inputs, ...parameterFiles(options)]);
    const piped = Object.entries(outputs).find(([, path]) => path !== undefined && isStandardOutput(path));
    if (piped && options.json) throw new InputError(`--json and ${piped[0]} both write to standard output; give ${piped[0]} a file`);
    this.#summaryStream = piped ? process.stderr : process.stdout;
    this.#csv = options.csv === undefined ? undefined : new TextWriter(options.csv);
    this.#bar = new ProgressBar(subject.title);
  }

  /** Something to know in reading the results. */
  note(text: string): void {
    remember(this.#notes, text);
  }

  /** Something to mend. It is also printed at once. */
  warn(text: string): void {
    if (!remember(this.#warnings, text)) return;
    this.#bar.clear();
    printWarning(text);
  }

  progress(fraction: number): void {
    this.#bar.update(fraction);
  }

  /** Runs follow one another, and the report lays them over each other. */
  startRun(run: RunDescription): { readonly add: (sample: Sample) => void } {
    if (run.openLoop) this.note(OPEN_LOOP_NOTICE);
    const recorder = new Recorder(run, { filmed: this.options.report !== undefined });
    this.#recorders.push(recorder);
    return {
      add: (sample) => {
        const cycle = recorder.add(sample);
        this.#csv?.write((this.#rows++ === 0 ? CSV_HEADER : '') + csvRow(cycle, run.name));
      },
    };
  }

  /** Writes the files, and prints the summary. `details` go into the JSON as they are. */
  finish(details?: object): RunSummary[] {
    if (this.#rows === 0) this.#csv?.write(CSV_HEADER);
    this.close();
    const heading = { title: this.subject.title, notes: [...this.#notes], warnings: [...this.#warnings] };
    const runs = this.#recorders.map((recorder) => recorder.summary());
    if (this.options.report !== undefined) {
      writeTextFile(this.options.report, renderHtml({ ...heading, runs: runs.map((run, i) => toRunData(this.#recorders[i], run)) }));
    }
    print(this.options.json ? toJson({ ...heading, runs, details }) : this.#describe(runs), this.#summaryStream);
    return runs;
  }

  /** Clears the bar, and keeps the rows so far. Call it also after an error. */
  close(): void {
    this.#bar.clear();
    this.#csv?.close();
  }

  #describe(runs: readonly RunSummary[]): string {
    const [stream, { title, otherOutputs = {} }] = [this.#summaryStream, this.subject];
    const blocks = runs.map((run) => {
      const name = runs.length > 1 ? `${title}, ${run.name}` : title;
      return `${formatVerdict(name, verdictOf(run), stream)}\n${formatFigures(figuresOf(run), stream)}`;
    });
    const written = [this.options.report, this.options.csv, ...Object.values(otherOutputs)].filter((path) => path !== undefined);
    const lines = [
      ...this.#notes,
      ...this.#warnings.size > 0 ? [`See the ${counted(this.#warnings.size, 'warning')} above.`] : [],
      ...written.map((path) => `Wrote ${path}`),
    ];
    return [...blocks, formatMeanings(runs.flatMap(figuresOf), stream), lines.map((line) => `${printable(line)}\n`).join('')].filter(Boolean).join('\n');
  }
}
