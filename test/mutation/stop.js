import { settingsFor } from './settings.js';

export default settingsFor('stop', ['src/supervisor/controls/{stop-latch,controls}.ts', 'src/supervisor/decide.ts'], [
  'test/supervisor/decide.test.js',
  'test/supervisor/stop-latch.test.js',
  'test/supervisor/controls.test.js',
  'test/supervisor/supervisor.test.js',
]);
