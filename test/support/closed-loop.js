import { SafetyFilter } from '../../src/filter/index.js';
import { driveFilter } from './unicycle.js';

export { aimAt, followLane, hold, walker, wall } from './unicycle.js';

export const drive = ({ parameters, ...run }) => driveFilter(new SafetyFilter(parameters), run);
