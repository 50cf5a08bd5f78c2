const MEGABYTE = 1e6;

/** Times are in seconds, and sizes in bytes. */
export const BLACK_BOX_LIMITS = {
  /** A file holds this long before its incident and after it. */
  before: 30,
  after: 5,
  /** A second incident needs a file of its own, unless the open one goes on for this long after it. */
  leastAfter: 2,
  /** Faults and near contacts may come in swarms. Their file waits until this long after the one before began. */
  spacing: 10,
  /** A file that is not whole this long after its incident is worth a warning. */
  deadline: 15,
  /** For the messages that are kept. Each file that is being written may hold on to as much again. */
  memory: 128 * MEGABYTE,
  openFiles: 2,
  /** For those on their way to the black box's thread. */
  backlog: 32 * MEGABYTE,
  /** All clouds together are thinned to this much a second. */
  cloudRate: 3 * MEGABYTE,
  /** For one node's files. */
  disk: 2000 * MEGABYTE,
};

export type BlackBoxLimits = typeof BLACK_BOX_LIMITS;
