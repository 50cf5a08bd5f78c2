import { nameInLine } from '../common/text.js';
import { type Finding, findingsOn } from './finding.js';
import type { Sensor, Sensors } from './sensors.js';
import { decimal, percent } from './words.js';

/** A few transforms are late while a recorder starts and ends. */
const LATE_SHARE = 0.1;

const { sound, fault } = findingsOn('transform');

export function checkTransform({ topic, frame, isJoined, lateShare, mount }: Sensor, { baseFrame, fixedFrame }: Sensors): Finding {
  const [own, base, fixed] = [frame, baseFrame, fixedFrame].map((name) => `"${nameInLine(name)}"`);
  if (!isJoined) return fault(`No transform joins ${own}, the frame of ${topic}, to ${base} or ${fixed}.`, 'Publish it on /tf_static, and record that topic too.');
  if (lateShare > LATE_SHARE) {
    const cure = 'Check the rate and the clock of /tf. A mount that never moves belongs on /tf_static.';
    return fault(`The transform of ${own} is missing at the stamps of ${percent(lateShare)} of the messages on ${topic}.`, cure);
  }
  if (!mount) return sound(frame === '' ? `${topic} was empty, and needed no transform.` : `${topic} is in ${own}, which is tied to ${fixed}.`);
  const { x, y, z } = mount.translation;
  return sound(`${topic} is in ${own}, at (${[x, y, z].map(decimal).join(', ')}) m in ${base}.`);
}
