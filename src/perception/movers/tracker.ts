import { beside, CELL } from '../map/grid.js';
import type { RollingMap } from '../map/rolling-map.js';
import { LAPSE, type Visit } from '../map/visit.js';
import type { Body } from '../percept.js';
import { type Cluster, LEAST_PASSES, Occupancy } from './clusters.js';
import { figuresIn, stacksRound, standsFree } from './figures.js';
import { runsOf } from './limbs.js';
import { apart, type Figure, STRIDE, Track } from './track.js';

/** Finds what fills space that the map saw free, and follows it. */
export class Tracker {
  readonly #occupancy = new Occupancy();
  #tracks: Track[] = [];
  #bodies: Track[] = [];
  #lastId = 0;

  update(map: RollingMap, visit: Visit): void {
    const { sight } = visit, { time } = sight.sweep, runs = sight.planar ? runsOf(sight) : [];
    const clusters = this.#occupancy.clusters(map, visit, runs);
    this.#tracks = this.#tracks.filter((track) => {
      if (time - track.seenAt <= (track.isBody ? LAPSE : LAPSE / 2)) return true;
      // A body that is lost from view stands while a third of its returns do, or while it is too near to be seen.
      if (track.sensor === visit.sensor) track.hides &&= track.isAtBlindZone(sight);
      const blocked = track.columns.filter((column) => map.plan.isBlocked(column));
      const isThere = track.hides || (track.isProven && blocked.length > track.columns.length / 3);
      if (isThere) track.stand(track.place);
      return isThere;
    });
    this.#assign(clusters, map, visit);
    for (const track of this.#tracks) {
      const { box, origin } = track;
      if (!box) continue;
      // One who walks straight away enters only their own shadow.
      const hasLeft = sight.planar && !!origin && map.free.counts[origin.column] > origin.passes + 2 * LEAST_PASSES;
      track.update(box, visit, hasLeft && this.#occupancy.isQuiet(origin.column, time - LAPSE / 8));
      this.#claim(track, map, visit);
    }
    for (const figure of figuresIn(sight, runs, map.plan)) this.#addStanding(figure, map, visit);
    // Of two tracks on one walker, the older goes on.
    this.#tracks = this.#tracks.filter((track, i, all) => !all.some((other, k) =>
      k !== i && (other.isBody === track.isBody ? k < i : other.isBody) && apart(other.motion, track.motion) < STRIDE / 2.5));
    // What passed for a person may turn out to be part of a thicket, as more of that comes into view.
    this.#bodies = this.#tracks.filter(({ isBody, figure }) => isBody && (!figure || standsFree(figure, map.plan)));
  }

  /** Where they are at `time`. */
  bodies(time: number, leastRadius: number): Body[] {
    return this.#bodies.map(({ id, motion: { x, y, vx, vy }, moves, size, sensor, seenAt }) => {
      const radius = Math.max(leastRadius, size > STRIDE ? Math.min(size / 2, STRIDE) : 0);
      return { id, x, y, vx: moves ? vx : 0, vy: moves ? vy : 0, radius, sensor, remembered: seenAt < time };
    });
  }

  /** What looks like a person is a body, though it has not been seen to move. */
  #addStanding(figure: Figure, { plan }: RollingMap, { sight: { sweep: { time } }, sensor }: Visit): void {
    let track = this.#tracks.find(({ motion }) => apart(motion, figure) < STRIDE / 2);
    if (track?.figure) track.figure = figure;
    if (track?.moves || (track?.box && track.isBody)) return;
    if (!track) this.#tracks.push(track = new Track(++this.#lastId, figure, time));
    if (!track.box) track.stand(figure);
    if (!track.isProven) track.figure = figure;
    track.isBody = track.isProven = true;
    track.columns = stacksRound(figure, plan).map(({ column }) => column);
    Object.assign(track, { seenAt: time, sensor });
  }

  /** Gives each track its clusters, nearest first. One that is left over may start a track. */
  #assign(clusters: readonly Cluster[], map: RollingMap, { sight: { sweep: { time }, planar } }: Visit): void {
    const offers: { track: Track; cluster: Cluster; cost: number }[] = [], taken = new Set<Cluster>();
    const free = clusters.filter(({ hasEntered, isAttached, box }) =>
      hasEntered ? box.size < 3 * STRIDE : !isAttached && box.size < STRIDE);
    for (const track of this.#tracks) {
      const { motion } = track;
      track.box = undefined;
      track.clusters = [];
      if (track.isBody && !track.moves && time - track.seenAt > LAPSE / 2) motion.vx = motion.vy = 0;
      motion.advance(time);
      const gate = STRIDE / 2 + Math.min(STRIDE / 2, 2 * Math.sqrt(motion.positionVariance));
      for (const cluster of free) {
        const distance = apart(motion, cluster.box);
        if (distance < gate) offers.push({ track, cluster, cost: distance + (track.isBody ? 0 : 2 * CELL) });
      }
    }
    offers.sort((a, b) => a.cost - b.cost);
    for (const { track, cluster } of offers) if (!taken.has(cluster) && track.take(cluster)) taken.add(cluster);

    for (const first of free) {
      if (taken.has(first) || !(first.hasEntered || (planar && first.isSolid))) continue;
      const [column] = first.columns, track = new Track(++this.#lastId, first.box, time, { column, passes: map.free.counts[column] });
      for (const cluster of [first, ...free]) if (!taken.has(cluster) && track.take(cluster)) taken.add(cluster);
      this.#tracks.push(track);
    }
  }

  /** A walker leaves no trail. */
  #claim(track: Track, map: RollingMap, { sight: { sweep: { time } } }: Visit): void {
    const columns = track.clusters.flatMap((cluster) => cluster.columns), all = new Set([...track.columns, ...columns]);
    // Looks alone prove no motion, or the piece of a wall that a sparse lidar meets first would walk along it.
    const hasWalked = track.isBody && !track.figure;
    track.columns = hasWalked ? columns : [...all];
    if (!hasWalked) return;
    // Returns that come and go among chair legs may pass for a slow walker, until their columns stand.
    if (track.isProven || track.isBrisk) for (const column of all) this.#occupancy.release(column, map);
    if (!track.moves) return;
    const around = new Set<number>();
    for (const column of all) for (let i = 0; i < 9; i++) around.add(beside(column, i));
    for (const column of around) map.weaken(column, time - 2 * LAPSE, all.has(column) && !columns.includes(column));
  }
}
