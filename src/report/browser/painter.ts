import type { Camera } from './camera.js';
import { colour } from './dom.js';

export interface Pen {
  readonly colour: string;
  /** [px]. Without it, a shape is filled. */
  readonly width?: number;
  readonly alpha?: number;
  readonly dash?: number[];
}

const LEAST_GRID_PIXELS = 45;
const LEAST_DISC_PIXELS = 1.7;
const ARROWHEAD_PIXELS = 8;

/** Draws on the ground. Points are flat lists of millimetres. */
export class Painter {
  constructor(private readonly context: CanvasRenderingContext2D, private readonly camera: Camera) {}

  #paint({ colour: name, width, alpha = 1, dash = [] }: Pen, trace: (context: CanvasRenderingContext2D) => void): void {
    const { context } = this;
    context.beginPath();
    trace(context);
    context.globalAlpha = alpha;
    context.fillStyle = context.strokeStyle = colour(name);
    context.lineCap = context.lineJoin = 'round';
    context.lineWidth = width ?? 1;
    context.setLineDash(dash);
    if (width === undefined) context.fill();
    else context.stroke();
  }

  pixels(length: number): number {
    return length * this.camera.scale;
  }

  line(points: readonly number[], pen: Pen): void {
    this.#paint(pen, (context) => {
      for (let i = 0; i < points.length; i += 2) context.lineTo(...this.camera.toScreen(points[i], points[i + 1]));
    });
  }

  polygon(corners: readonly number[], pen: Pen): void {
    this.line([...corners, ...corners.slice(0, 2)], pen);
  }

  arrow(points: readonly number[], pen: Pen): void {
    const [fromX, fromY, x, y] = points.slice(-4);
    if (this.pixels(Math.hypot(x - points[0], y - points[1])) < 1) return;
    const [angle, size] = [Math.atan2(y - fromY, x - fromX), ARROWHEAD_PIXELS / this.camera.scale];
    const corner = (turn: number, length: number): number[] => [x + length * Math.cos(angle + turn), y + length * Math.sin(angle + turn)];
    this.line(points, pen);
    this.line([...corner(0, 0.7 * size), ...corner(2.1, 0.65 * size), ...corner(-2.1, 0.65 * size)], { ...pen, width: undefined });
  }

  /** Each disc is x, y and radius, at the start of every `stride` numbers. */
  discs(discs: readonly number[], pen: Pen, stride = 3): void {
    this.#paint(pen, (context) => {
      for (let i = 0; i < discs.length; i += stride) {
        const [left, top] = this.camera.toScreen(discs[i], discs[i + 1]);
        const radius = Math.max(LEAST_DISC_PIXELS, discs[i + 2] * this.camera.scale);
        context.moveTo(left + radius, top);
        context.arc(left, top, radius, 0, 2 * Math.PI);
      }
    });
  }

  /** Clears the view to a grid with its coordinates in metres. */
  grid(): void {
    const { context, camera, camera: { width, height, scale } } = this;
    const decade = 10 ** Math.floor(Math.log10(LEAST_GRID_PIXELS / scale));
    const step = decade * ([1, 2, 5].find((factor) => factor * decade * scale >= LEAST_GRID_PIXELS) ?? 10);
    const marks = (centre: number, pixels: number): number[] => {
      const first = Math.ceil((centre - pixels / 2 / scale) / step);
      return Array.from({ length: Math.ceil(pixels / scale / step) }, (_, i) => (first + i) * step);
    };
    const columns = marks(camera.x, width).map((x) => [x, Math.round(camera.toScreen(x, 0)[0]) + 0.5]);
    const rows = marks(camera.y, height).map((y) => [y, Math.round(camera.toScreen(0, y)[1]) + 0.5]);

    context.clearRect(0, 0, width, height);
    this.#paint({ colour: 'grid', width: 1 }, () => {
      for (const [, left] of columns) context.rect(left, -1, 0, height + 2);
      for (const [, top] of rows) context.rect(-1, top, width + 2, 0);
    });
    context.fillStyle = colour('muted');
    context.font = '10px system-ui, sans-serif';
    for (const [x, left] of columns) if (left > 40 && left < width - 30) context.fillText(`${x / 1000} m`, left + 4, height - 5);
    for (const [y, top] of rows) if (top < height - 20) context.fillText(`${y / 1000} m`, 5, top - 4);
  }
}
