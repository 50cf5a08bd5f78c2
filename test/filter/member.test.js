import { resolveParameters } from '../../src/common/parameters/index.js';
import { Approach } from '../../src/filter/maneuvers/approach.js';
import { Flow } from '../../src/filter/maneuvers/flow.js';
import { MemberQp } from '../../src/filter/maneuvers/member-qp.js';
import { Scales } from '../../src/filter/maneuvers/scales.js';
import { SpeedLimit } from '../../src/filter/maneuvers/speed-limit.js';
import { Surroundings } from '../../src/filter/maneuvers/surroundings.js';
import { ObstacleTable } from '../../src/filter/obstacle-table.js';
import { seeded } from '../support/random.js';

const LIMITS = { v_min: -0.3, v_max: 1, omega_max: 1.5, robot_radius: 0.3 };
const START = { x: 0, y: 0, yaw: 0 };

const scalesWith = (changes) => new Scales(resolveParameters({ ...LIMITS, response_time: 0, ...changes }));

function surround(scales, obstacles, pose = START) {
  const surroundings = new Surroundings(scales), table = new ObstacleTable();
  table.load(obstacles);
  surroundings.gather(pose, table);
  return surroundings;
}

describe('a member’s closest approach', () => {
  const scales = scalesWith({ T: 2.5 });

  function measure(pose, heading, pivots, obstacle) {
    const surroundings = surround(scales, [obstacle], pose), approach = new Approach(scales);
    const member = { flow: new Flow(scales).turnAndHold(heading - pose.yaw, pivots), speed: 0.9 };
    approach.follow(member, scales.standingHorizon);
    if (surroundings.moving.count) approach.moving(member, surroundings.moving.items[0], Infinity);
    else approach.standing(member, surroundings.standing.items[0]);
    return approach;
  }

  /** The least gap along the backup, from many small steps of its controller. */
  function leastGap({ x, y, yaw }, heading, pivots, obstacle, horizon) {
    const STEP = 1e-3;
    let least = Infinity;
    for (let theta = 0; theta <= horizon; theta += STEP) {
      least = Math.min(least, Math.hypot(x - obstacle.x - obstacle.vx * theta, y - obstacle.y) - obstacle.radius - LIMITS.robot_radius);
      const error = heading - yaw, speed = 0.9 * (pivots ? Math.exp(-error * error) : 1);
      x += STEP * speed * Math.cos(yaw);
      y += STEP * speed * Math.sin(yaw);
      yaw += STEP * Math.max(-scales.turnRate, Math.min(scales.turnRate, scales.headingGain * error));
    }
    return least;
  }

  const cases = (seed, vx) => {
    const random = seeded(seed);
    return Array.from({ length: 60 }, () => ({
      heading: random.between(-2, 2), pivots: random.next() < 0.3,
      obstacle: { x: random.between(1.6, 2.1), y: random.between(-1, 1), vx, radius: 0.2 },
    }));
  };

  test('is that of the backup controller, to within the pad', () => {
    for (const { heading, pivots, obstacle } of cases(6, 0)) {
      const exact = leastGap(START, heading, pivots, obstacle, scales.standingHorizon);
      expect(Math.abs(measure(START, heading, pivots, obstacle).h - exact)).toBeLessThan(0.02);
    }
  });

  test('is never further than the plain forecast says', () => {
    for (const { heading, pivots, obstacle } of cases(7, -0.8)) {
      expect(measure(START, heading, pivots, obstacle).h).toBeLessThan(leastGap(START, heading, pivots, obstacle, 2.5) + 0.01);
    }
  });

  test.each([0, -0.8])('has the gradient of finite differences, for an obstacle at %d m/s', (vx) => {
    for (const { heading, pivots, obstacle } of cases(8, vx)) {
      const at = (change) => measure({ ...START, ...change }, heading, pivots, obstacle).h;
      const { perV, perOmega } = measure(START, heading, pivots, obstacle);
      expect(perV).toBeCloseTo((at({ x: 1e-6 }) - at({ x: -1e-6 })) / 2e-6, 4);
      // The chords stand in for arcs, so this one is right to a few per cent of the longest lever.
      expect(Math.abs(perOmega - (at({ yaw: 1e-6 }) - at({ yaw: -1e-6 })) / 2e-6)).toBeLessThan(0.06);
    }
  });

  test('keeps σ/γ of room for each unit of its squared gradient', () => {
    for (const { heading, pivots, obstacle } of cases(9, 0)) {
      const { h, spare, perOmega } = measure(START, heading, pivots, obstacle);
      expect(h - spare).toBeCloseTo(0.1 * (1 + perOmega ** 2), 12);
    }
  });

  test.each([[0, 0], [0.2, 0.3], [-0.3, -0.2]])('drifts at the speed of parting from an obstacle behind, at (%d, %d) m/s', (vx, vy) => {
    const stray = scales.parameters.forecast_error * Math.sqrt(Math.hypot(vx, vy));
    const { drift } = measure(START, 0, false, { x: -0.8, y: 0.6, vx, vy, radius: 0.2 });
    expect(drift).toBeCloseTo(0.8 * (0.9 - vx) + 0.6 * vy - stray, 6);
  });
});

