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

interface Offer {
  readonly track: Track;
  readonly piece: Piece;
  readonly cost: number;
}

const byCost = (a: Offer, b: Offer): number => a.cost - b.cost;

/** A person has two legs. A large thing may come in any number of pieces. What has long stood is no part of what has just arrived. */
function hasRoomFor({ pieces, size }: Track, piece: Piece): boolean {
  let isSplinter = false, span = 0;
  for (const own of pieces) {
    if ((own.history === 'settled' && piece.history === 'entered') || (own.history === 'entered' && piece.history === 'settled')) return false;
    const distance = apart(own, piece);
    isSplinter ||= distance < SPLINTER + Math.abs(own.size - piece.size) / 2;
    span = Math.max(span, distance + (own.size + piece.size) / 2);
  }
  const legs = pieces.length === 2 && apart(pieces[0], pieces[1]) < SPLINTER ? 1 : pieces.length;
  return isSplinter || (span <= Math.max(size, STRIDE) + SPLINTER && (legs < 2 || size > STRIDE + 2 * SPLINTER));
}

function addOffers(track: Track, pieces: readonly Piece[], offers: Offer[]): void {
  const { motion, size, moving, sightings } = track;
  const gate = Math.min(WIDEST_GATE, GATE + 2 * Math.sqrt(motion.positionVariance)) + Math.max(0, size - STRIDE) / 2;
  for (let i = 0; i < pieces.length; i++) {
    const piece = pieces[i], distance = length(piece.x - motion.xAt(piece.time), piece.y - motion.yAt(piece.time));
    if (distance > gate || (moving && piece.history === 'settled')) continue;
    if (piece.size > Math.max(size, STRIDE) + MOST_GROWTH && piece.history !== 'entered') continue;
    const reach = mayMove(piece) ? gate : piece.size < STRIDE ? WITHIN_BODY : 0;
    if (distance <= reach) offers.push({ track, piece, cost: distance + (sightings < SEASONED ? NOVICE_HANDICAP : 0) });
  }
}

/** Gives each track its pieces, nearest first. Some pieces may be left without a track. */
export function assign(tracks: readonly Track[], pieces: readonly Piece[]): void {
  const offers: Offer[] = [];
  for (const track of tracks) {
    track.pieces = [];
    addOffers(track, pieces, offers);
  }
  for (const { track, piece } of offers.sort(byCost)) if (!piece.track && hasRoomFor(track, piece)) track.take(piece);
}

/** Of the tracks from `first` on, the index of the nearest that may follow the other leg of `older`'s walker, or −1. */
function otherLeg(older: Track, tracks: readonly Track[], first: number): number {
  let partner = -1, least = SAME_WALKER;
  for (let i = first; i < tracks.length; i++) {
    const younger = tracks[i];
    if (younger.pieces.length !== 1 || (younger.wholeSightings >= SEASONED && older.wholeSightings >= SEASONED)) continue;
    const distance = apart(older.pieces[0], younger.pieces[0]);
    if (distance >= least || !hasRoomFor(older, younger.pieces[0])) continue;
    partner = i;
    least = distance;
  }
  return partner;
}

/** Joins tracks that follow one leg each of the same walker, oldest first. The younger leaves the list. */
export function joinLegs(tracks: Track[]): void {
  for (let i = 0; i < tracks.length; i++) {
    const partner = tracks[i].pieces.length === 1 ? otherLeg(tracks[i], tracks, i + 1) : -1;
    if (partner >= 0) tracks[i].take(tracks.splice(partner, 1)[0].pieces[0]);
  }
}
