# Proposed by issf-filter tune, from my_bag.mcap
# Took odometry from /odom (Odometry).
# Took commands from /cmd_vel (Twist).
# Took obstacles from /scan (LaserScan).
#
# Motion       59.9 s
# Speed        delay 0.00 s, lag 0.18 s (their sum ± 0.00 s), gain 1.00, from -0.25 to 0.50 m/s
# Yaw rate     delay 0.00 s, lag 0.18 s (their sum ± 0.00 s), gain 1.00, from -0.80 to 0.80 rad/s
# Discrepancy  ‖d‖² ≤ 3.41 e^(−9.89 t) + 0.00432 in 100% of the samples, t from a change in the command
#
# A recording does not show the robot’s size: set robot_radius yourself.
/**/safety_filter:
  ros__parameters:
    v_min: -0.25           # the fastest reversing that was both commanded and reached
    v_max: 0.5             # the greatest speed that was both commanded and reached
    omega_max: 0.8         # the yaw rate that was both commanded and reached
    response_time: 0.18    # the delay plus the lag in speed, rounded up
    gamma: 1.0             # the default, since the robot responds fast enough for it
    gamma_b: 1.0           # the same as gamma
    sigma: 0.1             # the default; the intrusion B/(4σγ) is 0.011 m, of 0.05 m accepted
    sigma_b: 0.1           # the same as sigma
    T: 3.0                 # the default, which leaves time to respond and turn a right angle at 0.8 rad/s
    command_timeout: 0.5   # commands came up to 0.02 s apart, which the default covers
    odom_timeout: 0.3      # odometry messages came up to 0.02 s apart, which the default covers
    obstacle_timeout: 0.5  # obstacle messages came up to 0.10 s apart, which the default covers
