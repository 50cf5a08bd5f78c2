// The time of one `step`, in closed loop so that hard cycles count as often as they occur, beside plain C++ in the same run.
import { execFileSync } from 'node:child_process';
import { mkdtempSync, rmSync } from 'node:fs';
import { cpus, tmpdir } from 'node:os';
import { join } from 'node:path';
import { fileURLToPath } from 'node:url';
import { SafetyFilter } from '../dist/filter/index.js';
import { resolveParameters } from '../dist/common/parameters/index.js';
import { solveQp } from '../dist/filter/qp/solve.js';
import { TurnAway } from '../dist/filter/turn-away/turn-away.js';
import { PlainCbfFilter } from '../dist/sim/plain-cbf.js';
import { solveWithQuadprog } from '../test/support/quadprog.js';
import { seeded } from '../test/support/random.js';
import { driveFilter, followLane } from '../test/support/unicycle.js';

const REPEATS = 4;
const PAPER = resolveParameters({ backup: 'turn_away', v_min: 0.1, v_max: 0.2, omega_max: 0.3, robot_radius: 0.3, T: 4, n_constraints: 400 });
const PAPER_RUN = { driver: followLane(0.2, 0.5, 0.5), obstacles: () => [{ x: 2, y: -0.25, radius: 0.45 }], seconds: 30 };
const WALKER = resolveParameters({ v_max: 1, omega_max: 1.5, robot_radius: 0.3 });
const OUTLINED = resolveParameters({ vy_max: 0.4, footprint: '[[0.3, 0.18], [0.3, -0.18], [-0.36, -0.18], [-0.36, 0.18]]' }, WALKER);
const walk = (obstacles) => ({ driver: followLane(0.8), obstacles, seconds: 20, lag: 0.15 });

/** People on straight lines, with 8 m² each. */
function crowd(count) {
  const random = seeded(count), half = Math.sqrt(2 * count);
  const people = Array.from({ length: count }, () => [half, half, 0.5, 0.5].map((size) => random.between(-size, size)));
  return (time) => people.map(([x, y, vx, vy]) => ({ x: 5 + x + vx * time, y: y + vy * time, vx, vy, radius: 0.25 }));
}

/** A scan of a round room 8 m across, whose wall the robot runs into. */
function scan(count) {
  const points = Array.from({ length: count }, (_, beam) => 2 * Math.PI * beam / count)
    .map((angle) => ({ x: 4 * Math.cos(angle), y: 0.5 + 4 * Math.sin(angle), radius: 0 }));
  return () => points;
}

function timeBaseline() {
  const folder = mkdtempSync(join(tmpdir(), 'issf-bench-')), program = join(folder, 'baseline');
  try {
    execFileSync('g++', ['-O3', '-march=native', '-o', program, fileURLToPath(new URL('baseline.cpp', import.meta.url))]);
    return Number(execFileSync(program));
  } catch (error) {
    throw error.code === 'ENOENT' ? new Error('The baseline needs g++: sudo apt-get install g++') : error;
  } finally {
    rmSync(folder, { recursive: true });
  }
}

function timed(spans, work) {
  const began = performance.now(), result = work();
  spans.push(1000 * (performance.now() - began));
  return result;
}

/** Microseconds for each call that `timeStep` times. The first run only warms the compiler. */
function measure(Filter, parameters, run, timeStep = (spans, step) => timed(spans, step)) {
  return Array.from({ length: REPEATS + 1 }, () => {
    const filter = new Filter(parameters), spans = [];
    driveFilter({ parameters, step: (input) => timeStep(spans, () => filter.step(input), input) }, run);
    return spans;
  }).slice(1).flat().sort((a, b) => a - b);
}

/** Times one solver on the paper's rows, in the cycles where some row can bind. */
function measureSolver(solve) {
  const backup = new TurnAway(PAPER);
  return measure(SafetyFilter, PAPER, PAPER_RUN, (spans, step, input) => {
    backup.decide(input);
    const { rows } = backup, result = step();
    const list = Array.from({ length: rows.count }, (_, row) => [rows.perV[row], 0, rows.perOmega[row], rows.demand[row]]);
    if (rows.count > 0 && result.guaranteed) timed(spans, () => solve(rows, list, input.desired));
    return result;
  });
}

const loads = {
  'The paper’s problem, N_c 400': () => measure(SafetyFilter, PAPER, PAPER_RUN),
  '50 people': () => measure(SafetyFilter, WALKER, walk(crowd(50))),
  '50 people, outline and sideways': () => measure(SafetyFilter, OUTLINED, walk(crowd(50))),
  '500 people': () => measure(SafetyFilter, WALKER, walk(crowd(500))),
  '1,080 laser points': () => measure(SafetyFilter, WALKER, walk(scan(1080))),
  '1,080 points, outline and sideways': () => measure(SafetyFilter, OUTLINED, walk(scan(1080))),
  '10,800 laser points': () => measure(SafetyFilter, WALKER, walk(scan(10_800))),
  'The paper’s QP alone': () => measureSolver((rows, _, desired) => solveQp(rows, desired, PAPER)),
  'The same rows in quadprog': () => measureSolver((rows, list, desired) =>
    solveWithQuadprog({ list, desired: { ...desired, vy: 0 }, box: rows.box, weights: PAPER })),
  'A plain CBF-QP, 50 people': () => measure(PlainCbfFilter, WALKER, walk(crowd(50))),
};

const baseline = timeBaseline();
console.log(`${cpus()[0].model}, Node ${process.versions.node}. The C++ baseline takes ${baseline.toFixed(0)} µs.\n`);
console.log('| Load | Median, µs | 99th percentile, µs | Median ÷ C++ | 99th ÷ C++ |\n|---|---|---|---|---|');
for (const [name, run] of Object.entries(loads)) {
  const spans = run(), figures = [0.5, 0.99].map((share) => spans[Math.floor(share * spans.length)]);
  console.log(`| ${[name, ...figures.map((span) => span.toFixed(1)), ...figures.map((span) => (span / baseline).toFixed(2))].join(' | ')} |`);
}
