// Walls stand still. A sensor whose transform is wrong sees them move with the robot, and the turn that stills them is the error.
import type { Point, Pose } from '../filter/types.js';
import { yawOf } from '../messages/geometry.js';
import { columnsOf } from './columns.js';
import { type Finding, findingsOn } from './finding.js';
import { Grid } from './grid.js';
import { distance, type Look, turnBetween } from './looks.js';
import type { Sensor } from './sensors.js';
import { DEGREE, degrees } from './words.js';

/** [m] Nearer returns may be the robot's own, and farther ones swing too much with an error in yaw. */
const [NEAREST, FARTHEST] = [0.7, 10];
/** [m] Two returns count as one thing in so far as they are nearer than this. */
const MATCH = 0.2;
/** Two looks are compared across this much travel [m], or this much turning [rad], and at most twice that turn. */
const [TRAVEL, TURN] = [0.4, 0.35];
const MOST_PAIRS = 16;
const LEAST_POINTS = 8;
const TRIED_TURNS = Array.from({ length: 72 }, (_, i) => (i - 35) * 5 * DEGREE);
/** [rad] Leg odometry errs too much for a smaller turn to be believed. */
const LEAST_ERROR = 12 * DEGREE;
/** One mount fits better than another if it matches this much more of the returns, and this share of those that it misses. */
const [LEAST_LEAD, LEAD_SHARE] = [0.04, 0.2];

const { sound, unknown, fault } = findingsOn('mount');

/** What stands round the robot in one look, from the sensor, on the axes of the level frame. */
interface View {
  readonly pose: Pose;
  readonly origin: Point;
  readonly points: readonly Point[];
}

type Pair = readonly [View, View];
type Correction = (point: Point) => Point;

function turnedBy(angle: number): Correction {
  const cos = Math.cos(angle), sin = Math.sin(angle);
  return ({ x, y }) => ({ x: cos * x - sin * y, y: sin * x + cos * y });
}

const mirroredAbout = (heading: number): Correction => ({ x, y }) => turnedBy(2 * heading)({ x, y: -y });

function viewOf({ pose, origin, level }: Look, isCloud: boolean): View {
  const near = level.filter((point) => Math.hypot(point.x, point.y) > NEAREST && distance(point, origin) < FARTHEST);
  const standing = isCloud ? columnsOf(near).upright : [...new Grid(MATCH / 2, near).cells.values()].map(([first]) => first);
  return { pose, origin, points: standing.map(({ x, y }) => ({ x: x - origin.x, y: y - origin.y })) };
}

/** Each view with the first later one that is `apart` from it, spread over the walk. */
function pairsOf(views: readonly View[], apart: (a: Pose, b: Pose) => boolean): Pair[] {
  const pairs = views.flatMap((view, i): Pair[] => {
    const later = views.slice(i + 1).find(({ pose }) => apart(view.pose, pose) || turnBetween(view.pose, pose) > 2 * TURN);
    const isUsable = later && turnBetween(view.pose, later.pose) <= 2 * TURN && distance(view.pose, later.pose) <= 3 * TRAVEL;
    return isUsable ? [[view, later]] : [];
  });
  return pairs.filter((_, i) => i % Math.ceil(pairs.length / MOST_PAIRS) === 0);
}

function inFixedFrame({ pose, origin, points }: View, correct: Correction): Point[] {
  const turn = turnedBy(pose.yaw);
  const fromRobot = points.map(correct).map(({ x, y }) => turn({ x: x + origin.x, y: y + origin.y }));
  return fromRobot.map(({ x, y }) => ({ x: x + pose.x, y: y + pose.y }));
}

/** The share of the later views' returns that lie where the earlier ones had some. */
function agreement(pairs: readonly Pair[], correct: Correction): number {
  const shares = pairs.map(([earlier, later]) => {
    const grid = new Grid(MATCH, inFixedFrame(earlier, correct));
    const matches = inFixedFrame(later, correct).map((point) => Math.max(0, 1 - (grid.distanceTo(point) / MATCH) ** 2));
    return matches.reduce((sum, match) => sum + match, 0) / matches.length;
  });
  return shares.reduce((sum, share) => sum + share, 0) / shares.length;
}

const beats = (one: number, other: number): boolean => one - other > Math.max(LEAST_LEAD, LEAD_SHARE * (1 - one));

function describeTurn(topic: string, angle: number): string {
  if (Math.abs(angle) > 160 * DEGREE) return `${topic} is mounted backwards, against what its transform says.`;
  return `${topic} faces about ${degrees(angle)} farther to the ${angle > 0 ? 'left' : 'right'} than its transform says.`;
}

/** Whether the sensor faces the way that tf says. Undefined for one whose returns could not tell. */
export function checkMount({ topic, kind, mount, looks }: Sensor): Finding | undefined {
  if (!mount || (kind !== 'scan' && kind !== 'cloud')) return undefined;
  const views = looks.map((look) => viewOf(look, kind === 'cloud')).filter(({ points }) => points.length >= LEAST_POINTS);
  const asGiven = turnedBy(0);

  const turns = kind === 'scan' ? pairsOf(views, (a, b) => turnBetween(a, b) >= TURN) : [];
  if (turns.length > 0 && beats(agreement(turns, mirroredAbout(yawOf(mount.rotation))), agreement(turns, asGiven))) {
    const cure = 'Roll its transform by 180°, or change the driver’s setting for an inverted scanner. If both are right, the odometry’s yaw is not.';
    return fault(`${topic} is upside down or mirrored: walls swing round as the robot turns.`, cure);
  }

  const walks = pairsOf(views, (a, b) => distance(a, b) >= TRAVEL);
  const walkOn = 'Walk a metre toward a wall or a box during the check.';
  if (walks.length === 0) return unknown(`Which way ${topic} faces shows only while the robot walks with something in view.`, walkOn);
  const scores = TRIED_TURNS.map((angle) => agreement(walks, turnedBy(angle)));
  const best = Math.max(...scores), given = agreement(walks, asGiven);
  const error = TRIED_TURNS[scores.indexOf(best)];
  if (Math.abs(error) > LEAST_ERROR && beats(best, given)) {
    const cure = 'Correct the yaw of its transform. If that is right, the odometry’s direction of travel is not.';
    return fault(`${describeTurn(topic, error)} Walls move as the robot walks.`, cure);
  }
  if (beats(given, agreement(walks, turnedBy(Math.PI)))) return sound(`${topic} faces as its transform says: walls stand still as the robot walks.`);
  return unknown(`What ${topic} saw would look the same if it faced backwards.`, walkOn);
}
