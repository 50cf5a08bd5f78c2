/** Holds the line y = 0. */
export const followLane = (v, perOffset = 1, perYaw = 2) => ({ y, yaw }) => ({ v, omega: -perOffset * y - perYaw * Math.sin(yaw) });

/** Makes straight for a point, whatever is in the way. */
export const aimAt = (goal, v) => ({ x, y, yaw }) => {
  const bearing = Math.atan2(goal.y - y, goal.x - x) - yaw;
  return { v, omega: 2 * Math.atan2(Math.sin(bearing), Math.cos(bearing)) };
};

export const hold = (v, omega = 0, vy = 0) => () => ({ v, vy, omega });

/** Discs 10 cm across, side by side along the corners given as [x, y]. */
export function wall(...corners) {
  return corners.slice(1).flatMap(([x, y], i) => {
    const [fromX, fromY] = corners[i];
    const gaps = Math.ceil(Math.hypot(x - fromX, y - fromY) / 0.1);
    return Array.from({ length: gaps + 1 }, (_, k) => k / gaps)
      .map((share) => ({ x: fromX + (x - fromX) * share, y: fromY + (y - fromY) * share, radius: 0.05 }));
  });
}

export const walker = (x, y, vx, vy) => (time) => [{ id: 'walker', x: x + vx * time, y: y + vy * time, vx, vy, radius: 0.25 }];

/** The gap [m] between an obstacle and the robot: its disc, or the convex `footprint`, whose corners must be in order. */
export function gapMeter({ footprint, robot_radius = 0 }) {
  const corners = JSON.parse(footprint || '[]');
  return (pose, { x, y, radius }) => {
    const [dx, dy] = [x - pose.x, y - pose.y];
    if (corners.length === 0 || dx * dx + dy * dy > (3 + radius) ** 2) return Math.sqrt(dx * dx + dy * dy) - radius - robot_radius;
    const [px, py] = [Math.cos(pose.yaw) * dx + Math.sin(pose.yaw) * dy, Math.cos(pose.yaw) * dy - Math.sin(pose.yaw) * dx];
    let least = Infinity, sides = 0;
    corners.forEach(([ax, ay], i) => {
      const [bx, by] = corners[(i + 1) % corners.length], ex = bx - ax, ey = by - ay;
      const share = Math.max(0, Math.min(1, ((px - ax) * ex + (py - ay) * ey) / (ex * ex + ey * ey)));
      least = Math.min(least, Math.sqrt((px - ax - share * ex) ** 2 + (py - ay - share * ey) ** 2));
      sides += Math.sign(ex * (py - ay) - ey * (px - ax));
    });
    return (Math.abs(sides) === corners.length ? -least : least) - radius;
  };
}

/** The speed [m/s] sent beyond the desired one, or against it as a whole or on an axis that is clearly asked for. */
function addedSpeed({ v, vy = 0 }, sent) {
  const pace = Math.hypot(v, vy);
  const reversed = [[v, sent.v], [vy, sent.vy]].map(([asked, given]) => (Math.abs(asked) > 0.1 ? -Math.sign(asked) * given : 0));
  return Math.max(Math.hypot(sent.v, sent.vy) - pace, pace > 0 ? -(sent.v * v + sent.vy * vy) / pace : 0, ...reversed);
}

/**
 * A robot under the filter, written apart from the simulator so that the two can check each other.
 * `lag` [s] is first order, `delay` [s] is pure, and `push(time, pose)` adds [ξ̇, η̇, ψ̇].
 */
export function driveFilter(filter, scene) {
  const { driver, obstacles, seconds, start, period = 0.02, lag = 0, delay = 0, push, sense = (list) => list, until, unseen } = scene;
  const gap = gapMeter(filter.parameters);
  const run = { pose: { x: 0, y: 0, yaw: 0, ...start }, clearance: Infinity, yawChange: 0, results: [], changed: 0, added: 0 };
  let v = 0, vy = 0, omega = 0;
  for (let cycle = 0; cycle < Math.round(seconds / period); cycle++) {
    const time = cycle * period, { pose, results } = run;
    const truth = obstacles(time, pose), desired = driver(pose, time);
    for (const obstacle of truth) run.clearance = Math.min(run.clearance, gap(pose, obstacle));
    if (until?.(pose)) return { ...run, arrived: true };
    const result = filter.step({ time, pose, desired, obstacles: sense(truth, time), unseen });
    if (result.state === 'stopped') throw new Error(result.reason);
    run.yawChange += Math.abs(result.omega - (results.at(-1) ?? result).omega);
    run.changed += result.v !== desired.v || result.vy !== (desired.vy ?? 0) || result.omega !== desired.omega;
    run.added = Math.max(run.added, addedSpeed(desired, result));
    results.push(result);

    const applied = results[cycle - Math.round(delay / period)] ?? { v: 0, vy: 0, omega: 0 };
    v = applied.v + (v - applied.v) * Math.exp(-period / lag);
    vy = applied.vy + (vy - applied.vy) * Math.exp(-period / lag);
    omega = applied.omega + (omega - applied.omega) * Math.exp(-period / lag);
    const heading = pose.yaw + omega * period / 2, [dx, dy, dyaw] = push?.(time, pose) ?? [0, 0, 0];
    run.pose = {
      x: pose.x + period * (v * Math.cos(heading) - vy * Math.sin(heading) + dx),
      y: pose.y + period * (v * Math.sin(heading) + vy * Math.cos(heading) + dy),
      yaw: pose.yaw + period * (omega + dyaw),
    };
  }
  return run;
}
