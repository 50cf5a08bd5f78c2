/** Writes z′ at (θ, z) into `rate`. */
export interface System {
  rate(theta: number, z: Float64Array, rate: Float64Array): void;
}

/** The error allowed in one step, relative to 1 + |z|. */
const TOLERANCE = 1e-6;
/** Twice the steps of the stiffest flow that the parameters allow. */
const MOST_ATTEMPTS = 2e5;

/** Dormand and Prince's adaptive Runge–Kutta pair of orders 5 and 4. Its step control also keeps it stable where a flow is stiff. */
export class Integrator {
  /** The last step: θ, the state and its rate at both ends. */
  from = 0;
  to = 0;
  start: Float64Array;
  startRate: Float64Array;
  end: Float64Array;
  endRate: Float64Array;

  #step = 0;
  #attempts = 0;
  readonly #stages: Float64Array[];

  constructor(private readonly system: System, size: number) {
    [this.start, this.startRate, this.end, this.endRate, ...this.#stages] = Array.from({ length: 9 }, () => new Float64Array(size));
  }

  /** Starts at θ = 0 from the state in `end`. */
  begin(firstStep: number): void {
    this.from = this.to = this.#attempts = 0;
    this.#step = firstStep;
    this.system.rate(0, this.end, this.endRate);
  }

  /** Takes one step of at most `longest`, and not past `horizon`. */
  advance(longest: number, horizon: number): void {
    const { start, startRate } = this;
    this.start = this.end;
    this.startRate = this.endRate;
    this.end = start;
    this.endRate = startRate;
    this.from = this.to;
    for (;;) {
      this.to = Math.min(this.from + Math.min(this.#step, longest), horizon);
      const step = this.to - this.from;
      const error = this.#attempt(step) / TOLERANCE;
      if (Number.isNaN(error) || step <= 0 || ++this.#attempts > MOST_ATTEMPTS) {
        throw new RangeError('the backup flow runs through the centre of an obstacle, where it is undefined; set backup to maneuvers');
      }
      this.#step = step * Math.min(5, Math.max(0.2, 0.85 / Math.sqrt(Math.sqrt(error))));
      if (error <= 1) return;
    }
  }

  #attempt(h: number): number {
    const { system, from, start, startRate: k1, end: z, endRate: k7 } = this;
    const k2 = this.#stages[0], k3 = this.#stages[1], k4 = this.#stages[2], k5 = this.#stages[3], k6 = this.#stages[4];
    const size = z.length;
    for (let i = 0; i < size; i++) z[i] = start[i] + h * (1 / 5 * k1[i]);
    system.rate(from + h / 5, z, k2);
    for (let i = 0; i < size; i++) z[i] = start[i] + h * (3 / 40 * k1[i] + 9 / 40 * k2[i]);
    system.rate(from + 3 / 10 * h, z, k3);
    for (let i = 0; i < size; i++) z[i] = start[i] + h * (44 / 45 * k1[i] - 56 / 15 * k2[i] + 32 / 9 * k3[i]);
    system.rate(from + 4 / 5 * h, z, k4);
    for (let i = 0; i < size; i++) {
      z[i] = start[i] + h * (19372 / 6561 * k1[i] - 25360 / 2187 * k2[i] + 64448 / 6561 * k3[i] - 212 / 729 * k4[i]);
    }
    system.rate(from + 8 / 9 * h, z, k5);
    for (let i = 0; i < size; i++) {
      z[i] = start[i] + h * (9017 / 3168 * k1[i] - 355 / 33 * k2[i] + 46732 / 5247 * k3[i] + 49 / 176 * k4[i] - 5103 / 18656 * k5[i]);
    }
    system.rate(from + h, z, k6);
    for (let i = 0; i < size; i++) {
      z[i] = start[i] + h * (35 / 384 * k1[i] + 500 / 1113 * k3[i] + 125 / 192 * k4[i] - 2187 / 6784 * k5[i] + 11 / 84 * k6[i]);
    }
    system.rate(from + h, z, k7);
    let squares = 0;
    for (let i = 0; i < size; i++) {
      const error = 71 / 57600 * k1[i] - 71 / 16695 * k3[i] + 71 / 1920 * k4[i] - 17253 / 339200 * k5[i] + 22 / 525 * k6[i] - k7[i] / 40;
      const relative = error / (1 + Math.abs(z[i]));
      squares += relative * relative;
    }
    return h * Math.sqrt(squares);
  }
}
