import type { Command } from 'commander';

/** A ROS 2 parameter file, or `NAME:=VALUE`. */
export type ParameterSource = { readonly file: string } | { readonly assignment: string };

export interface ParameterOptions {
  /** In the order of the command line. */
  readonly parameterSources?: readonly ParameterSource[];
  readonly node?: string;
}

/** Adds the options that `loadParameters` reads. */
export function addParameterOptions(command: Command): Command {
  const append = (source: ParameterSource): void => {
    command.setOptionValue('parameterSources', [...command.opts<ParameterOptions>().parameterSources ?? [], source]);
  };
  return command
    .option('--params <file>', 'a ROS 2 parameter file; may be repeated')
    .option('-p, --param <name:=value>', 'one parameter; may be repeated, and a later file or value wins')
    .option('--node <name>', 'whose parameters to take from a file with several filters, such as /robot1/safety_filter')
    .on('option:params', (file: string) => append({ file }))
    .on('option:param', (assignment: string) => append({ assignment }));
}

export function parameterFiles({ parameterSources = [] }: ParameterOptions): string[] {
  return parameterSources.flatMap((source) => 'file' in source ? [source.file] : []);
}
