import uPlot from 'uplot';
import { colour, element, indexAt, precise, swatch } from './dom.js';
import type { Player } from './player.js';
import { type Line, linesOf, type PlotKind } from './plot-lines.js';

/** [px] A shorter drag is a click. */
const LEAST_DRAG = 5;

const tick = (value: number): string => Math.abs(value) < 1e-3 && value !== 0 ? precise(value) : String(value).replace('-', '−');

function axis(options: uPlot.Axis): uPlot.Axis {
  const line = { stroke: colour('grid'), width: 1 };
  return { stroke: colour('muted'), font: '11px system-ui, sans-serif', grid: line, ticks: { show: false }, gap: 2, ...options };
}

function legendEntry({ colour: name, dashed, label, run }: Line, value: HTMLElement): HTMLElement {
  return Object.assign(element('span', '', swatch(name, dashed ? 'dashed' : 'line'), label, value), { title: run.name });
}

function verticalRange({ data: [times, ...lines] }: uPlot, kind: PlotKind, { run, span: [from, to] }: Player): uPlot.Range.MinMax {
  let [least, greatest] = [Infinity, -Infinity];
  for (const values of lines) {
    for (let i = 0; i < times.length; i++) {
      const value = values[i];
      if (typeof value !== 'number' || times[i] < from || times[i] > to || Math.abs(value) > (kind.glitch ?? Infinity)) continue;
      [least, greatest] = [Math.min(least, value), Math.max(greatest, value)];
    }
  }
  const low = Math.min(0, least, ...kind.limits(run));
  const high = Math.max(0, Math.min(greatest, least + (kind.headroom ?? Infinity)), ...kind.limits(run));
  const padding = 0.08 * (high - low);
  return low === high ? [-0.01, 0.1] : [low - padding, high + padding];
}

/** One plot against time, linked to the others and to the view through the player. */
export class Plot {
  readonly root: HTMLElement;
  readonly #legend = element('div', 'legend');
  readonly #holder = element('div', 'chart');
  readonly #playhead = element('div', 'playhead');
  #chart: uPlot | undefined;
  #values: { readonly line: Line; readonly cell: HTMLElement }[] = [];
  #hovered: number | undefined;

  constructor(private readonly kind: PlotKind, private readonly player: Player) {
    const title = element('h2', '', kind.title, element('small', '', kind.unit));
    this.root = element('section', 'plot', element('header', '', title, this.#legend), element('p', 'hint', kind.caption), this.#holder);
    new ResizeObserver(() => this.#chart?.setSize(this.#size())).observe(this.#holder);
    player.onSelect(() => this.build());
    player.onChange(() => this.#follow());
  }

  build(): void {
    const lines = linesOf(this.kind, this.player.runs, this.player.run);
    this.#values = lines.map((line) => ({ line, cell: element('b') })).reverse();
    this.#legend.replaceChildren(...this.#values.map(({ line, cell }) => legendEntry(line, cell)));

    this.#chart?.destroy();
    const data = uPlot.join(lines.map(({ run, key }) => [[...run.times], [...run.series[key]]]));
    const chart = this.#chart = new uPlot(this.#options(lines), data, this.#holder);
    chart.over.append(this.#playhead);
    chart.over.addEventListener('click', ({ clientX }) =>
      this.player.seek(chart.posToVal(clientX - chart.over.getBoundingClientRect().left, 'x')));
    chart.over.addEventListener('dblclick', () => this.player.zoom());
  }

  #size(): { width: number; height: number } {
    return { width: this.#holder.clientWidth, height: this.#holder.clientHeight };
  }

  #options(lines: readonly Line[]): uPlot.Options {
    const { player } = this;
    return {
      ...this.#size(),
      padding: [7, 14, 0, 0],
      legend: { show: false },
      cursor: { y: false, points: { show: false }, sync: { key: 'time' }, drag: { setScale: false, dist: LEAST_DRAG } },
      scales: {
        x: { time: false, range: () => [...player.span] },
        y: { range: (chart) => verticalRange(chart, this.kind, player) },
      },
      axes: [
        axis({ size: 20, space: 70, values: (_, times) => times.map((time) => `${tick(time)} s`) }),
        axis({ size: 50, space: 22, values: (_, values) => values.map(tick) }),
      ],
      series: [{}, ...lines.map(({ colour: name, dashed, isMain }) => ({
        stroke: colour(name),
        width: isMain ? 1.75 : 1.1,
        dash: dashed ? [4 * devicePixelRatio, 3 * devicePixelRatio] : undefined,
        points: { show: false },
      }))],
      hooks: {
        drawAxes: [(chart) => this.#paintBackground(chart)],
        draw: [() => this.#placePlayhead()],
        setCursor: [(chart) => {
          const { left = -1 } = chart.cursor;
          this.#hovered = left < 0 ? undefined : chart.posToVal(left, 'x');
          this.#showValues();
        }],
        setSelect: [(chart) => {
          const { left, width } = chart.select;
          if (width >= LEAST_DRAG) player.zoom(chart.posToVal(left, 'x'), chart.posToVal(left + width, 'x'));
        }],
      },
    };
  }

  /** Shades the interventions, and marks the limits. */
  #paintBackground(chart: uPlot): void {
    const { ctx: context, bbox: { left, top, width, height } } = chart;
    context.save();
    context.beginPath();
    context.rect(left, top, width, height);
    context.clip();
    context.globalAlpha = 0.13;
    for (const [start, end, state] of this.player.run.bands) {
      const [from, to] = [start, end].map((time) => chart.valToPos(time, 'x', true));
      context.fillStyle = colour(state);
      context.fillRect(from, top, Math.max(1, to - from), height);
    }
    context.globalAlpha = 0.7;
    context.strokeStyle = colour('bad');
    context.lineWidth = devicePixelRatio;
    context.setLineDash([2 * devicePixelRatio, 3 * devicePixelRatio]);
    context.beginPath();
    for (const limit of this.kind.limits(this.player.run)) {
      context.moveTo(left, chart.valToPos(limit, 'y', true));
      context.lineTo(left + width, chart.valToPos(limit, 'y', true));
    }
    context.stroke();
    context.restore();
  }

  #follow(): void {
    const [chart, [min, max]] = [this.#chart, this.player.span];
    if (chart && (chart.scales.x.min !== min || chart.scales.x.max !== max)) {
      chart.setScale('x', { min, max });
      chart.setSelect({ left: 0, top: 0, width: 0, height: 0 }, false);
    }
    this.#placePlayhead();
    this.#showValues();
  }

  #placePlayhead(): void {
    const { time, span: [from, to] } = this.player;
    this.#playhead.hidden = time < from || time > to;
    this.#playhead.style.left = `${100 * (time - from) / (to - from)}%`;
  }

  #showValues(): void {
    for (const { line: { run, key }, cell } of this.#values) {
      cell.textContent = precise(run.series[key][indexAt(run.times, this.#hovered ?? this.player.time, (time) => time)]);
    }
  }
}
