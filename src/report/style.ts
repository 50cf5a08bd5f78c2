const PALETTE = `
:root {
  color-scheme: light dark;
  --page: #f4f6f9; --card: #ffffff; --ground: #fafbfd; --border: #dfe4ec; --grid: #e9edf3; --ink: #172033; --muted: #667085;
  --good: #0b7f56; --warning: #b45309; --bad: #d12f3f;
  --passing: #0b7f56; --filtering: #2563eb; --blocked: #9333ea; --unguaranteed: #c2610c; --stopped: #d12f3f;
  --obstacle: #8792a5; --mover: #d9480f; --backup: #0d9f8a; --measured: #c49ae8;
  --run-0: #2563eb; --run-1: #e08700; --run-2: #d6338a; --run-3: #5c940d; --run-4: #0e8fb3; --run-5: #8a5a2b;
}
@media screen and (prefers-color-scheme: dark) {
  :root {
    --page: #0e121a; --card: #161c27; --ground: #121722; --border: #293244; --grid: #212938; --ink: #e6ebf4; --muted: #93a0b5;
    --good: #43d19b; --warning: #f5b04c; --bad: #ff7480;
    --passing: #43d19b; --filtering: #6ea4ff; --blocked: #c795ff; --unguaranteed: #f5b04c; --stopped: #ff7480;
    --obstacle: #6c7a92; --mover: #ff8f5a; --backup: #35d0ba; --measured: #8d6bb8;
    --run-0: #6ea4ff; --run-1: #ffb640; --run-2: #ff7ab8; --run-3: #a3d950; --run-4: #4fcdf0; --run-5: #d0a070;
  }
}`;

const LAYOUT = `
* { box-sizing: border-box; }
body { margin: 0; background: var(--page); color: var(--ink); font: 14px/1.45 Inter, system-ui, sans-serif; font-variant-numeric: tabular-nums; }
main { display: grid; grid-template-columns: minmax(0, 1fr); gap: 14px; max-width: 1560px; margin: auto; padding: 22px 24px; }
h1, h2, p, dl, dd, ul { margin: 0; }
h1 { font-size: 24px; line-height: 1.2; letter-spacing: -0.01em; overflow-wrap: anywhere; }
h2 { display: inline; font-size: 13.5px; font-weight: 600; white-space: nowrap; }
h2 small { margin-left: 7px; font-size: 12px; font-weight: 400; color: var(--muted); }
.masthead p { color: var(--muted); font-size: 11.5px; font-weight: 600; letter-spacing: 0.07em; text-transform: uppercase; }
.card, .figures, .remarks { background: var(--card); border: 1px solid var(--border); border-radius: 10px; }
.card { padding: 12px 14px; }
.card header { display: flex; flex-wrap: wrap; gap: 2px 16px; align-items: baseline; justify-content: space-between; }
.columns { display: grid; grid-template-columns: minmax(0, 11fr) minmax(0, 9fr); gap: 14px; align-items: start; }
.column { display: grid; grid-template-columns: minmax(0, 1fr); gap: 14px; }
.hint { color: var(--muted); font-size: 12px; }
.remarks { padding: 9px 14px; border-left: 4px solid var(--filtering); list-style: none; overflow-wrap: anywhere; font-size: 13px; }
.remarks.warnings { border-left-color: var(--warning); }
.remarks li + li { margin-top: 4px; }
.scoreboard { display: grid; gap: 6px; }
.figures { display: grid; grid-template-columns: repeat(auto-fit, minmax(150px, 1fr)); overflow: hidden; }
.figures div { padding: 10px 14px; box-shadow: 1px 0 var(--border), 0 1px var(--border); }
dt, .detail { color: var(--muted); font-size: 12px; overflow-wrap: anywhere; }
.value { font-size: 21px; font-weight: 600; letter-spacing: -0.01em; }
.good { color: var(--good); } .warning { color: var(--warning); } .bad { color: var(--bad); }
@media (max-width: 960px) {
  main { padding: 14px 10px; }
  .columns { grid-template-columns: minmax(0, 1fr); }
  .card { padding: 10px; }
}`;

