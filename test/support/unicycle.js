/** Holds the line y = 0. */
export const followLane = (v, perOffset = 1, perYaw = 2) => ({ y, yaw }) => ({ v, omega: -perOffset * y - perYaw * Math.sin(yaw) });

/** Makes straight for a point, whatever is in the way. */
export const aimAt = (goal, v) => ({ x, y, yaw }) => {
  const bearing = Math.atan2(goal.y - y, goal.x - x) - yaw;
  return { v, omega: 2 * Math.atan2(Math.sin(bearing), Math.cos(bearing)) };
};

export const hold = (v, omega = 0) => () => ({ v, omega });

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

/**
 * A unicycle under the filter, written apart from the simulator so that the two can check each other.
 * `lag` [s] is first order, `delay` [s] is pure, and `push(time, pose)` adds [ξ̇, η̇, ψ̇].
 */
export function driveFilter(filter, scene) {
  const { driver, obstacles, seconds, start, period = 0.02, lag = 0, delay = 0, push, sense = (list) => list, until } = scene;
  const { parameters } = filter;
  const run = { pose: { x: 0, y: 0, yaw: 0, ...start }, clearance: Infinity, yawChange: 0, results: [], changed: 0 };
  let v = 0, omega = 0;
  for (let cycle = 0; cycle < Math.round(seconds / period); cycle++) {
    const time = cycle * period, { pose, results } = run;
    const truth = obstacles(time, pose), desired = driver(pose, time);
    for (const { x, y, radius } of truth) {
      run.clearance = Math.min(run.clearance, Math.sqrt((x - pose.x) ** 2 + (y - pose.y) ** 2) - radius - parameters.robot_radius);
    }
    if (until?.(pose)) return { ...run, arrived: true };
    const result = filter.step({ time, pose, desired, obstacles: sense(truth, time) });
    if (result.state === 'stopped') throw new Error(result.reason);
    run.yawChange += Math.abs(result.omega - (results.at(-1) ?? result).omega);
    run.changed += result.v !== desired.v || result.omega !== desired.omega;
    results.push(result);

    const applied = results[cycle - Math.round(delay / period)] ?? { v: 0, omega: 0 };
    v = applied.v + (v - applied.v) * Math.exp(-period / lag);
    omega = applied.omega + (omega - applied.omega) * Math.exp(-period / lag);
    const heading = pose.yaw + omega * period / 2, [dx, dy, dyaw] = push?.(time, pose) ?? [0, 0, 0];
    run.pose = {
      x: pose.x + period * (v * Math.cos(heading) + dx),
      y: pose.y + period * (v * Math.sin(heading) + dy),
      yaw: pose.yaw + period * (omega + dyaw),
    };
  }
  return run;
}
