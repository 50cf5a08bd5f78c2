import { LEAST_DISTANCE } from '../outline.js';
import type { Disc, MovingDisc } from './discs.js';
import type { Member } from './family.js';
import type { Scales } from './scales.js';
import { CONTACT_COST, CROWDING_COST, PAD } from './tuning.js';

/** A member's closest approach to one obstacle, found within the segments. Each call overwrites the fields. */
export class Approach {
  /** The least h̄ [m]. */
  h = NaN;
  /** h̄ − (σ/γ) ‖∇h̄‖² [m]: the room beyond the ISSf margin. */
  spare = NaN;
  /** ∇h̄ g(x): how each input changes h̄. */
  perV = NaN;
  perOmega = NaN;
  /** How fast h̄ grows under the backup itself [m/s]. It is not zero only where the closest approach is now. */
  drift = NaN;
  /** The closest approach is in the backup set: at the flow's end, or at rest. */
  terminal = false;
  /** What it costs to come this near to a moving obstacle. */
  risk = NaN;

  /** For each chord: its x and y [m], and 1 over its squared length. */
  readonly #chords: Float64Array;
  #chordCount = 0;
  #lastChordUsed = NaN;

  constructor(private readonly scales: Scales) {
    this.#chords = new Float64Array(3 * scales.knots.length);
  }

  /** The largest margin [m] that any point of the member's flow needs. */
  widestMargin({ flow, speed }: Member): number {
    return this.scales.restMargin * (1 + speed * speed * flow.leverSquared);
  }

  /** Lays out the member's chords up to `horizon` [s], for the calls of `standing` that follow. */
  follow(member: Member, horizon: number): void {
    const { knots } = this.scales, chords = this.#chords;
    const { flow, speed } = member;
    let count = 0;
    for (let k = 1; k < knots.length && knots[k - 1] < horizon && speed !== 0 && !flow.rests; k++, count++) {
      const used = Math.min(1, (horizon - knots[k - 1]) / (knots[k] - knots[k - 1]));
      const dx = used * speed * (flow.x[k] - flow.x[k - 1]), dy = used * speed * (flow.y[k] - flow.y[k - 1]);
      chords[3 * count] = dx;
      chords[3 * count + 1] = dy;
      chords[3 * count + 2] = 1 / (dx * dx + dy * dy);
      this.#lastChordUsed = used;
    }
    this.#chordCount = count;
  }

  /** The member must be the one that was last given to `follow`. */
  standing(member: Member, disc: Disc): void {
    const chords = this.#chords, count = this.#chordCount;
    const { flow, speed } = member;
    let x = -disc.x, y = speed * flow.y[0] - disc.y;
    let least = x * x + y * y, awayX = x, awayY = y, chord = 0, share = 0;
    for (let i = 0; i < count; i++) {
      const dx = chords[3 * i], dy = chords[3 * i + 1], closing = -(x * dx + y * dy);
      if (closing > 0) {
        const free = closing * chords[3 * i + 2], s = free < 1 ? free : 1;
        const nearX = x + s * dx, nearY = y + s * dy, squared = nearX * nearX + nearY * nearY;
        if (squared < least) {
          least = squared;
          awayX = nearX;
          awayY = nearY;
          chord = i;
          share = s;
        }
      }
      x += dx;
      y += dy;
    }
    const distance = Math.sqrt(least) + LEAST_DISTANCE, last = chord === count - 1;
    this.h = distance - disc.radius - speed * flow.restRadius;
    this.terminal = flow.rests || (last && share === 1);
    this.#differentiate(member, chord + 1, last ? share * this.#lastChordUsed : share, awayX / distance, awayY / distance);
    this.drift = chord === 0 && share === 0 && !flow.rests ? this.perV * speed * flow.speedShare : 0;
  }

