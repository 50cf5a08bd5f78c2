import type { FilterParameters } from '../common/parameters/index.js';
import type { Backup, Decision } from './backup.js';
import { Guard } from './guard/guard.js';
import { isSame } from './limits.js';
import type { ObstacleTable } from './obstacle-table.js';
import { Pilot } from './pilot/pilot.js';
import type { Point, StepInput, Velocity } from './types.js';

/** The default backup: the pilot proposes a command, and the guard has the last word. */
export class Maneuvers implements Backup {
  readonly #pilot: Pilot;
  readonly #guard: Guard;
  #corrected: boolean;

  constructor(private readonly parameters: FilterParameters, previous?: Backup) {
    this.#pilot = new Pilot(parameters, previous instanceof Maneuvers ? previous.#pilot : undefined);
    this.#guard = new Guard(parameters, previous instanceof Maneuvers ? previous.#guard : undefined);
    this.#corrected = previous instanceof Maneuvers && previous.#corrected;
  }

  decide(input: StepInput, obstacles: ObstacleTable): Decision {
    const motion = this.#guard.motionAt(input.time, input.pose);
    const { proposal, cause } = this.#pilot.advise(input, obstacles, motion, this.#corrected);
    const verdict = this.#guard.decide(input, obstacles, proposal);
    const { v, vy, omega, hFlow, hBackup, slack, slackBackup, limitingIndex, unhindered } = verdict, { x, y } = motion.travel;
    this.#corrected = !isSame(verdict, unhindered);
    return {
      v, vy, omega, hFlow, hBackup, slack, slackBackup, unhindered,
      limitingIndex: limitingIndex < 0 ? cause : limitingIndex,
      achieved: this.parameters.open_loop ? undefined : Math.sqrt(x * x + y * y),
    };
  }

  path(): Point[] {
    return this.#pilot.plannedPath();
  }

  override(sent: Velocity, time?: number): void {
    this.#pilot.forget();
    this.#guard.override(sent, time);
  }
}
