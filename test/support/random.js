/** Set SEED to run every property test on other inputs. */
const OFFSET = Number(process.env.SEED ?? 0);

/** Seeded random numbers (Park and Miller's generator). */
export function seeded(seed) {
  const MODULUS = 2 ** 31 - 1;
  let state = 1 + (((seed + 7919 * OFFSET + 1) * 1_000_003) % (MODULUS - 1));
  const next = () => {
    state = (state * 48_271) % MODULUS;
    return (state - 1) / (MODULUS - 1);
  };
  next();
  return {
    next,
    between: (low, high) => low + (high - low) * next(),
    integer: (count) => Math.floor(count * next()),
    pick: (items) => items[Math.floor(items.length * next())],
  };
}
