import { existsSync } from 'node:fs';
import { createRequire } from 'node:module';
import { delimiter, join } from 'node:path';
import { pathToFileURL } from 'node:url';
import { renderHtml } from '../../src/report/html.js';
import { toRunData } from '../../src/report/run-data.js';
import { PARAMETERS, record } from './samples.js';
import { scratchFolder } from '../support/scratch.js';

const executablePath = ['chromium', 'chromium-browser', 'google-chrome']
  .flatMap((name) => (process.env.PATH ?? '').split(delimiter).map((folder) => join(folder, name))).find(existsSync);
const skipped = !executablePath && process.env.CI !== 'true';
if (skipped) process.stderr.write('The report’s page is not tested, since there is no chromium on PATH. Install it to test the page.\n');

const { write } = scratchFolder();
const MARKUP = '</script></title><img src=x onerror="document.title=1"><!--';

/** Passes an obstacle at x = 5 m, closest at 10 s, filtering from 4 to 6 s. */
const passing = (name, y) => record(1001, (_, time) => ({
  pose: { x: time / 2, y, yaw: 0 },
  obstacles: [{ x: 5, y: -1, radius: 0.25 }, { x: 0, y: 3, radius: 0.3, vx: 0.5 }],
  backupPath: () => [{ x: time / 2, y }, { x: time / 2 + 1, y: 1 }],
  measured: { v: 0.45, omega: 0, lateral: 0 },
  legs: [{ joints: [{ x: time / 2, y }, { x: time / 2, y: y + 0.2 }], onGround: true }],
  result: { h: time, hFlow: time, ...time >= 4 && time <= 6 && { state: 'filtering', v: 0.2, reason: MARKUP } },
}), { name, parameters: { ...PARAMETERS, sigma: y + 0.25 } });

describe('the report’s page', () => {
  const check = skipped ? test.skip : test;
  let browser;
  let problems;

  async function open(recorders, width = 1400) {
    if (!executablePath) throw new Error('CI needs chromium on PATH: apt-get install chromium');
    browser ??= await createRequire(import.meta.url)('playwright-core').chromium.launch({ executablePath });
    const runs = recorders.map((recorder) => toRunData(recorder, recorder.summary()));
    const url = pathToFileURL(write(renderHtml({ title: MARKUP, notes: [MARKUP], warnings: [], runs }), 'report.html')).href;
    const page = await browser.newPage({ viewport: { width, height: 900 }, offline: true });
    problems = [];
    page.on('pageerror', (error) => problems.push(error.message));
    page.on('console', (message) => message.type() === 'error' && problems.push(message.text()));
    page.on('request', (request) => request.url() !== url && !request.url().startsWith('data:') && problems.push(request.url()));
    await page.goto(url);
    await page.waitForSelector('.uplot .playhead', { state: 'attached' });
    return page;
  }

  const clock = async (page) => parseFloat(await page.textContent('.clock'));
  const picture = (page) => page.locator('.stage canvas').evaluate((canvas) => canvas.toDataURL());
  const playheads = (page) => page.locator('.playhead').evaluateAll((all) => all.map(({ style }) => Math.round(parseFloat(style.left))));

  afterAll(() => browser?.close());

  /* eslint-disable jest/no-standalone-expect -- `check` is `test` */
  check('opens offline at the closest approach, and shows users’ text as text', async () => {
    const page = await open([passing('one', 0)]);
    expect([await page.textContent('h1'), await page.textContent('.notes'), await page.textContent('.interventions td:last-child')])
      .toEqual([MARKUP, MARKUP, MARKUP]);
    expect(await page.title()).toContain(MARKUP);
    expect(await page.locator('img').count()).toBe(0);
    expect(await page.textContent('.readout')).toContain('0.250 m');
    expect(await playheads(page)).toEqual([50, 50, 50, 50, 50]);
    expect(problems).toEqual([]);
  });

  check('plays, scrubs, and links the plots to the view', async () => {
    const page = await open([passing('one', 0)]);
    const before = await picture(page);
    await page.getByLabel('Time').fill('5');
    expect(await page.textContent('.readout')).toMatch(/filtering.*0.50 → 0.20 m\/s/);
    expect(await picture(page)).not.toBe(before);

    const box = await page.locator('.u-over').first().boundingBox();
    await page.mouse.click(box.x + 0.75 * box.width, box.y + 20);
    expect(await clock(page)).toBeCloseTo(15, 0);
    await page.mouse.move(box.x + 0.5 * box.width, box.y + 20);
    await page.mouse.down();
    await page.mouse.move(box.x + 0.9 * box.width, box.y + 20, { steps: 3 });
    await page.mouse.up();
    expect((await playheads(page)).map((left) => Math.abs(left - 62.5) < 3)).toEqual([true, true, true, true, true]);

    await page.getByLabel('Playback speed').selectOption('16');
    await page.getByLabel('Play', { exact: true }).click();
    await page.getByText('20.0 / 20.0 s').waitFor();
    await page.click('.interventions tbody tr');
    expect(await clock(page)).toBe(4);
    expect(problems).toEqual([]);
  });

  check('lays runs over each other, and fits a phone', async () => {
    const page = await open([passing('one', 0), passing('two', 0.5)], 360);
    expect(await page.locator('.plot').first().getByTitle('two').allTextContents()).toEqual(['h10.000']);
    await page.getByRole('button', { name: 'two' }).click();
    expect(await page.textContent('.readout')).toContain('0.750 m');
    expect(await page.locator('html').evaluate((html) => html.scrollWidth)).toBe(360);
    expect(problems).toEqual([]);
  });

  check('copes with a run that never had a pose, and with one of no cycles', async () => {
    const page = await open([record(2, () => ({ pose: undefined, result: { state: 'stopped' } })), record(0, () => ({}))]);
    expect(await page.textContent('.readout')).toContain('stopped');
    await page.locator('button.run').last().click();
    expect(await page.textContent('.interventions')).toContain('never');
    expect(problems).toEqual([]);
  });
});
