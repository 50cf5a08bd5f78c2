import { readFileSync } from 'node:fs';
import { join } from 'node:path';
import { InputError } from '../common/input-error.js';
import { definitionOf } from '../messages/wire/definitions.js';
import { findPackage } from './setup/prefixes.js';

/** The types of a .msg file's fields in wire order, without their packages. Constants and comments are not on the wire. */
function fieldTypes(text: string): string {
  const fields = text.split('\n').map((line) => line.replace(/#.*/, '').trim()).filter((line) => line !== '' && !line.includes('='));
  return fields.map((field) => field.split(/\s/)[0].replace(/.*\//, '')).join(' ');
}

/** Throws an InputError if the sourced package gives `type` other fields than the filter writes. */
export function refuseOtherLayout(type: string, environment: NodeJS.ProcessEnv): void {
  const [packageName, folder, name] = type.split('/');
  const prefix = findPackage(environment, packageName);
  if (!prefix) throw new InputError(`${packageName} is not installed; source the workspace of the robot's driver`);
  const file = join(prefix, 'share', packageName, folder, `${name}.msg`);
  const installed = fieldTypes(readFileSync(file, 'utf8'));
  const expected = fieldTypes(definitionOf(type).split('\n=')[0]);
  if (installed !== expected) {
    throw new InputError(`${file} has the fields ${installed}; expected those of the A1's SDK 3.3, ${expected}. `
      + 'Source a driver for that SDK, or choose another output_type');
  }
}
