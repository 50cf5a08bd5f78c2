// Contacts and arrivals when the whole product, with config/a1.yaml, crosses recorded crowds or walks with an operator.
import { readFileSync } from 'node:fs';
import { basename } from 'node:path';
import { parseArgs } from 'node:util';
import { loadParameters } from '../dist/cli/input/parameters.js';
import { shippedParameterFile } from '../dist/cli/simulate/built-in.js';
import { SafetyFilter } from '../dist/filter/index.js';
import { parseTracks } from '../dist/sim/scene/track-file.js';
import { seeded } from '../test/support/random.js';
import { PlainCbf, TimeToCollision, filterWith } from './crowd/baselines.js';
import { drawCompany, drawCrowd, SENSORS, walk } from './crowd/walk.js';

const FILTERS = {
  ours: (parameters) => new SafetyFilter(parameters),
  'time-to-collision': filterWith(TimeToCollision),
  'plain-cbf': filterWith(PlainCbf),
};

const USAGE = `Usage: npm run bench:crowd -- [OPTION]... TRACK_FILE...   (rows of "frame id x y", one frame every 0.4 s)
  --walks N        through each recording; 100 by default
  --giving-way S   the share of the people who give way; 0 by default
  --operator       walks with an operator, in place of a crowd
  --seed N         draws other walks
  --sensor NAME    only ${Object.keys(SENSORS).join(' or ')}
  --filter NAME    only ${Object.keys(FILTERS).join(' or ')}
  -p NAME:=VALUE   a parameter, over config/a1.yaml`;

const { values, positionals } = parseArgs({
  allowPositionals: true,
  options: {
    walks: { type: 'string', default: '100' },
    'giving-way': { type: 'string', default: '0' },
    operator: { type: 'boolean', default: false },
    seed: { type: 'string', default: '0' },
    sensor: { type: 'string', multiple: true, default: Object.keys(SENSORS) },
    filter: { type: 'string', multiple: true, default: Object.keys(FILTERS) },
    param: { type: 'string', short: 'p', multiple: true, default: [] },
  },
});
const areKnown = (names, table) => names.every((name) => Object.hasOwn(table, name));
const areCounts = /^[1-9]\d*$/.test(values.walks) && /^\d+$/.test(values.seed);
const share = Number(values['giving-way']), hasPeople = values.operator === (positionals.length === 0) && share >= 0 && share <= 1;
if (!hasPeople || !areCounts || !areKnown(values.sensor, SENSORS) || !areKnown(values.filter, FILTERS)) {
  console.error(USAGE);
  process.exit(2);
}

function report(sensor, filter, recording, walks) {
  const total = (key) => walks.reduce((sum, outcome) => sum + Number(outcome[key]), 0);
  const percent = (key, whole = walks.length) => `${(100 * total(key) / whole).toFixed(1)}%`;
  const figures = [percent('touched'), percent('struck'), percent('arrived'), percent('changed', total('cycles'))];
  console.log(`| ${[sensor, filter, recording, walks.length, ...figures].join(' | ')} |`);
}

const { parameters } = loadParameters([{ file: shippedParameterFile('a1') }, ...values.param.map((assignment) => ({ assignment }))]);
function crowdOf(file) {
  const tracks = parseTracks(readFileSync(file, 'utf8'), file);
  return [basename(file, '.txt'), (...setup) => drawCrowd(tracks, share, ...setup)];
}
const recordings = values.operator ? [['operator', drawCompany]] : positionals.map(crowdOf);
console.log('| Sensor | Filter | Recording | Walks | With a contact | While moving toward the person | Arrivals | Command changed |');
console.log('|---|---|---|---|---|---|---|---|');
for (const sensor of values.sensor) {
  for (const filter of values.filter) {
    const all = [];
    for (const [recording, draw] of recordings) {
      const random = seeded(Number(values.seed)), walks = [];
      while (walks.length < Number(values.walks)) walks.push(await walk(draw(random, sensor, parameters.v_max), parameters,
        FILTERS[filter]));
      report(sensor, filter, recording, walks);
      all.push(...walks);
    }
    if (recordings.length > 1) report(sensor, filter, '**All**', all);
  }
}
