/** Upright solids [m]. Heights count from z = 0. */
export const post = (x, y, radius, top = 2, bottom = -9) => ({ x, y, radius, top, bottom });
export const box = (x0, y0, x1, y1, top = 2, bottom = -9) => ({ x0, y0, x1, y1, top, bottom });

export const room = (half) => [half, -half - 1].flatMap((near) => [box(near, -half, near + 1, half), box(-half, near, half, near + 1)]);

/** Two legs that swing past each other, under a torso. */
export function walker(x, y, vx, vy, time) {
  const speed = Math.hypot(vx, vy), [ahead, aside] = speed > 0 ? [vx / speed, vy / speed] : [1, 0];
  const middleX = x + vx * time, middleY = y + vy * time, swing = 0.17 * speed * Math.sin(6 * time);
  const leg = (side) => post(middleX + side * (swing * ahead - 0.11 * aside), middleY + side * (swing * aside + 0.11 * ahead), 0.06, 0.85);
  return [leg(1), leg(-1), post(middleX, middleY, 0.18, 1.7, 0.85)];
}

/** Ground that is the same at every y, as [x, z] corners. */
export const LEVEL = [[-99, 0], [99, 0]];
export const ramp = (slope) => [[-99, 0], [2, 0], [4, 2 * slope], [99, 2 * slope]];
export const step = (height) => [[-99, 0], [2.5, 0], [2.5001, height], [99, height]];

export function heightAt(ground, x) {
  const i = ground.findLastIndex(([from]) => from <= x), [x0, z0] = ground[i], [x1, z1] = ground[i + 1];
  return z0 + (z1 - z0) * (x - x0) / (x1 - x0);
}

/** From above; negative inside a post. */
export const distanceTo = (solid, { x, y }) => solid.radius
  ? Math.hypot(x - solid.x, y - solid.y) - solid.radius
  : Math.hypot(Math.max(solid.x0 - x, 0, x - solid.x1), Math.max(solid.y0 - y, 0, y - solid.y1));

function toSolid(solid, from, along) {
  let enter = 0, leave = Infinity;
  const clip = (a, b) => {
    enter = Math.max(enter, Math.min(a, b));
    leave = Math.min(leave, Math.max(a, b));
  };
  clip((solid.bottom - from.z) / along.z, (solid.top - from.z) / along.z);
  if (solid.radius) {
    const dx = solid.x - from.x, dy = solid.y - from.y, flat = along.x ** 2 + along.y ** 2, middle = (dx * along.x + dy * along.y) / flat;
    const half = Math.sqrt(middle ** 2 - (dx * dx + dy * dy - solid.radius ** 2) / flat);
    clip(middle - half, middle + half);
  } else {
    clip((solid.x0 - from.x) / along.x, (solid.x1 - from.x) / along.x);
    clip((solid.y0 - from.y) / along.y, (solid.y1 - from.y) / along.y);
  }
  return enter <= leave ? enter : Infinity;
}

/** How many times `along` fits between `from` and the first thing in the way. */
export function cast(solids, ground, from, along) {
  let least = Infinity;
  for (const solid of solids) least = Math.min(least, toSolid(solid, from, along));
  for (let i = 1; i < ground.length; i++) {
    const x0 = ground[i - 1][0], z0 = ground[i - 1][1], x1 = ground[i][0], slope = (ground[i][1] - z0) / (x1 - x0);
    const times = (z0 + slope * (from.x - x0) - from.z) / (along.z - slope * along.x), x = from.x + times * along.x;
    if (times > 0 && x >= x0 && x <= x1) least = Math.min(least, times);
  }
  return least;
}
