import { addonLayer, downloadLayer } from './addon.js';
import { Cache } from './cache.js';
import { missingPackages } from './definitions.js';
import { embeddedInstallation, type Installation, requirePlatform, sourcedInstallation } from './installation.js';
import { interfaceLayer } from './interfaces.js';
import { cacheRoot } from './paths.js';
import { withoutCache, withPrefixes } from './prefixes.js';
import { progressOn } from './progress.js';
import { CMAKE, COMPILER, FLOCK, NODE_HEADERS, NPM, PYTHON, requireTools } from './tools.js';
import { wheelsLayer } from './wheels.js';

/** A ROS 2 that is ready for the node. Its `environment` is a whole one, for `spawn`. */
export interface Ros extends Installation {
  /** The folder of rclnodejs. */
  readonly rclnodejs: string;
  /** The prefixes of the message packages that this ROS lacked. */
  readonly added: readonly string[];
}

/** The sourced ROS 2, or else the embedded one, with rclnodejs and the message types. Builds what is missing, with progress on stderr. */
export async function ensureRos(given: NodeJS.ProcessEnv = process.env): Promise<Ros> {
  const cache = new Cache(cacheRoot(given), progressOn(process.stderr));
  const environment = withoutCache(given, cache.root);
  const sourced = sourcedInstallation(environment);
  requirePlatform(process, sourced !== undefined);
  const missing = missingPackages(environment);

  // A new machine hears of everything that it lacks at once, before any download.
  const wheels = wheelsLayer(environment);
  const download = downloadLayer(environment);
  requireTools([
    ...(sourced || cache.isReady(wheels) ? [] : [FLOCK, ...PYTHON, ...COMPILER, CMAKE, NODE_HEADERS]),
    ...(cache.isReady(download) ? [] : [FLOCK, NPM]),
  ], environment);

  const ros = sourced ?? embeddedInstallation(await cache.ensure(wheels), environment);
  const rclnodejs = await cache.ensure(addonLayer(ros, await cache.ensure(download)));
  const added: string[] = [];
  for (const [index, definition] of missing.entries()) {
    const layer = interfaceLayer(ros, definition);
    added.push(await cache.ensure({ ...layer, label: `${layer.label} (${index + 1} of ${missing.length})` }));
  }
  return { ...ros, rclnodejs, added, environment: withPrefixes(ros.environment, added) };
}
