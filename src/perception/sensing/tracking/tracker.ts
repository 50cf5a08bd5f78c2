import { objectList } from '../../object-list.js';
import { COVERED, type Marks } from '../marks.js';
import type { PastViews } from '../past-views.js';
import type { Body } from '../percept.js';
import type { Segment } from '../segments.js';
import type { Sight } from '../sight.js';
import { isClear, isOccupied, OUT, TOO_NEAR, type View } from '../view.js';
import { assign, joinLegs } from './association.js';
import { mayMove, type Piece, piecesOf, THICKEST_LEG } from './pieces.js';
import { shapeOf, WIDEST_DISC } from './shape.js';
import { apart, STRIDE, Track } from './track.js';

/**
 * A body that is hidden or out of view goes on as long as it was seen, up to this [s]. If its place is seen empty, it ends after
 * this many messages.
 */
const COASTS_FOR = 1, MOST_MISSES = 3;
/** Beyond this many, the farthest pieces stand. */
const MOST_PIECES = 200;

/** Gives a track that was found its discs, which then stand for its marks. */
function outline(track: Track, marks: Marks, leastRadius: number): void {
  track.shape = track.moving || (track.isBody && track.size <= STRIDE) ? shapeOf(track, marks, leastRadius) : undefined;
  if (track.shape) for (const { members } of track.pieces) for (const i of members) marks.use[i] = COVERED;
}

function moverBeside(piece: Piece, tracks: readonly Track[]): Track | undefined {
  for (const track of tracks) if (track.moving && track.misses === 0 && apart(track.motion, piece) < STRIDE / 2) return track;
  return undefined;
}

/** What has only just appeared may yet turn out to move, or is a stray part of the walker beside it. Either way it must leave no trail. */
function setOwner(piece: Piece, tracks: readonly Track[], { owner, stands }: Marks): void {
  const own = piece.track;
  if (piece.history === 'settled' && !own?.moving) return;
  const isStray = !own?.moving && !own?.isBody && piece.size <= THICKEST_LEG;
  const track = (isStray ? moverBeside(piece, tracks) : undefined) ?? own;
  if (!track) return;
  for (const i of piece.members) {
    owner[i] = track.id;
    if (track.moving) stands[i] = 0;
  }
}

/** Whether a track that was not found goes on. */
function coast(track: Track, view: View, lost: Marks): boolean {
  const { motion, moving, height, shape } = track;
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

/** Finds what moves, and the bodies above pairs of legs. */
export class Tracker {
  /** The tracks that are moving. */
  movers: number[] = [];
  #tracks = objectList<Track>();
  #lastId = 0;

  /** Says which marks belong to what. Adds to `lost` the bodies that may be standing where no ray reaches. */
  update(segments: readonly Segment[], sight: Sight, past: PastViews, leastRadius: number, lost: Marks): void {
    const { view, marks } = sight, pieces = piecesOf(segments, marks, view, past), before = past.all.at(0);
    if (pieces.length > MOST_PIECES) pieces.sort((a, b) => view.rangeTo(a.x, a.y) - view.rangeTo(b.x, b.y)).length = MOST_PIECES;
    const candidates = this.#matchWith(pieces, view.time), tracks: Track[] = this.#tracks = [];
    this.movers = [];
    for (const track of candidates) {
      if (track.pieces.length > 0) {
        track.update(view, before);
        outline(track, marks, leastRadius);
      } else if (!coast(track, view, lost)) {
        continue;
      }
      tracks.push(track);
      if (track.moving) this.movers.push(track.id);
    }
    for (const piece of pieces) setOwner(piece, tracks, marks);
  }

  /** Where they are at `time`. */
  bodies(time: number): Body[] {
    const bodies: Body[] = [];
    for (const { id, motion, moving, misses, shape } of this.#tracks) {
      if (!shape) continue;
      const x = moving ? motion.xAt(time) : motion.x, y = moving ? motion.yAt(time) : motion.y;
      const vx = moving ? motion.vx : 0, vy = moving ? motion.vy : 0, remembered = misses > 0;
      for (const { dx, dy, radius, core } of shape) bodies.push({ id, x: x + dx, y: y + dy, vx, vy, radius, core, remembered });
    }
    return bodies;
  }

  /** The tracks that were seen lately, each with its pieces, and new ones for the pieces that are left over. */
  #matchWith(pieces: readonly Piece[], time: number): Track[] {
    const tracks: Track[] = [];
    for (const track of this.#tracks) {
      if (time - track.seenAt > COASTS_FOR) continue;
      track.motion.advance(time);
      tracks.push(track);
    }
    assign(tracks, pieces);
    for (const piece of pieces) if (!piece.track && mayMove(piece)) tracks.push(new Track(++this.#lastId, piece, time));
    joinLegs(tracks);
    return tracks;
  }
}
