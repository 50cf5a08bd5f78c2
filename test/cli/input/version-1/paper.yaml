# The input-to-state safe filter of Molnar and Ames, with the values of their experiment on an A1.
# It is made for one obstacle at a crawl. For anything else, start from a1.yaml.
/**/safety_filter:
  ros__parameters:
    backup: turn_away      # the paper's QP, with nothing added
    v_min: 0.1             # the robot may not stop, so it must steer
    v_max: 0.2
    omega_max: 0.3
    robot_radius: 0.3

    T: 4.0                 # the backup flow is followed for 4 s,
    n_constraints: 400     # with a row every 10 ms
    epsilon: 0.01
    delta: 0.0
    gamma: 1.0
    gamma_b: 1.0
    sigma: 0.1             # with both at 0.0, this is the filter without robustness
    sigma_b: 0.1
    weight_v: 1.0
    weight_omega: 0.25
