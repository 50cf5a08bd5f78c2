description: The driver walks into a dead end, keeps pushing, and then backs out
duration: 20
robot: {model: lagging, lag: 0.15, delay: 0.04}
driver:
  type: commands
  commands:
    - {at: 0, v: 0.8}
    - {at: 12, v: -0.3}
walls:
  - [[1, 0.8], [4, 0.8], [4, -0.8], [1, -0.8]]
sensor: {rate: 10, position_noise: 0.01}
