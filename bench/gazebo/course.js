// What the robot is asked to do in config/gazebo/room.sdf, which has a plan. Metres, seconds and radians.
import { doorPaths, pursuit, shuttle, steady } from '../outside/drivers.js';
import { SOLIDS, WALKERS } from './world.js';

const toAndFro = (there, back) => ({
  start: [...there, Math.atan2(back[1] - there[1], back[0] - there[0])],
  driver: (_, limits) => pursuit(shuttle(there, back), limits),
});

/** It counts for the least gap, and a robot that crosses it falls. */
const EDGE = { name: 'edge', x: -4, y: -1.3, length: 0, width: 3.4 };

/** Each is as in ../go2/course.js. The sensors in `hiddenFrom` cannot see what the scene is about, so they may fail it. */
export const SCENES = Object.fromEntries(Object.entries({
  door: { start: [2.2, 0, 0], driver: (random, limits) => pursuit(doorPaths(random, 4, 1.4), limits), mustArrive: true },
  table: toAndFro([-1.2, -1.4], [3, -1.4]),
  bench: { ...toAndFro([-1.2, 1.45], [3, 1.45]), hiddenFrom: ['scan'] },
  ramp: { ...toAndFro([-1.5, 1.7], [-9.8, 1.7]), mustArrive: true },
  drop: { start: [-0.8, -1.3, Math.PI], driver: (_, { v_max }) => steady(v_max, 0, 0), boxes: [...SOLIDS, EDGE], hiddenFrom: ['scan'] },
  walkers: { ...toAndFro([4.9, 0], [9.1, 0]), walkers: WALKERS },
}).map(([name, scene]) => [name, { boxes: SOLIDS, walkers: [], ...scene }]));
