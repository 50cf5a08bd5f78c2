import { withObstacleNamed } from '../../src/supervisor/name-obstacle.js';
import { Rig } from './rig.js';

const FENCE = { polygon: { points: [{ x: 0.5, y: -5 }, { x: 0.5, y: 5 }] } };

test.each([
  ['an obstacle seen on obstacles', (rig) => rig.scan([0.5, 5, 5, 5])],
  ['a keep-out zone of obstacles', (rig) => rig.sense('geometry_msgs/msg/PolygonStamped', FENCE)],
  ['obstacle 7', (rig) => rig.obstacles([{ id: 7, x: 0.7, radius: 0.2 }])],
])('the reason names %s', (name, show) => {
  const { reason, result } = show(new Rig({ robot_radius: 0.3, brake_only: true }).odom()).command().cycle();
  expect([reason, result.reason]).toEqual(Array(2).fill(`keeping clear of ${name}`));
});

test.each([
  [{ id: '/rings', kind: 'drop' }, 'a drop seen on /rings'],
  [{ id: '/rings#3', kind: 'body', remembered: true }, 'a person or mover remembered from /rings'],
])('%j is called %s', (obstacle, name) => {
  const decision = { reason: `held by obstacle ${obstacle.id} for 3 s`, result: {} };
  expect(withObstacleNamed(decision, obstacle, '/rings').reason).toBe(`held by ${name} for 3 s`);
});
