import { InputError } from '../../common/input-error.js';
import type { Point } from '../../filter/types.js';
import { FARTHEST } from './read-scene.js';
import { quote } from './schema.js';

export const MOST_TRACK_BYTES = 32 * 2 ** 20;
const LONGEST_LINE = 1000;

/** Where one person was recorded, by rising frame. */
export interface Track {
  readonly id: string;
  readonly points: readonly (Point & { readonly frame: number })[];
}

/** The columns in their usual order, and the headings that are taken to name them. */
const COLUMNS = {
  frame: /^frame(id|no|number)?$/,
  id: /^(ped|pedestrian|person|track|agent)?id$/,
  x: /^(pos)?x(m)?$/,
  y: /^(pos)?y(m)?$/,
};
const NUMBER = /^[+-]?(\d+\.?\d*|\.\d+)(e[+-]?\d+)?$/i;

/** Where frame, id, x and y stand among `width` fields. */
interface Layout {
  readonly places: readonly number[];
  readonly width: number;
}

const USUAL_LAYOUT: Layout = { places: [0, 1, 2, 3], width: 4 };

/** The first that gives enough fields is taken. Two decimal commas give only three, so they are safe from the comma. */
const SEPARATORS = [';', '|', '\t', ',', /\s+/];
const METRES = /[[(]m[\])]/g;

function fieldsOf(line: string): string[] {
  const bare = line.replace(METRES, '').trim();
  const splits = SEPARATORS.map((separator) => bare.split(separator));
  const split = splits.find(({ length }) => length >= USUAL_LAYOUT.width) ?? splits.reduce((a, b) => (b.length > a.length ? b : a));
  const fields = split.map((field) => field.trim().replace(/^"(.*)"$/, '$1').trim());
  // Spreadsheets pad their rows with empty cells.
  return fields.slice(0, fields.findLastIndex((field) => field !== '') + 1);
}

/** The layout that a heading gives, or undefined for a line that is none. */
function layoutOf(fields: readonly string[]): Layout | undefined {
  const names = fields.map((field) => field.toLowerCase().replace(/[^a-z\d]/g, ''));
  const places = Object.values(COLUMNS).map((pattern) => names.findIndex((name) => pattern.test(name)));
  return places.filter((place) => place >= 0).length >= 2 ? { places, width: names.length } : undefined;
}

function numberOf(name: string, field: string, largest: number): number {
  // A comma in a frame number may mark thousands, so only positions take one.
  const plain = (name === 'frame' ? field : field.replace(',', '.')).replace('−', '-');
  if (NUMBER.test(plain) && Math.abs(Number(plain)) <= largest) return Number(plain);
  throw new InputError(`${name} is ${quote(field)}; expected a number from ${-largest} to ${largest}`);
}

class TrackReader {
  readonly people = new Map<string, Map<number, Point>>();
  #layout = USUAL_LAYOUT;

  read(line: string): void {
    if (line.length > LONGEST_LINE) throw new InputError(`this line is longer than the limit of ${LONGEST_LINE} characters`);
    const [content, comment = ''] = line.split(/^\s*#+|\s#+(?=\s|$)/);
    const fields = fieldsOf(content);
    if (fields.length === 0) {
      const layout = this.people.size === 0 ? layoutOf(fieldsOf(comment)) : undefined;
      if (layout?.width === USUAL_LAYOUT.width && !layout.places.includes(-1)) this.#layout = layout;
    } else if (fields.filter((field) => /^[+−-]?[.,]?\d/.test(field)).length >= 2) {
      this.#readRow(fields);
    } else {
      this.#readHeading(fields);
    }
  }

  /** Words above the rows are a title or a heading. Among the rows, only a heading is no mistake. */
  #readHeading(fields: readonly string[]): void {
    const layout = layoutOf(fields);
    if (layout?.places.includes(-1)) throw new InputError(`the heading is ${quote(fields.join(' '))}; expected it to name frame, id, x and y`);
    if (layout) this.#layout = layout;
    else if (this.people.size > 0 || /^\d[\d.]*$/.test(fields[0])) this.#readRow(fields);
  }

  #readRow(cells: readonly string[]): void {
    const { places, width } = this.#layout;
    // Several tabs in a row line the columns up.
    const fields = cells.length > width ? cells.filter((cell) => cell !== '') : cells;
    if (fields.length > width || fields.length <= Math.max(...places)) {
      throw new InputError(`this row has ${fields.length} values; expected ${width}: frame id x y, or the columns that a heading names`);
    }
    const [frameField, idField, x, y] = places.map((place) => fields[place]);
    if (idField === '') throw new InputError('id is empty; expected a number or a name');
    // Some files write id 1 as 1.0e+00.
    const id = NUMBER.test(idField) && Number.isSafeInteger(Number(idField)) ? String(Number(idField)) : idField;
    const frame = numberOf('frame', frameField, 1e12);
    const point = { x: numberOf('x', x, FARTHEST), y: numberOf('y', y, FARTHEST) };
    const frames = this.people.get(id) ?? new Map<number, Point>();
    const known = frames.get(frame) ?? point;
    if (known.x !== point.x || known.y !== point.y) throw new InputError(`id ${quote(id)} is in two places in frame ${frame}; keep one row`);
    this.people.set(id, frames.set(frame, point));
  }
}

/** Reads rows of `frame id x y`, in any order. `file` names the text in an error. */
export function parseTracks(text: string, file = 'the track file'): Track[] {
  const reader = new TrackReader();
  text.split('\n').forEach((line, index) => {
    try {
      reader.read(line);
    } catch (error) {
      throw error instanceof InputError ? new InputError(`${file}:${index + 1}: ${error.message}`) : error;
    }
  });
  if (reader.people.size === 0) throw new InputError(`${file} has no rows; expected one for each sighting: frame id x y`);
  return [...reader.people]
    .map(([id, frames]) => ({ id, points: [...frames].map(([frame, point]) => ({ frame, ...point })).sort((a, b) => a.frame - b.frame) }))
    .sort((a, b) => (a.id < b.id ? -1 : 1));
}
