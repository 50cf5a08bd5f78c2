import { parseTracks } from '../../src/sim/scene/track-file.js';
import { Convex, leastGap } from '../../src/sim/world/convex.js';
import { obstacleAt } from '../../src/sim/world/movers.js';
import { Rectangle } from '../../src/sim/world/rays.js';
import { World } from '../../src/sim/world/world.js';
import { seeded } from '../support/random.js';
import { sceneOf } from './support.js';

const worldOf = (keys, tracks) => new World(sceneOf(keys), tracks && parseTracks(tracks));

describe('movers', () => {
  test('velocity and acceleration are the derivatives of the position', () => {
    const random = seeded(1);
    const any = () => random.between(-2, 2);
    for (let trial = 0; trial < 50; trial++) {
      const spec = { x: any(), y: any(), radius: 1, vx: any(), vy: any(), sway: { vx: any(), vy: any(), period: random.between(1, 9) } };
      const time = random.between(0, 30);
      const [before, now, after] = [-1e-5, 0, 1e-5].map((offset) => obstacleAt(spec, time + offset));
      for (const [key, rate] of [['x', 'vx'], ['y', 'vy'], ['vx', 'ax'], ['vy', 'ay']]) {
        expect(now[rate]).toBeCloseTo((after[key] - before[key]) / 2e-5, 5);
      }
    }
  });

  test('a person stands, walks through the points at their speed, and stands again', () => {
    const world = worldOf({ people: [{ points: [[0, 0], [2, 0], [2, 0], [2, 4]], speed: 2, at: 1 }] });
    expect([0, 1.5, 2, 3, 99].flatMap((time) => world.at(time)).map(({ x, y, vx, vy }) => [x, y, vx, vy]))
      .toEqual([[0, 0, 0, 0], [1, 0, 2, 0], [2, 0, 0, 2], [2, 2, 0, 2], [2, 4, 0, 0]]);
  });

  test('a recorded person walks from point to point, and is there only between the first and the last', () => {
    const world = worldOf({ tracks: { file: 'f', frame_rate: 10, start_frame: 90 } }, '100 7 0 0\n110 7 1 0\n130 7 1 4\n140 7 0 4\n100 8 5 5');
    expect(world.at(0.99)).toEqual([]);
    expect(world.at(1).map(({ id, x }) => [id, x])).toEqual([['track 7', 0], ['track 8', 5]]);
    expect(world.at(1.5)).toEqual([{ id: 'track 7', isPerson: true, x: 0.5, y: 0, vx: 1, vy: 0, radius: 0.25 }]);
    expect(world.at(2)).toMatchObject([{ x: 1, y: 0, vx: 0, vy: 2 }]);
    expect(world.at(3)).toMatchObject([{ x: 1, y: 2, vx: 0, vy: 2 }]);
    expect(world.at(5)).toMatchObject([{ x: 0, y: 4, vx: -1 }]);
    expect(world.at(5.01)).toEqual([]);
  });

  test('tracks start at their first frame unless told, and a start that shows nobody is refused', () => {
    const tracks = '100 7 3 0\n110 7 1 0';
    expect(worldOf({ tracks: { file: 'f', frame_rate: 10 } }, tracks).at(0)).toMatchObject([{ x: 3 }]);
    for (const start_frame of [111, -201]) {
      expect(() => worldOf({ tracks: { file: 'f', frame_rate: 10, start_frame } }, tracks)).toThrow('frames go from 100 to 110');
    }
  });
});

