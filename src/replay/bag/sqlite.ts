import { chmodSync, copyFileSync, existsSync, realpathSync, statSync, symlinkSync } from 'node:fs';
import sqlite, { type Database, type NormalQueryResult as Row } from 'node-sqlite3-wasm';
import { InputError } from '../../common/input-error.js';
import { BlockList } from './block-list.js';
import { startsWith } from './bytes.js';
import { BAG_LIMITS, checkSize, checkTopicCount } from './limits.js';
import { letSignalsIn, type Scratch } from './scratch.js';
import { isCutShort, readPages, scanPages } from './sqlite-pages.js';
import { type BagMessage, type Block, damageOf, type OnDamage, type Storage, type Topic, toTopic } from './storage.js';

export const isSqlite = (bytes: Uint8Array): boolean => startsWith(bytes, Buffer.from('SQLite format 3\0'));

/** SQLite keeps its lock and its log beside the path that it is given, so it gets a link in the scratch folder and a copy of the log. */
function standIn(path: string, scratch: Scratch): string {
  const [real, link] = [realpathSync(path), scratch.newPath()];
  try {
    symlinkSync(real, link);
  } catch {
    copyFileSync(real, link); // Windows keeps links from ordinary users.
  }
  if (existsSync(`${real}-wal`)) {
    copyFileSync(`${real}-wal`, `${link}-wal`);
    chmodSync(`${link}-wal`, 0o600); // SQLite opens a log for writing, and the copy of a read-only one is read-only.
  }
  return link;
}

function connect(path: string): Database {
  const database = new sqlite.Database(path, { readOnly: true });
  try {
    // An exclusive lock lets SQLite read a log without shared memory. `writable_schema` writes nothing: it admits a file that is cut short.
    database.exec('PRAGMA writable_schema = ON; PRAGMA locking_mode = EXCLUSIVE');
  } catch (error) {
    database.close();
    throw error;
  }
  return database;
}

/** Throws when it comes to a damaged page. */
function* rowsOf(database: Database, query: string): Generator<Row> {
  const statement = database.prepare(query);
  try {
    yield* statement.iterate() as Iterable<Row>;
  } finally {
    statement.finalize();
  }
}

const textOf = (value: Row[string] | undefined): string => typeof value === 'string' ? value : '';
const isTime = (value: Row[string]): value is number | bigint => typeof value === 'bigint' || Number.isInteger(value);

/** The rows that come before any damage. Throws if there is damage and no row. */
function soundRows(database: Database, query: string): Row[] {
  const rows = [];
  try {
    for (const row of rowsOf(database, query)) rows.push(row);
  } catch (error) {
    if (rows.length === 0) throw error;
  }
  return rows;
}

/** The `topics` table, each row with its `definition` if there is one. A view is not taken for a table, since it could compute for ever. */
function readTopicRows(database: Database): Row[] {
  const tables = database.all('SELECT name FROM sqlite_master WHERE type = \'table\' AND sql LIKE \'CREATE TABLE%\'').map(({ name }) => name);
  if (!tables.includes('topics') || !tables.includes('messages')) throw new Error('it has no tables named topics and messages');
  const definitions = tables.includes('message_definitions')
    ? soundRows(database, `SELECT topic_type, encoded_message_definition FROM message_definitions WHERE encoding = 'ros2msg' LIMIT ${BAG_LIMITS.topics}`)
    : [];
  const byType = new Map(definitions.map((row) => [row.topic_type, row.encoded_message_definition]));
  const rows = soundRows(database, `SELECT * FROM topics LIMIT ${BAG_LIMITS.topics + 1}`);
  checkTopicCount(rows.length);
  return rows.map((row) => ({ ...row, definition: byType.get(row.type) ?? null }));
}

/** By row and not by the index on time, which the oldest bags lack and a crash may have spoilt. `length` reads no payload. */
async function scanMessages(database: Database): Promise<{ list: BlockList; damage?: string }> {
  const list = new BlockList();
  let previous = -Infinity;
  try {
    for (const row of rowsOf(database, 'SELECT rowid AS position, topic_id, timestamp, length(data) AS size FROM messages ORDER BY rowid')) {
      const position = Number(row.position);
      if (position <= previous || !isTime(row.timestamp)) throw new Error('a row is damaged');
      previous = position;
      list.add(position, Number(row.topic_id), BigInt(row.timestamp), Number(row.size));
      if (list.closeIfFull()) await letSignalsIn();
    }
  } catch (error) {
    return { list, damage: damageOf(error) };
  }
  return { list };
}

/** Where the messages are: in blocks of rows, or else of pages if SQLite cannot reach them all. */
async function findMessages(database: Database, path: string, onDamage: OnDamage): Promise<{ list: BlockList; byPage: boolean }> {
  // A log holds pages that the file lacks, and only SQLite reads it.
  const hasLog = Boolean(statSync(`${path}-wal`, { throwIfNoEntry: false })?.size);
  if (!hasLog && isCutShort(path)) {
    onDamage('it is cut short, as by a power cut');
    return { list: await scanPages(path), byPage: true };
  }
  const { list, damage } = await scanMessages(database);
  if (damage === undefined) return { list, byPage: false };
  onDamage(`it is cut short or damaged (${damage})`);
  const salvaged = await scanPages(path);
  return salvaged.count > list.count ? { list: salvaged, byPage: true } : { list, byPage: false };
}

export async function openSqlite(path: string, scratch: Scratch, onDamage: OnDamage): Promise<Storage> {
  const link = standIn(path, scratch);
  let database: Database | undefined;
  const open = (): Database => database ??= connect(link);

  function release(): void {
    database?.close();
    database = undefined;
  }

  function read({ first, last }: Block, wanted: ReadonlyMap<number, Topic>): BagMessage[] {
    const messages = [];
    const query = `SELECT topic_id, timestamp, length(data) AS size, CASE WHEN length(data) <= ${BAG_LIMITS.message} THEN data END AS data
      FROM messages NOT INDEXED WHERE rowid BETWEEN ${first} AND ${last} AND topic_id IN (${[...wanted.keys()].join()})`;
    try {
      for (const { topic_id, timestamp, size, data } of rowsOf(open(), query)) {
        const topic = wanted.get(Number(topic_id));
        if (topic) checkSize(Number(size), BAG_LIMITS.message, `a message on ${topic.name}`);
        if (!topic || !isTime(timestamp) || !(data instanceof Uint8Array)) throw new Error('a row is damaged');
        messages.push({ topic, receivedAt: BigInt(timestamp), bytes: data });
      }
    } catch (error) {
      onDamage(`it is cut short or damaged (${damageOf(error)})`);
    }
    return messages;
  }

  try {
    const rows = readTopicRows(open()), { list, byPage } = await findMessages(open(), link, onDamage);
    const topics = new Map(rows.map((row) => [Number(row.id), toTopic({
      name: textOf(row.name),
      type: textOf(row.type),
      format: textOf(row.serialization_format),
      definition: textOf(row.definition),
      qos: textOf(row.offered_qos_profiles),
      count: list.countOf(Number(row.id)),
    })]));
    return { topics, blocks: list.blocks, read: byPage ? (block, wanted) => readPages(link, block, wanted) : read, release };
  } catch (error) {
    throw new InputError(`it is not a rosbag2 database, or is damaged from the start (${damageOf(error)})`);
  } finally {
    release();
  }
}
