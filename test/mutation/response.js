import { settingsFor } from './settings.js';

export default settingsFor('response', ['src/supervisor/response/*.ts'], ['test/supervisor/response/*.test.js']);
