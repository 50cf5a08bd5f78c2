import { clamp } from '../filter/limits.js';
import { readObstacles } from '../messages/inputs.js';
import { decode, encode, type Serialized, wireText } from '../messages/wire/codec.js';
import { orUndefined } from '../replay/unusable.js';

export const CLOUD_TYPE = 'sensor_msgs/msg/PointCloud2';

const GOLDEN_RATIO = (1 + Math.sqrt(5)) / 2;
/** [s] A topic's period is a running mean of its gaps, each counted as at most the longest. */
const [FIRST_PERIOD, LONGEST_PERIOD] = [0.1, 1];
const NEW_GAP_WEIGHT = 0.1;

interface PointCloud {
  readonly header: { readonly frame_id: string };
  readonly height: number;
  readonly width: number;
  readonly point_step: number;
  readonly row_step: number;
  readonly data: Uint8Array;
}

/** One whole point from each stretch of the cloud. The golden ratio picks it, since that keeps step with no ring or row. */
function withPoints(cloud: PointCloud, count: number): Uint8Array {
  const { header, width, height, point_step, row_step, data } = cloud;
  const stretch = width * height / count, kept = new Uint8Array(count * point_step);
  const [from, to] = [new DataView(data.buffer, data.byteOffset, data.length), new DataView(kept.buffer)];
  for (let i = 0; i < count; i++) {
    const first = Math.floor(i * stretch), length = Math.floor((i + 1) * stretch) - first;
    const point = first + Math.floor((i * GOLDEN_RATIO - Math.floor(i * GOLDEN_RATIO)) * length);
    const row = Math.floor(point / width), start = row * row_step + (point - row * width) * point_step;
    // This runs in the control loop, and four bytes at a time take half as long.
    let at = 0;
    for (; at + 4 <= point_step; at += 4) to.setInt32(i * point_step + at, from.getInt32(start + at, true), true);
    for (; at < point_step; at++) kept[i * point_step + at] = data[start + at];
  }
  const layout = { height: 1, width: count, row_step: kept.length, data: kept };
  return encode(CLOUD_TYPE, { ...cloud, header: { ...header, frame_id: wireText(header.frame_id) }, ...layout });
}

/** Shares a number of bytes a second among the topics of clouds. */
export class Thinning {
  readonly #topics = new Map<string, { readonly last: number; readonly period: number; readonly share: number }>();

  constructor(private readonly rate: number) {}

  /** The share of its points that each topic's last cloud kept. */
  get shares(): [topic: string, share: number][] {
    return [...this.#topics].map(([topic, { share }]) => [topic, share]);
  }

  /** `steady` [s] is when it came. A cloud that the node refuses stays as it is, so that a replay refuses it too. */
  thin(message: Serialized & { readonly topic: string }, steady: number): Uint8Array {
    const { topic, bytes } = message, { last = steady - FIRST_PERIOD, period: before = FIRST_PERIOD } = this.#topics.get(topic) ?? {};
    const period = before + NEW_GAP_WEIGHT * (clamp(steady - last, 0, LONGEST_PERIOD) - before);
    const topicCount = this.#topics.size + Number(!this.#topics.has(topic));
    const share = Math.min(1, this.rate * period / topicCount / bytes.length);
    this.#topics.set(topic, { last: steady, period, share });
    if (share === 1 || !orUndefined(() => readObstacles(message))) return bytes;
    const cloud = decode(message) as PointCloud;
    return withPoints(cloud, Math.ceil(share * cloud.width * cloud.height));
  }
}
