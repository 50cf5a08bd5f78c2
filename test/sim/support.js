import { scenePath } from '../../src/cli/simulate/built-in.js';
import { SceneFile } from '../../src/cli/simulate/scene-file.js';
import { resolveParameters } from '../../src/common/parameters/index.js';
import { closedLoop } from '../../src/sim/closed-loop.js';
import { readScene } from '../../src/sim/scene/read-scene.js';

/** A scene with these keys, whose driver asks for nothing unless they say so. */
export const sceneOf = (keys) => readScene({ driver: { type: 'commands', commands: [{ at: 0 }] }, ...keys });

export async function samplesOf(scene, parameters, world) {
  const samples = [];
  for await (const sample of closedLoop(scene, parameters, world)) samples.push(sample);
  return samples;
}

/** Runs a built-in scene or a file, with other parameters and other keys. */
export async function runFile(name, changes = {}, keys = {}) {
  const file = new SceneFile(scenePath(name));
  const parameters = resolveParameters(changes, file.parameters);
  return { parameters, samples: await samplesOf({ ...file.scene, ...keys }, parameters, file.scene.tracks && file.world) };
}

export const leastClearance = (samples) => Math.min(...samples.map(({ clearance }) => clearance));
