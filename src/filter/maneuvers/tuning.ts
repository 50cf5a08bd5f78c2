// Every constant that shapes behaviour. Times and lengths are scaled by the robot's limits in `scales.ts`.

// The family

/** Backups turn at this share of ω_max, which leaves some yaw rate for winning back lost margin. */
export const TURN_SHARE = 0.9;
/** The heading error [rad] below which a backup eases off its turn. */
export const EASING_ANGLE = 0.55;
/** The headings on offer to either side [rad]; denser ahead, where a door is lined up. */
export const TURNS = [0.06, 0.15, 0.3, 0.5, 0.8, 1.15, 1.6, 2.3];
/** From this heading on [rad], there is also a member that turns on the spot first. */
export const PIVOT_FROM = 0.8;
/** The headings that are also offered in reverse [rad]. */
export const REVERSE_TURNS = [0, 0.5, 1.15];
/** What stands still is looked at for as long as a turn by this angle takes [rad]. Any longer, and the robot shies from doors. */
export const LOOK_AHEAD_TURN = 2.1;

// The forecast

/** From this speed on [m/s], an obstacle is treated as somebody walking. */
export const WALKING_SPEED = 0.5;
/** Below this speed [m/s], motion may be a tracker's noise on something that stands. */
export const STANDING_SPEED = 0.15;
/** A speed counts as noise up to this [m/s], if it also covers less than this [m] in the look-ahead: a slow robot must act early. */
export const NOISE_SPEED = 0.12;
export const NOISE_DRIFT = 0.25;
/** Such an obstacle grows at this multiple of its speed, up to that limit, so that its growth hardly changes with the noise. */
export const NOISE_GAIN = 4;
/** An obstacle at this speed [m/s] may stray at `forecast_error`. Others by the square root of their speed. */
export const REFERENCE_SPEED = 1;
/** Straying levels off after this time [s], because the robot reacts to a change of course. */
export const STRAY_LASTS = 1.2;
/** An obstacle's acceleration is believed for this long [s]. */
export const ACCELERATION_LASTS = 1;

// The rows

/** The robot aims this far [m] outside its margin, so that noise and discrete time do not use slack. */
export const PAD = 0.02;
/** Braking acts at this multiple of γ. At γ itself, a corridor becomes a crawl. */
export const BRAKING_GAIN = 3;
/** The speed limit is a last defence at this share of the margin. At the whole margin, the robot could not brush past anything. */
export const LAST_DEFENCE_SHARE = 0.4;
/** A row fades out completely where the room to spare is this long [s] at v_max, so far obstacles can be culled exactly. */
export const ROW_REACH_TIME = 0.5;

// The choice. Costs have no unit: only their ratios count.

/** For each rad² between a member's heading and the driver's. */
export const TURN_COST = 0.33;
/** For each rad of turning with somebody who crosses at 1 m/s. Passing behind ends a conflict; running alongside never does. */
export const CUT_IN_COST = 0.25;
/** For giving up all of the desired speed, and for doubling it. */
export const WAIT_COST = 0.55;
export const HURRY_COST = 0.03;
/** That cost grows by the square of this times its recent mean. A dodge stays cheap, and a long flight does not. */
export const HERDING_GAIN = 15;
/** The time constant [s] of that mean. */
export const HERDING_MEMORY = 4;
/** Added to waiting when what blocks the way stands still, since it will not leave. */
export const PARKING_COST = 1.2;
/** For each metre of detour so far that the driver steered hard against. After some 5 m along a wall, the robot stops and says so. */
export const DETOUR_COST = 0.35;
/** For reversing against the driver's wish: a slow robot cannot dodge. */
export const REVERSE_COST = 1.1;
/** For leaving the member in use, plus this share of that member's cost. Without them, a noisy track makes the robot dither. */
export const CHANGE_COST = 0.05;
export const CHANGE_SHARE = 0.12;
/** For changing the side on which an obstacle is passed. */
export const SIDE_COST = 0.2;
/** For each metre inside the pad of what stands still, and for each metre inside its margin, which no comfort may buy. */
export const PAD_COST = 16;
export const MARGIN_COST = 1000;
/** For each metre inside a moving obstacle's margin, and for contact with its plain forecast (by the square of the way there). */
export const CROWDING_COST = 2.5;
export const CONTACT_COST = 55;
/** A member that the speed limit brings to a halt cannot be followed, so its risk counts this many times more. */
export const THROTTLED_RISK = 5;
/** A risk counts less, at this rate [1/s], the further ahead it lies. */
export const DISCOUNT_RATE = 0.32;
/** The whole family is searched this often [s], and at once when the member in use gets dearer. */
export const SEARCH_PERIOD = 0.1;

// The release

/** A correction is made at once and fades with this time constant [s], which stops the command from chattering. */
export const RELEASE_TIME = 0.4;
/** While the driver's way is unsafe, the command is drawn toward the chosen member at this rate [1/s], so that it acts early. */
export const COMMIT_RATE = 5;
/** That rate grows by this much [1/s] for each unit of the member's own risk: with no safe member, the least harmful is followed. */
export const ESCAPE_RATE = 2;
/** From this share of blockage on, a detour keeps the whole of the desired speed. */
export const FULL_PACE_BLOCKAGE = 0.3;
