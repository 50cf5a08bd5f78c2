import { resolveParameters } from '../../../src/common/parameters/index.js';
import { outlineOf } from '../../../src/filter/outline.js';
import { compose, ORIGIN } from '../../../src/messages/geometry.js';
import { columnDiscs, dropDiscs, newestDiscs } from '../../../src/perception/map/discs.js';
import { columnAt } from '../../../src/perception/map/grid.js';
import { RollingMap } from '../../../src/perception/map/rolling-map.js';
import { unseenEdge } from '../../../src/perception/map/unseen.js';
import { Standing } from '../../../src/perception/percept.js';
import { Ending, Rays } from '../../../src/perception/rays/rays.js';
import { Sweep } from '../../../src/perception/rays/sweep.js';
import { gapTo, yawed } from '../../supervisor/rig.js';
import { seeded } from '../../support/random.js';
import { FOOTPRINT } from '../support/drive.js';
import { cast, LEVEL } from '../support/world.js';

export { Ending };
export const TRUNK = 0.28;

const chunks = (numbers, size) => Array.from({ length: numbers.length / size }, (_, i) => numbers.slice(size * i, size * (i + 1)));

/**
 * A map that is given rays directly, with no sensor between. Tests speak in the site's own frame, whose floor is at z = 0.
 * Each seed puts that frame at another place and height in the map, and turns it into another quadrant.
 */
export class Site {
  map = new RollingMap();
  time = 50;
  /** The sensor is at the robot's origin, unless it has a `mast` [m]. */
  robot = { x: 0, y: 0, z: TRUNK, pitch: 0 };
  mast = 0;
  #newest = [];

  constructor(seed, parameters = {}) {
    const { between } = this.random = seeded(40 + seed);
    this.frame = { x: between(-40, 40), y: between(-40, 40), z: between(-3, 3), yaw: Math.PI / 2 * (seed + between(0.15, 0.85)) };
    this.parameters = resolveParameters({ footprint: FOOTPRINT, ...parameters });
  }

  toMap(x, y, z = 0) {
    const { frame } = this, cos = Math.cos(frame.yaw), sin = Math.sin(frame.yaw);
    return { x: frame.x + cos * x - sin * y, y: frame.y + sin * x + cos * y, z: frame.z + z };
  }

  fromMap(x, y) {
    const { frame } = this, cos = Math.cos(frame.yaw), sin = Math.sin(frame.yaw), dx = x - frame.x, dy = y - frame.y;
    return { x: cos * dx + sin * dy, y: cos * dy - sin * dx };
  }

  columnAt(x, y) {
    const place = this.toMap(x, y);
    return columnAt(place.x, place.y);
  }

  /** The middle of the cell that holds a place. */
  middleOf(x, y) {
    const place = this.toMap(x, y), middle = (value) => (Math.floor(10 * value) + 0.5) / 10;
    return this.fromMap(middle(place.x), middle(place.y));
  }

  moveTo(x, y = 0, more = {}) {
    this.robot = { ...this.robot, x, y, ...more };
    return this;
  }

  /** Sends the same message `times`, at 10 Hz. Each of `ends` is [x, y, z, ending]. */
  look(ends, { times = 1, sensor = 0, isRepeat = false, ...kind } = {}) {
    for (let i = 0; i < times; i++) {
      const { x, y, z, pitch } = this.robot, origin = this.toMap(x, y, z + this.mast);
      const upright = { translation: this.toMap(x, y, z), rotation: { ...ORIGIN, ...yawed(this.frame.yaw) } };
      const nod = { translation: ORIGIN, rotation: { ...ORIGIN, y: Math.sin(pitch / 2), w: Math.cos(pitch / 2) } };
      const pose = { offset: 0, fixedFromBase: compose(upright, nod), fixedFromSensor: { ...upright, translation: origin } };
      const sweep = new Sweep({ time: this.time += 0.1, poses: [pose] }, 0, 0), rays = new Rays();
      for (const end of ends) rays.add(sweep, 0, end[0] - x, end[1] - y, end[2] - z - this.mast, end[3] ?? Ending.Return);
      const sight = { rays, sweep, origin, planar: false, blindRange: 0.1, blurred: false, ...kind };
      this.#newest = newestDiscs(this.map, this.map.add(sight, sensor, this.parameters, isRepeat), this.parameters);
    }
    return this;
  }

  /** As a scanner at the trunk's height. Each of `ends` is [x, y, ending]. */
  scan(ends, options) {
    return this.look(ends.map(([x, y, ending]) => [x, y, this.robot.z + this.mast, ending]), { planar: true, ...options });
  }

  wait(seconds, options) {
    return this.scan([], { times: Math.round(10 * seconds), ...options });
  }

  /** The returns of a cloud that looks ahead, at each 7 cm of a level floor from `near` to `far` [m], and a little above. */
  cloudOf({ solids = [], ground = LEVEL, near = 0.4, far = 2.8, half = 0.55 }) {
    const from = { ...this.robot, z: this.robot.z + this.mast }, height = TRUNK + this.mast, ends = [];
    const slopes = [...Array.from({ length: (far - near) / 0.07 }, (_, i) => -height / (near + 0.07 * i)), -0.08, -0.04, 0.001, 0.05];
    for (let bearing = -half; bearing <= half; bearing += 0.04) {
      for (const z of slopes) {
        const along = { x: Math.cos(bearing), y: Math.sin(bearing), z }, times = cast(solids, ground, from, along);
        if (times > 8) ends.push([from.x + 8 * along.x, from.y + 8 * along.y, from.z + 8 * z, Ending.Miss]);
        else ends.push([from.x + times * along.x, from.y + times * along.y, from.z + times * z]);
      }
    }
    return ends;
  }

  /** Sends that cloud. */
  see(scene, times = 3) {
    return this.look(this.cloudOf(scene), { times });
  }

  /** What the filter would be given. */
  get discs() {
    return chunks([...columnDiscs(this.map, this.parameters), ...dropDiscs(this.map, 0), ...this.#newest],
      5).map(([x, y, radius, sensor, how]) =>
      ({ ...this.fromMap(x, y), radius, sensor, isDrop: how === Standing.Drop, inView: how === Standing.InView }));
  }

  get unseen() {
    return chunks(unseenEdge(this.map, outlineOf(this.parameters), this.frame.z + TRUNK), 2).map(([x, y]) =>
      ({ ...this.fromMap(x, y), radius: 0 }));
  }

  /** Whether a disc comes within `within` [m] of a place. */
  has(x, y, within = 0) {
    return gapTo(this.discs, x, y) <= within;
  }
}

/** One for each quadrant. */
export const sites = (parameters) => [0, 1, 2, 3].map((seed) => new Site(seed, parameters));

/** Expects the same of each site. */
export const expectOnEach = (answer, expected, parameters) => expect(sites(parameters).map(answer)).toEqual(Array(4).fill(expected));
