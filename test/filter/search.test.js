import { resolveParameters } from '../../src/common/parameters/index.js';
import { Course } from '../../src/filter/maneuvers/course.js';
import { Family } from '../../src/filter/maneuvers/family.js';
import { maneuver } from '../../src/filter/maneuvers/maneuver.js';
import { Scales } from '../../src/filter/maneuvers/scales.js';
import { Surroundings } from '../../src/filter/maneuvers/surroundings.js';
import { REACTION } from '../../src/filter/maneuvers/tuning.js';
import { Turn } from '../../src/filter/maneuvers/turn.js';
import { ObstacleTable } from '../../src/filter/obstacle-table.js';
import { A1_BODY } from '../support/closed-loop.js';
import { seeded } from '../support/random.js';

const scales = new Scales(resolveParameters(A1_BODY));
const WALK = { v: 0.5, vy: 0, omega: 0 }, STAND = { v: 0, vy: 0, omega: 0 }, SPAN = 3;

test.each([false, true])('small searches add up to the whole family (flights: %s)', (flights) => {
  const own = maneuver(new Turn(scales).to(0.05), WALK, 0, WALK);
  const lasting = (maneuvers) => maneuvers.filter(({ lasts }) => lasts === SPAN)
    .map(({ turn, first }) => [turn.goal, first.v, first.vy].join());
  const whole = new Family(scales).search(own, SPAN, flights, Infinity), family = new Family(scales);
  const parts = Array.from({ length: Math.ceil(whole.length / 6) }, () => family.search(own, SPAN, flights, 7));
  expect(Math.max(...parts.map(({ length }) => length))).toBe(7);
  expect(lasting(whole).length).toBeGreaterThan(50);
  expect(new Set(lasting(parts.flat()))).toEqual(new Set(lasting(whole)));
});

test('nothing that moves is left out, or put off, while the robot could come near it', () => {
  const random = seeded(1), surroundings = new Surroundings(scales), table = new ObstacleTable();
  const { topSpeed, horizon, outline, parameters: { response_time } } = scales;
  let reachable = 0, left = 0;
  for (let run = 0; run < 500; run++) {
    const [x, y, vx, vy, ax, ay] = [9, 9, 2, 2, 0.5, 0.5].map((size) => random.between(-size, size));
    if (Math.hypot(vx, vy) < 0.3) continue;
    table.load([{ x, y, vx, vy, ax, ay, radius: 0.2 }]);
    surroundings.gather({ x: 0, y: 0, yaw: 0 }, table, [], 0);
    const first = Array.from({ length: 61 }, (_, i) => i * horizon / 60).find((time) => {
      const pulled = Math.min(time, REACTION) * (time - Math.min(time, REACTION) / 2), carried = time + response_time;
      const distance = Math.hypot(x + vx * carried + ax * pulled, y + vy * carried + ay * pulled);
      return distance - topSpeed * time < 0.2 + outline.reach + surroundings.near;
    });
    left += surroundings.moving.count === 0;
    if (first === undefined) continue;
    reachable++;
    expect(surroundings.moving.count).toBe(1);
    expect(surroundings.moving.items[0].soonest).toBeLessThanOrEqual(first);
  }
  expect(Math.min(reachable, left)).toBeGreaterThan(50);
});

describe('impatience', () => {
  function after(...phases) {
    const course = new Course();
    course.aim(0, 0, false, scales);
    for (const [sent, crowded, seconds] of phases) course.wait(WALK, sent, 0, crowded, seconds);
    return course.impatience;
  }

  test('comes from waiting for people, and not from waiting at a wall', () => {
    expect(after([STAND, true, 60])).toBe(1);
    expect(after([STAND, false, 60])).toBe(0);
  });

  test('goes again in a crowd that lets the robot get on', () => {
    expect(after([STAND, true, 60], [{ ...WALK, v: 0.48 }, true, 60])).toBe(0);
  });
});
