import { InputError } from '../../common/input-error.js';
import { nearestName } from '../../common/nearest-name.js';
import { DECLARATIONS, type FilterParameters, ParameterError, resolveParameters } from '../../common/parameters/index.js';
import { baseName, isShared, matchesNode, nodeMeantBy } from './node-names.js';
import type { ParameterSource } from './options.js';
import { isOurs, judgeForeignName, USE_SIM_TIME } from './parameter-names.js';
import { parseAssignment, readSections, type Section, type Setting } from './parameter-sections.js';
import { asText, hintFor, lacksQuotes, valueOf } from './parameter-values.js';

const MOST_LISTED = 8;

export interface LoadedParameters {
  readonly parameters: FilterParameters;
  readonly useSimTime: boolean;
  /** Where each name that was given got its value. */
  readonly origins: ReadonlyMap<string, 'file' | 'typed'>;
  /** What was given but is not in force. Show them to the user. */
  readonly warnings: readonly string[];
}

type Warn = (warning: string) => void;

function listOf(items: readonly string[]): string {
  const distinct = [...new Set(items)];
  return distinct.slice(0, MOST_LISTED).join(', ') + (distinct.length > MOST_LISTED ? ` and ${distinct.length - MOST_LISTED} more` : '');
}

function ourSettings({ where, settings }: Section, shared: boolean, warn: Warn): Setting[] {
  const ignored = settings.filter(({ name }) => !isOurs(name)).map((setting) => judgeForeignName(setting, shared));
  const [suspect, plain] = [ignored.filter((text) => text.endsWith('?)')), ignored.filter((text) => !text.endsWith('?)'))];
  if (ignored.length > 0) warn(`${where}: ignored, as not the filter’s: ${[...suspect, listOf(plain)].filter(Boolean).join(', ')}`);

  const ours = new Map<string, Setting>();
  for (const setting of settings.filter(({ name }) => isOurs(name))) {
    if (ours.has(setting.name)) warn(`${setting.where}: ${setting.name} is given twice, and this later value wins`);
    ours.set(setting.name, setting);
  }
  return [...ours.values()];
}

function settingsOfFile(path: string, givenNode: string | undefined, warn: Warn): Setting[] {
  const sections = readSections(path);
  const patterns = sections.map(({ pattern }) => pattern);
  const node = givenNode ?? nodeMeantBy(patterns, path);
  const matching = sections.filter(({ pattern }) => matchesNode(pattern, node));
  const settings = matching.flatMap((section) => ourSettings(section, isShared(section.pattern), warn));

  for (const { name, node: value, where } of settings) {
    if (name === USE_SIM_TIME || !lacksQuotes(value, DECLARATIONS[name])) continue;
    warn(`${where}: ${name} has no quotes, so \`ros2 param load\` and other nodes will refuse this file; write ${name}: "${asText(value).slice(0, 200)}"`);
  }

  // Beside a section of our own, a namesake is another robot's filter.
  const namedForUs = matching.some(({ pattern }) => !isShared(pattern));
  const namesakes = namedForUs ? [] : sections.filter(({ pattern }) => nearestName(baseName(pattern), [baseName(node)]));
  for (const { pattern, where } of namesakes.slice(0, MOST_LISTED)) {
    warn(`${where}: the parameters for ${pattern} do not apply to ${node}; to apply them, write /**/${baseName(node)}`);
  }
  if (settings.length === 0) warn(`${path} sets no parameter of ${node}${patterns.length > 0 ? `; its sections are ${listOf(patterns)}` : ''}`);
  return settings;
}

function settingsOfAssignment(assignment: string, givenNode: string | undefined, warn: Warn): Setting[] {
  const { target = '/**', setting } = parseAssignment(assignment);
  const node = givenNode ?? nodeMeantBy([target], setting.where);
  if (matchesNode(target, node) || target === baseName(node)) {
    return ourSettings({ pattern: target, where: setting.where, settings: [setting] }, false, warn);
  }
  warn(`${setting.where} is for ${target}, and does not apply to ${node}`);
  return [];
}

function readUseSimTime(setting: Setting | undefined): boolean {
  if (!setting) return false;
  const value = valueOf(setting.node, 'bool', setting.where);
  if (typeof value !== 'boolean') throw new InputError(`${setting.where}: ${USE_SIM_TIME} must be true or false${hintFor(setting.node, { type: 'bool' })}`);
  return value;
}

function resolveSettings(settings: ReadonlyMap<string, Setting>, base: FilterParameters | undefined): FilterParameters {
  const changes = [...settings.values()].filter(({ name }) => name !== USE_SIM_TIME)
    .map(({ name, node, where }): [string, unknown] =>
      [name, lacksQuotes(node, DECLARATIONS[name]) ? asText(node) : valueOf(node, DECLARATIONS[name].type, where)]);
  try {
    return resolveParameters(Object.fromEntries(changes), base);
  } catch (error) {
    if (!(error instanceof ParameterError)) throw error;
    const atFault = error.names.flatMap((name) => settings.get(name) ?? []);
    const hint = error.names.length === 1 && atFault[0] ? hintFor(atFault[0].node, DECLARATIONS[atFault[0].name]) : '';
    throw new ParameterError(error.names, `${atFault.map(({ where }) => where).join(' and ')}: ${error.message}${hint}`);
  }
}

/**
 * Applies parameter files and assignments to `base`, by ROS 2's rules for the fully qualified name `node`. A later source wins.
 * Without `node`, each source counts for the safety filter that it names, in whatever namespace.
 */
export function loadParameters(
  sources: readonly ParameterSource[], { node, base }: { readonly node?: string; readonly base?: FilterParameters } = {},
): LoadedParameters {
  const warnings: string[] = [];
  const warn: Warn = (warning) => warnings.push(warning);
  const winners = new Map<string, Setting>();
  const typed = new Set<Setting | undefined>();
  for (const source of sources) {
    for (const setting of 'file' in source ? settingsOfFile(source.file, node, warn) : settingsOfAssignment(source.assignment, node, warn)) {
      const loser = winners.get(setting.name);
      if ('assignment' in source) typed.add(setting);
      else if (typed.has(loser)) warn(`${setting.where} overrides ${loser?.where}; put -p after the file to make it win`);
      winners.set(setting.name, setting);
    }
  }
  const origins = new Map([...winners].map(([name, setting]) => [name, typed.has(setting) ? 'typed' : 'file'] as const));
  return { parameters: resolveSettings(winners, base), useSimTime: readUseSimTime(winners.get(USE_SIM_TIME)), origins, warnings };
}
