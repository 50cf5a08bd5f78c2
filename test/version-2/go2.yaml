# A Unitree Go2 with a lidar on its back. Measured on a simulated Go2: `issf-filter tune` fits the figures to your own.
/**:
  ros__parameters:
    obstacle_topics: [scan]
    output_type: go2_sport

    v_min: -0.3
    v_max: 0.6
    vy_max: 0.3
    omega_max: 1.0
    # Within these limits, the legs stay inside for 99% of the time. They swing wider at a higher speed.
    footprint: "[[0.4, 0.22], [0.33, 0.3], [-0.35, 0.3], [-0.42, 0.22], [-0.42, -0.22], [-0.35, -0.3], [0.33, -0.3], [0.4, -0.22]]"
    response_time: 0.28    # delay plus lag, from a command to the motion
    sigma: 0.22            # keeps about sigma / gamma of room, for a gait that sways and overshoots
    sigma_b: 0.22
    gamma: 1.7
    gamma_b: 1.7

    # Heights count from the origin of the robot's frame, here the trunk, 0.3 m above the floor.
    min_height: -0.15
    max_height: 1.0
