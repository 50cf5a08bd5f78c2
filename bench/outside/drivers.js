// Drivers, from a pose and a time to a command. None knows of any obstacle.

/** [m] How far ahead on its path the pursuer aims, and how near the end counts. [s] until it gives a path up. */
const [LOOK_AHEAD, ARRIVED, PATIENCE] = [0.6, 0.4, 30];

const wrap = (angle) => Math.atan2(Math.sin(angle), Math.cos(angle));

/** A point of the world in the robot's frame. */
export function seenFrom({ x, y, yaw }, [px, py]) {
  const [cos, sin] = [Math.cos(yaw), Math.sin(yaw)];
  return [cos * (px - x) + sin * (py - y), cos * (py - y) - sin * (px - x)];
}

export const steady = (v, vy, omega) => () => ({ v, vy, omega });

/** Steps straight towards a goal, while facing one way. */
export const heading = (goal, yaw) => (pose) => {
  const [ahead, left] = seenFrom(pose, goal);
  return { v: ahead, vy: left, omega: 2 * wrap(yaw - pose.yaw) };
};

/** Takes turns among `[seconds, driver]` pairs, for ever. */
export const repeating = (turns) => (pose, time) => {
  let left = time % turns.reduce((sum, [seconds]) => sum + seconds, 0);
  return turns.find(([seconds]) => (left -= seconds) < 0)[1](pose, time);
};

/** Throws each stick to an end, to the middle or anywhere, and holds it for up to 3 s. */
export function joystick(random, { v_min, v_max, vy_max, omega_max }) {
  const stick = (low, high) => random.pick([low, high, 0, random.between(low, high)]);
  let [command, until] = [undefined, -Infinity];
  return (_, time) => {
    if (time >= until) {
      command = { v: random.pick([v_max, stick(v_min, v_max)]), vy: stick(-vy_max, vy_max), omega: stick(-omega_max, omega_max) };
      until = time + random.between(0.3, 3);
    }
    return command;
  };
}

/** Pure pursuit along one straight path after another. It turns on the spot when it is more than 45° off, and counts its `trips`. */
export function pursuit(nextPath, { v_max, omega_max }) {
  const trips = { arrived: 0, givenUp: 0 };
  let [path, since] = [nextPath(), 0];
  const drive = (pose, time) => {
    const arrived = Math.hypot(...seenFrom(pose, path[1])) < ARRIVED;
    if (arrived || time - since > PATIENCE) {
      trips[arrived ? 'arrived' : 'givenUp']++;
      [path, since] = [nextPath(), time];
    }
    const [[x0, y0], [x1, y1]] = path, length = Math.hypot(x1 - x0, y1 - y0);
    const along = ((pose.x - x0) * (x1 - x0) + (pose.y - y0) * (y1 - y0)) / length;
    const share = Math.min(1, (along + LOOK_AHEAD) / length);
    const [ahead, left] = seenFrom(pose, [x0 + share * (x1 - x0), y0 + share * (y1 - y0)]);
    if (ahead < Math.abs(left)) return { v: 0, vy: 0, omega: left < 0 ? -omega_max : omega_max };
    return { v: v_max, vy: 0, omega: 2 * v_max * left / (ahead ** 2 + left ** 2) };
  };
  return Object.assign(drive, { trips });
}

/** Straight paths through a door at (x, 0), from `far` [m] before it. Each is up to 0.25 m off its middle and 20° askew. */
export function doorPaths(random, x, far) {
  let side = 1;
  return () => {
    side = -side;
    const [offset, slope] = [random.between(-0.25, 0.25), Math.tan(random.between(-0.35, 0.35))];
    return [side, -side].map((end) => [x + far * end, offset + far * end * slope]);
  };
}

export function shuttle(there, back) {
  let turn = 0;
  return () => turn++ % 2 === 0 ? [there, back] : [back, there];
}
