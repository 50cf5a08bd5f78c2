import js from '@eslint/js';
import stylistic from '@stylistic/eslint-plugin';
import { defineConfig } from 'eslint/config';
import jest from 'eslint-plugin-jest';
import globals from 'globals';
import typescript from 'typescript-eslint';

const THROUGH_SUPERVISOR = ['common', 'filter', 'messages', 'perception', 'supervisor'];

/** The folders of `src`, and the others that each may import. */
const MAY_IMPORT = {
  common: [],
  filter: ['common'],
  messages: ['common', 'filter'],
  perception: ['common', 'filter', 'messages'],
  supervisor: ['common', 'filter', 'messages', 'perception'],
  ros: [...THROUGH_SUPERVISOR, 'black-box'],
  replay: THROUGH_SUPERVISOR,
  sim: THROUGH_SUPERVISOR,
  tuning: ['common', 'filter'],
  report: ['common', 'filter'],
  'black-box': [...THROUGH_SUPERVISOR, 'replay'],
  explain: [...THROUGH_SUPERVISOR, 'replay', 'report', 'black-box'],
  check: [...THROUGH_SUPERVISOR, 'replay', 'report', 'tuning'],
};

function banning(files, regexes, message) {
  return {
    files,
    rules: {
      'no-restricted-imports': ['error', { patterns: regexes.map((regex) => ({ regex, message })) }],
      'no-restricted-syntax': ['error', ...regexes.map((regex) => ({ selector: `ImportExpression[source.value=/${regex}/]`, message }))],
    },
  };
}

/** Anything but these would add to the lines that the guarantee rests on. */
const GUARD_MAY_IMPORT = ['[\\w-]+', '\\.\\.\\x2f(backup|limits|obstacle-table|outline|types|qp\\x2f\\w+)', '\\.\\.\\x2f\\.\\.\\x2fcommon\\x2f.*'];
const guardLayer = banning(
  ['src/filter/guard/**'],
  [`^(?!(\\.\\x2f${GUARD_MAY_IMPORT.join('|')})\\.js$)`],
  'The guard may import the outline, the limits and the QP solver, and never the pilot.',
);

const layers = Object.entries(MAY_IMPORT).map(([folder, allowed]) => {
  const banned = [...Object.keys(MAY_IMPORT), 'cli'].filter((other) => other !== folder && !allowed.includes(other));
  const message = `src/${folder} may import ${allowed.join(', ') || 'nothing'}.`;
  const regexes = [`^(\\.\\.\\x2f)+(${banned.join('|')})\\x2f`, ...(['common', 'filter'].includes(folder) ? ['^[^.]'] : [])];
  return banning([`src/${folder}/**`], regexes, message);
});

export default defineConfig(
  { ignores: ['dist', 'coverage'] },
  js.configs.recommended,
  stylistic.configs.customize({ semi: true, braceStyle: '1tbs', arrowParens: true, quoteProps: 'as-needed', jsx: false }),
  {
    languageOptions: { globals: globals.node },
    rules: {
      eqeqeq: 'error',
      '@stylistic/list-style': 'off',
      '@stylistic/max-len': ['error', { code: 140, ignoreStrings: true, ignoreTemplateLiterals: true }],
    },
  },
  {
    files: ['src/**/*.ts'],
    extends: [typescript.configs.recommendedTypeChecked],
    languageOptions: { parserOptions: { projectService: true } },
    rules: { '@typescript-eslint/explicit-function-return-type': ['error', { allowExpressions: true }] },
  },
  ...layers,
  guardLayer,
  {
    files: ['src/{common,filter,messages,perception,supervisor}/**'],
    rules: {
      'no-restricted-globals': ['error', ...['Date', 'performance', 'process', 'console', 'setTimeout', 'setInterval']
        .map((name) => ({ name, message: 'This layer has no clock and no I/O: pass the value in.' }))],
    },
  },
  {
    files: ['test/**'],
    ...jest.configs['flat/recommended'],
    rules: { ...jest.configs['flat/recommended'].rules, 'jest/expect-expect': ['error', { assertFunctionNames: ['expect*', '**.expect*'] }] },
  },
);
