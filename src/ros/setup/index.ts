export { ensureRos, type Ros } from './ensure.js';
export { loadRclnodejs } from './load.js';
export { loopbackEnvironment } from './loopback.js';