  /** The disc grows along its forecast. If it never comes within `near` [m], h̄ is reported as Infinity. */
  moving(member: Member, disc: MovingDisc, near: number): void {
    const { knots, ofVelocity, ofAcceleration, ofStray, ofRisk } = this.scales;
    const { flow, speed } = member;
    const { horizon, first, end, vx, vy, ax, ay, stray } = disc;
    const margin = this.scales.margin + PAD, radius = disc.radius + speed * flow.restRadius;
    let x0 = speed * flow.x[first - 1] - disc.x - vx * ofVelocity[first - 1] - ax * ofAcceleration[first - 1];
    let y0 = speed * flow.y[first - 1] - disc.y - vy * ofVelocity[first - 1] - ay * ofAcceleration[first - 1];
    let growth0 = stray * ofStray[first - 1];
    let least = near, awayX = 0, awayY = 0, segment = 0, share = 0, atEnd = false, risk = 0;
    for (let k = first; k < end; k++) {
      const x1 = speed * flow.x[k] - disc.x - vx * ofVelocity[k] - ax * ofAcceleration[k];
      const y1 = speed * flow.y[k] - disc.y - vy * ofVelocity[k] - ay * ofAcceleration[k];
      const growth1 = stray * ofStray[k];
      const dx = x1 - x0, dy = y1 - y0, length = dx * dx + dy * dy, reach = radius + growth1 + near;
      // No point of a chord has a squared distance below the left side.
      if (Math.min(x0 * x0 + y0 * y0, x1 * x1 + y1 * y1) - length / 4 < reach * reach) {
        const last = knots[k] >= horizon, limit = last ? (horizon - knots[k - 1]) / (knots[k] - knots[k - 1]) : 1;
        const growing = growth1 - growth0, outrun = length - growing * growing;
        // ‖p₀ + s d‖ − s·growing is least a little after the plain closest approach, or at the end if growth outruns the motion.
        const free = outrun > 0 ? (Math.abs(x0 * dy - y0 * dx) * growing / Math.sqrt(outrun) - x0 * dx - y0 * dy) / length : limit;
        const s = free < 0 ? 0 : free > limit ? limit : free;
        const x = x0 + s * dx, y = y0 + s * dy, growth = growth0 + s * growing;
        const distance = Math.max(Math.sqrt(x * x + y * y), LEAST_DISTANCE);
        const h = distance - radius - growth;
        if (h < margin) {
          const towardContact = (margin - h) / (margin + growth);
          const cost = CROWDING_COST * (margin - h) + CONTACT_COST * towardContact * towardContact;
          risk = Math.max(risk, cost * (ofRisk[k - 1] + s * (ofRisk[k] - ofRisk[k - 1])));
        }
        if (h < least) {
          least = h;
          awayX = x / distance;
          awayY = y / distance;
          segment = k;
          share = s;
          atEnd = last && s === limit;
        }
      }
      x0 = x1;
      y0 = y1;
      growth0 = growth1;
    }
    this.risk = risk;
    this.h = this.spare = segment === 0 ? Infinity : least;
    if (segment === 0) return;
    this.terminal = atEnd || flow.rests;
    this.#differentiate(member, segment, share, awayX, awayY);
    const parting = awayX * ((flow.rests ? 0 : speed * flow.speedShare) - vx) - awayY * vy - stray + disc.recovery;
    this.drift = segment === 1 && share === 0 ? Math.max(0, parting) : 0;
  }

  /** (nx, ny) is the unit vector from the obstacle to the closest point, which lies at `share` of `segment`. */
  #differentiate({ flow, speed }: Member, segment: number, share: number, nx: number, ny: number): void {
    const { xPerYaw, yPerYaw } = flow;
    const leverX = xPerYaw[segment - 1] + share * (xPerYaw[segment] - xPerYaw[segment - 1]);
    const leverY = yPerYaw[segment - 1] + share * (yPerYaw[segment] - yPerYaw[segment - 1]);
    this.perV = nx;
    this.perOmega = speed * (nx * leverX + ny * leverY);
    this.spare = this.h - (flow.rests ? this.scales.restMargin : this.scales.margin) * (1 + this.perOmega * this.perOmega);
  }
}