describe('clearance', () => {
  const clearanceAt = (world, x, y) => world.clearance([new Convex([{ x, y }], 0.1)], world.at(0));

  test('between two shapes is the most room in any direction, also when they overlap', () => {
    const random = seeded(2);
    const point = () => ({ x: random.between(-1, 1), y: random.between(-1, 1) });
    const rectangle = () =>
      new Rectangle({ ...point(), yaw: random.between(0, 7), length: random.between(0.1, 2), width: random.between(0.1, 1) });
    const shape = () => new Convex(random.pick([[point()], [point(), point()], rectangle().corners]), random.pick([0, 0.2]));
    const extent = ({ corners, radius }, angle) =>
      radius + Math.max(...corners.map(({ x, y }) => x * Math.cos(angle) + y * Math.sin(angle)));
    for (let trial = 0; trial < 60; trial++) {
      const [body, ...others] = [shape(), shape(), shape()];
      const angles = Array.from({ length: 1500 }, (_, i) => (2 * Math.PI * i) / 1500);
      const rooms = others.map((other) => Math.max(...angles.map((angle) => -extent(body, angle) - extent(other, angle + Math.PI))));
      expect(Math.abs(leastGap([body], others) - Math.min(...rooms))).toBeLessThan(0.006);
    }
  });

  test.each([
    ['a wall’s face', { walls: [[[1, -1], [1, 1]]] }, 0.85],
    ['a person’s disc', { people: [{ points: [[1, 0]] }] }, 0.65],
    ['a turned box', { boxes: [{ x: 1, y: 0, length: 2, width: 0.4, yaw: Math.PI / 2, height: 0.05 }] }, 0.7],
    ['a drop’s edge', { drops: [{ x: 2, y: 0, length: 2, width: 2 }] }, 0.9],
    ['a ramp’s side, from where it is 8 cm high', { ramps: [{ x: 2, y: 0, length: 2, width: 2, rise: 0.16 }] }, Math.hypot(2, 1) - 0.1],
    ['no table top overhead', { boxes: [{ x: 0, y: 0, length: 2, width: 2, bottom: 0.7 }] }, Infinity],
  ])('is measured to %s', (_, keys, expected) => {
    expect(clearanceAt(worldOf(keys), 0, 0)).toBeCloseTo(expected, 6);
  });

  test('counts no ledge where a ramp meets its landing', () => {
    const ramps = [{ x: 1, y: 0, length: 2, width: 4, rise: 0.3 }, { x: 4, y: 0, length: 4, width: 4, height: 0.3 }];
    expect(clearanceAt(worldOf({ ramps }), 2, 0)).toBeCloseTo(1.9, 6);
  });
});

test('a ray ends where a march along it first is under the ground, or in a box or a pillar', () => {
  const random = seeded(3), STEP = 0.004;
  const place = () => ({ x: random.between(-3, 3), y: random.between(-3, 3) });
  const rectangle = () => ({ ...place(), yaw: random.between(0, 7), length: random.between(1, 4), width: random.between(1, 3) });
  for (let trial = 0; trial < 20; trial++) {
    const box = { ...rectangle(), bottom: random.pick([0, 0.5]), height: 0.6 }, pillar = { ...place(), radius: 0.4 };
    const ramps = [{ ...rectangle(), rise: random.between(-0.6, 0.6) }];
    const world = worldOf({ ramps, drops: [rectangle()], boxes: [box], obstacles: [pillar] });
    const plan = new Rectangle(box), bottom = world.ground.heightAt(box) + box.bottom;
    const isInside = (x, y, z) => z <= world.ground.heightAt({ x, y }) || Math.hypot(x - pillar.x, y - pillar.y) <= pillar.radius
      || (plan.contains(x, y) && z >= bottom && z <= bottom + box.height);
    const origin = { ...place(), z: 0.7 }, heading = random.between(0, 7);
    const rays = Array.from({ length: 12 }, (_, i) =>
      ({ origin, direction: { x: Math.cos(heading + i / 8), y: Math.sin(heading + i / 8), z: random.between(-0.5, 0.1) } }));
    world.cast(rays, 5, 0).forEach((hit, i) => {
      const { x, y, z } = rays[i].direction, insideAt = (t) => isInside(origin.x + t * x, origin.y + t * y, origin.z + t * z);
      const before = Array.from({ length: Math.floor(Math.min(hit, 5) / STEP) }, (_, k) => k * STEP);
      expect([before.some(insideAt), hit === Infinity || insideAt(hit + 1e-7)]).toEqual([false, true]);
    });
  }
});
