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
/** A slow obstacle may stray from its forecast at this multiple of its speed, up to `forecast_error`. */
export const STRAY_PER_SPEED = 1.4;
/** Straying levels off after this time [s], because the robot reacts to a change of course. */
export const STRAY_LASTS = 2;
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
export const ROW_REACH_TIME = 0.6;

// The choice. A cost of 1 is about that of a turn by 100°.

/** For each rad² between a member's heading and the driver's. */
export const TURN_COST = 0.3;
/** For each rad of turning with somebody who crosses at 1 m/s. Passing behind ends a conflict; running alongside never does. */
export const CUT_IN_COST = 0.5;
/** For giving up all of the desired speed, and for doubling it. */
export const WAIT_COST = 0.3;
export const HURRY_COST = 0.15;
/** Added to waiting when what blocks the way stands still, since it will not leave. */
export const PARKING_COST = 1.2;
/** For reversing or turning on the spot: a slow robot cannot dodge. */
export const REVERSE_COST = 0.3;
export const PIVOT_COST = 0.05;
/** For leaving the member in use, and for changing the side on which an obstacle is passed. */
export const CHANGE_COST = 0.08;
export const SIDE_COST = 0.4;
/** For each metre inside the pad of what stands still, and for each metre inside its margin, which no comfort may buy. */
export const PAD_COST = 16;
export const MARGIN_COST = 1000;
/** For each metre inside a moving obstacle's margin, and for contact with its plain forecast (by the square of the way there). */
export const CROWDING_COST = 4;
export const CONTACT_COST = 20;
/** A risk counts less, at this rate [1/s], the further ahead it lies. */
export const DISCOUNT_RATE = 0.4;
/** The whole family is searched this often [s], and at once when the member in use gets dearer. */
export const SEARCH_PERIOD = 0.1;

// The release

/** A correction is made at once and fades with these time constants [s], which stops the command from chattering. */
export const YAW_RELEASE = 0.35;
export const SPEED_RELEASE = 0.2;
/** The command is drawn toward the chosen member at up to this rate [1/s], so that the robot does not stall before it turns. */
export const COMMIT_RATE = 10;
