import type { FilterParameters } from '../../common/parameters/index.js';
import type { Transform } from '../../messages/geometry.js';
import type { Points } from '../../messages/obstacles/reading.js';
import { flatten } from './flatten.js';
import type { Percept } from './percept.js';
import type { Placement } from './placement.js';

function perceive(points: Points, { time, poses }: Placement, parameters: FilterParameters): Percept {
  const { fixedFromSensor, fixedFromBase } = poses.find(({ offset }) => offset === 0)!;
  const standing = Float64Array.from(flatten(points, fixedFromSensor, fixedFromBase, parameters).flatMap(({ x, y, radius }) => [x, y, radius]));
  return { time, standing, blindness: undefined };
}

/** For a latched message. A map holds no legs, and a wall in it must not vanish when the robot comes close. */
export const perceiveMap = (points: Points, placement: Placement, parameters: FilterParameters): Percept =>
  perceive(points, placement, { ...parameters, self_box: [0, 0, 0, 0] });

/** One topic of scans, clouds or ranges. */
export class Sensor {
  /** Takes messages in order. The latest may be given again, after a jump or a change of parameters. */
  perceive(points: Points, placement: Placement, parameters: FilterParameters): Percept {
    return perceive(points, placement, parameters);
  }

  followJump(newFromOld: Transform): void {
    void newFromOld;
  }
}
