// Contacts and arrivals when crossing recorded crowds, which do not react to the robot.
import { basename } from 'node:path';
import { readFileSync } from 'node:fs';
import { parseArgs } from 'node:util';
import { SafetyFilter } from '../dist/filter/index.js';
import { createDriver } from '../dist/sim/drivers.js';
import { parseTracks } from '../dist/sim/scene/track-file.js';
import { seeded } from '../test/support/random.js';
import { driveFilter } from '../test/support/unicycle.js';

const ROBOTS = {
  Agile: { v_max: 1, omega_max: 1.5, robot_radius: 0.3 },
  Default: {},
  Slow: { v_max: 0.5 },
};
/** [s] between a recording's frames; before the robot meets its person; and until it must have arrived. */
const [FRAME_PERIOD, LEAD, ALLOWED] = [0.4, 5, 30];
/** [m] The length of a crossing; how near the goal counts; a person's radius; and the range inside which nobody appears from nowhere. */
const [LENGTH, ARRIVED, PERSON, SEEN_FROM] = [8, 0.5, 0.2, 3];

function readPeople(file) {
  const tracks = parseTracks(readFileSync(file, 'utf8'), file).filter(({ points }) => points.length > 2);
  const perFrame = FRAME_PERIOD / (tracks[0].points[1].frame - tracks[0].points[0].frame);
  return tracks.map(({ points }) => {
    const first = points[0].frame * perFrame;
    const at = (time) => {
      const place = Math.max(0, (time - first) / FRAME_PERIOD), index = Math.min(Math.floor(place), points.length - 2);
      const [before, after, share] = [points[index], points[index + 1], place - index];
      return { x: before.x * (1 - share) + after.x * share, y: before.y * (1 - share) + after.y * share };
    };
    return { first, last: first + (points.length - 1) * FRAME_PERIOD, at };
  });
}

/** What a tracker would report: velocities from the last frame period alone. */
function tracker(people, began) {
  let present = people.filter(({ first, last }) => last > began && first < began + ALLOWED);
  const seen = new Set();
  return (elapsed, pose) => {
    const time = began + elapsed, obstacles = [];
    for (const person of present.filter(({ first, last }) => time >= first + FRAME_PERIOD && time <= last)) {
      const [{ x, y }, past] = [person.at(time), person.at(time - FRAME_PERIOD)];
      if (seen.has(person) || Math.hypot(x - pose.x, y - pose.y) > SEEN_FROM) {
        seen.add(person);
        obstacles.push({ x, y, vx: (x - past.x) / FRAME_PERIOD, vy: (y - past.y) / FRAME_PERIOD, radius: PERSON });
      } else {
        present = present.filter((other) => other !== person);
      }
    }
    return obstacles;
  };
}

/** A walk from a random side, through the spot where a random person will be. */
function cross(robot, people, random) {
  const person = random.pick(people), meeting = (person.first + person.last) / 2, spot = person.at(meeting);
  const yaw = random.between(-Math.PI, Math.PI);
  const [start, goal] = [-LENGTH / 2, LENGTH / 2]
    .map((along) => ({ x: spot.x + along * Math.cos(yaw), y: spot.y + along * Math.sin(yaw), yaw }));
  const driver = createDriver({ type: 'waypoints', v: 0.8, points: [goal], tolerance: 0 });
  const until = ({ x, y }) => Math.hypot(x - goal.x, y - goal.y) < ARRIVED;
  const { clearance, arrived, results } = driveFilter(new SafetyFilter(robot), {
    driver, start, until, obstacles: tracker(people, meeting - LEAD), seconds: ALLOWED, lag: 0.15, delay: 0.04,
  });
  const guaranteed = results.filter((result) => result.guaranteed).length;
  return { contacts: clearance < 0, arrivals: arrived === true, cycles: results.length, guaranteed };
}

function report(name, crossings) {
  const total = (key) => crossings.reduce((sum, crossing) => sum + Number(crossing[key]), 0);
  const shares = [total('contacts') / crossings.length, total('arrivals') / crossings.length, total('guaranteed') / total('cycles')];
  console.log(`| ${name} | ${crossings.length} | ${shares.map((share) => `${(100 * share).toFixed(1)}%`).join(' | ')} |`);
}

const { values, positionals } = parseArgs({ allowPositionals: true, options: { crossings: { type: 'string', default: '500' } } });
if (positionals.length === 0 || !(Number(values.crossings) >= 1)) {
  console.error('Usage: npm run bench:crowd -- [--crossings N] TRACK_FILE...   (rows of "frame id x y", one frame every 0.4 s)');
  process.exit(2);
}
const recordings = positionals.map((file) => [basename(file, '.txt'), readPeople(file)]);
console.log('| Robot | Recording | Crossings | Contacts | Arrivals | Cycles with the guarantee |\n|---|---|---|---|---|---|');
for (const [name, robot] of Object.entries(ROBOTS)) {
  report(`${name} | All`, recordings.flatMap(([recording, people]) => {
    const random = seeded(0);
    const crossings = Array.from({ length: Number(values.crossings) }, () => cross(robot, people, random));
    report(`${name} | ${recording}`, crossings);
    return crossings;
  }));
}
