import type { Obstacle, StepInput } from './types.js';

export const MOST_OBSTACLES = 200_000;
/** The largest coordinate or radius [m]: far beyond any map, and still resolved to a micrometre. */
const LARGEST_LENGTH = 1e9;
/** The largest component of an obstacle's velocity [m/s] or acceleration [m/s²]. */
const LARGEST_RATE = 1e4;

const within = (value: unknown, bound: number): boolean => typeof value === 'number' && Math.abs(value) <= bound;

function complaint(name: string, value: unknown, bound = Number.MAX_VALUE): string | undefined {
  if (within(value, bound)) return undefined;
  const found = typeof value === 'number' || value === undefined ? String(value) : `of type ${typeof value}`;
  return `${name} is ${found}; expected a finite number${bound < Number.MAX_VALUE ? ` within ±${bound}` : ''}`;
}

function isSound(obstacle: Obstacle | undefined): boolean {
  if (!obstacle) return false;
  const { x, y, radius, vx, vy, ax, ay } = obstacle;
  return within(x, LARGEST_LENGTH) && within(y, LARGEST_LENGTH) && within(radius, LARGEST_LENGTH) && radius >= 0
    && (vx === undefined || within(vx, LARGEST_RATE)) && (vy === undefined || within(vy, LARGEST_RATE))
    && (ax === undefined || within(ax, LARGEST_RATE)) && (ay === undefined || within(ay, LARGEST_RATE));
}

function obstacleComplaint(obstacle: Obstacle | undefined, name: string): string {
  if (!obstacle) return `${name} is ${String(obstacle)}; expected an object with x, y and radius`;
  const lengths = (['x', 'y', 'radius'] as const).map((key) => complaint(`${name}.${key}`, obstacle[key], LARGEST_LENGTH));
  const rates = (['vx', 'vy', 'ax', 'ay'] as const).filter((key) => obstacle[key] !== undefined)
    .map((key) => complaint(`${name}.${key}`, obstacle[key], LARGEST_RATE));
  return [...lengths, ...rates].find(Boolean) ?? `${name}.radius is ${obstacle.radius}; expected 0 m or more`;
}

function obstaclesComplaint(obstacles: StepInput['obstacles'] | undefined): string | undefined {
  const isList: boolean = Array.isArray(obstacles);
  if (!obstacles || !isList) return 'obstacles is not a list; pass [] when there are none';
  if (obstacles.length > MOST_OBSTACLES) return `there are ${obstacles.length} obstacles; thin them to ${MOST_OBSTACLES} or fewer`;
  for (let i = 0; i < obstacles.length; i++) {
    if (!isSound(obstacles[i])) return obstacleComplaint(obstacles[i], `obstacles[${i}]`);
  }
  return undefined;
}

/** What is wrong with the input, if anything. It may come from plain JavaScript, so nothing about its shape is assumed. */
export function inputComplaint(input: Partial<StepInput> | undefined): string | undefined {
  const { time, pose, desired, obstacles } = input ?? {};
  return complaint('time', time)
    ?? complaint('pose.x', pose?.x, LARGEST_LENGTH)
    ?? complaint('pose.y', pose?.y, LARGEST_LENGTH)
    ?? complaint('pose.yaw', pose?.yaw)
    ?? complaint('desired.v', desired?.v)
    ?? complaint('desired.omega', desired?.omega)
    ?? obstaclesComplaint(obstacles);
}
