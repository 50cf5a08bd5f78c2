import loadMujoco from '@mujoco/mujoco';
import { Matrix } from 'ml-matrix';
import { loadParameters } from '../../src/cli/input/parameters.js';
import { shippedParameterFile } from '../../src/cli/simulate/built-in.js';
import { outlineOf } from '../../src/filter/outline.js';
import { A1 } from '../../src/sim/a1/a1.js';
import { A1_SPEEDS } from '../../src/sim/a1/gait.js';
import { jointTorques } from '../../src/sim/a1/inverse-dynamics.js';
import { A1_XML, LEGS, TIME_STEP } from '../../src/sim/a1/model.js';
import { Physics } from '../../src/sim/a1/physics.js';
import { stanceForces } from '../../src/sim/a1/stance-forces.js';
import { foothold } from '../../src/sim/a1/swing.js';
import { TrotController } from '../../src/sim/a1/trot.js';
import { seeded } from '../support/random.js';

const ORIGIN = { x: 0, y: 0, yaw: 0 };
const STAND = { v: 0, vy: 0, omega: 0 };
const CYCLE = 0.02;
const distance = (a, b) => Math.hypot(a.x - b.x, a.y - b.y);

const opened = [];
async function open(promise) {
  opened.push(await promise);
  return opened.at(-1);
}
afterEach(() => opened.splice(0).forEach((handle) => handle.close()));

function record(robot, command, seconds) {
  return Array.from({ length: Math.round(seconds / CYCLE) }, () => {
    robot.advance(command, CYCLE);
    return { ...robot.measured, pose: robot.pose, legs: robot.legs, body: robot.body };
  });
}
const mean = (rows, valueOf) => rows.reduce((sum, row) => sum + valueOf(row), 0) / rows.length;

describe('the model', () => {
  test('has 18 degrees of freedom, 12.453 kg, and a motor of 33.5 N m on each joint but the trunk’s', async () => {
    const model = (await loadMujoco()).MjModel.from_xml_string(A1_XML);
    expect([model.nv, model.nu, model.neq]).toEqual([18, 12, 0]);
    expect(model.body_mass.reduce((sum, mass) => sum + mass)).toBeCloseTo(12.453, 6);
    expect([...model.actuator_ctrlrange]).toEqual(Array(12).fill([-33.5, 33.5]).flat());
    expect([...model.actuator_trnid].filter((_, i) => i % 2 === 0)).toEqual([1, 2, 3, 4, 5, 6, 7, 8, 9, 10, 11, 12]);
    model.delete();
  });

  test('sinks to the ground when the motors are off', async () => {
    const physics = await open(Physics.create());
    for (let step = 0; step < 1000; step++) physics.step(Array(12).fill(0), [0, 0, 0]);
    expect(physics.trunk().position[2]).toBeLessThan(0.12);
  });
});

describe('the whole-body controller', () => {
  test('asks only for forces that press, and lie inside the friction cone', () => {
    const random = seeded(1);
    for (let trial = 0; trial < 100; trial++) {
      const response = Matrix.rand(6, random.pick([6, 12]), { random: () => random.between(-1, 1) });
      const forces = stanceForces(response, Matrix.rand(6, 1, { random: () => random.between(-500, 500) })).to1DArray();
      for (let foot = 0; foot < forces.length; foot += 3) {
        const [fx, fy, fz] = forces.slice(foot, foot + 3);
        expect(fz).toBeGreaterThan(1);
        expect(fz).toBeLessThan(161);
        expect(Math.hypot(fx, fy)).toBeLessThan(0.8 * fz);
      }
    }
  });

  test('winds nothing up while the robot cannot turn to its heading', async () => {
    const physics = await open(Physics.create());
    const controller = new TrotController();
    const torques = Array.from({ length: 300 }, () => controller.update({ v: 0, omega: 0.1 }, physics.trunk(), physics.dynamics(), 0.004));
    expect(torques[299]).toEqual(torques[199].map((torque) => expect.closeTo(torque, 6)));
  });

  test('puts no foot where the leg cannot reach', () => {
    const [x, y] = foothold(LEGS[0], { position: [0, 0, 0.27], velocity: [3, 3, 0], yaw: 0 }, STAND, 0);
    expect(Math.hypot(x - 0.183, y - 0.132, 0.25)).toBeLessThan(0.35);
  });

  test('gives the trunk the acceleration that it was asked for, with no feedback', async () => {
    const physics = await open(Physics.create());
    const stance = Array(4).fill({ inStance: true, acceleration: [0, 0, 0] });
    const hold = (wanted, steps) => {
      for (let step = 0; step < steps; step++) physics.step(jointTorques(physics.dynamics(), wanted, stance), [0, 0, 0]);
      return [...physics.trunk().velocity, ...physics.trunk().spin];
    };
    const wanted = [2, -1.5, 2, 12, -10, 14];
    const [before, after] = [hold(wanted, 20), hold(wanted, 25)];
    // The joints' dry friction is not compensated, and takes a share.
    wanted.forEach((acceleration, i) => expect(Math.abs((after[i] - before[i]) / (25 * TIME_STEP * acceleration) - 1)).toBeLessThan(0.4));
  });
});

