description: An A1 is driven round a room with the filter bypassed, to --record a bag for tune and replay
duration: 44
parameter_file: a1
parameters: {bypass: true, bypass_speed: 0, bypass_timeout: 0}
robot: {model: a1}
lidar: {}
driver:
  type: commands
  commands:
    # Forward and back, nearly into the box.
    - {at: 1, v: 0.3}
    - {at: 3, v: 0.6}
    - {at: 6}
    - {at: 8, v: -0.3}
    - {at: 12}
    # Sideways.
    - {at: 13, vy: 0.3}
    - {at: 15, vy: -0.3}
    - {at: 18, vy: 0.15}
    - {at: 20}
    # Turning, on the spot and under way.
    - {at: 21, omega: 1}
    - {at: 23, omega: -0.5}
    - {at: 25}
    - {at: 26, v: 0.5, omega: 1}
    - {at: 29, v: 0.6}
    - {at: 31, v: 0.3, omega: 0.5}
    - {at: 34, v: 0.6, vy: 0.2, omega: 1}
    - {at: 36, v: 0.2, omega: -1}
    - {at: 38, v: -0.3}
    - {at: 40, v: 0.5}
    - {at: 42}
walls:
  - [[-3, -3], [4.5, -3], [4.5, 3], [-3, 3], [-3, -3]]
boxes:
  - {x: 3.2, y: 0, length: 0.6, width: 1, height: 0.8}
people:
  - {points: [[-2.4, 2.4], [3.8, 2.4], [-2.4, 2.4]], speed: 1, at: 8}
