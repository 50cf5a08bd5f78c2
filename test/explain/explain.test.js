import { serialize } from '../supervisor/rig.js';
import { seeded } from '../support/random.js';
import { bypassedWalk, DATE, explained, RecordedRig } from './support.js';

const accountOf = async (messages, options) => (await explained(messages, options)).account;
const without = (messages, pattern) => messages.filter(({ topic }) => !pattern.test(topic));
const textsOf = ({ events }, ...kinds) => events.filter(({ kind }) => kinds.includes(kind)).map(({ text }) => text);
const matching = (...patterns) => patterns.map((pattern) => expect.stringMatching(pattern));
const forward = (v) => ({ v: expect.closeTo(v, 2), vy: 0, omega: 0 });

let crash;
beforeAll(() => crash = bypassedWalk().messages);

test('a walk into an obstacle under bypass is told as it was', async () => {
  const account = await accountOf(crash), { verdict, events, firstContactAt, unknowns } = account;
  expect(verdict).toMatchObject({ tone: 'bad', headline: expect.stringMatching(/^Possible contact at \d\d:\d\d:03\.\d\d\.$/) });
  expect(verdict.text).toMatch(/standing at its front.*going at 0.60 m\/s.*was bypassed.*from \d\d:\d\d:01\.0\d/);
  expect(textsOf(account, 'parameter', 'bypass')).toEqual(matching(/bypass was set from false to true/, /Bypass was turned on by/));
  expect(events.find(({ kind }) => kind === 'contact')).toMatchObject({
    time: firstContactAt, date: expect.stringMatching(/^2027-01-15T08:00:03/), state: 'bypassed',
    asked: forward(0.6), sent: forward(0.6), measured: forward(0.6), gap: expect.closeTo(0, 1),
  });
  expect([unknowns, account.parameters.bypass]).toEqual([[], false]);
});

test('a stop, a speed limit and a fault are each told with their cause', async () => {
  const rig = new RecordedRig();
  rig.discs = [{ x: 0.3, y: -3, radius: 0.3, vx: 0.01, vy: 0.3 }];
  rig.walk(0.5).supervisor.stop('the red button');
  rig.walk(0.5).supervisor.reset('the operator', rig.now);
  rig.supervisor.receive({ role: 'speed_limit', topic: 'slow', ...serialize('nav2_msgs/msg/SpeedLimit', { speed_limit: 0.2 }) }, rig.now);
  rig.walk(0.5).discs = undefined;
  const account = await accountOf(rig.walk(1).messages);
  expect(textsOf(account, 'stop', 'speed_limit', 'halt')).toEqual(matching(
    /stopped the robot: stopped by the red button/, /Stopped by the red button/, /ended by the operator/, /0.2 m\/s by .*slow/,
    /stopped the robot: nothing new on obstacles/));
  expect(account.verdict).toMatchObject({
    headline: 'No contact was seen.', tone: 'warning', text: expect.stringMatching(/m of something moving at its right.*once more/),
  });
});

test('a node that dies is told of, and what the watchdog then sent', async () => {
  const { messages } = new RecordedRig({ bypass: true }).walk(3), isLate = ({ time }) => time > DATE + 1;
  const zero = serialize('geometry_msgs/msg/Twist', {}).bytes;
  const left = messages.filter((message) => !isLate(message) || !/safety_filter|diagnostics/.test(message.topic))
    .map((message) => isLate(message) && message.topic === '/cmd_vel_safe' ? { ...message, bytes: zero } : message);
  const { events, verdict } = await accountOf(left);
  expect(events.find(({ kind }) => kind === 'silence')).toMatchObject({ state: null, asked: forward(0.6), sent: forward(0) });
  expect(verdict.text).toMatch(/record breaks off/);
});

test('a hole in the recording is told of', async () => {
  const account = await accountOf(crash.filter(({ time }) => time < DATE + 1.5 || time > DATE + 2.5));
  expect(textsOf(account, 'silence')).toEqual(matching(/Nothing was recorded for the next 1.0 s/));
});

describe('a bag that lacks topics', () => {
  test.each([
    [/odom/, /odometry, so what the robot did cannot/],
    [/markers/, /markers, so what lay round/],
    [/controls/, /controls, so each stop/],
    [/parameter_events/, /parameters and their changes cannot/],
    [/status/, /only a few times a second/],
  ])('without %s says so, and still finds the contact and the bypass', async (pattern, words) => {
    const { unknowns, firstContactAt, verdict } = await accountOf(without(crash, pattern));
    expect([unknowns, firstContactAt, verdict.text]).toEqual([matching(words), expect.closeTo(3.2, 0), expect.stringMatching(/bypassed/)]);
  });

  test('with only the commands and the odometry, claims nothing of contacts', async () => {
    const { verdict, events, leastGap } = await accountOf(without(crash, /safety_filter|diagnostics|parameter/));
    expect([verdict.headline, leastGap]).toEqual(['No word from the filter.', null]);
    expect(events.at(-1)).toMatchObject({ state: null, asked: forward(0.6), sent: forward(0.6), measured: forward(0.6) });
  });

  test('without the parameters, takes the outline from the markers', async () => {
    const { messages } = new RecordedRig({ footprint: '[[0.4, 0.2], [-0.3, 0.2], [-0.3, -0.2], [0.4, -0.2]]' }).walk(0.5);
    const { drawnWith } = await explained(without(messages, /parameter_events/));
    expect(JSON.parse(drawnWith.footprint)).toContainEqual([expect.closeTo(0.4, 1), expect.closeTo(0.2, 2)]);
  });

  test('with nothing of use is refused', async () => {
    await expect(explained(crash.filter(({ topic }) => topic === '/obstacles'))).rejects.toThrow(/no status of the filter[^]*\/obstacles/);
  });
});

test('of two robots, one must be chosen, and the other’s events stay out', async () => {
  const [calm, reckless] = [new RecordedRig({}, '/a').walk(1), new RecordedRig({}, '/b').walk(0.5).set({ bypass: true }).walk(0.5)];
  const both = [...calm.messages, ...reckless.messages].sort((a, b) => a.time - b.time);
  await expect(explained(both)).rejects.toThrow(/--node: \/a\/safety_filter, \/b\/safety_filter/);
  expect(await accountOf(both, { node: '/a/safety_filter' })).toEqual(await accountOf(calm.messages));
});

test('damaged messages are counted, and never end the account', async () => {
  const random = seeded(2);
  const damaged = crash.map((message) => {
    const bytes = message.bytes.slice(0, random.between(0, 1) < 0.05 ? -5 : undefined);
    if (random.between(0, 1) < 0.2) bytes[Math.floor(random.between(4, bytes.length))] = random.between(0, 256);
    return { ...message, bytes };
  });
  expect((await accountOf(damaged)).unknowns.join()).toMatch(/\d+ messages on \/safety_filter\/status could not be read/);
});
