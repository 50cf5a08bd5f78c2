// What a file says of itself. Each is a std_msgs/String, on a topic that only the files have.
import { decodeWith, encode, type Serialized, wireText } from '../messages/wire/codec.js';

export const NOTE_TYPE = 'std_msgs/msg/String';

/** Why the file was saved, in words. */
export const causeTopic = (node: string): string => `${node}/black_box`;
/** `Wiring`, as JSON. Names alone would not tell which `cmd_vel` went in, and which came out. */
export const wiringTopic = (node: string): string => `${node}/black_box/wiring`;

/** The node's topics in full, after remapping. */
export interface Wiring {
  readonly command: string;
  readonly odometry: string;
  readonly obstacles: readonly string[];
  readonly output: string;
}

export const encodeNote = (text: string): Uint8Array => encode(NOTE_TYPE, { data: wireText(text) });

/** Throws a MessageError for a message that cannot be used. */
export const readNote = (message: Serialized): string => decodeWith(message, ({ data }: { data: string }) => data.toString());
