description: The plain CBF-QP stalls with δ = 0, and breaks the speed limits with δ = 0.5
duration: 30
robot: {model: ideal}
driver: {type: lane, v: 0.2, gain_y: 0.5, gain_yaw: 0.5}
obstacles:
  - {x: 2, y: -0.25, radius: 0.45}
controller: plain_cbf
parameters:
  # The limits are only drawn: this controller ignores them.
  v_min: 0.1
  v_max: 0.2
  omega_max: 0.3
  robot_radius: 0.3
  gamma: 1
  weight_v: 1
  weight_omega: 0.25
  delta: 0
  sigma: 0
compare:
  - {delta: 0.5}
