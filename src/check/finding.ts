/** With a `fault`, the robot should not walk. `unknown` is for what the data cannot tell. */
export type Status = 'sound' | 'unknown' | 'warning' | 'fault';

export type Subject = 'topic' | 'clock' | 'transform' | 'mount' | 'floor' | 'body' | 'filter' | 'wiring';

/** One line of a check. */
export interface Finding {
  readonly subject: Subject;
  readonly status: Status;
  readonly text: string;
  /** What to do about it. Empty if it is sound. */
  readonly cure: string;
}

type Make = (text: string, cure?: string) => Finding;

/** The four kinds of finding on one subject. */
export function findingsOn(subject: Subject): Record<Status, Make> {
  const make = (status: Status): Make => (text, cure = '') => ({ subject, status, text, cure });
  return { sound: make('sound'), unknown: make('unknown'), warning: make('warning'), fault: make('fault') };
}
