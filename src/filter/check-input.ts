import { isLength, LARGEST_LENGTH, LARGEST_RATE, type ObstacleTable } from './obstacle-table.js';
import type { Obstacle, StepInput } from './types.js';

export const MOST_OBSTACLES = 200_000;

function complaint(name: string, value: unknown, bound = Number.MAX_VALUE): string | undefined {
  if (typeof value === 'number' && Math.abs(value) <= bound) return undefined;
  const found = typeof value === 'number' || value === undefined ? String(value) : `of type ${typeof value}`;
  return `${name} is ${found}; expected a finite number${bound < Number.MAX_VALUE ? ` within ±${bound}` : ''}`;
}

function obstacleComplaint(obstacle: Obstacle | undefined, name: string): string {
  if (!obstacle) return `${name} is ${String(obstacle)}; expected an object with x, y and radius`;
  const lengths = (['x', 'y', 'radius'] as const).map((key) => complaint(`${name}.${key}`, obstacle[key], LARGEST_LENGTH));
  const rates = (['vx', 'vy', 'ax', 'ay'] as const).filter((key) => obstacle[key] !== undefined)
    .map((key) => complaint(`${name}.${key}`, obstacle[key], LARGEST_RATE));
  return [...lengths, ...rates].find(Boolean) ?? `${name}.radius is ${obstacle.radius}; expected 0 m or more`;
}

function obstaclesComplaint(obstacles: StepInput['obstacles'] | undefined, table: ObstacleTable): string | undefined {
  const isList: boolean = Array.isArray(obstacles);
  if (!obstacles || !isList) return 'obstacles is not a list; pass [] when there are none';
  if (obstacles.length > MOST_OBSTACLES) return `there are ${obstacles.length} obstacles; thin them to ${MOST_OBSTACLES} or fewer`;
  table.load(obstacles);
  return table.count < obstacles.length ? obstacleComplaint(obstacles[table.count], `obstacles[${table.count}]`) : undefined;
}

function unseenComplaint(unseen: StepInput['unseen']): string | undefined {
  if (unseen === undefined) return undefined;
  const isList: boolean = Array.isArray(unseen);
  if (!isList || unseen.length > MOST_OBSTACLES) return `unseen is not a list of at most ${MOST_OBSTACLES} points; leave it out when all space is seen`;
  const bad = unseen.findIndex((point) => !(isLength(point?.x) && isLength(point.y)));
  return bad < 0 ? undefined : complaint(`unseen[${bad}].x`, unseen[bad]?.x, LARGEST_LENGTH) ?? complaint(`unseen[${bad}].y`, unseen[bad].y, LARGEST_LENGTH);
}

function speedLimitComplaint(limit: number): string | undefined {
  if (limit === Infinity) return undefined;
  return complaint('speedLimit', limit) ?? (limit < 0 ? `speedLimit is ${limit}; expected 0 m/s or more` : undefined);
}

/** Loads the obstacles into `table`, and says what is wrong with the input. It may come from plain JavaScript, so nothing is assumed. */
export function inputComplaint(input: Partial<StepInput> | undefined, table: ObstacleTable): string | undefined {
  const { time, pose, desired, obstacles, unseen, roomAhead = Infinity, speedLimit = Infinity } = input ?? {};
  return complaint('time', time)
    ?? complaint('pose.x', pose?.x, LARGEST_LENGTH)
    ?? complaint('pose.y', pose?.y, LARGEST_LENGTH)
    ?? complaint('pose.yaw', pose?.yaw)
    ?? complaint('desired.v', desired?.v)
    ?? complaint('desired.vy', desired?.vy === undefined ? 0 : desired.vy)
    ?? complaint('desired.omega', desired?.omega)
    ?? (roomAhead === Infinity ? undefined : complaint('roomAhead', roomAhead))
    ?? speedLimitComplaint(speedLimit)
    ?? unseenComplaint(unseen)
    ?? obstaclesComplaint(obstacles, table);
}
