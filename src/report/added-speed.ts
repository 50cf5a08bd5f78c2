import { clamp } from '../filter/limits.js';
import type { Sample } from '../filter/sample.js';

/** Speed [m/s] that was sent and not asked for, at a time [s]. */
export interface AddedSpeed {
  readonly speed: number;
  readonly time: number;
  readonly direction: 'forward' | 'backward' | 'to the left' | 'to the right';
  readonly reason: string;
}

/** Slowing down adds nothing, so this is the part of `sent` that does not lie between zero and `desired`. */
const excess = (sent: number, desired = 0): number => sent - clamp(sent, Math.min(0, desired), Math.max(0, desired));

function reasonFor({ result, obstacles, sensed = obstacles }: Sample): string {
  if (result.state === 'passing') return 'v_min is above the command';
  if (!(result.limitingIndex in sensed)) return result.reason;
  const { vx = 0, vy = 0 } = sensed[result.limitingIndex];
  return `${result.reason} (it ${vx || vy ? `moves at ${Math.hypot(vx, vy).toFixed(1)} m/s` : 'stands'})`;
}

/** What this sample adds beyond, against or across its command, if that is more than `greatest`. */
export function greaterAddedSpeed(greatest: AddedSpeed | null, sample: Sample): AddedSpeed | null {
  const { time, desired, result } = sample;
  const forward = excess(result.v, desired.v), left = excess(result.vy, desired.vy);
  const speed = Math.sqrt(forward ** 2 + left ** 2);
  if (!(speed > (greatest?.speed ?? 0))) return greatest;
  const direction = Math.abs(forward) >= Math.abs(left) ? (forward > 0 ? 'forward' : 'backward') : (left > 0 ? 'to the left' : 'to the right');
  return { speed, time, direction, reason: reasonFor(sample) };
}
