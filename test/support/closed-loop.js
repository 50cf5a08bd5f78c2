import { SafetyFilter } from '../../src/filter/index.js';
import { driveFilter } from './unicycle.js';

export { aimAt, followLane, hold, walker, wall } from './unicycle.js';

/** A body of 0.66 by 0.36 m that steps sideways. */
export const A1_BODY = { vy_max: 0.4, footprint: '[[0.3, 0.18], [0.3, -0.18], [-0.36, -0.18], [-0.36, 0.18]]' };

export const drive = ({ parameters, ...run }) => driveFilter(new SafetyFilter(parameters), run);
