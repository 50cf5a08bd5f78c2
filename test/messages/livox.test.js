import { readObstacles } from '../../src/messages/inputs.js';
import { LIVOX_PACKAGES } from '../../src/messages/wire/layouts.js';
import { Rig, serialize } from '../supervisor/rig.js';

const typeOf = (name = LIVOX_PACKAGES[0]) => `${name}/msg/CustomMsg`;

/** A wall 2 m ahead, swept in 0.1 s, with every fourth point a miss. */
const POINTS = Array.from({ length: 4000 }, (_, i) => ({
  offset_time: 25_000 * i, reflectivity: 9, tag: i % 64, line: i % 4,
  ...i % 4 === 0 ? { x: 0, y: 0, z: 0 } : { x: 2, y: (i % 100) / 50 - 1, z: Math.floor(i / 100) / 80 },
}));

/** The same points as the driver sends them in a PointCloud2. */
function asCloud(points) {
  const data = new Uint8Array(24 * points.length), view = new DataView(data.buffer);
  points.forEach(({ x, y, z, tag, offset_time }, i) => {
    [x, y, z].forEach((value, axis) => view.setFloat32(24 * i + 4 * axis, value, true));
    view.setUint8(24 * i + 16, tag);
    view.setUint32(24 * i + 20, offset_time, true);
  });
  const fields = [['x', 0, 7], ['y', 4, 7], ['z', 8, 7], ['tag', 16, 2], ['offset_time', 20, 6]]
    .map(([name, offset, datatype]) => ({ name, offset, datatype, count: 1 }));
  return { height: 1, width: points.length, fields, point_step: 24, row_step: data.length, data };
}

function seen(type, content) {
  const rig = new Rig();
  for (let i = 0; i < 3; i++) rig.odom().wait(0.1).odom().sense(type, content, { frame: 'base_link', stamp: rig.now - 0.1 });
  return rig.seen;
}

test.each(LIVOX_PACKAGES)('the CustomMsg of %s shows what the same PointCloud2 shows, and a miss is no obstacle', (name) => {
  const obstacles = seen(typeOf(name), { points: POINTS });
  expect(obstacles).toEqual(seen('sensor_msgs/msg/PointCloud2', asCloud(POINTS)));
  expect(Math.min(...obstacles.map(({ x }) => x))).toBeCloseTo(2, 0);
});

test.each(['', 'a', 'ab', 'abc', 'livox_frame'])('its points have their times, after the frame "%s"', (frame_id) => {
  const { points } = readObstacles(serialize(typeOf(), { header: { frame_id }, points: POINTS })).sightings[0];
  expect(points).toMatchObject({ size: POINTS.length, span: [expect.closeTo(0, 2), expect.closeTo(0.1, 2)] });
});

test('one with no points is an empty cloud, and one that is cut short is refused', () => {
  expect(readObstacles(serialize(typeOf(), { header: { frame_id: 'livox' } })).sightings[0].points.size).toBe(0);
  const { type, bytes } = serialize(typeOf(), { points: POINTS });
  expect(() => readObstacles({ type, bytes: bytes.subarray(0, bytes.length - 4) })).toThrow('ends too soon');
});
