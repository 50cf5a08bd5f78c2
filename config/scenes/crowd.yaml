description: Across a square, among twelve people who weave and never give way, so the robot may hurry
duration: 35
seed: 1
parameters: {max_added_speed: 10}
robot: {model: lagging, lag: 0.15, delay: 0.04}
driver: {type: waypoints, v: 0.8, points: [[14, 0]]}
obstacles:
  # Crossing from the right, and from the left.
  - {x: 3, y: -4.5, radius: 0.25, vy: 1.2, sway: {vx: 0.15, period: 6}}
  - {x: 6.5, y: -9, radius: 0.25, vy: 1, sway: {vx: -0.1, period: 5}}
  - {x: 7.2, y: -9.2, radius: 0.25, vy: 1, sway: {vx: -0.1, period: 5}}
  - {x: 8, y: -22, radius: 0.25, vx: 0.2, vy: 1.3, sway: {vx: 0.2, period: 8}}
  - {x: 4.5, y: 8, radius: 0.25, vy: -1.1, sway: {vx: 0.1, vy: 0.1, period: 7}}
  - {x: 13, y: 17, radius: 0.25, vx: -0.25, vy: -1.2, sway: {vx: -0.15, period: 4}}
  # Oncoming, and overtaking.
  - {x: 20, y: 0.3, radius: 0.25, vx: -1, sway: {vy: 0.15, period: 6}}
  - {x: 32, y: -0.6, radius: 0.25, vx: -1.2, sway: {vy: -0.1, period: 5}}
  - {x: -7, y: -1.2, radius: 0.25, vx: 1.4, sway: {vy: 0.1, period: 7}}
  # Standing and talking.
  - {x: 10, y: 0.7, radius: 0.25}
  - {x: 10.6, y: 1.2, radius: 0.25}
  - {x: 9.9, y: 1.5, radius: 0.25}
sensor: {rate: 10, position_noise: 0.02, velocity_noise: 0.05}