const CONTROLS = `
button, select { font: inherit; font-size: 12.5px; color: inherit; background: var(--card); border: 1px solid var(--border); border-radius: 6px; }
button, select { padding: 3px 9px; }
button, select, summary, input { cursor: pointer; }
button:hover, button[aria-pressed=true] { border-color: var(--filtering); }
button[aria-pressed=true] { background: color-mix(in srgb, var(--filtering) 10%, var(--card)); }
button.run { justify-self: start; font-weight: 600; border-radius: 99px; }
button.link { padding: 0; border: 0; background: none; color: var(--filtering); font-weight: 600; }
.legend { display: flex; flex-wrap: wrap; gap: 0 12px; color: var(--muted); font-size: 12px; }
.legend b { display: inline-block; min-width: 3.3em; margin-left: 4px; color: var(--ink); font-weight: 500; }
.swatch { display: inline-block; width: 14px; margin-right: 5px; vertical-align: middle; border-top: 2px solid; }
.swatch.dashed { border-top-style: dashed; }
.swatch.dot { width: 9px; height: 9px; margin-top: -2px; border: 0; border-radius: 50%; background: currentColor; }
.badge { padding: 1px 8px; border-radius: 99px; font-size: 12px; font-weight: 600; background: color-mix(in srgb, currentColor 13%, transparent); }
.transport { display: flex; gap: 10px; align-items: center; }
.play { flex: none; display: grid; place-items: center; width: 34px; height: 34px; padding: 0; border: 0; border-radius: 50%; background: var(--ink); }
.play::before { content: ''; width: 12px; height: 13px; background: var(--card); clip-path: polygon(14% 0, 100% 50%, 14% 100%); }
.play[aria-label=Pause]::before { clip-path: polygon(0 0, 35% 0, 35% 100%, 65% 100%, 65% 0, 100% 0, 100% 100%, 0 100%); }
.scrubber { position: relative; flex: 1; height: 28px; }
.marks { position: absolute; inset: 10px 7px; overflow: hidden; border-radius: 4px; background: var(--border); }
.marks i { position: absolute; height: 100%; min-width: 2px; opacity: 0.7; }
.scrubber input { position: absolute; width: 100%; height: 100%; margin: 0; appearance: none; background: none; }
.scrubber input::-webkit-slider-thumb { appearance: none; width: 14px; height: 22px; border: 3px solid var(--card); border-radius: 7px; background: var(--ink); }
.scrubber input::-moz-range-thumb { width: 8px; height: 16px; border: 3px solid var(--card); border-radius: 7px; background: var(--ink); }
.clock { color: var(--muted); font-size: 12.5px; white-space: nowrap; }`;

const PANELS = `
.stage { position: relative; margin: 8px 0; }
.stage canvas { display: block; width: 100%; height: clamp(280px, 35vw, 560px); border-radius: 8px; background: var(--ground); }
.stage canvas { outline: 1px solid var(--grid); cursor: grab; touch-action: pan-y; }
.tools { position: absolute; top: 8px; right: 8px; display: flex; gap: 4px; }
.values { display: flex; flex-wrap: wrap; gap: 2px 16px; align-items: baseline; font-size: 13px; }
.values small { margin-right: 5px; color: var(--muted); font-size: 12px; }
.reason { height: 2.9em; margin-top: 3px; overflow: auto; color: var(--muted); font-size: 12px; overflow-wrap: anywhere; }
.plot { margin-bottom: 6px; }
.chart { overflow: hidden; }
.playhead { position: absolute; height: 100%; border-left: 1.5px solid var(--ink); pointer-events: none; }
.u-select { background: color-mix(in srgb, var(--filtering) 20%, transparent); }
.scroller { max-height: 200px; margin-top: 6px; overflow: auto; }
.parameters .scroller { max-height: none; }
table { border-collapse: collapse; font-size: 12.5px; }
th, td { padding: 4px 8px; text-align: left; white-space: nowrap; vertical-align: baseline; }
th { position: sticky; top: 0; background: var(--card); color: var(--muted); font-weight: 500; }
td { border-top: 1px solid var(--grid); }
.interventions td:last-child { width: 100%; min-width: 200px; white-space: normal; overflow-wrap: anywhere; color: var(--muted); }
.interventions tbody tr { cursor: pointer; }
.interventions tbody tr:hover, tr.current { background: color-mix(in srgb, var(--filtering) 7%, transparent); }
td.default { color: var(--muted); } td.changed { font-weight: 700; }`;

export const STYLE = PALETTE + LAYOUT + CONTROLS + PANELS;
