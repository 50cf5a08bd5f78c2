import type { FilterParameters } from '../common/parameters/index.js';
import { outlineOf } from '../filter/outline.js';
import { invert, rotate, type Vector } from '../messages/geometry.js';
import { quantile } from '../replay/clock/stamps.js';
import { columnsOf } from './columns.js';
import { type Finding, findingsOn } from './finding.js';
import { distance, type Look } from './looks.js';
import { findFloor } from './plane.js';
import type { Sensor } from './sensors.js';
import { decimal, DEGREE, degrees, metres } from './words.js';

/** [m] The floor is fitted within this of the sensor. */
const REACH = 3;
/** [m] The robot's path is this wide on each side. A floor that begins farther from its nose than `NEAR_ENOUGH` guards no drop. */
const LANE = 0.5;
const NEAR_ENOUGH = 2;
/** [rad] A tilt is worth a warning, and then a fault: at 2 m, the floor is off by 0.1 and by 0.17 m. */
const [NOTABLE_TILT, GREATEST_TILT] = [3 * DEGREE, 5 * DEGREE];
/** [m] How far `min_height` may lie above the floor: clear of its noise, and no higher than any robot of this size steps. */
const [LEAST_STEP, USUAL_STEP, GREATEST_STEP] = [0.03, 0.13, 0.3];
/** [m] Two sensors must agree on the floor to within this. */
const AGREEMENT = 0.06;

const { sound, unknown, warning, fault } = findingsOn('floor');

/** The floor as one sensor sees it, from the robot's frame. */
export interface Floor {
  readonly topic: string;
  /** [rad] How it rises ahead and to the left. */
  readonly rise: number;
  readonly bank: number;
  /** [m] Its z under the sensor, and how far from the nose it is first seen. */
  readonly height: number;
  readonly ahead: number;
}

type Fit = Omit<Floor, 'topic'>;

function fitOf({ level, origin, levelFromBase }: Look, parameters: FilterParameters): Fit | undefined {
  const outline = outlineOf(parameters);
  const near = level.filter((point) => distance(point, origin) < REACH && outline.gap(point.x, point.y) > 0);
  const found = findFloor(columnsOf(near).flat, origin);
  if (!found) return undefined;
  const { height, slopeX, slopeY } = found.plane, upright = { x: -slopeX, y: -slopeY, z: 1 };
  // A ramp is level with the trunk, and the floor under a trunk that leans is level with the world. A wrong transform spoils both.
  const lean = ({ x, y, z }: Vector): number => Math.hypot(x, y) / z;
  const onBody = rotate(invert(levelFromBase).rotation, upright), normal = lean(onBody) < lean(upright) ? onBody : upright;
  const inLane = found.on.filter(({ x, y }) => x > 0 && Math.abs(y) < LANE);
  return {
    rise: Math.atan(-normal.x / normal.z),
    bank: Math.atan(-normal.y / normal.z),
    height: height + slopeX * origin.x + slopeY * origin.y,
    ahead: Math.max(0, Math.min(...inLane.map(({ x }) => x)) - outline.extent(1, 0)),
  };
}

/** Undefined unless a quarter of the looks show a floor. Medians leave out the ramps and steps of a walk. */
export function floorOf({ topic, kind, looks }: Sensor, parameters: FilterParameters): Floor | undefined {
  const fits = kind === 'cloud' ? looks.flatMap((look) => fitOf(look, parameters) ?? []) : [];
  if (fits.length === 0 || fits.length < looks.length / 4) return undefined;
  const of = (key: keyof Fit, share: number): number => quantile(fits.map((fit) => fit[key]), share);
  return { topic, rise: of('rise', 0.5), bank: of('bank', 0.5), height: of('height', 0.5), ahead: of('ahead', 0.25) };
}

export const isNearEnough = ({ ahead }: Floor): boolean => ahead <= NEAR_ENOUGH;

function levelFinding({ topic, rise, bank, height }: Floor, { min_height }: FilterParameters): Finding {
  const tilt = Math.hypot(rise, bank), step = min_height - height;
  if (tilt >= NOTABLE_TILT) {
    const [angle, way] = Math.abs(rise) > Math.abs(bank) ? [rise, 'ahead'] : [bank, 'to the left'];
    const cure = `If the floor is level, the sensor is tilted ${degrees(angle)} farther ${angle > 0 ? 'down' : 'up'} ${way} than its transform says. Correct that.`;
    return (tilt >= GREATEST_TILT ? fault : warning)(`In ${topic}, the floor ${angle > 0 ? 'rises' : 'falls'} ${way} at ${degrees(angle)}.`, cure);
  }
  const place = `In ${topic}, the floor lies level, ${metres(Math.abs(height))} ${height > 0.005 ? 'above' : 'below'} the robot’s frame`;
  const cure = `If that is not its true height, correct the sensor’s transform. Otherwise set min_height to about ${decimal(height + USUAL_STEP)}.`;
  if (step < LEAST_STEP) return fault(`${place}. min_height is ${decimal(min_height)}, so the floor counts as an obstacle.`, cure);
  if (step > GREATEST_STEP) return fault(`${place}. min_height is ${decimal(min_height)}, so things ${metres(step)} high count as floor.`, cure);
  return sound(`${place}, and ${metres(step)} below min_height.`);
}

function blindness(clouds: readonly Sensor[], { use_ground }: FilterParameters): Finding {
  const text = `${clouds.map(({ topic }) => topic).join(' and ')} cannot see the floor within ${NEAR_ENOUGH} m ahead, so the robot would walk off a drop.`;
  if (!use_ground) return warning(text, 'Keep it away from stairs and ledges.');
  return fault(text, 'Tilt the sensor down, or add one that looks down, and check with free floor ahead. Where there are no drops, set use_ground to false.');
}

/** Whether the floor lies level, at the height that the parameters expect, and in view. */
export function checkFloor(sensors: readonly Sensor[], floors: readonly Floor[], parameters: FilterParameters): Finding[] {
  const clouds = sensors.filter(({ kind, looks }) => kind === 'cloud' && looks.length > 0);
  if (clouds.length === 0) return [unknown('No cloud shows the floor.', 'Measure the sensor’s height and tilt by hand, against its transform.')];
  const byHeight = floors.toSorted((a, b) => a.height - b.height), [lowest, highest] = [byHeight[0], byHeight[floors.length - 1]];
  const spread = floors.length > 1 ? highest.height - lowest.height : 0;
  return [
    ...floors.map((floor) => levelFinding(floor, parameters)),
    ...spread > AGREEMENT ? [warning(`${highest.topic} sees the floor ${metres(spread)} higher than ${lowest.topic}.`, 'Correct the height in one’s transform.')] : [],
    ...floors.some(isNearEnough) ? [] : [blindness(clouds, parameters)],
  ];
}
