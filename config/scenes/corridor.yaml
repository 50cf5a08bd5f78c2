description: A careless driver cuts the corner of a corridor with a box in it
duration: 30
robot: {model: lagging, lag: 0.15, delay: 0.04}
driver:
  type: waypoints
  v: 0.6
  points: [[6.6, 0.4], [7, 6]]
  tolerance: 0.8
walls:
  - [[-1, 1], [6, 1], [6, 6]]
  - [[-1, -1], [8, -1], [8, 6]]
obstacles:
  - {x: 3, y: 0.6, radius: 0.3}
sensor: {rate: 10, position_noise: 0.01}
