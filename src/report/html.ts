import { readdirSync, readFileSync } from 'node:fs';
import { createRequire } from 'node:module';
import { gzipSync } from 'node:zlib';
import type { ReportData } from './browser/data.js';
import { STYLE } from './style.js';

const BROWSER_CODE = new URL('../../dist/report/browser/', import.meta.url);

/** The page can load nothing from outside itself. */
const POLICY = 'default-src \'none\'; script-src \'unsafe-inline\' data:; style-src \'unsafe-inline\'; img-src data:';

const readPlotLibrary = (file: string): string => readFileSync(createRequire(import.meta.url).resolve(`uplot/dist/${file}`), 'utf8');

const asModuleUrl = (code: string): string => `data:text/javascript;base64,${Buffer.from(code).toString('base64')}`;

/** Every module of the page, inline. A data URL has no folder, so imports go by bare file name. */
function importMap(): Record<string, string> {
  const modules = readdirSync(BROWSER_CODE).filter((file) => file.endsWith('.js')).sort().map((file): [string, string] =>
    [file, asModuleUrl(readFileSync(new URL(file, BROWSER_CODE), 'utf8').replaceAll(' from \'./', ' from \''))]);
  return { uplot: asModuleUrl(`${readPlotLibrary('uPlot.iife.min.js')}\nexport default uPlot;`), ...Object.fromEntries(modules) };
}

export const escapeHtml = (text: string): string => text.replace(/[&<>]/g, (character) => `&#${character.charCodeAt(0)};`);

/** The whole report as one file. The page puts users' text into elements as text, never as markup. */
export function renderHtml({ runs, ...heading }: ReportData): string {
  const verdicts = runs.map(({ verdict: { headline, text } }) => `${headline} ${text}`).join(' ');
  return `<!doctype html>
<html lang="en">
<head>
<meta charset="utf-8">
<meta name="viewport" content="width=device-width, initial-scale=1">
<meta http-equiv="Content-Security-Policy" content="${POLICY}">
<title>${escapeHtml(heading.title)} · safety filter report</title>
<link rel="icon" href="data:,">
<style>${readPlotLibrary('uPlot.min.css')}${STYLE}</style>
<script type="importmap">${JSON.stringify({ imports: importMap() })}</script>
</head>
<body>
<noscript>${escapeHtml(verdicts)} The rest of this report needs JavaScript.</noscript>
<script type="application/json" id="heading">${JSON.stringify(heading).replaceAll('<', '\\u003c')}</script>
<script type="application/gzip" id="runs">${gzipSync(JSON.stringify(runs)).toString('base64')}</script>
<script type="module">import 'main.js';</script>
</body>
</html>
`;
}
