import { readFileSync } from 'node:fs';
import { fileURLToPath } from 'node:url';
import { parse } from 'yaml';
import { loadParameters } from '../../../src/cli/input/parameters.js';

const shipped = (name) => fileURLToPath(new URL(`../../../config/${name}.yaml`, import.meta.url));

describe.each(['a1', 'go2', 'go2_built_in'])('over %s.yaml, the recipe', (robot) => {
  test.each(['operator', 'stairs', 'dock', 'keep-out', 'stop-button'])('%s is taken whole, with no warning', (name) => {
    const file = shipped(`recipes/${name}`), values = parse(readFileSync(file, 'utf8'))['/**'].ros__parameters;
    expect(loadParameters([{ file: shipped(robot) }, { file }])).toMatchObject({ parameters: values, warnings: [] });
  });
});
