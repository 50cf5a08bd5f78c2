const PALETTE = `
:root {
  color-scheme: light dark;
  --page: #f4f6f9; --card: #ffffff; --ground: #fafbfd; --border: #dfe4ec; --grid: #e9edf3; --ink: #172033; --muted: #667085;
  --good: #0b7f56; --warning: #b45309; --bad: #d12f3f;
  --passing: #0b7f56; --filtering: #2563eb; --blocked: #9333ea; --unguaranteed: #c2610c; --stopped: #d12f3f; --bypassed: #a3216f;
  --idle: #8792a6; --unknown: #8a7a3c;
  --obstacle: #475569; --mover: #d9480f; --remembered: #a855f7; --unseen: #d4c400; --backup: #0d9f8a; --measured: #c49ae8;
  --solid: #d3d9e3; --walker: #fbc9a6; --ramp: #8fb96a; --drop: #9a6b3f;
  --run-0: #2563eb; --run-1: #e08700; --run-2: #d6338a; --run-3: #5c940d; --run-4: #0e8fb3; --run-5: #8a5a2b;
}
@media screen and (prefers-color-scheme: dark) {
  :root {
    --page: #0e121a; --card: #161c27; --ground: #121722; --border: #293244; --grid: #212938; --ink: #e6ebf4; --muted: #93a0b5;
    --good: #43d19b; --warning: #f5b04c; --bad: #ff7480;
    --passing: #43d19b; --filtering: #6ea4ff; --blocked: #c795ff; --unguaranteed: #f5b04c; --stopped: #ff7480; --bypassed: #f78fd0;
    --obstacle: #b4c0d4; --mover: #ff8f5a; --remembered: #c084fc; --unseen: #e6c84a; --backup: #35d0ba; --measured: #8d6bb8;
    --solid: #364156; --walker: #7a4429; --ramp: #6f9650; --drop: #b98a5c;
    --run-0: #6ea4ff; --run-1: #ffb640; --run-2: #ff7ab8; --run-3: #a3d950; --run-4: #4fcdf0; --run-5: #d0a070;
  }
}`;

const LAYOUT = `
* { box-sizing: border-box; }
body { margin: 0; background: var(--page); color: var(--ink); font: 14px/1.45 Inter, system-ui, sans-serif; font-variant-numeric: tabular-nums; }
main { display: grid; grid-template-columns: minmax(0, 1fr); gap: 14px; max-width: 1560px; margin: auto; padding: 22px 24px; }
h1, h2, p, dl, dd, ul { margin: 0; }
h1 { font-size: inherit; font-weight: 600; color: var(--ink); overflow-wrap: anywhere; }
h2 { display: inline; font-size: 13.5px; font-weight: 600; white-space: nowrap; }
h2 small { margin-left: 7px; font-size: 12px; font-weight: 400; color: var(--muted); }
.masthead { display: grid; gap: 6px; }
.title { display: flex; flex-wrap: wrap; gap: 0 10px; color: var(--muted); }
.verdict { font-size: 18px; line-height: 1.35; font-variant-numeric: normal; }
.verdict strong { margin-right: 4px; font-size: 26px; font-weight: 700; letter-spacing: -0.02em; }
.compared { display: flex; flex-wrap: wrap; gap: 2px 12px; align-items: baseline; }
.compared .verdict { font-size: 15px; } .compared strong { font-size: 18px; }
.card, .figures, .warnings { background: var(--card); border: 1px solid var(--border); border-radius: 10px; }
.card { padding: 12px 14px; }
.card header { display: flex; flex-wrap: wrap; gap: 2px 16px; align-items: baseline; justify-content: space-between; }
.columns { display: grid; grid-template-columns: minmax(0, 11fr) minmax(0, 9fr); gap: 14px; }
.view, .columns .plots { display: flex; flex-direction: column; }
.columns .plot { display: flex; flex: 1; flex-direction: column; }
.method .plots { display: grid; grid-template-columns: repeat(auto-fit, minmax(min(380px, 100%), 1fr)); gap: 0 24px; margin-top: 8px; }
.method .plot { display: grid; grid-template: auto 1fr 130px / minmax(0, 1fr); }
.hint { color: var(--muted); font-size: 12px; }
.remarks { padding: 8px 14px; list-style: none; overflow-wrap: anywhere; font-size: 13px; }
.remarks.warnings { border-left: 4px solid var(--warning); }
.remarks.warnings li + li { margin-top: 4px; }
.remarks.notes { display: flex; flex-wrap: wrap; gap: 0 0.4em; padding: 0 2px; color: var(--muted); }
.figures { display: grid; grid-template-columns: repeat(auto-fit, minmax(148px, 1fr)); overflow: hidden; }
.figures div { display: flex; flex-direction: column; padding: 10px 14px; box-shadow: 1px 0 var(--border), 0 1px var(--border); }
.figures .hint { margin-top: auto; padding-top: 8px; font-variant-numeric: normal; }
.aim { display: block; font-style: italic; }
dt { font-size: 12.5px; font-weight: 600; }
.value { display: block; font-size: 21px; font-weight: 600; letter-spacing: -0.01em; }
.detail { display: block; font-size: 12px; overflow-wrap: anywhere; }
.good { color: var(--good); } .warning { color: var(--warning); } .bad { color: var(--bad); }
`;

