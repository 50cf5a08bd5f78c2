/**
 * Stryker's settings for one part of the source. Put the quickest `tests` first, since a mutant's run ends at its first failure.
 * They run under Mocha, which loads the modules once for all mutants. Jest would load them anew for each.
 */
export const settingsFor = (name, mutate, tests) => ({
  mutate,
  testRunner: 'mocha',
  mochaOptions: { spec: tests, require: ['test/mutation/globals.js'], 'no-config': true, 'no-package': true },
  buildCommand: 'node test/mutation/compile.js',
  ignorePatterns: ['/*', '!/src', '!/test', '!/config', '!/package.json'],
  disableTypeChecks: false,
  ignoreStatic: true,
  // Wording is for people.
  mutator: { excludedMutations: ['StringLiteral'] },
  concurrency: 1,
  timeoutMS: 10_000,
  timeoutFactor: 3,
  reporters: ['clear-text', 'progress-append-only', 'html', 'json'],
  clearTextReporter: { logTests: false, reportTests: false },
  htmlReporter: { fileName: `coverage/mutants-${name}.html` },
  jsonReporter: { fileName: `coverage/mutants-${name}.json` },
  tempDirName: `coverage/sandbox-${name}`,
  cleanTempDir: 'always',
});
