import { resolveParameters } from '../../src/common/parameters/index.js';
import { Approach } from '../../src/filter/maneuvers/approach.js';
import { maneuver, NO_STEP } from '../../src/filter/maneuvers/maneuver.js';
import { Path } from '../../src/filter/maneuvers/path.js';
import { Scales } from '../../src/filter/maneuvers/scales.js';
import { Surroundings } from '../../src/filter/maneuvers/surroundings.js';
import { Turn } from '../../src/filter/maneuvers/turn.js';
import { ObstacleTable } from '../../src/filter/obstacle-table.js';
import { A1_BODY } from '../support/closed-loop.js';
import { seeded } from '../support/random.js';
import { gapMeter } from '../support/unicycle.js';

const LIMITS = { v_min: -0.3, v_max: 1, omega_max: 1.5, robot_radius: 0.3, response_time: 0 };
const START = { x: 0, y: 0, yaw: 0 };

function surround(scales, obstacle, pose = START) {
  const surroundings = new Surroundings(scales), table = new ObstacleTable();
  table.load([obstacle]);
  surroundings.gather(pose, table, [], 100);
  return surroundings;
}

describe.each([['a disc', {}], ['an outline that steps sideways', A1_BODY]])('the closest approach of %s', (_, body) => {
  const scales = new Scales(resolveParameters({ ...LIMITS, ...body })), { horizon, headingGain, limits, parameters } = scales;

  function measure({ heading, first, lasts, then, obstacle }, pose = START) {
    const { moving, standing } = surround(scales, obstacle, pose), approach = new Approach(scales);
    const path = new Path(scales).follow(maneuver(new Turn(scales).to(heading - pose.yaw), first, lasts, then), horizon, 0);
    approach.measure(path, (moving.count > 0 ? moving : standing).items[0], horizon, 100);
    return approach;
  }

  /** The least gap to the grown forecast, from many small steps of the maneuver's controller. */
  function leastGap({ heading, first, lasts, then, obstacle }) {
    const STEP = 2e-3, gap = gapMeter(parameters), stray = parameters.forecast_error * Math.sqrt(Math.abs(obstacle.vx));
    let least = Infinity, { x, y, yaw } = START;
    for (let time = 0; time <= horizon; time += STEP) {
      const radius = obstacle.radius + stray * 1.2 * Math.tanh(time / 1.2), { v, vy } = time < lasts ? first : then;
      least = Math.min(least, gap({ x, y, yaw }, { x: obstacle.x + obstacle.vx * time, y: obstacle.y, radius }));
      x += STEP * (v * Math.cos(yaw) - vy * Math.sin(yaw));
      y += STEP * (v * Math.sin(yaw) + vy * Math.cos(yaw));
      yaw += STEP * Math.max(-limits.omegaMax, Math.min(limits.omegaMax, headingGain * (heading - yaw)));
    }
    return least;
  }

  /** Near misses: deep overlaps have no one measure, and far ones no row. */
  function cases(seed, vx) {
    const random = seeded(seed), step = () => ({ v: random.between(0, 1), vy: limits.vyMax * random.between(-1, 1) });
    return Array.from({ length: 150 }, () => ({
      heading: random.between(-2, 2), first: step(), lasts: random.between(0, 2), then: step(),
      obstacle: { x: random.between(0.5, 2.1), y: random.between(-1.5, 1.5), vx, radius: 0.2 },
    })).map((one) => ({ ...one, exact: leastGap(one) })).filter(({ exact }) => exact > 0 && exact < 0.6);
  }

  test.each([0, -0.8])('is that of the maneuver’s controller, for an obstacle at %d m/s', (vx) => {
    const errors = cases(6, vx).map((one) => measure(one).h - one.exact);
    expect(errors.length).toBeGreaterThan(15);
    // Chords stand in for arcs. Where that hides room it costs comfort; where it invents room, the pad must cover it.
    expect(Math.max(...errors)).toBeLessThan(0.02);
    expect(Math.min(...errors)).toBeGreaterThan(-0.06);
  });

  test.each([0, -0.8])('has the gradient of finite differences, for an obstacle at %d m/s', (vx) => {
    for (const one of cases(8, vx)) {
      const slope = (key) => (measure(one, { ...START, [key]: 1e-6 }).h - measure(one, { ...START, [key]: -1e-6 }).h) / 2e-6;
      const { perV, perVy, perOmega } = measure(one);
      expect(Math.hypot(perV - slope('x'), perVy - slope('y'))).toBeLessThan(0.02);
      expect(Math.abs(perOmega - slope('yaw'))).toBeLessThan(0.08);
    }
  });

  test('keeps σ/γ of room for each unit of its squared gradient', () => {
    for (const one of cases(9, 0)) {
      const { h, spare, perOmega } = measure(one);
      expect(h - spare).toBeCloseTo(0.1 * (1 + perOmega ** 2), 12);
    }
  });
});

test.each([[0, 0], [0.4, 1]])('with v_min %d, whatever is forecast to come near a resting robot is found, from however far', (v_min, side) => {
  const random = seeded(10), forecast_error = 5, scales = new Scales(resolveParameters({ ...LIMITS, v_min, forecast_error }));
  const step = side === 0 ? NO_STEP : { v: v_min, vy: 0 };
  const resting = new Path(scales).follow({ ...maneuver(new Turn(scales).to(side * Math.PI), step, 0, step), circles: side !== 0 }, 3, 0);
  for (let i = 0; i < 200; i++) {
    const bearing = random.between(-Math.PI, Math.PI), speed = random.between(0.6, 8), pull = random.between(0, 1);
    const [towardX, towardY] = [-Math.cos(bearing), -Math.sin(bearing)];
    // It heads for the centre of the resting disc, and ends its 3 s at `gap` from that disc. Its acceleration lasts 1.2 s.
    const circle = side * v_min / LIMITS.omega_max, gap = random.between(0, 0.1);
    const growth = forecast_error * Math.sqrt(speed + 1.2 * pull) * 1.2 * Math.tanh(3 / 1.2);
    const range = gap + 0.5 + circle + growth + 3 * speed + 1.2 * 2.4 * pull;
    const { moving } = surround(scales, {
      x: -range * towardX, y: circle - range * towardY, radius: 0.2,
      vx: speed * towardX, vy: speed * towardY, ax: pull * towardX, ay: pull * towardY,
    });
    const approach = new Approach(scales);
    expect(moving.count).toBe(1);
    expect(approach.measure(resting, moving.items[0], 3, 1)).toBe(true);
    expect(approach.h).toBeCloseTo(gap, 6);
  }
});
