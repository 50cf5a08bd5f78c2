# A Unitree A1 with a lidar on its back. A starting point: `issf-filter tune` fits the figures to your own robot.
/**:
  ros__parameters:
    obstacle_topics: [scan]
    rate: 100.0            # the stock controller's relay quits after about 22 ms without a command

    v_min: -0.3
    v_max: 0.6
    vy_max: 0.3
    omega_max: 1.0
    # Trunk, knees and feet of the simulated A1, walking and stepping sideways within these limits.
    footprint: "[[0.3, 0.17], [0.22, 0.25], [-0.31, 0.25], [-0.41, 0.15], [-0.41, -0.15], [-0.31, -0.25], [0.22, -0.25], [0.3, -0.17]]"
    response_time: 0.2     # delay plus lag, from a command to the motion
    sigma: 0.1             # keeps about sigma / gamma of room, for the sway of the trot
    gamma: 1.0

    # Heights count from the origin of the robot's frame, here the trunk, 0.28 m above the floor.
    min_height: -0.15
    max_height: 1.0
