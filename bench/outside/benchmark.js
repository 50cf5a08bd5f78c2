// What the two benchmarks share: their options, the runs with and without the filter, the table and the verdict.
import { mkdirSync, mkdtempSync, rmSync, writeFileSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { join, resolve } from 'node:path';
import { Command, InvalidArgumentError, Option } from 'commander';
import { loadParameters } from '../../dist/cli/input/parameters.js';
import { RosNode } from '../../dist/ros/ros-node.js';
import { isolateProcess } from '../../dist/ros/setup/index.js';
import { mcap } from '../../test/replay/support/write.js';
import { drive } from './drive.js';
import { LiveFilter } from './live-filter.js';

export function positive(text) {
  if (Number(text) > 0 && Number.isFinite(Number(text))) return Number(text);
  throw new InvalidArgumentError('Expected a number above 0.');
}

export const commandLine = (name, { scenes, sensors, seconds }) => new Command(name)
  .option('--seconds <number>', 'simulated time for each scene', positive, seconds)
  .addOption(new Option('--only <scenes...>', 'the scenes to run').choices(scenes).default(scenes))
  .addOption(new Option('--sensor <names...>', 'the sensors to run them with, one at a time').choices(sensors).default(sensors))
  .option('--seed <number>', 'for the drivers and the lidar’s noise', positive, 1)
  .option('-p <name:=value>', 'change a parameter', (assignment, earlier = []) => [...earlier, assignment])
  .option('--keep <folder>', 'keep the worlds there, and a recording of each filtered run', (folder) => resolve(folder))
  .option('--trace', 'print every step of the filtered runs')
  .exitOverride(({ exitCode }) => process.exit(exitCode && 2));

export const saveRecording = async (file, recording) => writeFileSync(file, await mcap(recording, { chunkSize: 2 ** 20 }));

/** Calls `work` with a folder to write in, and exits with 1 if it throws. */
export async function inFolder({ keep }, work) {
  const folder = keep ?? mkdtempSync(join(tmpdir(), 'issf-bench-'));
  mkdirSync(folder, { recursive: true });
  try {
    await work(folder);
  } catch (error) {
    console.error(`Failed: ${error.message}`);
    process.exitCode = 1;
  } finally {
    if (!keep) rmSync(folder, { recursive: true });
  }
}

function printStep({ time, pose, desired, command, state: { speeds, touching } }, { state, h, reason }) {
  const figures = (values) => Object.values(values).map((value) => value.toFixed(2).padStart(5)).join(' ');
  console.log(`${time.toFixed(2)} at ${figures(pose)} asked ${figures(desired)} sent ${figures(command)} did ${figures(speeds)}`,
    `h ${h.toFixed(2)} ${state} ${reason}`, ...touching.map((name) => `TOUCHES ${name}`));
}

async function driveFiltered(node, robot, scene, settings, { parameterArguments, keep, trace }) {
  const filter = new LiveFilter(node, robot, parameterArguments), recording = keep && [];
  let steps = 0, stopped = 0, held;
  const onStep = (step) => {
    steps++;
    if (filter.status.state === 'stopped') stopped++;
    if (filter.status.state === 'blocked') held = filter.status.reason;
    if (trace) printStep(step, filter.status);
  };
  try {
    const result = await drive(robot, scene, { ...settings, filter, recording, onStep });
    return { ...result, stopped: stopped / steps, extraCycles: filter.extraCycles, held };
  } finally {
    await filter.close();
    if (keep) await saveRecording(join(keep, `${robot.name}-${scene.name}.mcap`), recording);
  }
}

const COLUMNS = {
  Scene: ({ name }) => name,
  Sensor: ({ filtered, sensor }) => filtered ? sensor : 'no filter',
  'Contacts, standing': ({ standingContacts, fell }) => `${standingContacts}${fell ? ', and it fell' : ''}`,
  'Least gap': ({ leastGap }) => `${leastGap.toFixed(2)} m`,
  'Contacts, walkers (struck)': ({ walkers, walkerContacts, walkersStruck }) => walkers.length > 0 ? `${walkerContacts} (${walkersStruck})` : '',
  Trips: ({ trips }) => trips ? `${trips.arrived} of ${trips.arrived + trips.givenUp}` : '',
  Walked: ({ distance }) => `${distance.toFixed(0)} m`,
  'Stopped by a fault': ({ filtered, stopped }) => filtered ? `${(100 * stopped).toFixed(1)}%` : '',
  'Extra cycles': ({ extraCycles }) => extraCycles ?? '',
  'Last held by': ({ held }) => held ?? '',
};

const printRow = (cells) => console.log(`| ${cells.join(' | ')} |`);

function failuresOf({ name, sensor, hiddenFrom, mustArrive, standingContacts, fell, trips }) {
  return [
    standingContacts > 0 && 'touched something that stands',
    fell && 'fell',
    mustArrive && trips.arrived === 0 && 'never got through',
  ].filter((failure) => failure && !hiddenFrom?.includes(sensor)).map((failure) => `in "${name}" with ${sensor}, the robot ${failure}`);
}

function parametersOf({ parameterFile, assignments: own = [] }, typed) {
  const assignments = [...own, ...typed];
  const { parameters } = loadParameters([{ file: parameterFile }, ...assignments.map((assignment) => ({ assignment }))]);
  return { parameters, parameterArguments: ['--params-file', parameterFile, ...assignments.flatMap((assignment) => ['-p', assignment])] };
}

/** Runs each scene with the node on each of `robots`, and on the last without it. Throws if a filtered run fails. */
export async function runCourse(robots, scenes, { seconds, only, seed, p: assignments = [], keep, trace }) {
  const runs = [...robots.map((robot) => ({ robot, filtered: true })), { robot: robots.at(-1), filtered: false }];
  await isolateProcess();
  const node = await RosNode.open('robot', []), failures = [];
  printRow(Object.keys(COLUMNS));
  printRow(Object.keys(COLUMNS).map(() => '---'));
  try {
    for (const scene of only.map((name) => ({ name, ...scenes[name] }))) {
      for (const { robot, filtered } of runs) {
        const { parameters, parameterArguments } = parametersOf(robot, assignments), settings = { parameters, seconds, seed };
        const result = filtered
          ? await driveFiltered(node, robot, scene, settings, { parameterArguments, keep, trace })
          : await drive(robot, scene, settings);
        const row = { ...scene, sensor: robot.name, filtered, ...result };
        printRow(Object.values(COLUMNS).map((cell) => cell(row)));
        if (filtered) failures.push(...failuresOf(row));
      }
    }
  } finally {
    node.close();
  }
  if (failures.length > 0) throw new Error(failures.join('; '));
}
