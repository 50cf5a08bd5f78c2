import { Camera } from './camera.js';
import type { Frame, RunData, State } from './data.js';
import { button, element, fixed, indexAt, runColour, stateBadge } from './dom.js';
import { Painter } from './painter.js';
import type { Player } from './player.js';
import { decisionKey, paintDecision, paintRobot, paintTrail } from './robot.js';
import { paintSurroundings, surroundingsKey } from './surroundings.js';

const ZOOM_STEP = 1.4;
/** [px/mm] Where the whole path would be drawn smaller than this, the view starts by following the robot. */
const LEAST_READABLE_SCALE = 0.015;

const STATE_MEANINGS: Readonly<Record<State, string>> = {
  passing: 'The command passes.',
  filtering: 'The filter changes the command.',
  blocked: 'The way is shut.',
  unguaranteed: 'No command is sure to be safe.',
  bypassed: 'The command is sent unchecked.',
  stopped: 'The robot is stopped.',
  idle: 'No command comes, so zero is sent.',
  unknown: 'The recording does not say what the filter did.',
};

const frameAt = ({ frames }: RunData, time: number): Frame | undefined => frames[indexAt(frames, time, (frame) => frame.time)];

function readout({ time, state, reason, clearance, desired, sent, omitted }: Frame, { limits }: RunData): HTMLElement[] {
  const item = (label: string, value: string): HTMLElement => element('span', '', element('small', '', label), value);
  const change = (axis: number): string => `${fixed(desired[axis], 2)} → ${fixed(sent[axis], 2)}`;
  const details = [reason, omitted > 0 ? `${omitted} far points are not drawn` : ''].filter(Boolean).join('; ');
  return [
    element('p', 'reason', stateBadge(state), `${STATE_MEANINGS[state]} `, element('span', 'hint', details && `(${details})`)),
    element('div', 'values',
      item(`clearance at ${fixed(time, 2)} s`, `${fixed(clearance, 3)} m`),
      item('forward, asked → sent', `${change(0)} m/s`),
      ...limits.vyMax > 0 ? [item('sideways', `${change(1)} m/s`)] : [],
      item('turn', `${change(2)} rad/s`)),
  ];
}

/** The view from above, which can be dragged and zoomed. */
export class TopView {
  readonly #canvas = element('canvas');
  readonly #readout = element('div', 'readout');
  readonly #key = element('div', 'key');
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
    player.onSelect(() => this.#key.replaceChildren(...surroundingsKey(player.run), decisionKey()));
    player.onChange(() => this.#draw());
  }

  elements(): HTMLElement[] {
    const tools = element('div', 'tools',
      this.#tool('Fit', 'Show the whole path', () => this.#camera.fit(this.player.runs)),
      this.#follow,
      this.#tool('−', 'Zoom out', () => this.#camera.zoom(1 / ZOOM_STEP)),
      this.#tool('+', 'Zoom in', () => this.#camera.zoom(ZOOM_STEP)));
    return [element('header', '', element('h2', '', 'From above'), tools), element('div', 'stage', this.#canvas), this.#key, this.#readout];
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
    this.#readout.replaceChildren(...readout(frame, run));

    context.setTransform(devicePixelRatio, 0, 0, devicePixelRatio, 0, 0);
    const painter = new Painter(context, camera);
    painter.grid();
    paintSurroundings(painter, run, frame);
    for (const index of [...runs.keys()].sort((a, b) => Number(a === selected) - Number(b === selected))) {
      const own = frameAt(runs[index], time);
      if (!own) continue;
      paintTrail(painter, runs[index], own, runColour(index));
      paintRobot(painter, runs[index], own, runColour(index), index === selected ? 1 : 0.5);
    }
    paintDecision(painter, frame);
  }
}
