import { estimateRobot } from './estimate.js';
import type { Motion } from './motion.js';
import type { Tuning } from './parameter-file.js';
import { propose } from './propose.js';

/** Measures a robot and proposes its parameters. `acceptedIntrusion` is in metres. Throws an InputError on too little motion. */
export function tune(motion: Motion, acceptedIntrusion: number): Omit<Tuning, 'title' | 'notes'> {
  const estimate = estimateRobot(motion);
  const advice = propose(estimate, motion, acceptedIntrusion);
  const { warnings, ...measured } = estimate;
  return { warnings: [...warnings, ...advice.warnings], estimate: measured, proposals: advice.proposals };
}
