// Every constant that shapes the pilot's advice. None of them bears on the guarantee.

// Looking ahead

/** The way is judged over this many of the robot's radii. Further, and it shies from doors; nearer, and it misses ways round. */
export const LOOK_RADII = 5;
/** The look takes no longer than this [s], or a slow robot would swerve for things that are minutes away. */
export const LONGEST_LOOK = 10;
/** A path has about this many waypoints. */
export const WAYPOINTS = 18;
/** A heading error shrinks at this rate [1/s]. A driver's yaw rate stands for the turn that it makes in one such time constant. */
export const TURN_RATE = 2;

// The search

/** It tries this many maneuvers a second, and no more in one cycle than makes this many pairs of a maneuver and an obstacle. */
export const SEARCH_RATE = 900;
export const SEARCH_WORK = 8000;
/** Unless it may flee, the pilot turns the robot this far [rad] off the driver's course at most, and two thirds of it for somebody. */
export const WIDEST_SWERVE = 1.45;

// Costs, in units of losing all progress along the driver's course

/** For any maneuver but the driver's own. */
export const MEDDLING_COST = 0.05;
/** For each rad² between a maneuver's heading and the driver's. */
export const TURN_COST = 0.12;
/** For each m/s between a maneuver's command and that of the one in use, or noise makes the robot dither. */
export const CHANGE_COST = 0.22;
/** For waiting all through the look, in an open way. Any cheaper, and the robot stops for people whom it could pass. */
export const WAIT_COST = 2.5;
/** For not getting past what bars the driver's way. */
export const STUCK_COST = 0.5;
/** For grazing the guard's margin. The cost falls to nothing at this distance [m] outside it. */
export const INFLATION_COST = 0.3;
export const INFLATION = 0.08;
/** For a sure contact with somebody now. */
export const CONTACT_COST = 130;

// People

/** Somebody who stands is given this gap [m], or else is passed at this speed [m/s]. */
export const PERSONAL_SPACE = 0.25;
export const PASSING_SPEED = 0.25;
/** Whatever is slower than this share of `v_max`, and than the next figure, counts as standing. */
export const STANDING_SHARE = 0.25;
/** Somebody keeps pace within this [m/s] of the driver's velocity, or half of it. At three times that, they are a stranger. */
export const COMPANY_SPEED = 0.25;
/** A change of course takes this long [s]. An acceleration is believed that long, straying levels off, and a correction fades. */
export const REACTION = 1.2;
/** Once this long [s] has been lost, a risk weighs half, or a dense crowd would hold the robot for ever. */
export const PATIENCE = 1.8;
/** Somebody in the driver's way is followed this many times as long as others, to end the conflict and not just put it off. */
export const FORESIGHT = 3;
/** Risk is the share of somebody's room that a path takes up, to this power. */
export const RISK_POWER = 5;

// The command

/** The proposal follows the chosen maneuver at this rate [1/s]. */
export const COMMIT_RATE = 18;
/** From a standstill it grows at that rate, as if from this share of its range. */
export const FIRST_STEP = 0.005;
