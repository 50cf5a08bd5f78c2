description: The A1 alone, through its range of speeds, and pushed from the side
duration: 60
robot:
  model: a1
  pushes:
    - {at: 2, duration: 0.1, fy: 150}
    - {at: 12, duration: 0.1, fy: -150}
driver:
  type: commands
  commands:
    - {at: 5, v: 0.2}
    - {at: 10, v: 0.8}
    - {at: 16, v: 0.8, omega: 1}
    - {at: 24, v: -0.3}
    - {at: 30, v: -0.3, omega: -1}
    - {at: 36, omega: 1}
    - {at: 42, v: 0.5, omega: -0.5}
    - {at: 50, v: 0.8}
    - {at: 56}
