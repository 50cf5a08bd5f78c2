import { escapeHtml } from '../report/html.js';
import { STYLE } from '../report/style.js';
import type { Checked } from './check.js';
import type { Finding, Status } from './finding.js';
import { drawAsSvg, kindsIn, MEANINGS } from './picture.js';
import type { Sight } from './sight.js';

const GRAVEST_FIRST: readonly Status[] = ['fault', 'warning', 'unknown', 'sound'];

const OWN_STYLE = `
main { max-width: 1240px; }
.halves { display: grid; grid-template-columns: repeat(auto-fit, minmax(min(440px, 100%), 1fr)); gap: 14px; align-items: start; }
.findings, .limits { padding: 0; list-style: none; overflow-wrap: anywhere; }
.findings li { display: grid; grid-template-columns: 76px minmax(0, 1fr); gap: 10px; align-items: baseline; }
.findings li, .limits li { padding: 7px 0; border-top: 1px solid var(--grid); }
.findings li:first-child, .limits li:first-child { border: 0; }
.findings .badge { text-align: center; padding: 1px 0; }
.cure { display: block; font-weight: 600; }
.badge.fault { color: var(--bad); } .badge.sound { color: var(--good); } .badge.unknown { color: var(--muted); }
svg { display: block; width: 100%; max-width: 480px; margin: 8px auto; border-radius: 8px; }
svg circle { fill: none; stroke: var(--ink); stroke-width: 0.008; opacity: 0.5; }
svg text { fill: var(--ink); } svg path { fill: currentColor; } svg .nose { fill: var(--card); }
.robot { color: var(--ink); }
.floor { color: color-mix(in srgb, var(--good) 45%, var(--card)); }
.raised { color: color-mix(in srgb, var(--filtering) 16%, var(--card)); }
.blind { color: color-mix(in srgb, var(--bad) 62%, var(--card)); }
.legend { justify-content: center; }`;

function findingItem({ status, text, cure }: Finding): string {
  const advice = cure && `<span class="${status === 'unknown' ? 'detail hint' : 'cure'}">${escapeHtml(cure)}</span>`;
  return `<li><span class="badge ${status}">${status}</span><span>${escapeHtml(text)} ${advice}</span></li>`;
}

function picture({ map }: Sight): string {
  const key = kindsIn(map).map((kind) => `<span><i class="swatch area ${kind}"></i>${MEANINGS[kind]}</span>`);
  return `${drawAsSvg(map)}<p class="legend">${key.join('')}</p>`;
}

/** The check as one file, with no script. */
export function renderPage(title: string, { verdict, findings, sight, limits }: Checked, notes: readonly string[]): string {
  const sorted = GRAVEST_FIRST.flatMap((wanted) => findings.filter(({ status }) => status === wanted));
  const items = (texts: readonly string[]): string => texts.map((text) => `<li>${escapeHtml(text)}</li>`).join('');
  return `<!doctype html>
<html lang="en">
<head>
<meta charset="utf-8">
<meta name="viewport" content="width=device-width, initial-scale=1">
<meta http-equiv="Content-Security-Policy" content="default-src 'none'; style-src 'unsafe-inline'; img-src data:">
<title>${escapeHtml(title)} · safety filter check</title>
<link rel="icon" href="data:,">
<style>${STYLE}${OWN_STYLE}</style>
</head>
<body><main>
<header class="masthead"><div class="title"><h1>${escapeHtml(title)}</h1>Safety filter check</div>
<p class="verdict"><strong class="${verdict.tone}">${verdict.headline}</strong> ${verdict.text}</p></header>
<div class="halves">
<section class="card"><h2>What was checked</h2><ul class="findings">${sorted.map(findingItem).join('\n')}</ul></section>
<section class="card"><h2>What it can and cannot see</h2>${sight ? picture(sight) : ''}<ul class="limits">${items(limits)}</ul></section>
</div>
<ul class="remarks notes">${items(notes)}</ul>
<footer class="hint">Made by issf-safety-filter, which is not a certified safety device.</footer>
</main></body>
</html>
`;
}