const CONTROLS = `
button, select { font: inherit; font-size: 12.5px; color: inherit; background: var(--card); border: 1px solid var(--border); border-radius: 6px; }
button, select { padding: 3px 9px; }
button, select, summary, input { cursor: pointer; }
button:hover, button[aria-pressed=true] { border-color: var(--filtering); }
button[aria-pressed=true] { background: color-mix(in srgb, var(--filtering) 10%, var(--card)); }
button.run { font-weight: 600; border-radius: 99px; }
button.link { padding: 0; border: 0; background: none; color: var(--filtering); font-weight: 600; }
.legend { display: flex; flex-wrap: wrap; gap: 0 12px; color: var(--muted); font-size: 12px; }
.legend b { display: inline-block; min-width: 3.3em; margin-left: 4px; color: var(--ink); font-weight: 500; }
.swatch { display: inline-block; width: 14px; margin-right: 5px; vertical-align: middle; border-top: 2px solid; }
.swatch.dashed { border-top-style: dashed; }
.swatch.dotted { border-top: 3px dotted; }
.swatch.area, .swatch.band { height: 10px; margin-top: -2px; border: 0; border-radius: 3px; background: currentColor; }
.swatch.band { opacity: 0.4; }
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
.stage { position: relative; flex: 1; min-height: clamp(280px, 28vw, 460px); margin: 8px 0; }
.stage canvas { position: absolute; width: 100%; height: 100%; border-radius: 8px; background: var(--ground); }
.stage canvas { outline: 1px solid var(--grid); cursor: grab; touch-action: pan-y; }
.tools { display: flex; gap: 4px; }
.key { display: flex; flex-wrap: wrap; gap: 2px 22px; }
.key strong { color: var(--ink); font-weight: 600; }
.readout { margin: 8px 0 6px; padding-top: 8px; border-top: 1px solid var(--grid); }
.reason { height: 3em; overflow: auto; font-size: 13px; line-height: 1.5; overflow-wrap: anywhere; }
.reason .badge { margin-right: 8px; }
.values { display: grid; grid-template-columns: repeat(auto-fit, minmax(150px, 1fr)); gap: 2px 12px; font-size: 13px; }
.values small { display: block; color: var(--muted); font-size: 12px; }
.plot { margin-bottom: 6px; }
.chart { position: relative; flex: 1; min-height: 112px; overflow: hidden; }
.uplot { position: absolute; }
.hint .badge { margin-right: 4px; }
.playhead { position: absolute; height: 100%; border-left: 1.5px solid var(--ink); pointer-events: none; }
.u-select { background: color-mix(in srgb, var(--filtering) 20%, transparent); }
.scroller { max-height: 300px; margin-top: 6px; overflow: auto; }
.parameters .scroller { max-height: none; }
table { border-collapse: collapse; font-size: 12.5px; }
th, td { padding: 4px 8px; text-align: left; white-space: nowrap; vertical-align: baseline; }
th { position: sticky; top: 0; background: var(--card); color: var(--muted); font-weight: 500; }
td { border-top: 1px solid var(--grid); }
.interventions table { width: 100%; }
.interventions td:is([data-label=Reason], :last-child), td.default, td.changed { white-space: normal; }
.events .scroller { position: relative; }
.events td { white-space: normal; } .events th:nth-child(n + 3):not(:last-child) { min-width: 12em; }
.events td:is(:first-child, :last-child) { white-space: nowrap; }
.events .why:is(.bad, .warning) { font-weight: 600; }
.why { overflow-wrap: anywhere; }
.interventions tbody tr { cursor: pointer; }
.interventions tbody tr:hover, tr.current { background: color-mix(in srgb, var(--filtering) 7%, transparent); }
td.default { color: var(--muted); } td.changed { font-weight: 700; }`;

/** An intervention's row becomes a few lines of text, so that none of it is off the screen. */
const NARROW = `
@media (max-width: 960px) {
  main { gap: 10px; padding: 14px 10px; }
  .columns { display: contents; }
  .masthead, main:not(.recorded) .view { order: -1; }
  .card { padding: 10px; }
  .verdict { font-size: 15px; }
  .verdict strong { display: block; }
  .interventions thead { display: none; }
  .interventions tr { display: flex; flex-wrap: wrap; gap: 1px 12px; padding: 7px 4px; border-top: 1px solid var(--grid); }
  .interventions td { padding: 0; border: 0; }
  .interventions td:has(.why) { width: 100%; }
  .interventions td:has(.why) ~ td::before { content: attr(data-label) ' '; color: var(--muted); }
}
@media (max-width: 560px) {
  .figures { grid-template-columns: minmax(0, 1fr); }
  .figures div { display: block; padding: 8px 10px; }
  .figures .hint { padding-top: 2px; }
  dt, .value, .detail, dt + dd:nth-last-child(2) { display: inline; }
  dt, .value { margin-right: 8px; }
  .value { font-size: 16px; white-space: nowrap; }
}`;

export const STYLE = PALETTE + LAYOUT + CONTROLS + PANELS + NARROW;
