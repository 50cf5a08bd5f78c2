import { copyFileSync, mkdtempSync, rmSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { join } from 'node:path';
import { McapWriter, TempBuffer } from '@mcap/core';
import lz4 from 'lz4js';
import sqlite from 'node-sqlite3-wasm';

// A recording is a list of { topic, type, time [ns], bytes }, and optionally definition, qos and format.

/** A folder for each call, removed after the test file. */
export function temporaryFolders() {
  const root = mkdtempSync(join(tmpdir(), 'replay-test-'));
  afterAll(() => rmSync(root, { recursive: true, force: true }));
  return () => mkdtempSync(join(root, 'bag-'));
}

const ZSTD_BLOCK = 2 ** 17;
/** The magic, and a frame header for a window of 128 KiB. */
const ZSTD_HEADER = Buffer.from([0x28, 0xb5, 0x2f, 0xfd, 0x00, 0x38]);

function zstdBlockHeader(size, type, isLast) {
  const header = Buffer.alloc(3);
  header.writeUIntLE(size * 8 + type * 2 + Number(isLast), 0, 3);
  return header;
}

/** A valid zstd frame of raw blocks: Node 20 has no compressor. */
export function zstd(bytes, blockSize = 4096) {
  const parts = [ZSTD_HEADER];
  for (let at = 0; at < bytes.length; at += blockSize) {
    const block = bytes.subarray(at, at + blockSize);
    parts.push(zstdBlockHeader(block.length, 0, at + blockSize >= bytes.length), block);
  }
  return Buffer.concat(parts);
}

/** A small zstd frame that unpacks to so many MiB of zeros. */
export function zstdOfZeros(mebibytes) {
  const count = mebibytes * 2 ** 20 / ZSTD_BLOCK;
  const blocks = Array.from({ length: count }, (_, i) => [zstdBlockHeader(ZSTD_BLOCK, 1, i === count - 1), Buffer.alloc(1)]);
  return Buffer.concat([ZSTD_HEADER, ...blocks.flat()]);
}

const COMPRESSORS = { zstd, lz4: (bytes) => Uint8Array.from(lz4.compress(bytes)) };

/** The bytes of an MCAP file. Other options go to the writer. */
export async function mcap(recording, { compression, ...options } = {}) {
  const buffer = new TempBuffer();
  const compressChunk = compression && ((bytes) => ({ compression, compressedData: COMPRESSORS[compression](bytes) }));
  const writer = new McapWriter({ writable: buffer, chunkSize: 4096, compressChunk, ...options });
  await writer.start({ profile: 'ros2', library: 'test' });
  const channels = new Map();
  for (const { topic, type, time, bytes, definition = '', qos = '', format = 'cdr' } of recording) {
    const key = `${topic} ${type}`;
    if (!channels.has(key)) {
      const schemaId = await writer.registerSchema({ name: type, encoding: definition && 'ros2msg', data: Buffer.from(definition) });
      const metadata = new Map([['offered_qos_profiles', qos]]);
      channels.set(key, await writer.registerChannel({ topic, schemaId, messageEncoding: format, metadata }));
    }
    await writer.addMessage({ channelId: channels.get(key), sequence: 0, logTime: time, publishTime: time, data: bytes });
  }
  await writer.end();
  return Buffer.from(buffer.get());
}

function insert(database, recording, schema) {
  database.exec('BEGIN');
  const statement = database.prepare('INSERT INTO messages (topic_id, timestamp, data) VALUES (?, ?, ?)');
  const ids = new Map(database.all('SELECT id, name FROM topics').map(({ id, name }) => [name, id]));
  for (const { topic, type, time, bytes, definition, qos = '', format = 'cdr' } of recording) {
    if (!ids.has(topic)) {
      const row = [ids.size + 1, topic, type, format, ...schema >= 2 ? [qos] : []];
      ids.set(topic, database.run(`INSERT INTO topics VALUES (${row.map(() => '?')})`, row).lastInsertRowid);
      if (schema >= 4 && definition) database.run('INSERT INTO message_definitions VALUES (NULL, ?, ?, ?)', [type, 'ros2msg', definition]);
    }
    statement.run([ids.get(topic), time, bytes]);
  }
  statement.finalize();
  database.exec('COMMIT');
}

/** Writes a .db3 file in one of rosbag2's schemas. The last `inLog` messages are left in a write-ahead log, as by a crash. */
export function writeDb3(path, recording, { schema = 4, inLog } = {}) {
  const live = `${path}.live`, database = new sqlite.Database(live);
  database.exec(`PRAGMA locking_mode = EXCLUSIVE; PRAGMA synchronous = OFF;
    CREATE TABLE topics(id INTEGER PRIMARY KEY, name TEXT NOT NULL, type TEXT NOT NULL, serialization_format TEXT NOT NULL
      ${schema >= 2 ? ', offered_qos_profiles TEXT NOT NULL' : ''});
    CREATE TABLE messages(id INTEGER PRIMARY KEY, topic_id INTEGER NOT NULL, timestamp INTEGER NOT NULL, data BLOB NOT NULL);`);
  if (schema >= 2) database.exec('CREATE INDEX timestamp_idx ON messages (timestamp ASC)');
  if (schema >= 4) {
    database.exec('CREATE TABLE message_definitions(id INTEGER PRIMARY KEY, topic_type TEXT, encoding TEXT, encoded_message_definition TEXT)');
  }
  insert(database, recording.slice(0, recording.length - (inLog ?? 0)), schema);
  if (inLog !== undefined) {
    database.exec('PRAGMA journal_mode = WAL; PRAGMA wal_autocheckpoint = 0');
    insert(database, recording.slice(recording.length - inLog), schema);
    if (inLog > 0) copyFileSync(`${live}-wal`, `${path}-wal`);
  }
  copyFileSync(live, path);
  database.close();
  rmSync(live);
  return path;
}

export const metadataYaml = (paths) => `rosbag2_bagfile_information:\n  version: 5\n  relative_file_paths: ${JSON.stringify(paths)}\n`;
