# In place of Nav2's collision monitor. Copy it, and put in your robot's figures. Set the monitor's cmd_vel_out_topic to an unused name, and run
#   ros2 launch issf_safety_filter safety_filter.launch.py params_file:=nav2.yaml cmd_vel:=cmd_vel_smoothed cmd_vel_safe:=cmd_vel
/**:
  ros__parameters:
    output_type: twist         # twist_stamped where enable_stamped_cmd_vel is true, as it is from Kilted on
    base_frame: base_link      # base_frame_id
    quiet_after: 2.0           # stop_pub_timeout
    brake_only: true           # Nav2 keeps the steering

    obstacle_topics: [scan]    # observation_sources
    obstacle_timeout: 0.5      # source_timeout
    # With Nav2's keep-out filter, list its mask too:
    # obstacle_topics: [scan, keepout_filter_mask]
    # latched_topics: [keepout_filter_mask]
    min_height: -0.15          # these count from base_frame, here a trunk 0.3 m above the floor
    max_height: 1.0

    # The body itself, as in the costmaps, and no zone round it. The filter keeps about sigma / gamma of room.
    footprint: "[[0.4, 0.3], [-0.42, 0.3], [-0.42, -0.3], [0.4, -0.3]]"
    sigma: 0.1
    gamma: 1.0                 # about 1 / time_before_collision

    # As in the velocity smoother.
    v_min: -0.3
    v_max: 0.6
    vy_max: 0.3
    omega_max: 1.0
    max_acceleration: 1.0

    bypass_speed: 0.3          # for docking
    bypass_timeout: 30.0
