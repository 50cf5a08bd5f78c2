import type { Command } from 'commander';

export interface OutputOptions {
  readonly report?: string;
  readonly json?: boolean;
  readonly csv?: string;
}

/** Adds the options that `RunOutput` reads. */
export function addOutputOptions(command: Command): Command {
  return command
    .option('--report <file.html>', 'write a report to look at, as one file that works offline')
    .option('--csv <file>', 'write a row for each cycle')
    .option('--json', 'print the summary as JSON, and nothing else on standard output');
}
