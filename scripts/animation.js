// Makes the README's animation and the picture of the report, from the report of a simulated run. It needs Chromium.
// Usage: npm run animation [-- SCENE [FOLDER]]
import { execFileSync } from 'node:child_process';
import { mkdtempSync, rmSync, writeFileSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { join } from 'node:path';
import { pathToFileURL } from 'node:url';
import gifenc from 'gifenc';
import { launchChromium } from './chromium.js';

const [scene = 'lobby', folder = 'docs'] = process.argv.slice(2);
const FRAMES_PER_SECOND = 10;
const LONGEST_SECONDS = 14;
const COLOURS = 63;
/** The palette is chosen from one frame in so many. */
const PALETTE_STRIDE = 10;
/** The view from above with its key, and no controls. */
const VIEW_ALONE = `
  .view { position: fixed; top: 0; left: 0; z-index: 1; width: 840px; height: 480px; border: 0; border-radius: 0; }
  .view header, .readout, .transport { display: none; }
  .stage { margin-top: 0; }`;

/** Runs in the page, which can decode a PNG. Gives RGBA bytes in base64. */
async function decodePng(base64) {
  const image = await globalThis.createImageBitmap(new Blob([Uint8Array.from(atob(base64), (byte) => byte.charCodeAt(0))]));
  const context = new globalThis.OffscreenCanvas(image.width, image.height).getContext('2d');
  context.drawImage(image, 0, 0);
  return btoa(Array.from(context.getImageData(0, 0, image.width, image.height).data, (byte) => String.fromCharCode(byte)).join(''));
}

async function film(page) {
  await page.addStyleTag({ content: VIEW_ALONE });
  const [slider, clip] = [page.getByLabel('Time'), await page.locator('.view').boundingBox()];
  const seconds = Math.min(LONGEST_SECONDS, Number(await slider.getAttribute('max')));
  const frames = [];
  for (let i = 1; i <= seconds * FRAMES_PER_SECOND; i++) {
    await slider.evaluate((input, value) => Object.assign(input, { value }).dispatchEvent(new Event('input')), i / FRAMES_PER_SECOND);
    const png = await page.screenshot({ clip });
    frames.push(new Uint8Array(Buffer.from(await page.evaluate(decodePng, png.toString('base64')), 'base64')));
  }
  return { frames, ...clip };
}

/** A pixel that has not changed is left transparent, which is what keeps the file small. */
function encodeGif({ frames, width, height }) {
  const palette = gifenc.quantize(new Uint8Array(Buffer.concat(frames.filter((_, i) => i % PALETTE_STRIDE === 0))), COLOURS);
  const [gif, transparentIndex] = [gifenc.GIFEncoder(), palette.length];
  const settings = { delay: 1000 / FRAMES_PER_SECOND, dispose: 1, transparent: true, transparentIndex };
  let before;
  for (const frame of frames) {
    const pixels = new Uint32Array(frame.buffer);
    const indices = gifenc.applyPalette(frame, palette).map((index, i) => pixels[i] === before?.[i] ? transparentIndex : index);
    gif.writeFrame(indices, width, height, before ? settings : { ...settings, palette: [...palette, [0, 0, 0]] });
    before = pixels;
  }
  gif.finish();
  return gif.bytes();
}

function save(name, bytes) {
  writeFileSync(join(folder, name), bytes);
  console.log(`Wrote ${join(folder, name)}, ${Math.round(bytes.length / 1024)} kB`);
}

const browser = await launchChromium();
const scratch = mkdtempSync(join(tmpdir(), 'issf-animation-'));
try {
  const report = join(scratch, 'report.html');
  execFileSync(process.execPath, ['dist/cli/main.js', 'simulate', scene, '--report', report], { stdio: 'inherit' });
  const page = await browser.newPage({ viewport: { width: 1400, height: 1000 }, colorScheme: 'light', offline: true });
  await page.goto(pathToFileURL(report).href);
  await page.waitForSelector('.uplot');
  const { y } = await page.locator('.interventions').boundingBox();
  save('report.png', await page.screenshot({ fullPage: true, clip: { x: 0, y: 0, width: 1400, height: y - 2 } }));
  save('animation.gif', encodeGif(await film(page)));
} finally {
  await browser.close();
  rmSync(scratch, { recursive: true });
}
