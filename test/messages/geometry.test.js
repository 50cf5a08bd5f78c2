import { apply, blend, compose, invert, ORIGIN, rotate, yawOf } from '../../src/messages/geometry.js';
import { seeded } from '../support/random.js';

const random = seeded(1);
const anyVector = () => ({ x: random.between(-5, 5), y: random.between(-5, 5), z: random.between(-5, 5) });

function turn({ x, y, z }, angle) {
  const factor = Math.sin(angle / 2) / Math.hypot(x, y, z);
  return { x: x * factor, y: y * factor, z: z * factor, w: Math.cos(angle / 2) };
}

const anyTransform = () => ({ translation: anyVector(), rotation: turn(anyVector(), random.between(-6, 6)) });
const expectSame = (a, b) => expect(Math.hypot(a.x - b.x, a.y - b.y, a.z - b.z)).toBeLessThan(1e-9);

test('a third of a turn about the diagonal takes x to y, y to z and z to x', () => {
  expectSame(rotate(turn({ x: 1, y: 1, z: 1 }, 2 * Math.PI / 3), { x: 1, y: 2, z: 3 }), { x: 3, y: 1, z: 2 });
});

test('transforms compose, invert, blend and give their heading, in any attitude', () => {
  for (let trial = 0; trial < 100; trial++) {
    const a = anyTransform(), b = anyTransform(), point = anyVector();
    expectSame(apply(compose(a, b), point), apply(a, apply(b, point)));
    expectSame(apply(invert(a), apply(a, point)), point);

    const nose = rotate(a.rotation, { x: 1, y: 0, z: 0 });
    expect(yawOf(a.rotation)).toBeCloseTo(Math.atan2(nose.y, nose.x), 9);

    const axis = anyVector(), angle = random.between(-3, 3), share = random.between(0, 2);
    const turnedBy = (amount) => compose(a, { translation: ORIGIN, rotation: turn(axis, amount) });
    expectSame(apply(blend(a, turnedBy(angle), share), point), apply(turnedBy(share * angle), point));
  }
});
