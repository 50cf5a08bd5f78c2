description: From its lidar alone, an A1 goes through a door and round a person who walks straight at it
duration: 20
parameter_file: a1
robot: {model: a1}
lidar: {}
# The driver's line passes 0.15 m from a doorpost.
driver: {type: waypoints, v: 0.6, points: [[4, 0], [9, 0]]}
walls:
  - [[-1.5, -2.5], [10.5, -2.5], [10.5, 2.5], [-1.5, 2.5], [-1.5, -2.5]]
  # A door 0.9 m wide.
  - [[2.5, 2.5], [2.5, 0.8]]
  - [[2.5, -0.2], [2.5, -2.5]]
people:
  - {points: [[9.8, 0.05], [4.4, 0.05], [3.4, -1.9]], speed: 1, at: 6.5}
