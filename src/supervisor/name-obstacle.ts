import type { Perceived } from '../filter/sample.js';
import type { Decision } from './decide.js';

/** Undefined for a tracker's object, which goes by its own name. */
function describe({ id, kind, remembered }: Perceived, topic: string): string | undefined {
  const source = `${remembered ? 'remembered from' : 'seen on'} ${topic}`;
  switch (kind) {
    case 'zone': return `a keep-out zone of ${topic}`;
    case 'drop': return `a drop ${source}`;
    case 'body': return `a person or mover ${source}`;
    default: return id === topic ? `an obstacle ${source}` : undefined;
  }
}

/** The filter knows the limiting obstacle only by its identity. This puts its kind and its topic in the reason. */
export function withObstacleNamed(decision: Decision, obstacle: Perceived | undefined, topic: string): Decision {
  const name = obstacle && describe(obstacle, topic);
  if (!name) return decision;
  const reason = decision.reason.replace(`obstacle ${obstacle.id}`, () => name);
  return { ...decision, reason, result: { ...decision.result, reason } };
}
