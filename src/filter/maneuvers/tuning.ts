// Every constant that shapes behaviour. `scales.ts` fits the times and lengths to the robot's size and limits.

// Looking ahead

/** The way is judged over this many of the robot's radii. Further, and it shies from doors; nearer, and it misses ways round. */
export const LOOK_RADII = 5;
/** A robot that takes longer than this [s] to walk that far has T stretched by the same factor, so that it can step aside. */
export const USUAL_LOOK = 3;
/** Neither the look nor the stretch goes beyond this [s], or a slow robot would swerve for things that are minutes away. */
export const LONGEST_LOOK = 10;
/** The choice follows somebody who is in the way for this many horizons, so that it ends the conflict and does not just put it off. */
export const FORESIGHT = 2.5;
/** A path's first full segment turns this far [rad], and each is longer by this factor. A long first chord would hide a contact. */
export const FIRST_SEGMENT_TURN = 0.18;
export const SEGMENT_GROWTH = 1.25;
/** The longest control period [s] for which the gains stay stable. The family is searched this often. */
export const PERIOD = 0.1;

// The family

/** The heading error [rad] below which a maneuver eases off its turn. */
export const EASING_ANGLE = 0.65;
/** The headings on offer to either side [rad]. The first is also how finely the best maneuver is refined. */
export const TURNS = [0.1, 0.3, 0.6, 1, 1.5, 2.3];
/** With nothing to flee from, a search tries this many at most. */
export const SEARCH_SIZE = 32;
/** For what stands, the filter turns the robot this far [rad] off the driver's course at most. */
export const WIDEST_SWERVE = 1.45;
/** To make room for a turn on the spot, it moves the robot this fast [m/s] at most. */
export const SHUFFLE_SPEED = 0.018;

// The forecast

/** A speed may be a tracker's noise up to this [m/s]. It shrinks as T is stretched, since a slow robot must act early. */
export const NOISE_SPEED = 0.12;
/** A change of course takes this long [s]. An acceleration is believed that long, straying levels off, and a swerve is forgotten. */
export const REACTION = 1.2;

// The rows

/** The robot aims this far [m] outside its margin, so that noise and discrete time do not use slack. */
export const PAD = 0.02;
/** Braking acts at this multiple of γ_b. At γ_b itself, a door becomes a crawl. */
export const BRAKING_GAIN = 3;
/** The whole gap to anything shrinks at this multiple at most, so that a robot that lags twice as much as it should still stops. */
export const DEFENCE_GAIN = 1.8;
/** A row fades out completely where the room to spare is this long [s] at top speed, so far obstacles can be left out exactly. */
export const ROW_REACH_TIME = 0.5;
/** Within this share of the margin a path is barred. The rows ease it past the rest. */
export const INNER_SHARE = 0.6;
/** A path that starts too near must gain this much room for each metre that it walks. */
export const PARTING_SLOPE = 0.04;

// The choice. Costs are in units of losing all progress along the driver's way.

/** For any maneuver but the driver's own. */
export const MEDDLING_COST = 0.05;
/** For not getting past what bars the driver's way. Progress alone would prefer sliding along a wall to finding its door. */
export const STUCK_COST = 0.5;
/** For each rad² between a maneuver's heading and the driver's. */
export const TURN_COST = 0.1;
/** For giving up all of the desired speed. */
export const WAIT_COST = 0.8;
/** For a detour that has already cost a whole look-ahead of progress. So one along a long wall runs out. */
export const DETOUR_COST = 0.35;
/** For each m/s between a maneuver's command and that of the one in use, plus this share of that one's cost. Or noise makes it dither. */
export const CHANGE_COST = 0.35;
export const CHANGE_SHARE = 0.07;
/** For each factor e by which the spare room shrinks in passing something that stands. */
export const SQUEEZE_COST = 0.08;
/** For each metre inside the margin of what stands, for a second. A unicycle that is pushed sideways must walk on to get away. */
export const LINGER_COST = 500;
/** The choice likes to keep this much [m] more than the padded margin. */
export const ELBOW_ROOM = 0.08;
/** For contact with somebody's plain forecast, by the cube of the way there from the edge of their room. */
export const CONTACT_COST = 260;
/** People change course, so it is worth this much to give them a further berth of this width [m]. */
export const BERTH_COST = 4;
export const BERTH = 0.6;
/** Among more people than this there is no room for that, and the cost falls with the square of their number. */
export const FEW = 5;
/** A risk at the horizon counts e to the minus this. */
export const DISCOUNT = 2.1;

// The command

/** The command is drawn toward the chosen maneuver at this rate [1/s]. The nearest safe command alone would act at the last moment. */
export const COMMIT_RATE = 20;
/** A correction as large as the limit fades to exactly zero in this time [s], which stops the command from chattering. */
export const RELEASE_TIME = 1;
