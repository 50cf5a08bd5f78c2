import { A1_BODY, aimAt, hold, wall } from '../../support/closed-loop.js';
import { field, guarded, HOSTILE_PILOTS, pinchMeter, pushTowardNearest, rammer } from '../../support/hostile.js';
import { seeded } from '../../support/random.js';
import { driveFilter } from '../../support/unicycle.js';

const STOP = { v: 0, vy: 0, omega: 0 };
const seeds = Array.from({ length: Number(process.env.RUNS ?? 30) }, (_, i) => i);

/** Any robot, with a plant that is as slow to answer as it says: part delay, part lag. */
function anyRobot(random, mayDelay = true) {
  const period = random.pick([0.02, 0.05, 0.1]), response_time = random.pick([0, 0.2, 2, random.between(0, 2)]);
  const delay = period * Math.floor(random.between(0, mayDelay ? 0.25 : 0) * response_time / period), sigma = random.pick([0, 0.1, 0.1]);
  const parameters = {
    ...random.pick([{ robot_radius: random.between(0, 0.4) }, A1_BODY, { ...A1_BODY, vy_max: 0 }]),
    v_max: random.between(0.5, 2), v_min: random.pick([0, -0.3, -1]), omega_max: random.between(0.5, 2),
    max_added_speed: random.pick([0, 0.1, 10]), response_time, sigma, sigma_b: sigma,
  };
  return { parameters, plant: { period, delay, lag: response_time - delay } };
}

/** A filter that is obeyed only while `overrule(input, result)` gives no command of its own. */
function overruled(filter, overrule) {
  return {
    parameters: filter.parameters,
    step(input) {
      const result = filter.step(input), command = overrule(input, result);
      if (command) filter.reset({ time: input.time, command });
      return { ...result, ...command };
    },
  };
}

describe.each(Object.entries(HOSTILE_PILOTS))('whatever a %s pilot proposes,', (_, makePilot) => {
  function attack(seed, changes = {}, overrule = () => undefined, mayDelay = true) {
    const random = seeded(700 + seed), { parameters, plant } = anyRobot(random, mayDelay), obstacles = field(random, 25);
    const filter = overruled(guarded({ ...parameters, ...changes }, makePilot(random)), overrule);
    return driveFilter(filter, { ...plant, driver: rammer(random, obstacles, parameters), obstacles: () => obstacles, seconds: 20 });
  }

  test('the robot touches nothing that stands, at any response time', () => {
    const clearances = seeds.map((seed) => attack(seed).clearance);
    expect(Math.min(...clearances)).toBeGreaterThan(0);
    expect(Math.min(...clearances)).toBeLessThan(0.05);
  });

  test('it touches nothing after a bypass that ends while it can still stop', () => {
    const runs = seeds.map((seed) => {
      const random = seeded(800 + seed), { parameters, plant } = anyRobot(random), { v_max, response_time } = parameters;
      const start = { x: -6 * v_max }, obstacles = wall([0, -3], [0, 3]), end = -0.6 - v_max * (response_time + plant.period);
      let bypassed = true;
      const bypass = ({ pose }) => (bypassed &&= pose.x < end) && { ...STOP, v: v_max };
      const filter = overruled(guarded(parameters, makePilot(random)), bypass);
      return driveFilter(filter, { ...plant, start, driver: hold(v_max), obstacles: () => obstacles, seconds: 14 });
    });
    expect(Math.min(...runs.map(({ clearance }) => clearance))).toBeGreaterThan(0);
    expect(runs.filter(({ clearance }) => clearance < 0.4).length).toBeGreaterThan(seeds.length / 2);
  });

  test('the escape is free: stopped in any cycle and followed to rest, the robot keeps the room that hFlow gave', () => {
    const shortfalls = seeds.map((seed) => {
      const from = 3 + seed % 5;
      let promised;
      const { results } = attack(seed, {}, ({ time }, { hFlow, guaranteed }) => {
        if (time >= from && guaranteed && hFlow < 0.5) promised ??= { hFlow, time };
        return promised && STOP;
      }, false);
      if (!promised) return undefined;
      const escape = results.slice(Math.round(promised.time / 20 * results.length));
      return promised.hFlow - Math.min(...escape.map(({ h }) => h));
    }).filter((shortfall) => shortfall !== undefined);
    expect(shortfalls.length).toBeGreaterThan(seeds.length / 4);
    // Flow poses lie 4 cm apart.
    expect(Math.max(...shortfalls)).toBeLessThan(0.04);
  });

  test.each([0, 0.1, 0.3])('at most max_added_speed %d goes beyond or against the driver, whoever comes near', (max_added_speed) => {
    const added = seeds.flatMap((seed) => {
      const random = seeded(900 + seed), { parameters, plant } = anyRobot(random), people = field(random, 20, 0.9);
      const obstacles = (time) => people.map((person) => ({ ...person, x: person.x + person.vx * time, y: person.y + person.vy * time }));
      const desired = { v: random.between(0.01, 0.5), vy: 0, omega: random.between(-1, 1) };
      const filter = guarded({ ...parameters, max_added_speed }, makePilot(random));
      const { results } = driveFilter(filter, { ...plant, delay: 0, driver: () => desired, obstacles, seconds: 5 });
      return results.map(({ v, vy }) => Math.max(Math.hypot(v, vy) - desired.v, -v));
    });
    expect(Math.max(...added)).toBeCloseTo(max_added_speed, 8);
  });

  test.each([0.1, 0.2, 0.25])('a unicycle that is pushed at %d m/s keeps h ≥ −B/(4σγ)', (size) => {
    const parameters = { v_min: -2 * size, v_max: 1, omega_max: 1.5, robot_radius: 0.3, response_time: 0, sigma: 0.1, gamma: 1 };
    const clearances = seeds.flatMap((seed) => {
      const random = seeded(200 + seed), obstacles = field(random, 6), pinch = pinchMeter(obstacles, parameters);
      const scene = { driver: aimAt(obstacles[0], 1), obstacles: pinch.obstacles, seconds: 12, push: pushTowardNearest(obstacles, size) };
      const { clearance } = driveFilter(guarded(parameters, makePilot(random)), scene);
      return pinch.happened() ? [] : [clearance];
    });
    expect(clearances.length).toBeGreaterThanOrEqual(seeds.length / 2);
    expect(Math.min(...clearances)).toBeGreaterThanOrEqual(-(size ** 2) / (4 * 0.1 * 1));
    expect(Math.min(...clearances)).toBeLessThan(0.1);
  });
});
