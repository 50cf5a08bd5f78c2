import { readFileSync } from 'node:fs';

/**
 * Messages written by an independent serializer, the Python package rosbags, from each type's own .msg files.
 * All show one thing at (3, 4) in `odom`, facing +y, at time 100. Where the type can say so, it moves at (0.5, −0.25) m/s.
 * Commands and odometry have 0.5 m/s and −0.25 rad/s.
 */
export const SERIALIZED = Object.fromEntries(
  Object.entries(JSON.parse(readFileSync(new URL('serialized.json', import.meta.url), 'utf8')))
    .map(([name, { type, base64 }]) => [name, { type, bytes: new Uint8Array(Buffer.from(base64, 'base64')) }]),
);
