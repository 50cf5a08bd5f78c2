description: An A1 at 0.6 m/s meets a person who walks straight at it
duration: 20
robot: {model: a1}
driver: {type: lane, v: 0.6, gain_y: 1, gain_yaw: 2}
obstacles:
  - {x: 12, y: 0, radius: 0.25, vx: -1.2}
sensor: {rate: 10, position_noise: 0.02, velocity_noise: 0.03}
