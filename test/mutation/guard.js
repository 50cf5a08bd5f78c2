import { settingsFor } from './settings.js';

export default settingsFor('guard', ['src/filter/guard/*.ts'], ['test/filter/guard/*.test.js']);
