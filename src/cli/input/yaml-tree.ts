import { Composer, type CST, isAlias, isMap, isScalar, Lexer, LineCounter, type ParsedNode, Parser, type Scalar } from 'yaml';
import { InputError } from '../../common/input-error.js';

const MAX_DEPTH = 64;
/** Counted with every alias written out. */
const MAX_VALUES = 200_000;
const CORE_TAG = /^tag:yaml\.org,2002:(float|int|bool|str)$/;

export interface YamlEntry {
  readonly key: string;
  readonly line: number;
  readonly node: YamlNode;
}

/** YAML with its aliases resolved, its lines kept, and a repeated key listed each time. */
export type YamlNode = { readonly line: number } & (
  | { readonly kind: 'scalar'; readonly value: unknown; readonly text: string; readonly quoted: boolean }
  | { readonly kind: 'list'; readonly items: readonly YamlNode[] }
  | { readonly kind: 'map'; readonly entries: readonly YamlEntry[] }
);

export const isEmpty = (node: YamlNode): boolean => node.kind === 'scalar' && node.value === null;

/** Text copied from a web page has no-break spaces, which YAML would take as part of a key or a number. */
const withPlainSpaces = (text: string): string => text.replace(/[\u00A0\u202F]/g, ' ');

/** A tag outranks quotes. The library leaves `!!float 1` as text, for want of a decimal point. */
function scalarOf({ tag = '', type, value, source }: Scalar.Parsed): { value: unknown; quoted: boolean } {
  const tagged = CORE_TAG.exec(tag)?.[1];
  if (tagged === undefined) return { value, quoted: type !== 'PLAIN' };
  const number = tagged === 'float' && source.trim() !== '' ? Number(source) : NaN;
  return { value: Number.isNaN(number) ? value : number, quoted: tagged === 'str' };
}

class TreeBuilder {
  readonly #lines = new LineCounter();
  readonly #anchors = new Map<string, ParsedNode>();
  readonly #targets = new Map<ParsedNode, ParsedNode | undefined>();
  #values = 0;

  constructor(readonly where: (line: number) => string) {}

  build(text: string): YamlNode[] {
    const composer = new Composer({ uniqueKeys: false, resolveKnownTags: false });
    return Array.from(composer.compose(this.#tokens(text)), ({ contents, errors: [error] }) => {
      if (error) this.#refuse(error.pos[0], `this is not valid YAML: ${error.message.slice(0, 200)}`);
      return this.#convert(contents, contents?.range[0] ?? 0, 0);
    }).filter((node) => !isEmpty(node));
  }

  /** Watches the depth as it parses, since composing is recursive. */
  * #tokens(text: string): Generator<CST.Token> {
    const parser = new Parser(this.#lines.addNewLine);
    this.#lines.addNewLine(0);
    for (const lexeme of new Lexer().lex(text)) {
      yield* parser.next(lexeme);
      if (parser.stack.length > 2 * MAX_DEPTH) this.#refuseDepth(parser.offset);
    }
    yield* parser.end();
  }

  #lineAt(offset: number): number {
    return this.#lines.linePos(offset).line;
  }

  #refuse(offset: number, problem: string): never {
    throw new InputError(`${this.where(this.#lineAt(offset))}: ${problem}`);
  }

  #refuseDepth(offset: number): never {
    this.#refuse(offset, `nested deeper than the limit of ${MAX_DEPTH} levels`);
  }

  #convert(node: ParsedNode | null, parentOffset: number, depth: number): YamlNode {
    const offset = node?.range[0] ?? parentOffset;
    const line = this.#lineAt(offset);
    if (depth > MAX_DEPTH) this.#refuseDepth(offset);
    if (++this.#values > MAX_VALUES) this.#refuse(offset, `more than the limit of ${MAX_VALUES} keys and values, with aliases written out`);
    if (node === null) return { kind: 'scalar', line, value: null, text: '', quoted: false };

    if (isAlias(node)) {
      // An alias keeps its first meaning, even if the anchor's name is used again later.
      if (!this.#targets.has(node)) this.#targets.set(node, this.#anchors.get(node.source));
      const target = this.#targets.get(node) ?? this.#refuse(offset, `the alias *${node.source} has no anchor before it; quote it if it is text`);
      return this.#convert(target, offset, depth + 1);
    }
    if (node.anchor && !this.#targets.has(node)) {
      this.#anchors.set(node.anchor, node);
      this.#targets.set(node, node);
    }
    if (isScalar(node)) return { kind: 'scalar', line, text: node.source, ...scalarOf(node) };
    if (!isMap(node)) return { kind: 'list', line, items: node.items.map((item) => this.#convert(item, offset, depth + 1)) };

    const entries = node.items.map((pair): YamlEntry => {
      const key = this.#convert(pair.key, offset, depth + 1);
      if (key.kind !== 'scalar') this.#refuse(pair.key.range[0], 'a key must be a name, not a list or a mapping');
      return { key: key.text, line: key.line, node: this.#convert(pair.value, pair.key?.range[0] ?? offset, depth + 1) };
    });
    return { kind: 'map', line, entries: withMerges(entries) };
  }
}

/** Applies YAML's `<<` key: a mapping's own keys win, and then those of the earlier source. */
function withMerges(entries: readonly YamlEntry[]): YamlEntry[] {
  const sourcesOf = ({ key, node }: YamlEntry): readonly YamlNode[] => key !== '<<' ? [] : node.kind === 'list' ? node.items : [node];
  const merged = entries.filter((entry) => !sourcesOf(entry).some((source) => source.kind === 'map'));
  const taken = new Set(merged.map(({ key }) => key));
  for (const entry of entries.flatMap(sourcesOf).flatMap((source) => source.kind === 'map' ? source.entries : [])) {
    if (!taken.has(entry.key)) merged.push(entry);
    taken.add(entry.key);
  }
  return merged;
}

/** One tree for each document that is not empty. `where` names a line in a message. */
export function parseYaml(text: string, where: (line: number) => string): YamlNode[] {
  return new TreeBuilder(where).build(withPlainSpaces(text));
}
