import { expectStopped, gapTo, Rig } from '../supervisor/rig.js';
import { seeded } from '../support/random.js';
import { drive, forward, isBlind, straysIn } from './support/drive.js';
import { camera, lidar } from './support/sensors.js';
import { box, post, room, walker } from './support/world.js';

describe('noise', () => {
  const dusty = (share) => {
    const random = seeded(2);
    return (range) => random.next() < share ? Math.min(range || 9, random.between(0.5, 3)) : range;
  };
  const DUSTY = Object.entries({
    lidar: () => lidar({ beams: 720, spoil: dusty(0.003) }),
    camera: () => camera({ spoil: dusty(0.002) }),
    'dense camera': () => camera({ width: 200, height: 120, spoil: dusty(0.003) }),
  });

  test.each(DUSTY)('a %s ignores dust, and finds a pole of 2 cm in it', (_, make) => {
    const solids = [...room(3), post(1.5, 0.03, 0.01)], cycles = drive({ sensor: make(), seconds: 2.2, path: forward(0.4), solids });
    // What is in the first message counts until it lapses. So do two specks that agree, as a few among hundreds will.
    // With the pole, a speck may also pass for a person for that second.
    const strays = cycles.slice(11).flatMap((cycle) => straysIn(cycle, solids));
    expect(new Set(strays.map(({ kind, id, x, y }) => kind === 'body' ? id : `${x} ${y}`)).size).toBeLessThanOrEqual(2);
    expect(cycles.slice(-3).filter(({ obstacles }) => gapTo(obstacles, 1.5, 0.03) > 0.03)).toEqual([]);
  });

  test('a thing that only one beam hits counts from the second scan', () => {
    const sensor = lidar({ spoil: (range, time, beam) => beam === 180 && time > 0.95 ? 1 : range });
    expect(drive({ sensor, seconds: 1.5, nod: 0 }).findIndex(({ obstacles }) => obstacles.length > 0)).toBe(11);
  });

  test('knees are known from footprint, but not from robot_radius', () => {
    const knees = { sensor: lidar(), seconds: 0.2, solids: [...room(5), post(0, 0.15, 0.03)] };
    expect(straysIn(drive(knees).at(-1), room(5))).toEqual([]);
    expect(straysIn(drive({ ...knees, parameters: { footprint: '', robot_radius: 0.4 } }).at(-1), room(5))).not.toEqual([]);
  });
});

describe('a blind sensor', () => {
  const failing = (value, from, to = Infinity) => (range, time) => time > from && time < to ? value : range;

  test.each([0, NaN, Infinity, 0.15])('that sends %d stops the robot from the second scan, until it sees again', (value) => {
    const cycles = drive({ sensor: lidar({ spoil: failing(value, 0.45, 1.45) }), seconds: 1.6, solids: room(2) });
    expect(cycles.flatMap((cycle, i) => isBlind(cycle) ? [i] : [])).toEqual([6, 7, 8, 9, 10, 11, 12, 13, 14]);
    expect(cycles[6].reason).toMatch(/obstacles is blind.*trust_empty_scans/);
    expect(cycles[14].obstacles).toEqual(cycles[4].obstacles);
  });

  test('is doubted for three seconds if all that vanished was a walker, and for good if anything stood', () => {
    const blindTimes = (standing) => drive({
      sensor: lidar({ beams: 720, spoil: failing(Infinity, 1.45) }),
      seconds: 6,
      solids: (time) => [...standing, ...walker(2, -1, 0, 0.8, time)],
    }).filter(isBlind).map(({ time }) => time);
    const alone = blindTimes([]);
    expect(alone[0]).toBeCloseTo(1.6);
    expect(alone.at(-1)).toBeCloseTo(4.5, 0);
    expect(blindTimes([post(-2, 0, 0.2)]).at(-1)).toBeCloseTo(6);
  });

  test('may be a covered camera over a bare floor', () => {
    expect(isBlind(drive({ sensor: camera({ spoil: failing(NaN, 0.25) }), seconds: 0.5 }).at(-1))).toBe(true);
  });

  test('is believed with trust_empty_scans', () => {
    const parameters = { trust_empty_scans: true };
    const cycles = drive({ sensor: lidar({ spoil: failing(0, 0.25) }), seconds: 2.5, solids: room(2), parameters });
    expect(cycles.filter(isBlind)).toEqual([]);
    expect(cycles.at(-1).obstacles).toEqual([]);
  });

  test('is one that has only ever sent NaN or zero, or that used to say +Inf', () => {
    for (const value of [NaN, 0]) expectStopped(new Rig().odom().scan([value, value]), { kind: 'blind' }, 'trust_empty_scans');
    expect(isBlind(drive({ sensor: lidar({ spoil: failing(0, 0.25) }), seconds: 0.5 }).at(-1))).toBe(true);
  });

  test.each([
    ['+Inf from the start', { sensor: lidar() }],
    ['NaN after the last wall has left the view', { sensor: lidar({ field: 1, nothing: NaN }), path: (time) => ({ yaw: 1.5 * time }), solids: [box(2, -1, 3, 1)] }],
    ['zeros after the last walker has left the range', { sensor: lidar({ nothing: 0 }), solids: (time) => walker(9, 0, 1.2, 0, time) }],
    ['NaN from a camera that has come too near to a wall', { sensor: camera(), path: forward(0.5, 0.8), solids: [box(1.25, -3, 2, 3)] }],
  ])('is not one that sends %s', (_, scene) => expect(drive({ seconds: 2, ...scene }).filter(isBlind)).toEqual([]));
});
