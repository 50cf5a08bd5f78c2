// What a topic's name and type say about it. Each rank is lower for a likelier topic, and undefined for one that is never chosen unasked.

import { isZoneType } from '../../messages/inputs.js';
import { CLOUD_TYPES } from '../../messages/obstacles/adapters.js';
import type { Topic } from '../bag/storage.js';
import { isDriverType } from '../commands.js';

export const segmentsOf = (name: string): string[] => name.split('/').filter(Boolean);
export const lastSegment = (name: string): string => segmentsOf(name).at(-1) ?? '';

/** With its closing slash. */
export const namespaceOf = (name: string): string => name.slice(0, name.lastIndexOf('/') + 1);

/** Whether a parameter's `name` may mean this topic, for a node in some namespace. */
export const goesBy = (topic: string, name: string): boolean => topic === name || topic.endsWith(`/${name}`);

/** Tests for any of the words, set off by `/`, `_` or a digit. */
const anyOf = (words: string): RegExp => new RegExp(`(?<![a-z])(${words.replaceAll(' ', '|')})(?![a-z])`, 'i');

const COMMANDED = anyOf('cmd commands? teleop joy key nav desired setpoint reference');
const MEASURED = anyOf('gps gnss fix odom odometry measured actual current estimated? feedback imu position status state report filtered');
/** What comes out of a filter or a controller is not what the driver asked for. */
const DOWNSTREAM = anyOf('safe out limited');
const SAFE = anyOf('safe');
const SPORT = anyOf('sport cmd');
const GLOBAL = anyOf('gps gnss global map truth gt');
/** A picture of what the robot knows or plans. The filter's own markers are among them. */
const PICTURE = anyOf('maps? costmap cost voxel grid submap octomap ground floor particles? registered clearing trajector(y|ies) safety_filter');
const NOT_FLOOR = /(no|non|not|off)_?(ground|floor)|(ground|floor)_(removed|filtered)/i;
const OBJECTS = anyOf('obstacles? objects? people persons? pedestrians? humans? tracks? tracked detections? detected');
const SIDES = new RegExp(anyOf('front rear back left right').source, 'gi');

export function rankOdometry({ name, type }: Topic): number {
  if (!type.endsWith('/Odometry')) return 5;
  if (GLOBAL.test(name)) return 4;
  if (/^(odom|odometry)$/.test(lastSegment(name))) return lastSegment(name) === 'odom' ? 0 : 1;
  return /odom(etry)?[/_](filtered|combined|local)/.test(name) ? 2 : 3;
}

/** Any command. A Go2 has requests for its other services too. */
function rankCommand({ name, type }: Topic): number | undefined {
  if (isDriverType(type)) return type.endsWith('/Request') && !SPORT.test(name) ? undefined : 3;
  if (/^cmd_vel(_(un)?stamped)?$/.test(lastSegment(name))) return lastSegment(name) === 'cmd_vel' ? 0 : 1;
  if (COMMANDED.test(name)) return DOWNSTREAM.test(name) ? 3 : 2;
  return MEASURED.test(name) ? undefined : 4;
}

/** The desired command. The robots' launch files read `cmd_vel_desired`, and beside it `cmd_vel` is what the filter made of it. */
export const rankDesired = (topic: Topic): number | undefined => lastSegment(topic.name) === 'cmd_vel_desired' ? -1 : rankCommand(topic);

/** What the driver received: the filter's output before all else. An unnamed Twist may be a measurement, which would fit too well. */
export function rankSent(topic: Topic): number | undefined {
  const rank = rankCommand(topic);
  if (rank === undefined || (!COMMANDED.test(topic.name) && !isDriverType(topic.type))) return undefined;
  return SAFE.test(topic.name) ? -2 : isDriverType(topic.type) ? -1 : rank;
}

const isRanger = ({ type }: Topic): boolean => type.endsWith('/Range');

/** The node's own default comes first. Then a scan: it sees the walls that a tracker leaves out, and not the floor that a cloud has. */
export function rankObstacles(topic: Topic): number | undefined {
  const { name, type } = topic, last = lastSegment(name);
  if (isRanger(topic)) return 7;
  if (type.endsWith('/MarkerArray')) return OBJECTS.test(name) && !PICTURE.test(name) ? 6 : undefined;
  if (last === 'obstacles') return 0;
  if (type.endsWith('/LaserScan')) return last === 'scan' ? 1 : 2;
  if (isZoneType(type)) return undefined;
  if (CLOUD_TYPES.includes(type)) return PICTURE.test(name.replace(NOT_FLOOR, '')) ? undefined : 5;
  return /track/i.test(name) ? 3 : 4;
}

/** A ring of rangers, or sensors such as `/front/scan` and `/rear/scan`, see different things, so all are needed. */
export const formOneSet = (topics: readonly Topic[]): boolean =>
  new Set(topics.map((topic) => isRanger(topic) ? '' : topic.name.replace(SIDES, '*'))).size === 1;
