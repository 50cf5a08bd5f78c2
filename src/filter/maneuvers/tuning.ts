// Every constant that shapes behaviour. `scales.ts` fits the times and lengths to the robot's size and limits.

// Looking ahead

/** The way is judged over this many of the robot's radii. Further, and it shies from doors; nearer, and it misses ways round. */
export const LOOK_RADII = 5;
/** A robot that takes longer than this [s] to walk that far has T stretched by the same factor, so that it can step aside. */
export const USUAL_LOOK = 3;
/** Neither the look nor the stretch goes beyond this [s], or a slow robot would swerve for things that are minutes away. */
export const LONGEST_LOOK = 10;
/** Somebody in the way is followed for this many horizons, to end the conflict and not just put it off. Risk fades to match. */
export const FORESIGHT = 3;
/** A path's first full segment turns this far [rad], and each is longer by this factor. A long first chord would hide a contact. */
export const FIRST_SEGMENT_TURN = 0.18;
export const SEGMENT_GROWTH = 1.25;
/** The longest control period [s] for which the gains stay stable. A search is made this often. */
export const PERIOD = 0.1;

// The family

/** The heading error [rad] below which a maneuver eases off its turn. */
export const EASING_ANGLE = 0.65;
/** The headings on offer to either side [rad]. The first is also how finely the best maneuver is refined. */
export const TURNS = [0.1, 0.3, 0.6, 1, 1.4, 2.3];
/** A search tries this many maneuvers. With something to flee from, it tries this many a second for each unit of cost. */
export const SEARCH_SIZE = 32;
export const SEARCH_RATE = 700;
/** For what stands, the filter turns the robot this far [rad] off the driver's course at most. */
export const WIDEST_SWERVE = 1.45;

// The forecast

/** A speed may be a tracker's noise up to this [m/s]. It shrinks as T is stretched, since a slow robot must act early. */
export const NOISE_SPEED = 0.12;
/** A change of course takes this long [s]. An acceleration is believed that long, straying levels off, and corrections fade. */
export const REACTION = 1.2;

// The rows

/** The robot aims this far [m] outside its margin, so that noise and discrete time do not use slack. */
export const PAD = 0.02;
/** Braking acts at this multiple of γ_b. At γ_b itself, a door becomes a crawl. */
export const BRAKING_GAIN = 3;
/** The whole gap to anything shrinks at this multiple at most, so that a robot that lags twice as much as it should still stops. */
export const DEFENCE_GAIN = 1.7;
/** Within this share of the margin a path is barred. The rows ease it past the rest. */
export const INNER_SHARE = 0.6;

// The choice. Costs are in units of losing all progress along the driver's way.

/** For any maneuver but the driver's own. */
export const MEDDLING_COST = 0.05;
/** For each rad² between a maneuver's heading and the driver's. */
export const TURN_COST = 0.15;
/** For giving up all speed, or not getting past what bars the way. By progress alone, it would slide along a wall and miss its door. */
export const WAIT_COST = 0.8;
/** For a detour that has already cost a whole look-ahead of progress. So one along a long wall runs out. */
export const DETOUR_COST = 0.35;
/** For each m/s between a maneuver's command and that of the one in use, or noise makes it dither. A flight pays by 1 + its cost. */
export const CHANGE_COST = 0.35;
export const FLIGHT_CHANGE_COST = 0.1;
/** For each factor e by which the spare room shrinks in passing what stands. A unicycle cannot ease past, and pays twice. */
export const SQUEEZE_COST = 0.085;
/** For each metre inside the margin of what stands, for a second. A unicycle that is pushed sideways must walk on to get away. */
export const LINGER_COST = 1500;
/** The choice likes to keep this much [m] more than the padded margin. */
export const ELBOW_ROOM = 0.08;
/** For a sure contact with something that moves. An impatient robot takes the square root, or a dense crowd would hold it for ever. */
export const CONTACT_COST = 100;
/** People change course, so the berth that they get grows this much [m/s] faster than their forecast. */
export const BERTH_GROWTH = 0.7;
/** Risk is the share of that berth that a path takes up, to this power. */
export const RISK_POWER = 5;
/** It is fully impatient once it has lost this long [s] among people, over and above this share of its progress. */
export const PATIENCE = 7;
export const FAIR_LOSS = 0.2;

// The command

/** The command is drawn toward the chosen maneuver at this rate [1/s]. The nearest safe command alone would act at the last moment. */
export const COMMIT_RATE = 20;
