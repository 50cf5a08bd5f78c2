// As much of Jest's interface as the tests use, on top of Mocha's.
import { expect } from 'expect';
import { bind } from 'jest-each';
import { ModuleMocker } from 'jest-mock';
import { reportHits, stryker } from './probes.js';

/** Mocha sets its own globals only as it loads each file. */
const forward = (name) => (...words) => globalThis[name](...words);
const withEach = (declare) => Object.assign(declare, { each: bind(declare, false) });

let describeInMocha;
const describe = withEach((title, body) => describeInMocha(title, body));
Object.defineProperty(globalThis, 'describe', {
  get: () => describe,
  set(given) {
    describeInMocha = given;
  },
});

async function run(body) {
  reportHits(undefined);
  await body();
  reportHits(stryker.currentTestId);
}

// Stryker has a timeout of its own.
const test = withEach((title, body) => globalThis.it(title, () => run(body)).timeout(0));
Object.assign(globalThis, { expect, test, beforeAll: forward('before'), afterAll: forward('after') });

export const jest = new ModuleMocker(globalThis);
