description: With an arc lidar, a ring lidar and the parameters for stairs, the robot climbs a flight and stops before a suitcase
duration: 16
parameter_file: a1
parameters: {min_height: -0.06, max_drop: 0.22, max_slope: 0.7, brake_only: true}
robot: {model: lagging}
arc_lidar: {}
ring_lidar: {}
driver: {type: waypoints, v: 0.4, points: [[7, 0]]}
walls:
  - [[-1, 0.9], [7, 0.9]]
  - [[-1, -0.9], [7, -0.9]]
stairs:
  - {x: 2.4, y: 0, length: 1.8, width: 1.8, rise: 0.96, steps: 6}
ramps:
  - {x: 5.15, y: 0, length: 3.7, width: 1.8, height: 0.96}   # the landing
boxes:
  - {x: 4.7, y: 0, length: 0.25, width: 0.7, height: 0.5}
