// People who react to the robot. These are our own simple models, and say nothing of how real people take a robot.

/** [m] between a person's middle and the robot's that feels comfortable, and how far ahead [s] they look. */
const [COMFORT, LOOK] = [0.9, 2];
/** Their hardest sidestep [m/s²], and the time [s] in which they drift back to their own way. */
const [AGILITY, RETURN] = [1.5, 1.5];

/** A recorded person who steps aside for a robot that they can see coming. `react` is called once a cycle. */
export function givingWay(recorded) {
  const offset = { x: 0, y: 0, vx: 0, vy: 0 };
  let now = 0;
  function at(time) {
    const { x, y, vx, vy, radius } = recorded.at(time), ahead = time - now;
    return { x: x + offset.x + offset.vx * ahead, y: y + offset.y + offset.vy * ahead, vx: vx + offset.vx, vy: vy + offset.vy, radius };
  }
  function react(time, robot) {
    const elapsed = time - now, dodge = dodgeFrom(at(time), robot);
    for (const [axis, speed] of [['x', 'vx'], ['y', 'vy']]) {
      offset[axis] += elapsed * offset[speed];
      offset[speed] += elapsed * (dodge[axis] - offset[axis] / RETURN ** 2 - 2 * offset[speed] / RETURN);
    }
    now = time;
  }
  return { ...recorded, at, react };
}

/** The acceleration [m/s²] that widens the closest approach to what is comfortable, in the time that is left. */
function dodgeFrom(person, robot) {
  const x = person.x - robot.x, y = person.y - robot.y, vx = person.vx - robot.vx, vy = person.vy - robot.vy;
  const left = Math.max(0, -(x * vx + y * vy) / (vx * vx + vy * vy) || 0), isBehind = x * person.vx + y * person.vy > 0;
  const miss = { x: x + vx * left, y: y + vy * left }, apart = Math.hypot(miss.x, miss.y);
  if (isBehind || left > LOOK || apart >= COMFORT || apart === 0) return { x: 0, y: 0 };
  const size = Math.min(AGILITY, 2 * (COMFORT - apart) / left ** 2);
  return { x: size * miss.x / apart, y: size * miss.y / apart };
}

/** [s] An operator matches the robot's pace with this lag. */
const PACE_LAG = 0.4;

/** Somebody who keeps their `place` beside a robot that walks along x, and sways across it. */
export function operator(place, sway) {
  const along = { x: place.x, speed: 0 };
  let now = 0;
  function at(time) {
    const phase = sway.rate * time, x = along.x + along.speed * (time - now);
    return { x, y: place.y + sway.size * Math.sin(phase), vx: along.speed, vy: sway.size * sway.rate * Math.cos(phase), radius: 0.2 };
  }
  function react(time, robot) {
    const elapsed = time - now;
    along.x += elapsed * along.speed;
    along.speed += elapsed * (robot.vx + robot.x + place.x - along.x - along.speed) / PACE_LAG;
    now = time;
  }
  return { id: 'operator', isPerson: true, from: 0, to: Infinity, at, react };
}
