import { settingsFor } from './settings.js';

export default settingsFor('map', ['src/perception/map/*.ts'], ['test/perception/map/*.test.js']);
