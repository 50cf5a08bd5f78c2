import { parse } from 'node:path';
import { InputError } from '../../common/input-error.js';
import { DEFAULT_PARAMETERS, type FilterParameters, resolveParameters } from '../../common/parameters/index.js';
import { RobotLink } from '../../ros/demo/robot-link.js';
import { RosNode } from '../../ros/ros-node.js';
import { isolateProcess } from '../../ros/setup/index.js';
import { caveatsOf } from '../../sim/caveats.js';
import { wiringOf } from '../../sim/publishers.js';
import { FallError } from '../../sim/simulation.js';
import type { ParameterOptions } from '../input/options.js';
import { loadParameters } from '../input/parameters.js';
import type { OutputOptions } from '../output/options.js';
import { RunOutput } from '../output/run-output.js';
import { scenePath } from '../simulate/built-in.js';
import { SceneFile } from '../simulate/scene-file.js';
import { liveLoop } from './live-loop.js';
import { Narrator } from './narrator.js';
import { NodeProcess } from './node-process.js';

export type DemoOptions = ParameterOptions & OutputOptions;

function assignments(parameters: FilterParameters): string[] {
  return (Object.keys(parameters) as (keyof FilterParameters)[])
    .filter((name) => String(parameters[name]) !== String(DEFAULT_PARAMETERS[name]))
    .flatMap((name) => ['-p', `${name}:=${JSON.stringify(parameters[name])}`]);
}

export async function runDemo(name: string, options: DemoOptions): Promise<void> {
  const path = scenePath(name);
  const file = new SceneFile(path);
  const { scene } = file;
  if (scene.controller !== 'filter') {
    throw new InputError(`${name} uses the controller ${scene.controller}, which the node does not have; run it with "issf-filter simulate"`);
  }
  const loaded = loadParameters(options.parameterSources ?? [], { node: options.node, base: file.parameters });
  // The simulated robot takes a Twist, whatever a parameter file says of the real one.
  const parameters = resolveParameters({ ...wiringOf(scene, file.world), output_type: 'twist' }, loaded.parameters);
  const title = parse(path).name;
  const output = new RunOutput(options, { title, inputs: file.paths });
  for (const warning of [...file.warnings, ...loaded.warnings]) output.warn(warning);
  for (const caveat of caveatsOf(scene, parameters)) output.note(caveat);

  const ros = `ROS 2 ${(await isolateProcess()).distro}`;
  // Two demos may draw the same domain.
  const namespace = `/demo_${process.pid}`;
  const remappings = [`__ns:=${namespace}`, ...['clock', 'tf', 'tf_static'].map((topic) => `/${topic}:=${namespace}/${topic}`)]
    .flatMap((rule) => ['-r', rule]);
  const robot = await RosNode.open('robot', remappings);
  const node = new NodeProcess([...remappings, '-p', 'use_sim_time:=true', ...assignments(parameters)]);
  const narrator = new Narrator(options.json || options.csv ? process.stderr : process.stdout);
  try {
    if (scene.description) narrator.say(`${scene.description}.`);
    narrator.say(`The robot is process ${process.pid} and the filter is process ${node.pid}. They talk over ${ros}, on 127.0.0.1 only.`);
    const run = output.startRun({ name: title, parameters });
    try {
      for await (const sample of liveLoop(file, parameters, new RobotLink(robot), node)) {
        run.add(sample);
        narrator.add(sample);
      }
    } catch (error) {
      if (!(error instanceof FallError)) throw error;
      output.warn(`${error.message}, and the run ends there`);
      process.exitCode = 1;
    }
    narrator.say('');
    output.finish({ robot: scene.robot.model, seed: scene.seed, ros });
  } finally {
    output.close();
    await node.stop();
    robot.close();
  }
}
