export { ensureRos, type Ros } from './ensure.js';
export { loadRclnodejs } from './load.js';
export { isolateProcess, loopbackEnvironment } from './loopback.js';
