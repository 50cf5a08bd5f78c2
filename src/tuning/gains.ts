import { DEFAULT_PARAMETERS, type FilterParameters } from '../common/parameters/index.js';
import { significant } from '../common/text.js';
import { intrusionOf } from '../filter/discrepancy.js';
import { outlineOf } from '../filter/outline.js';
import { type Advice, advice, roundDown, roundUp } from './advice.js';
import { driftOf } from './disturbance.js';
import type { Findings } from './estimate.js';

/** The theorem needs γ < λ. It is kept no further below, since a lower γ costs room. */
const SHARE_OF_LAMBDA = 0.8;
/** γ is raised above its default only as far as this share of 1/response_time, which leaves room for an error in that. */
const SHARE_OF_RESPONSE = 0.5;
/** A robot with a dead band stalls dead_band/γ short of its margin, so it gets the firmest γ, at this share. */
const SHARE_WITH_DEAD_BAND = 0.8;
/** [s] No robot counts as quicker, since the control cycle may be as long. */
const QUICKEST_RESPONSE = 0.1;
const GAMMA_STEP = 0.1;
/** [m] The least σ/γ, which also covers the sensor's error. */
const LEAST_ROOM = DEFAULT_PARAMETERS.sigma / DEFAULT_PARAMETERS.gamma;

interface Gains {
  readonly gamma: number;
  readonly sigma: number;
  /** [m/s] */
  readonly drift: number;
}

function describeSigma({ drift, ...gains }: Gains, accepted: number): string {
  const intrusion = intrusionOf(drift ** 2, gains), against = `a drift of ${drift.toFixed(2)} m/s`;
  if (intrusion > accepted + 1e-6) return `outweighs ${against}`;
  return `against ${against}, the intrusion B/(4σγ) is ${intrusion.toFixed(3)} m, of ${accepted} m accepted`;
}

/**
 * The gentlest γ at which the least room will do, or else the firmest that the robot can follow; and the σ that goes with it.
 * `settled` has the limits and the response time. `accepted` is the intrusion [m].
 */
export function proposeGains({ estimate, comparisons }: Findings, settled: FilterParameters, accepted: number, keepGamma: boolean): Advice {
  const { v_min, v_max, vy_max, omega_max, response_time, dead_band } = settled, { lambda } = estimate.bound;
  const body = {
    least: { v: Math.min(0, v_min), vy: -vy_max, omega: -omega_max },
    greatest: { v: v_max, vy: vy_max, omega: omega_max },
    reach: outlineOf(settled).reach,
  };
  function gainsAt(gamma: number): Gains {
    const drift = driftOf(comparisons, gamma, body);
    // Since ‖∂h/∂x‖ ≥ 1, a σ as great as the drift outweighs it, and more would only cost room.
    const needed = Math.min(drift ** 2 / (4 * gamma * accepted), drift);
    return { gamma, drift, sigma: roundUp(Math.max(needed, DEFAULT_PARAMETERS.sigma, LEAST_ROOM * gamma), 0.01) };
  }

  const raisedMost = (dead_band > 0 ? SHARE_WITH_DEAD_BAND : SHARE_OF_RESPONSE) / Math.max(response_time, QUICKEST_RESPONSE);
  const [ceiling] = [
    { value: SHARE_OF_LAMBDA * (lambda ?? Infinity), reason: `below λ = ${significant(lambda ?? 0)}, as the guarantee needs` },
    { value: Math.min(1 / response_time, Math.max(DEFAULT_PARAMETERS.gamma, raisedMost)), reason: 'the most that this robot can follow' },
  ].sort((a, b) => a.value - b.value);
  let gains = gainsAt(keepGamma ? settled.gamma : roundDown(Math.min(DEFAULT_PARAMETERS.gamma, ceiling.value), 0.01));
  const isRoomy = (): boolean => (gains.sigma + dead_band) / gains.gamma > LEAST_ROOM + 1e-6;
  while (!keepGamma && isRoomy() && gains.gamma + GAMMA_STEP <= ceiling.value) gains = gainsAt(roundDown(gains.gamma + GAMMA_STEP, 0.01));

  const { gamma, sigma } = gains;
  const free = gamma > DEFAULT_PARAMETERS.gamma ? `raised until ${LEAST_ROOM} m of room will do` : 'the default, since the robot responds fast enough for it';
  return advice([
    { name: 'gamma', value: gamma, reason: keepGamma ? 'as given' : isRoomy() ? ceiling.reason : free },
    { name: 'gamma_b', value: gamma, reason: 'the same as gamma' },
    { name: 'sigma', value: sigma, reason: describeSigma(gains, accepted) },
    { name: 'sigma_b', value: sigma, reason: 'the same as sigma' },
  ]);
}
