import { length } from '../matrix.js';
import { mayMove, type Piece } from './pieces.js';
import { apart, STRIDE, type Track } from './track.js';

/** A piece may lie this far [m] from where its track was expected, plus twice the track's own doubt, up to the widest. */
const GATE = 0.4, WIDEST_GATE = 0.9;
/** A small piece that shows no sign of being a thing by itself must lie this near [m]. */
const WITHIN_BODY = 0.25;
/** A piece that is this much [m] larger than a track is something else, such as the wall behind it. */
const MOST_GROWTH = 0.2;
/** Pieces this near [m] are one leg that a shadow has cut in two, or a leg and the torso above it. */
const SPLINTER = 0.13;
/** Tracks with fewer sightings than this choose as if every piece were so much [m] farther. */
const SEASONED = 3, NOVICE_HANDICAP = 0.2;
/** Two tracks that are found on one leg each, this near [m], are one walker. */
const SAME_WALKER = 0.5;

/** A person has two legs. A large thing may come in any number of pieces. What has long stood is no part of what has just arrived. */
function hasRoomFor({ pieces, size }: Track, piece: Piece): boolean {
  if (pieces.some((own) => (own.history === 'settled' && piece.history === 'entered') || (own.history === 'entered' && piece.history === 'settled'))) return false;
  if (pieces.some((own) => apart(own, piece) < SPLINTER + Math.abs(own.size - piece.size) / 2)) return true;
  const legs = pieces.length === 2 && apart(pieces[0], pieces[1]) < SPLINTER ? 1 : pieces.length;
  const span = (own: Piece): number => apart(own, piece) + (own.size + piece.size) / 2;
  return pieces.every((own) => span(own) <= Math.max(size + SPLINTER, STRIDE + SPLINTER)) && (legs < 2 || size > STRIDE + 2 * SPLINTER);
}

/** Gives each track its pieces, nearest first. Returns those that are left over. */
export function assign(tracks: readonly Track[], pieces: readonly Piece[]): Piece[] {
  const offers: { track: Track; piece: Piece; cost: number }[] = [];
  for (const track of tracks) {
    const { motion, size, moving, sightings } = track;
    const gate = Math.min(WIDEST_GATE, GATE + 2 * Math.sqrt(motion.positionVariance)) + Math.max(0, size - STRIDE) / 2;
    track.pieces = [];
    for (const piece of pieces) {
      const dx = piece.x - motion.xAt(piece.time);
      if (Math.abs(dx) > gate || (moving && piece.history === 'settled')) continue;
      if (piece.size > Math.max(size, STRIDE) + MOST_GROWTH && piece.history !== 'entered') continue;
      const distance = length(dx, piece.y - motion.yAt(piece.time));
      const reach = mayMove(piece) ? gate : piece.size < STRIDE ? WITHIN_BODY : 0;
      if (distance <= reach) offers.push({ track, piece, cost: distance + (sightings < SEASONED ? NOVICE_HANDICAP : 0) });
    }
  }
  const free = new Set(pieces);
  for (const { track, piece } of offers.sort((a, b) => a.cost - b.cost)) {
    if (free.has(piece) && hasRoomFor(track, piece)) {
      track.pieces.push(piece);
      free.delete(piece);
    }
  }
  return [...free];
}

/** Joins tracks that follow one leg each of the same walker, oldest first. Returns the tracks that remain. */
export function joinLegs(tracks: readonly Track[]): Track[] {
  const single = tracks.filter(({ pieces }) => pieces.length === 1), joined = new Set<Track>();
  single.forEach((older, i) => {
    if (joined.has(older)) return;
    let partner: Track | undefined, least = SAME_WALKER;
    for (let j = i + 1; j < single.length; j++) {
      const younger = single[j], distance = apart(older.pieces[0], younger.pieces[0]);
      if (distance >= least || joined.has(younger) || !hasRoomFor(older, younger.pieces[0])) continue;
      if (younger.wholeSightings < SEASONED || older.wholeSightings < SEASONED) [partner, least] = [younger, distance];
    }
    if (!partner) return;
    older.pieces.push(partner.pieces[0]);
    joined.add(partner);
  });
  return tracks.filter((track) => !joined.has(track));
}
