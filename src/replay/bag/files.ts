import { readdirSync, statSync } from 'node:fs';
import { basename, dirname, join, resolve } from 'node:path';
import { InputError } from '../../common/input-error.js';

const METADATA = 'metadata.yaml';
const STORAGE_FILE = /\.(mcap|db3|bag|bag\.active)(\.zstd?)?$/i;
const ROS1_FILE = /\.bag(\.active)?$/i;
/** A part is `NAME_N`, or from Lyrical on `N_NAME_YYYY_MM_DD-HH_MM_SS`. ROS 1 puts each part's own date before the `_N`. */
const PART_NAMES = [/^(?<part>\d+)_(?<name>.*)_\d{4}(_\d\d){2}-\d\d(_\d\d){2}$/, /^(?<name>.*?)(_?\d{4}(-\d\d){5})?_(?<part>\d+)$/];
const MOST_NAMES_SHOWN = 5;

/** Reads a YAML file within limits on its size and nesting, or throws an InputError. */
export type ReadYaml = (path: string) => { readonly value: unknown };

export interface BagFiles {
  /** In the order of recording. */
  readonly files: readonly string[];
  /** Undefined for a file that stands alone. */
  readonly folder: string | undefined;
}

function kindOf(path: string): 'file' | 'folder' | undefined {
  try {
    const stats = statSync(path);
    return stats.isFile() ? 'file' : stats.isDirectory() ? 'folder' : undefined;
  } catch {
    return undefined;
  }
}

const isFile = (path: string): boolean => kindOf(path) === 'file';
const unpackedName = (name: string): string => name.replace(/\.zstd?$/i, '');

/** `_2` comes before `_10`. Playing a compressed bag leaves unpacked copies in it, and a crash a packed one that is half written. */
function storageFilesIn(folder: string): string[] {
  const names = readdirSync(folder).filter((name) => STORAGE_FILE.test(name) && !name.startsWith('.') && isFile(join(folder, name)));
  return names.filter((name) => name === unpackedName(name) || !names.includes(unpackedName(name)))
    .sort(new Intl.Collator('en', { numeric: true }).compare)
    .map((name) => join(folder, name));
}

function listedPaths(metadata: string, readYaml: ReadYaml): string[] {
  const root = readYaml(metadata).value as { rosbag2_bagfile_information?: { relative_file_paths?: unknown } | null } | null;
  const paths = root?.rosbag2_bagfile_information?.relative_file_paths;
  if (Array.isArray(paths) && paths.every((path) => typeof path === 'string')) return paths;
  throw new InputError(`${metadata} has no list at rosbag2_bagfile_information.relative_file_paths`);
}

/** Old releases list the folder's name too, and an absolute path goes stale when the bag is copied. So the file's name comes first. */
function findListed(folder: string, path: string): string | undefined {
  const here = join(folder, basename(path.replaceAll('\\', '/')));
  return [here, unpackedName(here), `${here}.zstd`, resolve(folder, path)].find(isFile);
}

/** Empty if the metadata is of no use. Everything else in it is also in the files, and is right there even after a crash. */
function filesFromMetadata(metadata: string, readYaml: ReadYaml, warn: (text: string) => void): string[] {
  let paths;
  try {
    paths = listedPaths(metadata, readYaml);
  } catch (error) {
    if (!(error instanceof InputError)) throw error;
    warn(`${error.message}. The files in its folder are read instead; \`ros2 bag reindex\` writes it anew.`);
    return [];
  }
  const found = paths.map((path) => findListed(dirname(metadata), path));
  const missing = paths.filter((_, i) => found[i] === undefined);
  if (missing.length > 0) warn(`${metadata} lists files that are not there: ${someOf(missing)}. The bag is read without them.`);
  return [...new Set(found.filter((file) => file !== undefined))];
}

const someOf = (names: readonly string[]): string => names.slice(0, MOST_NAMES_SHOWN).join(', ') + (names.length > MOST_NAMES_SHOWN ? ', …' : '');

function areOneRecording(files: readonly string[]): boolean {
  const parts = files.map((file) => basename(file).replace(STORAGE_FILE, ''))
    .map((name) => PART_NAMES.map((pattern) => pattern.exec(name)?.groups).find(Boolean) ?? { name, part: '' });
  return new Set(parts.map(({ name }) => name)).size === 1 && new Set(parts.map(({ part }) => part)).size === files.length;
}

function refuseFolder(folder: string): never {
  const bags = readdirSync(folder).map((name) => join(folder, name)).filter((inner) => isFile(join(inner, METADATA)));
  throw new InputError(`${folder} holds no .mcap, .db3 or .bag file; ${bags.length > 0 ? `name one of the bags in it: ${someOf(bags)}` : 'is it a bag?'}`);
}

/** The storage files of a folder, of a metadata.yaml, or of a bare file. */
export function findBagFiles(path: string, readYaml: ReadYaml, warn: (text: string) => void): BagFiles {
  const kind = kindOf(path);
  if (!kind) throw new InputError(`there is no bag at ${path}; give its folder, its ${METADATA}, or a .mcap, .db3 or .bag file`);
  if (kind === 'file' && !/\.ya?ml$/i.test(path)) {
    return { files: [path], folder: isFile(join(dirname(path), METADATA)) ? dirname(path) : undefined };
  }

  const [folder, metadata] = kind === 'file' ? [dirname(path), path] : [path, join(path, METADATA)];
  let files = isFile(metadata) ? filesFromMetadata(metadata, readYaml, warn) : [];
  if (files.length === 0) files = storageFilesIn(folder);
  if (files.length === 0) refuseFolder(folder);
  if (!isFile(metadata)) {
    if (!areOneRecording(files)) throw new InputError(`${folder} has no ${METADATA} and holds several recordings; name one file: ${someOf(files)}`);
    if (!ROS1_FILE.test(files[0])) warn(`${folder} has no ${METADATA}, as after a crash of the recorder. Its files are read as far as they go.`);
  }
  return { files, folder };
}
