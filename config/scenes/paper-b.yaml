description: The backup-set method goes round an obstacle, within the limits
duration: 30
robot: {model: ideal}
driver: {type: lane, v: 0.2, gain_y: 0.5, gain_yaw: 0.5}
obstacles:
  - {x: 2, y: -0.25, radius: 0.45}
parameters:
  backup: turn_away
  v_min: 0.1
  v_max: 0.2
  omega_max: 0.3
  robot_radius: 0.3
  T: 4
  epsilon: 0.01
  gamma: 1
  gamma_b: 1
  weight_v: 1
  weight_omega: 0.25
  delta: 0
  n_constraints: 80
  sigma: 0
  sigma_b: 0
