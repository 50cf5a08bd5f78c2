// SQLite finds a row through inner pages, and writes those late: a file that was cut short may have its rows and no way to them.
// This reads the rows of rosbag2's `messages` straight from the leaf pages. The layout is that of sqlite.org/fileformat2.html.
import { BlockList } from './block-list.js';
import { type ByteSource, withFile } from './bytes.js';
import { BAG_LIMITS, checkSize } from './limits.js';
import { letSignalsIn } from './scratch.js';
import type { BagMessage, Block, Topic } from './storage.js';

const HEADER_BYTES = 100;
const TABLE_LEAF = 13;
/** The bytes of an integer, by its serial type. Types 8 and 9 stand for the values 0 and 1. */
const INTEGER_BYTES = [undefined, 1, 2, 3, 4, 6, 8, undefined, 0, 0];
const FIRST_BLOB_TYPE = 12;
/** How many pages pass between two chances for a signal. */
const PAGES_AT_A_TIME = 1024;

interface Geometry {
  readonly pageSize: number;
  /** The bytes of a page that hold data. */
  readonly usable: number;
  /** Whole pages in the file, and as many as its header claims. */
  readonly pages: number;
  readonly claimedPages: number;
}

interface Row {
  readonly topicId: number;
  readonly timestamp: bigint;
  readonly size: number;
  /** The payload in pieces. Undefined if some of it is lost. */
  readonly pieces: () => Buffer[] | undefined;
}

function geometryOf(file: ByteSource): Geometry {
  const header = file.read(0, HEADER_BYTES), coded = header.readUInt16BE(16), pageSize = coded === 1 ? 2 ** 16 : coded;
  return { pageSize, usable: pageSize - header[20], pages: Math.floor(file.size / pageSize), claimedPages: header.readUInt32BE(28) };
}

/** Pages count from 1. */
const pageOf = (file: ByteSource, { pageSize, usable }: Geometry, number: number): Buffer => file.read((number - 1) * pageSize, usable);

/** Throws a RangeError past the end of the page. */
class PageCursor {
  constructor(private readonly page: Buffer, public at: number) {}

  varint(): number {
    let value = 0;
    for (let count = 0; count < 8; count++) {
      const byte = this.page.readUInt8(this.at++);
      value = 128 * value + (byte & 127);
      if (byte < 128) return value;
    }
    return 256 * value + this.page.readUInt8(this.at++);
  }

  integer(serialType: number): bigint {
    const length = INTEGER_BYTES[serialType];
    if (length === undefined) throw new RangeError('not an integer');
    this.at += length;
    if (length === 0) return BigInt(serialType - 8);
    return length === 8 ? this.page.readBigInt64BE(this.at - 8) : BigInt(this.page.readIntBE(this.at - length, length));
  }
}

/** How much of a record lies in its leaf. The rest is on a chain of overflow pages. */
function localBytes(recordBytes: number, usable: number): number {
  const most = usable - 35, least = Math.floor((usable - 12) * 32 / 255) - 23;
  if (recordBytes <= most) return recordBytes;
  const filling = least + (recordBytes - least) % (usable - 4);
  return filling <= most ? filling : least;
}

function overflowOf(file: ByteSource, geometry: Geometry, firstPage: number, length: number): Buffer[] | undefined {
  const pieces = [], passed = new Set<number>();
  for (let number = firstPage, left = length; left > 0; left -= geometry.usable - 4) {
    if (number < 2 || number > geometry.pages || passed.has(number)) return undefined;
    passed.add(number);
    const page = pageOf(file, geometry, number);
    pieces.push(page.subarray(4, 4 + left));
    number = page.readUInt32BE(0);
  }
  return pieces;
}

/** Undefined unless the cell has the columns of `messages`: an id, two integers and a blob. */
function rowAt(file: ByteSource, geometry: Geometry, page: Buffer, offset: number): Row | undefined {
  const cursor = new PageCursor(page, offset), recordBytes = cursor.varint();
  cursor.varint(); // The row's id.
  const start = cursor.at, headerEnd = start + cursor.varint();
  const [idType, topicType, timeType, dataType] = [cursor.varint(), cursor.varint(), cursor.varint(), cursor.varint()];
  if (cursor.at !== headerEnd || idType !== 0) return undefined;
  const topicId = Number(cursor.integer(topicType)), timestamp = cursor.integer(timeType);
  const size = (dataType - FIRST_BLOB_TYPE) / 2, end = start + localBytes(recordBytes, geometry.usable);
  if (size < 0 || cursor.at + size !== start + recordBytes || end > page.length) return undefined;

  const local = page.subarray(cursor.at, end), nextPage = local.length < size ? page.readUInt32BE(end) : 0;
  const pieces = (): Buffer[] | undefined => {
    const overflow = overflowOf(file, geometry, nextPage, size - local.length);
    return overflow && [local, ...overflow];
  };
  return { topicId, timestamp, size, pieces };
}

function rowsOn(file: ByteSource, geometry: Geometry, number: number): Row[] {
  const page = pageOf(file, geometry, number), rows = [];
  if (page[0] !== TABLE_LEAF) return [];
  try {
    for (let cell = 0; cell < page.readUInt16BE(3); cell++) rows.push(rowAt(file, geometry, page, page.readUInt16BE(8 + 2 * cell)));
  } catch (error) {
    // It is damaged, or another table's.
    if (!(error instanceof RangeError)) throw error;
  }
  return rows.filter((row) => row !== undefined);
}

export function isCutShort(path: string): boolean {
  const { pages, claimedPages } = withFile(path, geometryOf);
  return pages < claimedPages;
}

/** Every message that is whole, in blocks of pages. */
export async function scanPages(path: string): Promise<BlockList> {
  const list = new BlockList(), geometry = withFile(path, geometryOf);
  for (let first = 2; first <= geometry.pages; first += PAGES_AT_A_TIME) {
    withFile(path, (file) => {
      for (let number = first; number < first + PAGES_AT_A_TIME && number <= geometry.pages; number++) {
        for (const { topicId, timestamp, size, pieces } of rowsOn(file, geometry, number)) {
          if (size > BAG_LIMITS.message || pieces()) list.add(number, topicId, timestamp, size);
        }
        list.closeIfFull();
      }
    });
    await letSignalsIn();
  }
  return list;
}

/** The wanted messages in one of the blocks of `scanPages`. */
export function readPages(path: string, { first, last }: Block, wanted: ReadonlyMap<number, Topic>): BagMessage[] {
  return withFile(path, (file) => {
    const geometry = geometryOf(file), messages = [];
    for (let number = first; number <= last; number++) {
      for (const row of rowsOn(file, geometry, number)) {
        const topic = wanted.get(row.topicId);
        if (!topic) continue;
        checkSize(row.size, BAG_LIMITS.message, `a message on ${topic.name}`);
        const pieces = row.pieces();
        if (pieces) messages.push({ topic, receivedAt: row.timestamp, bytes: Buffer.concat(pieces) });
      }
    }
    return messages;
  });
}
