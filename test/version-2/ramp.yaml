description: From its depth camera alone, an A1 goes round a low box, climbs a ramp, and stops at the edge above
duration: 20
parameter_file: a1
robot: {model: a1}
camera: {}
driver: {type: waypoints, v: 0.5, points: [[10, 0]]}
walls:
  - [[-1, 1.3], [7, 1.3]]
  - [[-1, -1.3], [7, -1.3]]
boxes:
  - {x: 1.8, y: -0.3, length: 0.3, width: 0.5, height: 0.2}
ramps:
  - {x: 4.25, y: 0, length: 2.5, width: 2.6, rise: 0.25}
  - {x: 6.25, y: 0, length: 1.5, width: 2.6, height: 0.25}   # a landing that ends in mid-air
