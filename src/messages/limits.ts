/** Limits on input, all well above real use. A message past one is refused, and the robot stops. */
export const LIMITS = {
  messageBytes: 64 * 2 ** 20,
  /** Nested messages and strings in one message, which is what decoding takes time for. */
  messageParts: 200_000,
  /** The text of a definition that a bag brings along. */
  definitionLength: 200_000,
  /** In one list, or alive at once on one topic. */
  obstacles: 10_000,
  /** The discs that cover one topic's obstacles. */
  discs: 50_000,
  /** In one scan or cloud. */
  points: 2_500_000,
  /** In one keep-out mask, and the least size of one [m]. */
  cells: 25_000_000,
  finestCell: 0.005,
  frames: 2000,
  /** Metres from a frame's origin, and likewise any size. UTM coordinates fit. */
  magnitude: 1e8,
  /** An obstacle's velocity [m/s] or acceleration [m/s²] along any axis. */
  motion: 1000,
} as const;
