import type { Marks } from '../marks.js';
import { length } from '../matrix.js';
import type { PastViews } from '../past-views.js';
import type { Body } from '../percept.js';
import type { Segment } from '../segments.js';
import type { Sight } from '../sight.js';
import { isClear, TOO_NEAR, type View } from '../view.js';
import { assign, joinLegs } from './association.js';
import { mayMove, piecesOf } from './pieces.js';
import { Track } from './track.js';

/** Pieces are compared with the views of this long ago [s]. */
const LOOK_BACK = [0.15, 0.45, 0.95];
/** A body that is hidden or out of view goes on as long as it was seen, up to this [s]. If its place is seen empty, it ends after this many messages. */
const COASTS_FOR = 1, MOST_MISSES = 3;
/** Beyond this many, the farthest pieces stand. */
const MOST_PIECES = 200;
/** One disc serves for a body up to this radius [m]. Anything larger is outlined with small ones. */
const WIDEST_DISC = 0.45, SMALL_DISC = 0.1;
/** A disc that has grown to hold a stride shrinks at this rate [m/s], so that it does not pulse. */
const SHRINKING = 0.1;

/** A disc about a track's middle [m]. `core` is the radius that holds its returns. */
interface Part {
  readonly dx: number;
  readonly dy: number;
  readonly radius: number;
  readonly core: number;
}

/** Finds what moves, and the bodies above pairs of legs. */
export class Tracker {
  #tracks: Track[] = [];
  #lastId = 0;
  readonly #shapes = new WeakMap<Track, { readonly parts: Part[]; readonly time: number }>();

  /** The tracks that are moving. */
  get movers(): Set<number> {
    return new Set(this.#tracks.filter(({ moving }) => moving).map(({ id }) => id));
  }

  /** Sets the owner of marks, and `covered` for those that a body holds. Adds to `lost` the bodies that may be standing where no ray reaches. */
  update(segments: readonly Segment[], { view, marks }: Sight, past: PastViews, leastRadius: number, covered: Uint8Array, lost: Marks): void {
    const pieces = piecesOf(segments, marks, view, past.before(LOOK_BACK.map((age) => view.time - age))).filter(mayMove);
    if (pieces.length > MOST_PIECES) pieces.sort((a, b) => view.rangeTo(a.x, a.y) - view.rangeTo(b.x, b.y)).length = MOST_PIECES;
    const known = this.#tracks.filter(({ seenAt }) => view.time - seenAt <= COASTS_FOR);
    for (const { motion } of known) motion.advance(view.time);
    const found = assign(known, pieces).map((piece) => new Track(++this.#lastId, piece, view.time));

    this.#tracks = joinLegs(known.concat(found)).filter((track) => {
      if (track.pieces.length === 0) return this.#coast(track, view, lost);
      track.update(view);
      const shown = track.moving || (track.isBody && this.#reachOf(track, marks) <= WIDEST_DISC);
      if (shown) this.#shape(track, marks, leastRadius);
      else this.#shapes.delete(track);
      for (const { members, history } of track.pieces) {
        for (const i of members) {
          if (track.moving || history !== 'settled') marks.owner[i] = track.id;
          if (shown) covered[i] = 1;
        }
      }
      return true;
    });
  }

  /** Where they are at `time`. */
  bodies(time: number): Body[] {
    return this.#tracks.flatMap((track) => {
      const { id, motion, moving, misses } = track, x = motion.xAt(time), y = motion.yAt(time);
      const vx = moving ? motion.vx : 0, vy = moving ? motion.vy : 0, remembered = misses > 0;
      const middleX = moving ? x : motion.x, middleY = moving ? y : motion.y;
      return this.#shapes.get(track)?.parts.map(({ dx, dy, radius, core }) =>
        ({ id, x: middleX + dx, y: middleY + dy, vx, vy, radius, core, remembered })) ?? [];
    });
  }

  /** Whether a track that was not found goes on. */
  #coast(track: Track, view: View, lost: Marks): boolean {
    const { motion, moving, height } = track, shape = this.#shapes.get(track);
    track.misses++;
    if (!shape) return track.misses < MOST_MISSES;
    if (!moving) motion.vx = motion.vy = 0;
    const verdict = view.look(motion.x, motion.y, height, Math.min(track.size, WIDEST_DISC) / 2);
    if (isClear(verdict)) return track.misses < MOST_MISSES;
    if (track.misses === 1 && (!moving || verdict === TOO_NEAR)) {
      for (const { dx, dy, radius } of shape.parts) lost.add(motion.x + dx, motion.y + dy, height, radius, view.time);
    }
    return track.misses < track.sightings;
  }

  /** The radius about a track's middle that holds its marks, each taken at its own time. */
  #reachOf({ pieces, motion, moving }: Track, { x, y, radius, time }: Marks): number {
    let reach = 0;
    for (const { members } of pieces) {
      for (const i of members) {
        const at = moving ? time[i] : motion.time;
        reach = Math.max(reach, length(x[i] - motion.xAt(at), y[i] - motion.yAt(at)) + radius[i]);
      }
    }
    return reach;
  }

  #shape(track: Track, marks: Marks, leastRadius: number): void {
    const { motion, pieces } = track, core = this.#reachOf(track, marks), earlier = this.#shapes.get(track), parts: Part[] = [];
    if (core <= Math.max(WIDEST_DISC, leastRadius)) {
      const held = earlier ? earlier.parts[0].radius - SHRINKING * (motion.time - earlier.time) : 0;
      parts.push({ dx: 0, dy: 0, radius: Math.max(leastRadius, core, held), core });
    } else {
      for (const i of pieces.flatMap(({ members }) => members)) {
        const dx = marks.x[i] - motion.xAt(marks.time[i]), dy = marks.y[i] - motion.yAt(marks.time[i]), radius = Math.max(SMALL_DISC, marks.radius[i]);
        if (!parts.some((part) => length(part.dx - dx, part.dy - dy) + marks.radius[i] <= part.radius)) parts.push({ dx, dy, radius, core: radius });
      }
    }
    this.#shapes.set(track, { parts, time: motion.time });
  }
}