describe('the A1', () => {
  test('stands still on four feet', async () => {
    const last = record(await open(A1.create(ORIGIN)), STAND, 2).slice(10);
    expect(last.every(({ legs }) => legs.every(({ onGround }) => onGround))).toBe(true);
    expect(distance(last.at(-1).pose, ORIGIN)).toBeLessThan(0.002);
  });

  test('follows speeds from −0.3 to 0.8 m/s and up to 1 rad/s for 60 s, inside a disc of 0.42 m', async () => {
    const robot = await open(A1.create(ORIGIN));
    const commands = [0.8, -0.3, 0.2, 0, 0.5].flatMap((v) => [0, 1, -1, 0.3].map((omega) => ({ v, omega })));
    for (const command of commands) {
      const rows = record(robot, command, 3);
      const settled = rows.slice(50);
      expect(robot.fallen).toBe(false);
      expect(Math.abs(mean(settled, ({ v }) => v) - command.v)).toBeLessThan(0.02);
      expect(Math.abs(mean(settled, ({ omega }) => omega) - command.omega)).toBeLessThan(0.01);
      expect(Math.abs(mean(settled, ({ lateral }) => lateral))).toBeLessThan(0.02);
      expect(mean(settled, ({ v, omega, lateral }) => Math.hypot(v - command.v, omega - command.omega, lateral))).toBeLessThan(0.06);
      const reach = rows.flatMap(({ pose, legs }) => legs.flatMap(({ joints }) => joints.map((joint) => distance(joint, pose))));
      expect(Math.max(...reach)).toBeLessThan(0.42);
    }
  });

  test('steps sideways at up to 0.5 m/s, also while it walks and turns', async () => {
    const robot = await open(A1.create(ORIGIN));
    for (const command of [{ v: 0, vy: 0.5, omega: 0 }, { v: 0, vy: -0.1, omega: 0 }, { v: 0.6, vy: -0.3, omega: 1 }]) {
      const settled = record(robot, command, 1.8).slice(50);
      expect(Math.abs(mean(settled, ({ lateral }) => lateral) - command.vy)).toBeLessThan(0.02);
      expect(Math.abs(mean(settled, ({ v }) => v) - command.v)).toBeLessThan(0.02);
    }
  });

  test('keeps within the footprint of config/a1.yaml at each corner of its limits, and within 4 cm of it between them', async () => {
    const { parameters } = loadParameters([{ file: shippedParameterFile('a1') }]), { v_min, v_max, vy_max, omega_max } = parameters;
    const robot = await open(A1.create(ORIGIN)), outline = outlineOf(parameters);
    const overhang = ({ pose, body }) =>
      Math.max(...body.flatMap(({ corners, radius }) => corners.map((corner) => outline.gapAt(pose, corner) + radius)));
    const corners = [v_max, v_min]
      .flatMap((v) => [vy_max, -vy_max].flatMap((vy) => [omega_max, -omega_max].map((omega) => ({ v, vy, omega }))));
    for (const command of [STAND, ...corners]) {
      const overhangs = record(robot, command, 1.6).map(overhang);
      expect(Math.max(...overhangs)).toBeLessThan(0.04);
      expect(Math.max(...overhangs.slice(-20))).toBeLessThanOrEqual(0);
    }
  });

  test('trots on diagonal pairs, stops from 0.8 m/s within 0.2 m, and stands again', async () => {
    const robot = await open(A1.create(ORIGIN));
    const footfalls = record(robot, { v: 0.8, omega: 0 }, 2).map(({ legs }) => legs.map(({ onGround }) => Number(onGround)).join(''));
    for (const pair of ['1001', '0110']) expect(footfalls.filter((feet) => feet === pair).length).toBeGreaterThan(30);
    const brakedAt = robot.pose;
    const braking = record(robot, STAND, 2);
    const rest = braking.slice(-25);
    // It brakes no harder than its ramp, and overshoots little.
    expect(Math.min(...braking.map(({ v }, i) => v - Math.max(0, 0.8 - 2.5 * (i + 1) * CYCLE)))).toBeGreaterThan(-0.08);
    expect(distance(robot.pose, brakedAt)).toBeLessThan(0.2);
    expect(rest.every(({ legs }) => legs.every(({ onGround }) => onGround))).toBe(true);
  });

  test('keeps its feet under wild commands, and goes no faster than it can', async () => {
    const robot = await open(A1.create(ORIGIN));
    const random = seeded(2);
    const wild = () => random.pick([-9, 9]);
    for (let i = 0; i < 12; i++) robot.advance({ v: wild(), vy: wild(), omega: wild() }, random.between(0.02, 0.6));
    const settled = record(robot, { v: 9, omega: -9 }, 2.4).slice(-40);
    expect(robot.fallen).toBe(false);
    expect(mean(settled, ({ v }) => v)).toBeCloseTo(A1_SPEEDS.v_max, 1);
    expect(mean(settled, ({ omega }) => omega)).toBeCloseTo(-A1_SPEEDS.omega_max, 1);
  });

  test.each([[0, 0, 150], [0, -150, 0], [0.6, 0, -150], [0.6, 150, 0]])('at %d m/s, survives (%d, %d) N for 0.1 s', async (v, fx, fy) => {
    const robot = await open(A1.create(ORIGIN, [{ at: 0.7, duration: 0.1, fx, fy }]));
    const rows = record(robot, { v, omega: 0 }, 3);
    const shoved = rows[39];
    expect(((shoved.v - v) * fx + shoved.lateral * fy) / 150).toBeGreaterThan(0.7);
    expect(robot.fallen).toBe(false);
    expect(Math.hypot(mean(rows.slice(-20), (row) => row.v) - v, mean(rows.slice(-20), (row) => row.lateral))).toBeLessThan(0.05);
  });

  test('does not run to make up the ground that it lost while held back', async () => {
    const robot = await open(A1.create(ORIGIN, [{ at: 0, duration: 1.5, fx: -30, fy: 0 }]));
    const rows = record(robot, { v: 0.4, omega: 0 }, 3);
    expect(robot.pose.x).toBeLessThan(1);
    expect(Math.max(...rows.map(({ v }) => v))).toBeLessThan(0.5);
  });

  test.each([[0, 900], [900, 0]])('falls under (%d, %d) N, and then moves no more', async (fx, fy) => {
    const robot = await open(A1.create(ORIGIN, [{ at: 0.1, duration: 0.2, fx, fy }]));
    const rows = record(robot, STAND, 2);
    expect(robot.fallen).toBe(true);
    expect(rows.at(-1).pose).toEqual(rows.at(-2).pose);
  });

  test('walks alike from any start pose, with pushes in the fixed frame', async () => {
    const plain = await open(A1.create(ORIGIN, [{ at: 0.2, duration: 0.1, fx: 50, fy: 0 }]));
    const turned = await open(A1.create({ x: 5e6, y: 3, yaw: Math.PI / 2 }, [{ at: 0.2, duration: 0.1, fx: 0, fy: 50 }]));
    for (const robot of [plain, turned]) robot.advance({ v: 0.5, omega: 0.5 }, 1);
    expect(distance(turned.pose, { x: 5e6 - plain.pose.y, y: 3 + plain.pose.x })).toBeLessThan(1e-3);
    expect(turned.pose.yaw).toBeCloseTo(plain.pose.yaw + Math.PI / 2, 3);
  });
});
