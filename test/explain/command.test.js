import { pathToFileURL } from 'node:url';
import { chromiumPath, launchChromium } from '../../scripts/chromium.js';
import { BagWriter } from '../../src/replay/bag/writer.js';
import { startFilter } from '../support/command.js';
import { scratchFolder } from '../support/scratch.js';
import { bypassedWalk } from './support.js';

const scratch = scratchFolder(), bag = scratch.path('walk.mcap');
const MARKUP = '<img src=x onerror="document.title=1">';
const run = (...args) => startFilter(args, { env: { ...process.env, TZ: 'Asia/Tokyo' } }).ended;

beforeAll(async () => {
  const rig = bypassedWalk(), writer = await BagWriter.create(bag);
  rig.supervisor.stop(MARKUP);
  for (const message of rig.walk(0.5).messages) await writer.write(message, message.time);
  await writer.close();
});

test('the text has each event of the JSON, in the reader’s own time', async () => {
  const { status, stdout } = await run('explain', bag), { events } = JSON.parse((await run('explain', bag, '--json')).stdout);
  expect([status, stdout]).toEqual([0, expect.stringMatching(/GMT\+09:00[^]*as recorded: Possible contact at 17:00:03/)]);
  for (const { clock, text } of events) expect(stdout).toContain(`${clock}  ${text}`);
});

test('a replay points here, and what it writes is not taken for a recording', async () => {
  const output = scratch.path('replayed.mcap');
  expect((await run('replay', bag, '--output', output)).stdout).toMatch(/holds the node’s own output.*issf-filter explain/);
  expect((await run('explain', output)).stdout).toContain('A replay wrote this status');
});

test('wrong usage gives 2', async () => {
  for (const args of [['no_such_bag'], [bag, '--report', bag], [bag, '--node', 'other']]) expect((await run('explain', ...args)).status).toBe(2);
});

const describeInBrowser = chromiumPath || process.env.CI === 'true' ? describe : describe.skip;

describeInBrowser('the page', () => {
  test('is marked as recorded, fits a phone, has no jargon on its first screen, and keeps text as text', async () => {
    const report = scratch.path('walk.html'), problems = [];
    await run('explain', bag, '--report', report);
    const browser = await launchChromium();
    try {
      const page = await browser.newPage({ viewport: { width: 390, height: 844 }, offline: true });
      page.on('pageerror', (error) => problems.push(error.message));
      await page.goto(pathToFileURL(report).href);
      await page.waitForSelector('.uplot .playhead', { state: 'attached' });
      const first = (await page.locator('.masthead, .figures, .events').allInnerTexts()).join('\n');
      expect(first).toMatch(/as recorded[^]*Possible contact[^]*Bypass was turned on/);
      expect([first.includes(MARKUP), /slack|barrier|\bh\b/i.test(first)]).toEqual([true, false]);
      expect(await page.locator('.events tr.current').innerText()).toContain('Possible contact');
      await page.getByText('The filter stopped the robot:').click();
      expect(await page.locator('.readout .badge').innerText()).toBe('stopped');
      expect([problems, await page.evaluate('document.documentElement.scrollWidth')]).toEqual([[], 390]);
    } finally {
      await browser.close();
    }
  });
});
