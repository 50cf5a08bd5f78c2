// Contacts and arrivals when the whole product, with config/a1.yaml, crosses recorded crowds that do not react to it.
import { readFileSync } from 'node:fs';
import { basename } from 'node:path';
import { parseArgs } from 'node:util';
import { loadParameters } from '../dist/cli/input/parameters.js';
import { shippedParameterFile } from '../dist/cli/simulate/built-in.js';
import { SafetyFilter } from '../dist/filter/index.js';
import { parseTracks } from '../dist/sim/scene/track-file.js';
import { seeded } from '../test/support/random.js';
import { PlainCbf, TimeToCollision, filterWith } from './crowd/baselines.js';
import { SENSORS, walk } from './crowd/walk.js';

const FILTERS = {
  ours: (parameters) => new SafetyFilter(parameters),
  'time-to-collision': filterWith(TimeToCollision),
  'plain-cbf': filterWith(PlainCbf),
};

const USAGE = `Usage: npm run bench:crowd -- [OPTION]... TRACK_FILE...   (rows of "frame id x y", one frame every 0.4 s)
  --walks N        through each recording; 100 by default
  --seed N         draws other walks
  --sensor NAME    only ${Object.keys(SENSORS).join(' or ')}
  --filter NAME    only ${Object.keys(FILTERS).join(' or ')}
  -p NAME:=VALUE   a parameter, over config/a1.yaml`;

const { values, positionals } = parseArgs({
  allowPositionals: true,
  options: {
    walks: { type: 'string', default: '100' },
    seed: { type: 'string', default: '0' },
    sensor: { type: 'string', multiple: true, default: Object.keys(SENSORS) },
    filter: { type: 'string', multiple: true, default: Object.keys(FILTERS) },
    param: { type: 'string', short: 'p', multiple: true, default: [] },
  },
});
const areKnown = (names, table) => names.every((name) => Object.hasOwn(table, name));
const areCounts = /^[1-9]\d*$/.test(values.walks) && /^\d+$/.test(values.seed);
if (positionals.length === 0 || !areCounts || !areKnown(values.sensor, SENSORS) || !areKnown(values.filter, FILTERS)) {
  console.error(USAGE);
  process.exit(2);
}

function report(sensor, filter, recording, walks) {
  const total = (key) => walks.reduce((sum, outcome) => sum + Number(outcome[key]), 0);
  const percent = (key, whole = walks.length) => `${(100 * total(key) / whole).toFixed(1)}%`;
  const guarantee = filter === 'ours' ? percent('guaranteed', total('cycles')) : 'none';
  console.log(`| ${[sensor, filter, recording, walks.length, percent('touched'), percent('struck'), percent('arrived'), guarantee].join(' | ')} |`);
}

const { parameters } = loadParameters([{ file: shippedParameterFile('a1') }, ...values.param.map((assignment) => ({ assignment }))]);
const recordings = positionals.map((file) => [basename(file, '.txt'), parseTracks(readFileSync(file, 'utf8'), file)]);
console.log('| Sensor | Filter | Recording | Walks | With a contact | While moving toward the person | Arrivals | Cycles with the guarantee |');
console.log('|---|---|---|---|---|---|---|---|');
for (const sensor of values.sensor) {
  for (const filter of values.filter) {
    const all = [], setup = { sensor, parameters, createFilter: FILTERS[filter] };
    for (const [recording, tracks] of recordings) {
      const random = seeded(Number(values.seed)), walks = [];
      while (walks.length < Number(values.walks)) walks.push(await walk(tracks, random, setup));
      report(sensor, filter, recording, walks);
      all.push(...walks);
    }
    if (recordings.length > 1) report(sensor, filter, '**All**', all);
  }
}
