description: Every key that a scene of version 1 could have, but for other models and drivers
duration: 8
seed: 5
robot: {model: lagging, x: 0.1, y: -0.1, yaw: 0.05, lag: 0.1, delay: 0.03}
driver: {type: waypoints, v: 0.4, points: [[2, 0], [5, 0.5]], tolerance: 0.2}
obstacles:
  - {x: 2.5, y: -0.6, radius: 0.3, vx: -0.05, vy: 0.01, sway: {vx: 0.02, vy: 0.05, period: 4}}
walls:
  - [[0, 2], [0.3, 2], [0.3, 2.2]]
tracks: {file: people.txt, frame_rate: 10, start_frame: 20, radius: 0.2}
sensor: {rate: 10, position_noise: 0.01, velocity_noise: 0.01}
controller: filter
parameters: {backup: turn_away, v_min: 0.1, v_max: 0.5, robot_radius: 0.3, n_constraints: 20}
compare:
  - {sigma: 0.2}
