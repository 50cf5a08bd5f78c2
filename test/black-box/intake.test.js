import { Incidents } from '../../src/black-box/incidents.js';
import { CLOUD_TYPE, Thinning } from '../../src/black-box/thinning.js';
import { decode, encode } from '../../src/messages/wire/codec.js';
import { Rig, STOP } from '../supervisor/rig.js';

describe('incidents', () => {
  function watched(parameters) {
    const rig = new Rig(parameters), incidents = new Incidents();
    return { rig, next: () => incidents.next(rig.cycle())?.kind };
  }

  test('a near contact and a contact count once each, however the gap trembles, until it has opened', () => {
    const { rig, next } = watched({ bypass: true });
    const kinds = [1, 0.06, 0.04, 0.06, 0.04, -0.01, 0.01, -0.01, 0.2, -0.1].map((gap) => {
      rig.wait(0.02).odom().obstacles([{ x: 1 + gap, y: 0, radius: 1 }]).command();
      return next() ?? '';
    });
    expect(kinds).toEqual(['', '', 'near_contact', '', '', 'contact', '', '', '', 'contact']);
  });

  test('a fault counts only while the robot moves', () => {
    const { rig, next } = watched();
    const after = (step) => step() && next();
    expect([next(), after(() => rig.healthy()), after(() => rig.wait(0.4)), next()]).toEqual([undefined, undefined, 'fault', undefined]);
    expect([after(() => rig.healthy().command(STOP)), after(() => rig.wait(0.4))]).toEqual([undefined, undefined]);
  });

  test('a stop counts also at a stand, but not one that the node was started with', () => {
    const { rig, next } = watched();
    rig.supervisor.stop('a file');
    expect(next()).toBeUndefined();
    rig.supervisor.reset('a test', rig.now);
    next();
    rig.supervisor.stop('a test');
    expect([next(), next()]).toEqual(['stop', undefined]);
  });
});

describe('thinning', () => {
  const [ROWS, COLUMNS, PADDING] = [500, 16, 2];
  /** A point is its column, its row, and 1. */
  function cloud(topic, changes) {
    const rows = Array.from({ length: ROWS }, (_, row) =>
      [...Array.from({ length: COLUMNS }, (_, column) => [column, row, 1]).flat(), ...Array(PADDING).fill(NaN)]);
    const fields = ['x', 'y', 'z'].map((name, i) => ({ name, offset: 4 * i, datatype: 7, count: 1 }));
    const layout = { height: ROWS, width: COLUMNS, fields, point_step: 12, row_step: 4 * rows[0].length };
    const data = new Uint8Array(new Float32Array(rows.flat()).buffer);
    return { topic, type: CLOUD_TYPE, bytes: encode(CLOUD_TYPE, { header: { frame_id: 'lidar' }, ...layout, data, ...changes }) };
  }

  test('keeps whole points from every ring, even at a stride that the rings divide', () => {
    const message = cloud('/a'), bytes = new Thinning(10 * message.bytes.length / COLUMNS).thin(message, 0);
    const { data, width, header } = decode({ type: CLOUD_TYPE, bytes }), values = new Float32Array(data.slice().buffer);
    const along = (axis) => new Set(values.filter((_, i) => i % 3 === axis));
    expect([header.frame_id, width, along(0).size, along(1).size, [...along(2)]])
      .toEqual(['lidar', expect.closeTo(ROWS, -1), COLUMNS, expect.closeTo(ROWS, -2), [1]]);
  });

  test('shares its rate among the topics', () => {
    const thinning = new Thinning(2e5), [a, b] = [cloud('/a'), cloud('/b')];
    let total = 0;
    for (let i = 0; i < 600; i++) total += thinning.thin(a, i / 30).length + (i % 6 === 0 ? thinning.thin(b, i / 30).length : 0);
    expect(total / 20 / 2e5).toBeCloseTo(1, 1);
  });

  test('leaves alone a cloud that fits, and one that the node refuses', () => {
    const [small, broken] = [cloud('/a'), cloud('/a', { height: 2 * ROWS })];
    expect(new Thinning(1e7).thin(small, 0)).toBe(small.bytes);
    expect(new Thinning(1e3).thin(broken, 0)).toBe(broken.bytes);
  });
});
