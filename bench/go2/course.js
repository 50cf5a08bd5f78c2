// The building, and what the robot is asked to do in it. Metres, seconds and radians.
//
//   ┌─────────────────┬───────────────────────┐ y = 3
//   │ dead end        │      w        w     w │
//   ├────────         │      │        │   ╱   │
//   │    ▪ post      door    │ walkers│ ╱     │
//   │                 │      │      ╱ │       │
//   │       ■ box     │    ╱ │        │       │
//   └─────────────────┴───────────────────────┘ y = −3
//  x = −5             0                       7
import { doorPaths, heading, joystick, pursuit, repeating, shuttle, steady } from '../outside/drivers.js';

const WALL = 0.1;
export const HEIGHT = 2;

const box = (name, xMin, xMax, yMin, yMax) =>
  ({ name, x: (xMin + xMax) / 2, y: (yMin + yMax) / 2, length: xMax - xMin, width: yMax - yMin });

const room = (west, east, half) => [
  box('west_wall', west - WALL, west, -half, half), box('east_wall', east, east + WALL, -half, half),
  box('south_wall', west, east, -half - WALL, -half), box('north_wall', west, east, half, half + WALL),
];

const building = (door) => [
  ...room(-5, 7, 3),
  box('door_south', -WALL / 2, WALL / 2, -3, -door / 2), box('door_north', -WALL / 2, WALL / 2, door / 2, 3),
  box('dead_end', -5, -2.5, 1.8 - WALL, 1.8),
  box('box', -3, -2.5, -2, -1.5),
  box('post', -3.83, -3.77, 0.27, 0.33),
];

/** A cylinder that walks to and fro, and takes no notice of the robot. */
function walker([x0, y0], [x1, y1], speed) {
  const length = Math.hypot(x1 - x0, y1 - y0);
  const at = (time) => {
    const share = 1 - Math.abs((speed * time / length) % 2 - 1);
    return [x0 + share * (x1 - x0), y0 + share * (y1 - y0)];
  };
  return { radius: 0.2, at };
}

/** Each has a start [x, y, yaw], and a function from seeded random numbers and the speed limits to a driver. */
const WALKS = {
  door: { start: [-1.8, 0, 0], driver: (random, limits) => pursuit(doorPaths(random, 0, 1.8), limits), mustArrive: true },
  'dead-end': {
    start: [-1.5, 2.4, Math.PI],
    driver: (_, { vy_max, omega_max }) => repeating([
      [10, heading([-7, 2.4], Math.PI)], [3, steady(0, 0, omega_max)], [3, steady(0, vy_max, 0)], [14, heading([-1.5, 2.4], Math.PI)],
    ]),
  },
  joystick: { start: [-2, 0, Math.PI], driver: joystick },
  walkers: {
    start: [1.2, 0, 0],
    driver: (_, limits) => pursuit(shuttle([1.2, 0], [6, 0]), limits),
    walkers: [walker([2.5, 2.6], [2.5, -2.6], 0.8), walker([4.5, -2.6], [4.5, 2.6], 1.1), walker([6.5, 2.4], [0.6, -2.4], 1)],
  },
};

export const scenesWith = (doorWidth) =>
  Object.fromEntries(Object.entries(WALKS).map(([name, walk]) => [name, { boxes: building(doorWidth), walkers: [], ...walk }]));

/** Where a recording for `tune` is made. */
export const OPEN_FLOOR = { boxes: room(-25, 25, 25), walkers: [], start: [0, 0, 0], driver: joystick };
