import type { Point } from '../../filter/types.js';

/** How far from its forecast an object may turn up: this distance [m], plus this speed [m/s] over the time between. */
const GATE = { distance: 0.15, speed: 3 };
/** The same while its velocity is still unknown, if the sender vouches for its identity. */
const FIRST_GATE = { distance: 0.3, speed: 8 };
/** An identity outweighs position unless another forecast is this many times nearer, and by more than a tracker's noise [m]. */
const TRUST = { factor: 2, distance: 0.05 };
/** Past this many pairs, only identities are followed. */
const MOST_PAIRS = 250_000;

export interface Sighted {
  /** Undefined unless it is unique in its message. */
  readonly identity: number | string | undefined;
  /** [s] */
  readonly time: number;
  readonly position: Point;
}

export interface Followed extends Sighted {
  /** Undefined until it is known. */
  readonly velocity: Point | undefined;
}

function mismatch(sighted: Sighted, { identity, time, position, velocity }: Followed): number {
  const elapsed = Math.max(0, sighted.time - time), vouched = identity !== undefined && identity === sighted.identity;
  const dx = sighted.position.x - position.x - (velocity?.x ?? 0) * elapsed;
  const dy = sighted.position.y - position.y - (velocity?.y ?? 0) * elapsed;
  const miss = Math.sqrt(dx * dx + dy * dy), gate = vouched && !velocity ? FIRST_GATE : GATE;
  return miss > gate.distance + gate.speed * elapsed ? Infinity : vouched ? miss / TRUST.factor : miss + TRUST.distance;
}

/** Which earlier object each new one is. Many trackers number their objects anew in each message, so position has the last word. */
export function match<New extends Sighted, Old extends Followed>(sighted: readonly New[], followed: readonly Old[]): Map<New, Old> {
  const named = sighted.length * followed.length > MOST_PAIRS ? new Map(followed.map((old) => [old.identity, [old]])) : undefined;
  const claims = new Map<Old, { readonly by: New; readonly cost: number }>();
  for (const by of sighted) {
    let best: Old | undefined, cost = Infinity;
    for (const old of named ? named.get(by.identity) ?? [] : followed) {
      const own = mismatch(by, old);
      if (own < cost) [best, cost] = [old, own];
    }
    if (best && cost < (claims.get(best)?.cost ?? Infinity)) claims.set(best, { by, cost });
  }
  return new Map([...claims].map(([old, { by }]) => [by, old]));
}
