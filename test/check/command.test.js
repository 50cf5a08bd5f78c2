import { readFileSync } from 'node:fs';
import { BagWriter } from '../../src/replay/bag/writer.js';
import { Robot, useRig } from '../ros/support/robot.js';
import { startFilter } from '../support/command.js';
import { scratchFolder } from '../support/scratch.js';
import { edited, ROBOT, shifted, walk } from './support.js';

const scratch = scratchFolder();

async function save(name, recording) {
  const writer = await BagWriter.create(scratch.path(name));
  for (const message of recording) await writer.write(message, message.time);
  await writer.close();
  return scratch.path(name);
}

const run = (args, options) => startFilter(['check', '-p', `footprint:="${ROBOT.footprint}"`, ...args], options).ended;

describe('with a bag', () => {
  let recording;
  beforeAll(async () => recording = await walk({ lidar: { beams: 180, field_of_view: 4 } }));

  test('a sound robot gives 0, a picture, and the same lines as JSON', async () => {
    const bag = await save('sound.mcap', recording), text = await run([bag]), json = JSON.parse((await run([bag, '--json'])).stdout);
    expect([text.status, json.fitToWalk]).toEqual([0, true]);
    expect(text.stdout).toMatch(/^ {2}x{10}.*\n[^]*Fit to walk/m);
    for (const line of [...json.findings.map((finding) => finding.text), ...json.limits]) expect(text.stdout).toContain(line);
  });

  test('a fault gives 1, and a frame’s name stays text on the page', async () => {
    const renamed = edited(shifted(recording, '/scan', 5), '/scan', ({ header }) => header.frame_id = '<script>');
    const { status, stdout } = await run([await save('off.mcap', renamed), '--report', scratch.path('off.html')]);
    expect([status, stdout]).toEqual([1, expect.stringContaining('Do not walk.')]);
    const page = readFileSync(scratch.path('off.html'), 'utf8');
    expect(page).toContain('&#60;script&#62;');
    expect(page).not.toContain('<script');
  });

  test('wrong usage gives 2', async () => {
    const bag = await save('kept.mcap', recording);
    for (const args of [['no_such_bag'], [bag, '--report', bag], ['--seconds', '0']]) expect((await run(args)).status).toBe(2);
  });
});

describe('with a running robot', () => {
  const rig = useRig();
  const PATIENT = ['odom', 'obstacle', 'command'].flatMap((input) => ['-p', `${input}_timeout:=60`]);
  async function listen() {
    const args = ['--json', '--seconds', '2', '--node', `${rig().namespace}/safety_filter`, ...PATIENT];
    const { status, stdout } = await run(args, { env: rig().environment });
    return { status, lines: JSON.parse(stdout).findings.map((finding) => `${finding.status}: ${finding.text}`).join('\n') };
  }

  test('it takes the filter’s own topics, and finds a publisher that goes round it', async () => {
    const robot = await new Robot(rig()).startFilter().cruise();
    expect(await listen())
      .toEqual({ status: 0, lines: expect.stringMatching(/sound: \S+\/odom comes at[^]*sound: \S+ alone publishes \S+cmd_vel_safe/) });
    robot.peer.publish('cmd_vel_safe', 'geometry_msgs/msg/Twist', {});
    expect(await listen()).toEqual({ status: 1, lines: expect.stringMatching(/fault: \S+peer also publishes on/) });
  });
});
