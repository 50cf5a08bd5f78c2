import { InputError } from '../common/input-error.js';
import { DEFAULT_PARAMETERS } from '../common/parameters/index.js';
import type { Given, Proposal } from './advice.js';
import { describeGap } from './door.js';
import { Draft } from './draft.js';
import { type Estimate, estimateRobot, type Findings } from './estimate.js';
import { atFullScale, proposeFullScales } from './full-scale.js';
import { inOrder, type Timed } from './motion.js';
import { propose } from './propose.js';
import { cleanSpeeds } from './speeds.js';
import { type CommandSource, describeWiring, outputTypeOf, proposeWiring, type Recording } from './wiring.js';

/** A less likely topic is taken only if it accounts for this much more of the motion. */
const BETTER_BY = 0.05;

const NOTHING_GIVEN: Given = { parameters: DEFAULT_PARAMETERS, origins: new Map() };

export interface Tuned {
  /** The topic whose commands the robot followed. */
  readonly commandTopic: string;
  readonly notes: readonly string[];
  readonly warnings: readonly string[];
  readonly estimate: Estimate & { readonly glitches: number };
  readonly proposals: readonly Proposal[];
}

interface Trial {
  readonly source: CommandSource;
  /** In m/s and rad/s. */
  readonly commands: readonly Timed[];
  readonly findings: Findings;
  readonly draft: Draft;
}

function tryOut(source: CommandSource, speeds: readonly Timed[], given: Given): Trial {
  const draft = new Draft(given);
  let commands = inOrder(source.commands).filter(({ v, vy, omega }) => Number.isFinite(v + vy + omega));
  if (outputTypeOf(source, given) === 'twist_normalized') {
    draft.take(proposeFullScales(commands, speeds, given.parameters));
    commands = atFullScale(commands, draft.parameters);
  }
  return { source, commands, findings: estimateRobot(commands, speeds), draft };
}

/** Where a filter or a multiplexer stood before the driver, the motion tells which topic got through. */
function bestTrial(sources: readonly CommandSource[], speeds: readonly Timed[], given: Given): Trial {
  let best: Trial | undefined, refusal: InputError | undefined;
  for (const source of sources) {
    if (best && best.findings.explained > 1 - BETTER_BY) break;
    try {
      const trial = tryOut(source, speeds, given);
      if (!best || trial.findings.explained > best.findings.explained + BETTER_BY) best = trial;
    } catch (error) {
      if (!(error instanceof InputError)) throw error;
      refusal ??= error;
    }
  }
  if (best) return best;
  throw refusal ?? new InputError('the recording has no commands');
}

/** Measures a robot and proposes its parameters. `acceptedIntrusion` is in metres. Throws an InputError on too little motion. */
export function tune(recording: Recording, acceptedIntrusion: number, given = NOTHING_GIVEN): Tuned {
  const { speeds, glitches, fromPoses } = cleanSpeeds(inOrder(recording.odometry));
  const { source, commands, findings, draft } = bestTrial(recording.sources, speeds, given);
  for (const wiring of proposeWiring(recording, source, given)) draft.take(wiring);
  propose(draft, findings, { ...recording, commands }, acceptedIntrusion);
  const gap = describeGap(draft);
  return {
    commandTopic: source.topic,
    notes: [...gap.isWarning ? [] : [gap.text], ...describeWiring(recording, source, draft)],
    warnings: [
      ...fromPoses ? ['The odometry’s twist disagrees with its poses, so the speeds were taken from the poses.'] : [],
      ...findings.warnings,
      ...draft.warnings,
      ...gap.isWarning ? [gap.text] : [],
    ],
    estimate: { ...findings.estimate, glitches },
    proposals: draft.proposals,
  };
}
