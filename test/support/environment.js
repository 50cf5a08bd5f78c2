import { runInContext } from 'node:vm';
import { TestEnvironment } from 'jest-environment-node';

/** In Jest's sandbox each use of a global calls into C++, which slows numerical code. A constant of the same name does not. */
export default class NumericEnvironment extends TestEnvironment {
  async setup() {
    await super.setup();
    runInContext('const { Math, Number } = globalThis;', this.getVmContext());
  }
}
