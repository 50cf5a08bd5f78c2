// What the summary, the CSV and the report cost for an hour at 50 Hz, with scans of 1,080 points at 10 Hz,
// of which some are remembered or moving. The filter is not run.
import { mkdtempSync, rmSync, statSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { join } from 'node:path';
import { RunOutput } from '../dist/cli/output/run-output.js';
import { DEFAULT_PARAMETERS } from '../dist/common/parameters/index.js';

const [CYCLES, RATE, CYCLES_PER_SCAN, BEAMS] = [180_000, 50, 5, 1080];

const folder = mkdtempSync(join(tmpdir(), 'issf-bench-'));
const report = process.argv[2] ?? join(folder, 'report.html');
const scans = Array.from({ length: 16 }, (_, scan) => Array.from({ length: BEAMS }, (_, beam) => {
  const [angle, range] = [2 * Math.PI * beam / BEAMS, 5 + Math.sin(beam / 30) + 0.01 * Math.sin(scan * beam)];
  return { x: range * Math.cos(angle), y: range * Math.sin(angle), radius: 0, remembered: beam % 4 === 0, vx: beam % 100 === 1 ? 1 : 0 };
}));

const before = process.cpuUsage();
const output = new RunOutput({ report, csv: join(folder, 'cycles.csv') }, { title: 'an hour', inputs: [] });
const run = output.startRun({ name: 'bench', parameters: DEFAULT_PARAMETERS });
for (let cycle = 0; cycle < CYCLES; cycle++) {
  const time = cycle / RATE;
  const [angle, h] = [time / 6, 1.2 + Math.sin(time / 2)];
  const [pose, desired] = [{ x: 3 * Math.cos(angle), y: 3 * Math.sin(angle), yaw: angle + Math.PI / 2 }, { v: 0.5, omega: 1 / 6 }];
  const change = h < 0.5 ? { v: h, state: 'filtering', reason: 'keeping clear' } : { state: 'passing', reason: '' };
  run.add({
    time, pose, desired, obstacles: scans[Math.floor(cycle / CYCLES_PER_SCAN) % scans.length], backupPath: () => [],
    result: { v: desired.v, vy: 0, omega: desired.omega, guaranteed: true, h, hFlow: h, hBackup: h, slack: 0, slackBackup: 0, ...change },
    measured: { v: 0.5 + 0.02 * Math.sin(cycle), omega: desired.omega, lateral: 0 },
  });
}
output.finish();

const { user, system } = process.cpuUsage(before);
console.log(`\n${((user + system) / CYCLES).toFixed(0)} µs of CPU a cycle, ${(process.resourceUsage().maxRSS / 1024).toFixed(0)} MB at most, `
  + `a report of ${(statSync(report).size / 2 ** 20).toFixed(1)} MB`);
rmSync(folder, { recursive: true });
