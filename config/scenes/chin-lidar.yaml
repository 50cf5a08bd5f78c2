description: From an arc lidar in its chin, as a Go2 has, the robot goes round a low box and stops at the top of a staircase
duration: 16
parameter_file: a1
robot: {model: a1}
arc_lidar: {}
driver: {type: waypoints, v: 0.5, points: [[9, 0]]}
walls:
  - [[-1, 1.3], [9, 1.3]]
  - [[-1, -1.3], [9, -1.3]]
boxes:
  - {x: 2, y: -0.3, length: 0.3, width: 0.5, height: 0.2}
stairs:
  - {x: 5.75, y: 0, length: 1.8, width: 2.6, rise: -1.02, steps: 6}
ramps:
  - {x: 8.15, y: 0, length: 3, width: 2.6, height: -1.02}   # the floor below
