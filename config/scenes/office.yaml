description: From its lidar alone, an A1 leaves an office past a bin, and shares a corridor with two people
duration: 32
parameter_file: a1
robot: {model: a1}
lidar: {}
driver: {type: waypoints, v: 0.6, points: [[5.8, 0], [5.8, 6.5]], tolerance: 0.4}
walls:
  # The office, with a door 0.9 m wide onto a corridor 1.9 m wide.
  - [[4.8, 0.5], [4.8, 2.5], [-1.2, 2.5], [-1.2, -2], [4.8, -2], [4.8, -0.5]]
  - [[4.8, -2], [4.8, -4], [6.8, -4], [6.8, 10], [4.8, 10], [4.8, 2.5]]
boxes:
  - {x: 1.5, y: 1.6, length: 1.6, width: 0.8, bottom: 0.7, height: 0.04}   # a desk's top, above the lidar
  - {x: 3.6, y: -1.7, length: 1.6, width: 0.5, height: 1.8}                # a cabinet
  - {x: 2, y: -0.25, length: 0.4, width: 0.3, yaw: 0.4, height: 0.6}       # a bin in the way
obstacles:   # the desk's legs
  - {x: 0.75, y: 1.25, radius: 0.02}
  - {x: 2.25, y: 1.25, radius: 0.02}
  - {x: 0.75, y: 1.95, radius: 0.02}
  - {x: 2.25, y: 1.95, radius: 0.02}
people:
  - {points: [[6.1, 9.4], [6.1, -3.4]], speed: 1.1, at: 12}
  - {points: [[5.2, 5.2]]}
