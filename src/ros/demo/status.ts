import type { Obstacle, Point, StepResult, Velocity } from '../../filter/types.js';
import type { RosHeader } from '../../messages/common.js';

/** The fields of FilterStatus that the demo reads. */
export interface Status {
  readonly header: RosHeader;
  readonly state: StepResult['state'] | 'idle' | 'bypassed';
  readonly reason: string;
  readonly desired_v: number;
  readonly desired_omega: number;
  readonly h: number;
  readonly h_flow: number;
  readonly h_backup: number;
  readonly slack: number;
  readonly slack_backup: number;
  readonly guaranteed: boolean;
  readonly held_for: number;
  readonly command_age: number;
  readonly limiting_topic: string;
  readonly limiting_position: Point;
}

function indexOfNearest(obstacles: readonly Obstacle[], point: Point): number {
  const distances = obstacles.map(({ x, y }) => Math.hypot(x - point.x, y - point.y));
  return distances.reduce((best, distance, index) => best < 0 || distance < distances[best] ? index : best, -1);
}

/** A cycle of the node as a report takes it, with the command that the robot really received. */
export function resultOf(status: Status, command: Velocity, obstacles: readonly Obstacle[]): StepResult {
  const { state, reason, h, slack, guaranteed } = status;
  return {
    ...command,
    state: state === 'idle' ? 'passing' : state === 'bypassed' ? 'unguaranteed' : state,
    reason, h, slack, guaranteed,
    hFlow: status.h_flow,
    hBackup: status.h_backup,
    slackBackup: status.slack_backup,
    heldFor: status.held_for,
    limitingIndex: status.limiting_topic ? indexOfNearest(obstacles, status.limiting_position) : -1,
  };
}
