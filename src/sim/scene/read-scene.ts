import { type FilterParameters, ParameterError, resolveParameters } from '../../common/parameters/index.js';
import type { Point } from '../../filter/types.js';
import {
  anyMapping, integer, type KeyPath, kinds, list, mapping, number, oneOf, optional, or, type Reader, refuse, SceneError, text,
} from './schema.js';
import { arcLidar, camera, lidar, ringLidar, tracker } from './read-sensors.js';
import type { ParameterChanges, Scene } from './types.js';

/** [s] */
const LONGEST_RUN = 3600;
/** [m] Wide enough for UTM coordinates. */
export const FARTHEST = 1e7;
/** [m] All walls together. */
const LONGEST_WALLS = 2000;
const MOST_ITEMS = 10_000;
/** Every ray is tried against each ramp, flight and drop. */
const MOST_PATCHES = 20;
export const MOST_COMPARED = 7;

export const readSeed = integer(0, 2 ** 32 - 1);
const coordinate = number(-FARTHEST, FARTHEST, 'm');
const radius = number(0, 100, 'm');
const speed = number(-50, 50, 'm/s');
const time = number(0, LONGEST_RUN, 's');
const gain = (unit: string): Reader<number> => or(number(0, 100, unit), 0.5);
const force = or(number(-1000, 1000, 'N'), 0);
const changes = anyMapping('filter parameters by name');

const point: Reader<Point> = (value, path) => {
  const [x, y] = list(coordinate, 2, 2, 'numbers, [x, y]')(value, path);
  return { x, y };
};

const points = list(point, 1, MOST_ITEMS, 'points, as [[x, y], [x, y]]');

const start = { x: or(coordinate, 0), y: or(coordinate, 0), yaw: or(number(-7, 7, 'rad'), 0) };
const push = mapping({ at: time, duration: or(number(0.01, LONGEST_RUN, 's'), 0.1), fx: force, fy: force });

const robot = kinds('model', {
  ideal: start,
  lagging: { ...start, lag: or(number(0, 10, 's'), 0.15), delay: or(number(0, 10, 's'), 0.04), rocking: or(number(0, 0.5, 'rad'), 0.02) },
  a1: { ...start, pushes: or(list(push, 0, 100, 'pushes'), []) },
});

const command = mapping({ at: time, v: or(speed, 0), vy: or(speed, 0), omega: or(number(-50, 50, 'rad/s'), 0) });

const commandsInOrder: Reader<ReturnType<typeof command>[]> = (value, path) => {
  const commands = list(command, 1, MOST_ITEMS, 'commands')(value, path);
  const early = commands.findIndex(({ at }, i) => i > 0 && at <= commands[i - 1].at);
  return early < 0 ? commands : refuse(commands[early].at, [...path, early, 'at'], `a time after the one before, ${commands[early - 1].at} s`);
};

const driver = kinds('type', {
  lane: { v: speed, y: or(coordinate, 0), gain_y: gain('rad/s per m'), gain_yaw: gain('rad/s') },
  waypoints: {
    v: number(0, 50, 'm/s'),
    points,
    tolerance: or(number(0.01, 100, 'm'), 0.3),
  },
  commands: { commands: commandsInOrder },
});

const velocity = { vx: or(speed, 0), vy: or(speed, 0) };
const sway = mapping({ ...velocity, period: number(0.1, LONGEST_RUN, 's') });
const obstacle = mapping({ x: coordinate, y: coordinate, radius, ...velocity, sway: optional(sway) });
const person = mapping({ points, speed: or(number(0.01, 50, 'm/s'), 1.2), at: or(time, 0), radius: or(radius, 0.25) });

const size = number(0.001, 100, 'm');
const level = or(number(-100, 100, 'm'), 0);
const rectangle = { x: coordinate, y: coordinate, length: size, width: size, yaw: start.yaw };
const box = mapping({ ...rectangle, height: or(size, 1), bottom: or(number(0, 100, 'm'), 0) });
const ramp = mapping({ ...rectangle, rise: level, height: level });
const flight = mapping({ ...rectangle, rise: number(-100, 100, 'm'), height: level, steps: integer(1, 50) });
const drop = mapping({ ...rectangle, depth: or(size, 1) });

const walls: Reader<Point[][]> = (value, path) => {
  const lines = list(list(point, 2, MOST_ITEMS, 'corners, as [[x, y], [x, y]]'), 0, MOST_ITEMS, 'walls')(value, path);
  const sides = lines.flatMap((corners) => corners.slice(1).map(({ x, y }, i) => Math.hypot(x - corners[i].x, y - corners[i].y)));
  const total = sides.reduce((sum, side) => sum + side, 0);
  if (total > LONGEST_WALLS) throw new SceneError(path, `the walls are ${Math.ceil(total)} m long in all; expected at most ${LONGEST_WALLS} m`);
  return lines;
};

const keys = mapping({
  description: optional(text),
  duration: or(number(0.1, LONGEST_RUN, 's'), 30),
  seed: or(readSeed, 1),
  robot: or(robot, { model: 'ideal' }),
  driver,
  obstacles: or(list(obstacle, 0, MOST_ITEMS, 'obstacles'), []),
  walls: or(walls, []),
  boxes: or(list(box, 0, MOST_ITEMS, 'boxes'), []),
  ramps: or(list(ramp, 0, MOST_PATCHES, 'ramps'), []),
  stairs: or(list(flight, 0, MOST_PATCHES, 'flights of stairs'), []),
  drops: or(list(drop, 0, MOST_PATCHES, 'drops'), []),
  people: or(list(person, 0, MOST_ITEMS, 'people'), []),
  tracks: optional(mapping({
    file: text,
    frame_rate: number(0.01, 1000, 'frames a second'),
    start_frame: optional(number(-1e12, 1e12, 'frames')),
    radius: or(radius, 0.25),
  })),
  lidar,
  camera,
  arc_lidar: arcLidar,
  ring_lidar: ringLidar,
  sensor: tracker,
  controller: or(oneOf('filter', 'plain_cbf', 'known_future'), 'filter'),
  parameter_file: optional(text),
  parameters: or(changes, {}),
  compare: or(list(changes, 0, MOST_COMPARED, 'sets of parameters'), []),
});

/** A parsed YAML document as a scene. Throws a SceneError at its first mistake. */
export function readScene(document: unknown): Scene {
  const { sensor, ...scene } = keys(document, []);
  const hasRays = scene.lidar ?? scene.camera ?? scene.arc_lidar ?? scene.ring_lidar;
  return { ...scene, tracker: sensor ?? (hasRays ? undefined : tracker({}, [])) };
}

/** `base` with the parameters that a scene gives at `path`. Throws a SceneError that points at the one at fault. */
export function applyChanges(given: ParameterChanges, path: KeyPath, base?: FilterParameters): FilterParameters {
  try {
    return resolveParameters(given, base);
  } catch (error) {
    if (!(error instanceof ParameterError)) throw error;
    throw new SceneError([...path, ...error.names.filter((name) => Object.hasOwn(given, name)).slice(0, 1)], error.message);
  }
}