test.each([[0, 0], [0.4, 1]])('with v_min %d, whatever is forecast to come near a resting robot is found, from however far', (v_min, side) => {
  const random = seeded(10), forecast_error = 5, scales = scalesWith({ v_min, forecast_error });
  for (let i = 0; i < 200; i++) {
    const bearing = random.between(-Math.PI, Math.PI), speed = random.between(0.6, 8), pull = random.between(0, 1);
    const [towardX, towardY] = [-Math.cos(bearing), -Math.sin(bearing)];
    // It heads for the centre of the resting disc, and ends its 3 s at `gap` from that disc.
    const circle = side * v_min / 1.35, gap = random.between(0, 0.1);
    const growth = forecast_error * Math.sqrt(speed + pull) * 1.2 * Math.tanh(3 / 1.2);
    const range = gap + 0.5 + circle + growth + 3 * speed + 2.5 * pull;
    const surroundings = surround(scales, [{
      x: -range * towardX, y: circle - range * towardY, radius: 0.2,
      vx: speed * towardX, vy: speed * towardY, ax: pull * towardX, ay: pull * towardY,
    }]);
    expect(surroundings.moving.count).toBe(1);
    const approach = new Approach(scales);
    approach.moving({ flow: new Flow(scales).rest(side), speed: v_min }, surroundings.moving.items[0], Infinity);
    expect(Math.abs(approach.h - gap)).toBeLessThan(0.05);
  }
});

describe('the speed limit', () => {
  function limits(obstacle, swinging = 0) {
    const scales = scalesWith({}), surroundings = surround(scales, [{ ...obstacle, radius: 0.2 }]);
    const limit = new SpeedLimit(scales);
    limit.measure(surroundings, 0, swinging);
    return [limit.low, limit.high];
  }

  test('is the same backwards as forwards', () => {
    const [, high] = limits({ x: 0.6, y: 0 });
    expect(high).toBeGreaterThan(0);
    expect(high).toBeLessThan(0.3);
    expect(limits({ x: -0.6, y: 0 })).toEqual([-high, Infinity]);
  });

  test('holds a robot with no room left until it has really turned away', () => {
    const behindOnTheRight = { x: -0.05, y: -0.52 };
    expect(limits(behindOnTheRight, 0)[1]).toBe(Infinity);
    expect(limits(behindOnTheRight, 0.3)[1]).toBe(0);
  });
});

describe('a member’s QP', () => {
  const WANTED = { v: 0.5, omega: 0 };

  function build(obstacles, speed) {
    const scales = scalesWith({}), surroundings = surround(scales, obstacles);
    const qp = new MemberQp(scales, surroundings), flow = new Flow(scales);
    qp.build({ flow: speed === 0 ? flow.rest(0) : flow.turnAndHold(0, false), speed }, WANTED);
    return qp;
  }

  test('needs no slack to walk away from an obstacle at the margin', () => {
    const qp = build([{ x: -0.61, y: 0, radius: 0.2 }], 0.5);
    expect(qp.judge(WANTED).slack).toBe(0);
    expect(qp.judge({ v: -0.1, omega: 0 }).slack).toBeCloseTo(0.1 - 0.01, 6);
  });

  test('does not win back one margin by losing another', () => {
    const qp = build([{ x: 0.59, y: 0, radius: 0.2 }, { x: -0.52, y: 0, radius: 0.2 }], 0);
    expect(qp.solve(WANTED).v).toBeCloseTo(0, 9);
  });

  test('falls back on the member’s own command when the solver’s breaks a row', () => {
    const qp = build([{ x: 0.65, y: 0, radius: 0.2 }], 0);
    qp.box.vMin = 0.4;
    expect(qp.solve(WANTED)).toEqual({ v: 0, omega: 0 });
  });
});
