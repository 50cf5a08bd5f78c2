# A Unitree Go2 as it is sold, with only the lidar in its chin. Measured on a simulated Go2: `issf-filter tune` fits the figures to your own.
/**:
  ros__parameters:
    obstacle_topics: [/utlidar/cloud]
    restamp: true          # the robot's clock can be months off
    output_type: go2_sport

    v_min: -0.3
    v_max: 0.6
    vy_max: 0.3
    omega_max: 1.0
    # Within these limits, the legs stay inside for 99% of the time. They swing wider at a higher speed.
    footprint: "[[0.4, 0.22], [0.33, 0.3], [-0.35, 0.3], [-0.42, 0.22], [-0.42, -0.22], [-0.35, -0.3], [0.33, -0.3], [0.4, -0.22]]"
    max_acceleration: 1.0  # a gentle start; braking is never delayed
    dead_band: 0.2         # Unitree's own gait ignores slower commands
    response_time: 0.28    # delay plus lag, from a command to the motion
    sigma: 0.2             # keeps about sigma / gamma of room; this lidar's noise adds some 0.05 m to that
    sigma_b: 0.2
    gamma: 2.8             # brakes late and firmly, since a slow approach to a door would end in the dead band
    gamma_b: 2.8

    # Heights count from the origin of the robot's frame, here the trunk, 0.3 m above the floor.
    min_height: -0.15
    max_height: 1.0

    bypass_speed: 0.3      # for docking
    bypass_timeout: 30.0
    quiet_after: 2.0       # then the remote and the app work again
