import { settingsFor } from './settings.js';

const PARTS = ['flow', 'motion', 'barrier-rows', 'guard'];

export default settingsFor('guard', ['src/filter/guard/*.ts'], PARTS.map((part) => `test/filter/guard/${part}.test.js`));
