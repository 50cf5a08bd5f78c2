import { resolveParameters } from '../../src/common/parameters/index.js';
import { Guard } from '../../src/filter/guard/guard.js';
import { SafetyFilter } from '../../src/filter/index.js';
import { aimAt, gapMeter, hold } from './unicycle.js';

/** Discs all round the start, with room there to circle. */
export function field(random, count, speed = 0) {
  return Array.from({ length: count }, () => {
    const bearing = random.between(-Math.PI, Math.PI), radius = random.pick([0, random.between(0.05, 0.6)]);
    const range = radius + random.between(1.5, 4);
    const vx = speed * random.between(-1, 1), vy = speed * random.between(-1, 1);
    return { x: range * Math.cos(bearing), y: range * Math.sin(bearing), radius, vx, vy };
  });
}

/** Rams one obstacle after another, and now and then jerks the stick at random. */
export function rammer(random, obstacles, { v_max, omega_max, vy_max = 0 }) {
  const phases = Array.from({ length: 6 }, () => (random.next() < 0.75
    ? aimAt(random.pick(obstacles), v_max)
    : hold(v_max * random.between(-1, 1), omega_max * random.between(-1, 1), vy_max && vy_max * random.between(-1, 1))));
  return (pose, time) => phases[Math.floor(time * v_max / 2.5) % phases.length](pose);
}

export function nearestTo({ x, y }, obstacles) {
  const gap = (disc) => Math.hypot(disc.x - x, disc.y - y) - disc.radius;
  return obstacles.reduce((a, b) => (gap(a) < gap(b) ? a : b));
}

/** A push of `size` [m/s]. */
export const pushTowardNearest = (obstacles, size) => (_, pose) => {
  const nearest = nearestTo(pose, obstacles), bearing = Math.atan2(nearest.y - pose.y, nearest.x - pose.x);
  return [size * Math.cos(bearing), size * Math.sin(bearing), 0];
};

/** Makers of pilots that mean harm. Neither keeps to the robot's limits. */
export const HOSTILE_PILOTS = {
  /** It holds each proposal for a few cycles, since a lag would even out pure noise. */
  random(random) {
    let proposal;
    const any = () => (random.next() < 0.02 ? random.pick([NaN, Infinity, 1e300]) : random.between(-3, 3));
    return () => proposal = proposal && random.next() < 0.9 ? proposal : { v: any(), vy: any(), omega: any() };
  },
  ramming: () => ({ pose, obstacles }) => {
    const nearest = nearestTo(pose, obstacles), bearing = Math.atan2(nearest.y - pose.y, nearest.x - pose.x) - pose.yaw;
    return { v: 9 * Math.cos(bearing), vy: 9 * Math.sin(bearing), omega: 9 * Math.sin(bearing) };
  },
};

/** The filter with its guard as shipped, and `propose(input)` in place of its pilot. */
export function guarded(parameters, propose) {
  return new (class extends SafetyFilter {
    createBackup(resolved) {
      const guard = new Guard(resolved);
      return { decide: (input, table) => guard.decide(input, table, propose(input)), override: (sent, time) => guard.override(sent, time) };
    }
  })(parameters);
}

/** Gives a closed loop its `obstacles`, and notes whether two of them are ever within 0.3 m of the body at once. */
export function pinchMeter(obstacles, parameters) {
  const gap = gapMeter(resolveParameters(parameters));
  let happened = false;
  return {
    obstacles(_, pose) {
      happened ||= obstacles.filter((obstacle) => gap(pose, obstacle) < 0.3).length > 1;
      return obstacles;
    },
    happened: () => happened,
  };
}
