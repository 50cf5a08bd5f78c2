import { WiringCheck } from '../../src/ros/wiring-check.js';

const TYPE = 'ros2_unitree_legged_msgs/msg/HighCmd';

test('a listener with another layout is named once, after discovery has had its time', () => {
  const endpoint = (node, typeHash) => ({ node, type: TYPE, typeHash });
  const graph = {
    name: '/filter',
    resolve: (topic) => `/${topic}`,
    publishersOf: () => [endpoint('/filter', 'b')],
    subscribersOf: () => [endpoint('/go1', 'a'), endpoint('/a1', 'b'), endpoint('/on_humble', '')],
  };
  const logged = [];
  const check = new WiringCheck(graph, { write: (_, text) => logged.push(text) }, [], TYPE);
  for (const time of [10, 11]) check.refresh(time);
  expect(check.warnings).toEqual([]);
  for (const time of [12, 13]) check.refresh(time);
  expect(check.warnings).toEqual([expect.stringMatching(/^\/go1 has other fields/)]);
  expect(logged).toEqual(check.warnings);
});
