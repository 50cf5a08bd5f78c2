# A Unitree A1 with a lidar on its back. A starting point: `issf-filter tune` fits the figures to your own robot.
/**/safety_filter:
  ros__parameters:
    obstacle_topics: [scan]
    rate: 100.0            # the stock controller's relay quits after about 22 ms without a command

    v_min: -0.3            # set 0.0 if the lidar cannot see behind the robot
    v_max: 0.6
    omega_max: 1.0
    robot_radius: 0.4      # the rear knees reach 0.39 m from the middle of the trunk
    response_time: 0.2     # delay plus lag, from a command to the motion
    sigma: 0.1             # keeps about sigma / gamma of room, for the sway of the trot
    gamma: 1.0

    # Returns from the robot's own trunk and legs: [x_min, x_max, y_min, y_max] in its frame.
    self_box: [-0.35, 0.3, -0.18, 0.18]
    # Heights count from the origin of that frame, here the trunk, 0.28 m above the floor.
    min_height: -0.15
    max_height: 1.0
