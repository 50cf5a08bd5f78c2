import { COVERED, type Marks } from '../marks.js';
import type { PastViews } from '../past-views.js';
import type { Body } from '../percept.js';
import type { Segment } from '../segments.js';
import type { Sight } from '../sight.js';
import { isClear, isOccupied, OUT, TOO_NEAR, type View } from '../view.js';
import { assign, joinLegs } from './association.js';
import { mayMove, type Piece, piecesOf, THICKEST_LEG } from './pieces.js';
import { type Part, shapeOf, WIDEST_DISC } from './shape.js';
import { apart, STRIDE, Track } from './track.js';

/**
 * A body that is hidden or out of view goes on as long as it was seen, up to this [s]. If its place is seen empty, it ends after
 * this many messages.
 */
const COASTS_FOR = 1, MOST_MISSES = 3;
/** Beyond this many, the farthest pieces stand. */
const MOST_PIECES = 200;

/** Finds what moves, and the bodies above pairs of legs. */
export class Tracker {
  #tracks: Track[] = [];
  #lastId = 0;
  readonly #shapes = new WeakMap<Track, Part[]>();

  /** The tracks that are moving. */
  get movers(): Set<number> {
    return new Set(this.#tracks.filter(({ moving }) => moving).map(({ id }) => id));
  }

  /** Says which marks belong to what. Adds to `lost` the bodies that may be standing where no ray reaches. */
  update(segments: readonly Segment[], sight: Sight, past: PastViews, leastRadius: number, lost: Marks): void {
    const { view, marks } = sight, pieces = piecesOf(segments, marks, view, past);
    if (pieces.length > MOST_PIECES) pieces.sort((a, b) => view.rangeTo(a.x, a.y) - view.rangeTo(b.x, b.y)).length = MOST_PIECES;
    const known = this.#tracks.filter(({ seenAt }) => view.time - seenAt <= COASTS_FOR);
    for (const { motion } of known) motion.advance(view.time);
    const found = assign(known, pieces).filter(mayMove).map((piece) => new Track(++this.#lastId, piece, view.time));

    this.#tracks = joinLegs(known.concat(found)).filter((track) => {
      if (track.pieces.length === 0) return this.#coast(track, view, lost);
      track.update(view, past.all.at(0));
      if (track.moving || (track.isBody && track.size <= STRIDE)) {
        this.#shapes.set(track, shapeOf(track, marks, leastRadius));
        for (const { members } of track.pieces) for (const i of members) marks.use[i] = COVERED;
      } else {
        this.#shapes.delete(track);
      }
      return true;
    });
    this.#setOwners(pieces, marks);
  }

  /** Where they are at `time`. */
  bodies(time: number): Body[] {
    return this.#tracks.flatMap((track) => {
      const { id, motion, moving, misses } = track, x = motion.xAt(time), y = motion.yAt(time);
      const vx = moving ? motion.vx : 0, vy = moving ? motion.vy : 0, remembered = misses > 0;
      const middleX = moving ? x : motion.x, middleY = moving ? y : motion.y;
      return this.#shapes.get(track)?.map(({ dx, dy, radius, core }) =>
        ({ id, x: middleX + dx, y: middleY + dy, vx, vy, radius, core, remembered })) ?? [];
    });
  }

  /**
   * What has only just appeared may yet turn out to move, or is a stray part of the walker beside it. Either way it must leave no
   * trail.
   */
  #setOwners(pieces: readonly Piece[], { owner }: Marks): void {
    const movers = this.#tracks.filter(({ moving, misses }) => moving && misses === 0), tracks = new Map<Piece, Track>();
    for (const track of this.#tracks) for (const piece of track.pieces) tracks.set(piece, track);
    for (const piece of pieces) {
      const own = tracks.get(piece), isStray = !own?.moving && !own?.isBody && piece.size <= THICKEST_LEG;
      const track = (isStray ? movers.find(({ motion }) => apart(motion, piece) < STRIDE / 2) : undefined) ?? own;
      if (track && (own?.moving || piece.history !== 'settled')) for (const i of piece.members) owner[i] = track.id;
    }
  }

  /** Whether a track that was not found goes on. */
  #coast(track: Track, view: View, lost: Marks): boolean {
    const { motion, moving, height } = track, shape = this.#shapes.get(track);
    track.misses++;
    if (!shape) return track.misses < MOST_MISSES;
    if (!moving) motion.vx = motion.vy = 0;
    const verdict = view.look(motion.x, motion.y, height, Math.min(track.size, WIDEST_DISC) / 2);
    // What stood there and is still in view has turned out to be something else, such as the end of a wall.
    if (isClear(verdict) || (!moving && isOccupied(verdict))) return track.misses < MOST_MISSES;
    if (track.misses === 1 && (verdict === TOO_NEAR || (verdict === OUT && !moving))) {
      for (const { dx, dy, radius } of shape) lost.add(motion.x + dx, motion.y + dy, height, radius, view.time);
    }
    return track.misses < track.sightings;
  }
}
