// Writes a bag of 50 Hz odometry, 10 Hz scans and 20 Hz commands, and measures `replay` on it, with config/a1.yaml,
// a CSV and a report.
// Usage: node bench/replay.js [minutes = 60] [beams = 1080]
import { spawnSync } from 'node:child_process';
import { mkdtempSync, rmSync, statSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { join } from 'node:path';
import { fileURLToPath } from 'node:url';
import { randomLcg } from 'd3-random';
import { toRosTime } from '../dist/messages/common.js';
import { encode } from '../dist/messages/wire/codec.js';
import { BagWriter } from '../dist/replay/bag/writer.js';

const [MINUTES, BEAMS] = [Number(process.argv[2] ?? 60), Number(process.argv[3] ?? 1080)];
const EPOCH = 1_700_000_000;
const TICKS_PER_SECOND = 100;
const random = randomLcg(1);

// The robot laps a room at 0.5 m/s. It passes the first pillar closely enough for the filter to act on every lap.
const [SPEED, LAP_RADIUS, HALF_ROOM, PILLAR_RADIUS] = [0.5, 3, 5, 0.25];
const PILLARS = [{ x: 3.75, y: 0 }, { x: 0, y: 1.5 }, { x: -3.3, y: -3.3 }];

function poseAt(time) {
  const angle = time * SPEED / LAP_RADIUS;
  return { x: LAP_RADIUS * Math.cos(angle), y: LAP_RADIUS * Math.sin(angle), yaw: angle + Math.PI / 2 };
}

function rangeFrom({ x, y }, direction) {
  const [dx, dy] = [Math.cos(direction), Math.sin(direction)];
  let range = Math.min((HALF_ROOM - Math.sign(dx || 1) * x) / Math.abs(dx), (HALF_ROOM - Math.sign(dy || 1) * y) / Math.abs(dy));
  for (const pillar of PILLARS) {
    const [along, across] = [(pillar.x - x) * dx + (pillar.y - y) * dy, (pillar.y - y) * dx - (pillar.x - x) * dy];
    if (along > 0 && Math.abs(across) < PILLAR_RADIUS) range = Math.min(range, along - Math.sqrt(PILLAR_RADIUS ** 2 - across ** 2));
  }
  return range;
}

const TWIST = { linear: { x: SPEED }, angular: { z: SPEED / LAP_RADIUS } };
const TOPICS = [
  {
    topic: '/odom', type: 'nav_msgs/msg/Odometry', everyTicks: 2,
    make: (stamp, { x, y, yaw }) => ({
      header: { stamp, frame_id: 'odom' },
      child_frame_id: 'base_link',
      pose: { pose: { position: { x, y }, orientation: { z: Math.sin(yaw / 2), w: Math.cos(yaw / 2) } } },
      twist: { twist: TWIST },
    }),
  },
  {
    topic: '/scan', type: 'sensor_msgs/msg/LaserScan', everyTicks: 10,
    make: (stamp, pose) => ({
      header: { stamp, frame_id: 'base_link' }, angle_increment: 2 * Math.PI / BEAMS, range_min: 0.1, range_max: 20,
      ranges: new Float32Array(BEAMS)
        .map((_, beam) => rangeFrom(pose, pose.yaw + 2 * Math.PI * beam / BEAMS) + 0.02 * (random() - 0.5)),
    }),
  },
  { topic: '/cmd_vel', type: 'geometry_msgs/msg/Twist', everyTicks: 5, make: () => TWIST },
];

async function writeBag(path) {
  const writer = await BagWriter.create(path);
  for (let tick = 0; tick < MINUTES * 60 * TICKS_PER_SECOND; tick++) {
    const time = tick / TICKS_PER_SECOND;
    for (const { topic, type, everyTicks, make } of TOPICS) {
      if (tick % everyTicks > 0) continue;
      await writer.write({ topic, type, bytes: encode(type, make(toRosTime(EPOCH + time), poseAt(time))) }, EPOCH + time);
    }
  }
  await writer.close();
}

/** Makes the child report its own use of the machine, on a pipe of its own. */
const REPORT_USAGE = 'data:text/javascript,import { writeSync } from "node:fs";'
  + 'process.on("exit", () => writeSync(3, JSON.stringify(process.resourceUsage())))';

const folder = mkdtempSync(join(tmpdir(), 'issf-bench-'));
try {
  const [bag, csv, report] = ['bag.mcap', 'cycles.csv', 'report.html'].map((name) => join(folder, name));
  await writeBag(bag);
  const main = fileURLToPath(new URL('../dist/cli/main.js', import.meta.url)), started = performance.now();
  const flags = ['--params', fileURLToPath(new URL('../config/a1.yaml', import.meta.url)), '--csv', csv, '--report', report];
  const { status, output } = spawnSync(process.execPath, ['--import', REPORT_USAGE, main, 'replay', bag, ...flags],
    { stdio: ['ignore', 'inherit', 'inherit', 'pipe'] });
  const seconds = (performance.now() - started) / 1000;
  if (status !== 0) throw new Error(`replay ended with status ${status}`);

  const { userCPUTime, systemCPUTime, maxRSS } = JSON.parse(output[3]);
  const megabytes = (bytes) => `${(bytes / 1e6).toFixed(1)} MB`;
  console.log(`\n${MINUTES} min, ${BEAMS} beams, a bag of ${megabytes(statSync(bag).size)}: ${seconds.toFixed(1)} s, `
    + `${((userCPUTime + systemCPUTime) / 1e6).toFixed(1)} s of CPU, ${megabytes(maxRSS * 1024)} at the peak, `
    + `a report of ${megabytes(statSync(report).size)}`);
} finally {
  rmSync(folder, { recursive: true });
}
