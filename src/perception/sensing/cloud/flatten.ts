import type { FilterParameters } from '../../../common/parameters/index.js';
import type { Cloud } from '../../../messages/obstacles/reading.js';
import { matrixOf, toX, toY, toZ } from '../matrix.js';
import { OwnBody } from '../own-body.js';
import { NOTHING, type Percept } from '../percept.js';
import { type Placement, poseAt } from '../placement.js';
import { Returns } from './returns.js';
import { type Batches, thin } from './thinning.js';

const returns = new Returns();

/** A cloud with no point of view: every point in the height band stands. `holdsRobot` says that the robot's own legs may be in it. */
export function flatten(cloud: Cloud, { time, poses }: Placement, parameters: FilterParameters, holdsRobot: boolean): Percept {
  const pose = poseAt(poses, 0), fixedFromCloud = matrixOf(pose.fixedFromSensor), robot = pose.fixedFromBase.translation;
  const body = holdsRobot ? new OwnBody(pose, parameters) : undefined;
  const floor = robot.z + parameters.min_height, ceiling = robot.z + parameters.max_height;
  const kept: Batches = (visit) => cloud.forEachBatch((sent) => {
    returns.pick(sent, 1);
    const batch = returns.xyz;
    let end = 0;
    for (let i = 0; i < 3 * returns.size; i += 3) {
      const x = batch[i], y = batch[i + 1], z = batch[i + 2], height = toZ(fixedFromCloud, x, y, z);
      if (height < floor || height > ceiling || body?.holdsReturn(x, y, z)) continue;
      batch[end++] = toX(fixedFromCloud, x, y, z);
      batch[end++] = toY(fixedFromCloud, x, y, z);
    }
    visit(batch.subarray(0, end));
  });
  const discs = thin(kept, robot);
  return { ...NOTHING, time, standing: Float64Array.from(discs.flatMap(({ x, y, radius }) => [x, y, radius])), inView: discs.length };
}
