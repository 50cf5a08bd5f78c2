# A Unitree Go2 with a lidar on its back. Measured on a simulated Go2: `issf-filter tune` fits the figures to your own.
/**:
  ros__parameters:
    obstacle_topics: [scan]
    output_type: go2_sport

    v_min: -0.3            # set 0.0 if the lidar cannot see behind the robot
    v_max: 0.6
    vy_max: 0.3
    omega_max: 1.0
    # Within these limits, the legs stay inside for 99% of the time. They swing wider at a higher speed.
    footprint: "[[0.4, 0.22], [0.33, 0.3], [-0.35, 0.3], [-0.42, 0.22], [-0.42, -0.22], [-0.35, -0.3], [0.33, -0.3], [0.4, -0.22]]"
    response_time: 0.25    # delay plus lag, from a command to the motion
    sigma: 0.1             # keeps about sigma / gamma of room, for the sway of the trot
    gamma: 1.0

    # Returns from the robot's own trunk and legs: [x_min, x_max, y_min, y_max] in its frame.
    self_box: [-0.38, 0.34, -0.19, 0.19]
    # Heights count from the origin of that frame, here the trunk, 0.3 m above the floor.
    min_height: -0.15
    max_height: 1.0
