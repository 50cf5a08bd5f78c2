import { Camera } from './camera.js';
import type { Frame } from './data.js';
import { button, element, fixed, runColour, stateBadge, swatch } from './dom.js';
import { Painter } from './painter.js';
import type { Player } from './player.js';
import { frameAt, paintDecision, paintObstacles, paintRobot, paintTrail } from './scene.js';

const ZOOM_STEP = 1.4;
/** [px/mm] Where the whole path would be drawn smaller than this, the view starts by following the robot. */
const LEAST_READABLE_SCALE = 0.015;

function readout({ time, state, reason, clearance, desired, sent, omitted }: Frame): HTMLElement[] {
  const item = (label: string, value: string): HTMLElement => element('span', '', element('small', '', label), value);
  return [
    element('div', 'values',
      stateBadge(state),
      item('frame', `${fixed(time, 2)} s`),
      item('clearance', `${fixed(clearance, 3)} m`),
      item('v', `${fixed(desired[0], 2)} → ${fixed(sent[0], 2)} m/s`),
      item('ω', `${fixed(desired[1], 2)} → ${fixed(sent[1], 2)} rad/s`)),
    element('p', 'reason', [reason, omitted > 0 ? `${omitted} far obstacles are not drawn` : ''].filter(Boolean).join(' · ')),
  ];
}

function legend(): HTMLElement {
  return element('div', 'legend',
    element('span', '', swatch('ink'), 'sent'),
    element('span', '', swatch('muted', 'dashed'), 'desired'),
    element('span', '', swatch('backup', 'dashed'), 'backup path'),
    element('span', '', swatch('obstacle', 'dot'), 'still'),
    element('span', '', swatch('mover', 'dot'), 'moving'));
}

/** The view from above, which can be dragged and zoomed. */
export class TopView {
  readonly #canvas = element('canvas');
  readonly #readout = element('div', 'readout');
  readonly #camera = new Camera();
  readonly #follow = this.#tool('Follow', 'Follow the robot', () => this.#camera.follow());
  #adjusted = false;

  constructor(private readonly player: Player) {
    const [canvas, camera] = [this.#canvas, this.#camera];
    canvas.setAttribute('role', 'img');
    canvas.setAttribute('aria-label', 'The robot and the obstacles from above');
    canvas.addEventListener('pointerdown', ({ pointerId }) => canvas.setPointerCapture(pointerId));
    canvas.addEventListener('pointermove', ({ buttons, movementX, movementY }) => {
      if (buttons) this.#adjust(() => camera.pan(movementX, movementY));
    });
    canvas.addEventListener('wheel', (event) => {
      // A plain wheel scrolls the page. A pinch arrives with Ctrl.
      if (!event.ctrlKey && !event.metaKey) return;
      event.preventDefault();
      this.#adjust(() => camera.zoom(ZOOM_STEP ** Math.max(-1, Math.min(1, -event.deltaY / 50)), event.offsetX, event.offsetY));
    }, { passive: false });
    new ResizeObserver(() => this.#resize()).observe(canvas);
    player.onChange(() => this.#draw());
  }

  elements(): HTMLElement[] {
    const tools = element('div', 'tools',
      this.#tool('Fit', 'Show the whole path', () => this.#camera.fit(this.player.runs)),
      this.#follow,
      this.#tool('−', 'Zoom out', () => this.#camera.zoom(1 / ZOOM_STEP)),
      this.#tool('+', 'Zoom in', () => this.#camera.zoom(ZOOM_STEP)));
    return [element('header', '', element('h2', '', 'From above'), legend()), element('div', 'stage', this.#canvas, tools), this.#readout];
  }

  #tool(label: string, title: string, action: () => void): HTMLButtonElement {
    return Object.assign(button('', () => this.#adjust(action), label), { title });
  }

  #adjust(action: () => void): void {
    this.#adjusted = true;
    action();
    this.#draw();
  }

  #resize(): void {
    const [canvas, camera] = [this.#canvas, this.#camera];
    [camera.width, camera.height] = [canvas.clientWidth, canvas.clientHeight];
    [canvas.width, canvas.height] = [camera.width * devicePixelRatio, camera.height * devicePixelRatio];
    if (!this.#adjusted) {
      camera.fit(this.player.runs);
      if (camera.scale < LEAST_READABLE_SCALE) camera.follow();
    }
    this.#draw();
  }

  #draw(): void {
    const { runs, run, time, selected } = this.player;
    const [camera, context, frame] = [this.#camera, this.#canvas.getContext('2d'), frameAt(run, time)];
    if (!context || !frame) return;
    if (camera.following && frame.pose) [camera.x, camera.y] = frame.pose;
    this.#follow.setAttribute('aria-pressed', String(camera.following));
    this.#readout.replaceChildren(...readout(frame));

    context.setTransform(devicePixelRatio, 0, 0, devicePixelRatio, 0, 0);
    const painter = new Painter(context, camera);
    painter.grid();
    paintObstacles(painter, run, frame);
    for (const index of [...runs.keys()].sort((a, b) => Number(a === selected) - Number(b === selected))) {
      const own = frameAt(runs[index], time);
      if (!own) continue;
      paintTrail(painter, runs[index], own, runColour(index));
      paintRobot(painter, runs[index], own, runColour(index), index === selected ? 1 : 0.5);
    }
    paintDecision(painter, frame);
  }
}
