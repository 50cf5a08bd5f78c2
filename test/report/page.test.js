import { pathToFileURL } from 'node:url';
import { chromiumPath, launchChromium } from '../../scripts/chromium.js';
import { renderHtml } from '../../src/report/html.js';
import { toRunData } from '../../src/report/run-data.js';
import { LONG_BODY, PARAMETERS, record } from './samples.js';
import { scratchFolder } from '../support/scratch.js';

const skipped = !chromiumPath && process.env.CI !== 'true';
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
    browser ??= await launchChromium();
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
    expect([await page.textContent('h1'), await page.textContent('.notes'), await page.textContent('.why')])
      .toEqual([MARKUP, MARKUP, MARKUP]);
    expect(await page.textContent('.verdict')).toMatch(/^No contact.*0.250 m.*stepped in once/);
    expect(await page.title()).toContain(MARKUP);
    expect(await page.locator('img').count()).toBe(0);
    expect(await page.textContent('.readout')).toContain('0.250 m');
    expect(await playheads(page)).toEqual(new Array(6).fill(50));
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
    expect((await playheads(page)).map((left) => Math.abs(left - 62.5) < 3)).toEqual(new Array(6).fill(true));

    await page.getByLabel('Playback speed').selectOption('16');
    await page.getByLabel('Play', { exact: true }).click();
    await page.getByText('20.0 / 20.0 s').waitFor();
    await page.click('.interventions tbody tr');
    expect(await clock(page)).toBe(4);
    expect(problems).toEqual([]);
  });

  check('lays runs over each other, and fits a phone', async () => {
    const page = await open([passing('one', 0), passing('two', 0.5)], 360);
    expect(await page.locator('.plot').first().getByTitle('two').allTextContents()).toEqual(['gap0.750']);
    await page.getByRole('button', { name: 'two' }).click();
    expect(await page.textContent('.readout')).toContain('0.750 m');
    expect(await page.locator('html').evaluate((html) => html.scrollWidth)).toBe(360);
    const { x, width } = await page.locator('.why').boundingBox();
    expect(x + width).toBeLessThan(360);
    expect(problems).toEqual([]);
  });

  check('draws each kind of thing that is there or sensed, and has a key for just those', async () => {
    const corners = [{ x: 1, y: -1 }, { x: 2, y: -1 }, { x: 2, y: -0.5 }, { x: 1, y: -0.5 }], at = { x: 1, y: 1, radius: 0.1 };
    const things = [
      {}, ...['wall', 'box', 'ramp', 'drop'].map((kind) => ({ scenery: [{ kind, corners }] })), { unseen: [at] },
      { obstacles: [at] }, { obstacles: [{ ...at, vx: 1 }] },
      { sensed: [at] }, { sensed: [{ ...at, vx: 1 }] }, { sensed: [{ ...at, remembered: true }] },
    ];
    const showing = (shown) => record(5 * shown.length, (i) =>
      ({ sensed: [], clearance: 1, result: { vy: 0.1 }, ...shown[Math.floor(i / 5)] }), { parameters: LONG_BODY });
    const page = await open([showing(things), showing(things.slice(0, 2))]);
    const pictures = new Set();
    for (const index of things.keys()) {
      await page.getByLabel('Time').fill(String((5 * index + 2) / 50));
      pictures.add(await picture(page));
    }
    expect(pictures.size).toBe(things.length);
    expect(await page.textContent('.key')).toMatch(/person.*solid.*drop.*ramp.*moving.*standing.*remembered.*unseen/);
    expect(await page.textContent('.plots')).toContain('Sideways speed');
    await page.locator('button.run').last().click();
    expect(await page.textContent('.key')).not.toMatch(/person|Sensed/);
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
