import { counted, roundTo } from '../common/text.js';
import type { Bag } from '../replay/bag/bag.js';
import type { TopicFlags } from '../replay/topics/choose.js';
import type { Verdict } from '../report/browser/data.js';
import type { Given } from '../tuning/advice.js';
import { describeGap } from '../tuning/door.js';
import { readArrivals } from './arrivals.js';
import { type Finding, findingsOn, type Status } from './finding.js';
import { checkFloor, floorOf } from './floor.js';
import { findInputs } from './inputs.js';
import { checkMount } from './mount.js';
import { checkOwnBody } from './own-body.js';
import { readSensors, type Sensors } from './sensors.js';
import { type Sight, sightOf } from './sight.js';
import { checkTiming, latchedAmong } from './timing.js';
import { checkTransform } from './transforms.js';
import { tryFilter } from './trial.js';

export interface CheckOptions extends Given {
  readonly useSimTime: boolean;
  readonly topics: TopicFlags;
  /** What the messages cannot show, such as the wiring. */
  readonly known: readonly Finding[];
  readonly onProgress?: (fraction: number) => void;
}

/** The result, as `--json` prints it. */
export interface Checked {
  readonly fitToWalk: boolean;
  readonly verdict: Verdict;
  /** How much data it rests on [s]. */
  readonly duration: number;
  readonly findings: readonly Finding[];
  readonly sight: Sight | null;
  /** What the set-up can and cannot see, and the narrowest door, in words. */
  readonly limits: readonly string[];
}

function verdictOf(findings: readonly Finding[]): Verdict {
  const [faults, warnings, unknowns] = (['fault', 'warning', 'unknown'] satisfies Status[])
    .map((wanted) => findings.filter(({ status }) => status === wanted).length);
  const unchecked = unknowns > 0 ? ` ${counted(unknowns, 'thing')} could not be checked.` : '';
  const text = `Found ${counted(faults, 'fault')} and ${counted(warnings, 'warning')}.${unchecked}`;
  if (faults > 0) return { headline: 'Do not walk.', text, tone: 'bad' };
  return { headline: 'Fit to walk, within what it can see.', text, tone: warnings > 0 ? 'warning' : 'good' };
}

function checkSensors(all: Sensors, latched: readonly string[], { parameters }: CheckOptions): { findings: Finding[]; sight?: Sight } {
  const live = all.sensors.filter(({ topic }) => !latched.includes(topic));
  const floors = live.flatMap((sensor) => floorOf(sensor, parameters) ?? []), sight = sightOf(live, floors, parameters);
  const isBlindAhead = sight?.blindSectors.some(({ from, to }) => from <= 0 || to >= 360);
  const findings = [
    ...all.sensors.map((sensor) => checkTransform(sensor, all)),
    ...live.map(checkMount),
    isBlindAhead ? findingsOn('mount').fault('No sensor looks straight ahead.', 'Turn one forward, or correct its transform.') : undefined,
    ...checkFloor(live, floors, parameters),
    ...live.map((sensor) => checkOwnBody(sensor, parameters)),
  ];
  return { findings: findings.filter((finding) => finding !== undefined), sight };
}

/** Whether the robot of a recording is fit to walk with these parameters, and what it cannot see. */
export async function check(bag: Bag, options: CheckOptions): Promise<Checked> {
  const { parameters, useSimTime, onProgress } = options;
  const { inputs, findings } = await findInputs(bag, options.topics, parameters), { odometry, obstacles } = inputs;
  const arrivals = await readArrivals(bag, inputs, parameters);
  const sentOnce = obstacles.filter((topic) => bag.topics.some(({ name, latched, count }) => name === topic && latched && count === 1));
  const latched = [...new Set([...latchedAmong(obstacles, parameters), ...sentOnce])];
  findings.push(...checkTiming(inputs, arrivals, { parameters, useSimTime, latched }));

  let sight;
  if (odometry !== undefined && obstacles.length > 0) {
    const choice = { ...inputs, odometry }, sensed = checkSensors(await readSensors(bag, choice, arrivals, parameters), latched, options);
    findings.push(...sensed.findings, ...await tryFilter(bag, choice, parameters, onProgress));
    sight = sensed.sight;
  }
  findings.push(...options.known);

  const verdict = verdictOf(findings);
  const limits = [
    ...sight?.lines ?? ['What it sees cannot be told without a scan or a cloud that tf places on the robot. Assume that it sees no drop.'],
    'It misses whatever returns no light, such as glass.',
    `The narrowest door: ${describeGap(options).text.replace(/^The/, 'the')}`,
  ];
  const duration = roundTo(Math.max(0, arrivals.end - arrivals.start), 1);
  return { fitToWalk: verdict.tone !== 'bad', verdict, duration, findings, sight: sight ?? null, limits };
}
