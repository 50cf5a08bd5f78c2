// Reads the shipped world and its bridge. This is no parser of SDF: it knows only how room.sdf is laid out.
import { readFileSync } from 'node:fs';
import { parse } from 'yaml';
import { packagePath } from '../../dist/ros/setup/paths.js';

export const FOLDER = packagePath('config/gazebo');
const SDF = readFileSync(`${FOLDER}/room.sdf`, 'utf8');

/** [m] The robot walks under whatever begins higher. */
const ROBOT_HEIGHT = 0.5;
const WALKER_RADIUS = 0.2;

/** Each element of that tag, with its name and the text inside it. */
const elements = (text, tag) =>
  [...text.matchAll(new RegExp(`<${tag}(?: name="(\\w+)"[^>]*)?>(.*?)</${tag}>`, 'gs'))].map(([, name, inside]) => ({ name, inside }));
const numbers = (text, tag) => elements(text, tag)[0]?.inside.split(' ').map(Number);
const named = (text, tag, name) => elements(text, tag).find((element) => element.name === name).inside;

export const isGround = (name) => name.startsWith('ground');

/** What stands in the robot's way, seen from above. A cylinder is a point with a radius. */
export const SOLIDS = elements(named(SDF, 'model', 'room'), 'collision').flatMap(({ name, inside }) => {
  const [x, y, z] = numbers(inside, 'pose'), [radius] = numbers(inside, 'radius') ?? [0];
  const [length, width, height] = numbers(inside, 'size') ?? [0, 0, ...numbers(inside, 'length')];
  return isGround(name) || z - height / 2 > ROBOT_HEIGHT ? [] : [{ name, x, y, length, width, radius }];
});

/** Gazebo knows where an actor is only while it renders, so that follows from the script. A tension of 1 eases in and out. */
export const WALKERS = elements(SDF, 'actor').map(({ inside }) => {
  const [x, y, , , , yaw] = numbers(inside, 'pose');
  const stops = elements(inside, 'waypoint').map((point) => ({ time: numbers(point.inside, 'time')[0], ahead: numbers(point.inside, 'pose')[0] }));
  function at(time) {
    const now = time % stops.at(-1).time, next = stops.findIndex((stop) => stop.time > now), [from, to] = stops.slice(next - 1);
    const share = (now - from.time) / (to.time - from.time), ahead = from.ahead + (to.ahead - from.ahead) * share ** 2 * (3 - 2 * share);
    return [x + ahead * Math.cos(yaw), y + ahead * Math.sin(yaw)];
  }
  return { radius: WALKER_RADIUS, at };
});

/** By name: how often each reads [s], and its pose on the robot, which is only ever pitched. */
export const SENSORS = Object.fromEntries(elements(SDF, 'sensor').map(({ name, inside }) => {
  const [x, y, z, , pitch] = numbers(inside, 'pose'), rotation = { y: Math.sin(pitch / 2), w: Math.cos(pitch / 2) };
  return [name, { period: 1 / numbers(inside, 'update_rate')[0], mount: { translation: { x, y, z }, rotation } }];
}));

const TRUNK = numbers(named(SDF, 'collision', 'trunk'), 'size');
/** [back, front, right, left] */
export const EXTENT = [-TRUNK[0], TRUNK[0], -TRUNK[1], TRUNK[1]].map((size) => size / 2);

/** The entries of bridge.yaml, by their topic in ROS. */
export const BRIDGED = Object.fromEntries(parse(readFileSync(`${FOLDER}/bridge.yaml`, 'utf8')).map((entry) => [entry.ros_topic_name, entry]));

/** The shipped world with the robot at `[x, y, yaw]`, no limit on its pace, and one more plugin. */
export const worldWith = ([x, y, yaw], plugin) => SDF
  .replace(/(<model name="robot">\s*<pose>)\S+ \S+ (\S+)[^<]*/, `$1${x} ${y} $2 0 0 ${yaw}`)
  .replace('<real_time_factor>1<', '<real_time_factor>0<')
  .replace('</world>', () => `${plugin}\n</world>`);
