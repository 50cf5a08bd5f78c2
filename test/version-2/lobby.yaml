description: From its lidar alone, an A1 crosses a lobby among six people who never give way
duration: 16
parameter_file: a1
robot: {model: a1}
lidar: {}
driver: {type: waypoints, v: 0.6, points: [[7.5, 0]]}
walls:
  - [[-1.2, -2.6], [9, -2.6], [9, 2.6], [-1.2, 2.6], [-1.2, -2.6]]
boxes:
  - {x: 0.2, y: 2.1, length: 1.8, width: 0.5, height: 0.5}
  - {x: 7.9, y: -2, length: 1.6, width: 0.7, height: 1.1}
people:
  # Crossing, oncoming, crossing from the other side, and passing behind.
  - {points: [[2, -2.2], [1.7, 2.1]], speed: 1, at: 0.6}
  - {points: [[8.5, 0.3], [0.5, -0.1], [-0.6, -1.8]], speed: 1.1, at: 1.8}
  - {points: [[6.2, 2.2], [4.6, -2.1]], speed: 0.9, at: 8}
  - {points: [[-0.6, -1], [3, -1.7], [6.6, -1.6]], speed: 0.8, at: 5}
  # Standing and talking.
  - {points: [[7.4, 1.7]]}
  - {points: [[8.1, 1.4]]}
