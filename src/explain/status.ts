import { nameInLine, printable } from '../common/text.js';
import type { Obstacle, Point, Velocity } from '../filter/types.js';
import { MessageError } from '../messages/message-error.js';
import { decodeWith, type Serialized } from '../messages/wire/codec.js';
import { goesBy } from '../replay/topics/names.js';
import { HARDWARE_ID } from '../supervisor/telemetry/diagnostics.js';
import type { NodeState } from '../supervisor/types.js';

const STATES: readonly NodeState[] = ['passing', 'filtering', 'blocked', 'unguaranteed', 'stopped', 'idle', 'bypassed'];
const LONGEST_TEXT = 500;

/** One cycle, as the node told it. */
export interface Status {
  readonly state: NodeState;
  readonly reason: string;
  /** Their `vy` is NaN in a FilterStatus, which has none. */
  readonly asked: Velocity;
  readonly sent: Velocity;
  readonly barrier: Readonly<Record<'h' | 'hFlow' | 'hBackup' | 'slack' | 'slackBackup', number>>;
  readonly guaranteed: boolean;
  /** The obstacle that limited the command most. */
  readonly limiting: Obstacle | undefined;
  /** `replay --output` writes a compute time of zero. */
  readonly isReplayed: boolean;
}

type Fields = Readonly<Record<string, unknown>>;

export const inOneLine = (text: string): string => printable(text.slice(0, LONGEST_TEXT)).replaceAll('\n', ' ');

/** The diagnostics have a FilterStatus's names, and give the values as text. */
function fromFields(fields: Fields): Status {
  const number = (name: string): number => Number(fields[name]), state = fields.state as NodeState;
  if (!STATES.includes(state)) throw new MessageError('invalid', `its state is ${nameInLine(String(state))}`);
  return {
    state,
    reason: inOneLine((fields.reason as string | undefined) ?? ''),
    asked: { v: number('desired_v'), vy: number('desired_vy'), omega: number('desired_omega') },
    sent: { v: number('v'), vy: number('vy'), omega: number('omega') },
    barrier: { h: number('h'), hFlow: number('h_flow'), hBackup: number('h_backup'), slack: number('slack'), slackBackup: number('slack_backup') },
    guaranteed: String(fields.guaranteed) === 'true',
    limiting: fields.limiting_topic ? { ...fields.limiting_position as Point, radius: number('limiting_radius') } : undefined,
    isReplayed: fields.compute_time === 0,
  };
}

// Each of these throws a MessageError for a message that cannot be used.

export const readStatus = (message: Serialized): Status => decodeWith(message, fromFields);

/** The sideways speeds [m/s] of a FilterDetails. */
export const readSideways = (message: Serialized): { asked: number; sent: number } =>
  decodeWith(message, ({ desired_vy, vy }: Fields) => ({ asked: Number(desired_vy), sent: Number(vy) }));

interface DiagnosticArray {
  readonly status: readonly { name: string; hardware_id: string; values: readonly { key: string; value: string }[] }[];
}

/** Undefined for another node's. */
export function readDiagnostics(message: Serialized, node: string): { status: Status; warnings: string[] } | undefined {
  return decodeWith(message, ({ status }: DiagnosticArray) => {
    const own = status.find(({ name, hardware_id }) => hardware_id === HARDWARE_ID && goesBy(name, node));
    const fields = Object.fromEntries(own?.values.map(({ key, value }) => [key, value]) ?? []);
    return own && { status: fromFields(fields), warnings: (fields.warnings ?? '').split(' | ').filter(Boolean).map(inOneLine) };
  });
}
