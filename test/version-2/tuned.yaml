# Proposed by issf-filter tune, from w.mcap
#
# Motion       37.4 s
# Speed        delay 0.04 s, lag 0.10 s (their sum ± 0.02 s), gain 1.00, commands from -0.30 to 0.60 m/s
# Sideways     delay 0.11 s, lag 0.10 s (their sum ± 0.02 s), gain 1.03, commands from -0.30 to 0.30 m/s
# Yaw rate     delay 0.01 s, lag 0.06 s (their sum ± 0.02 s), gain 1.00, commands from -1.00 to 1.00 rad/s
# Discrepancy  ‖d‖² ≤ 6.64 e^(−12 t) + 0.0721 in 100% of the samples, t from a change in the command
#              That bound includes the gait’s sway. sigma answers only the drift, which is what does not average out.
#
# Took odometry from /odom (Odometry).
# Took commands from /cmd_vel_safe (Twist). Not used: /cmd_vel; choose with --cmd-vel.
# Took obstacles from /scan (LaserScan).
# The filter keeps up to 0.14 m on each side, so a robot 0.50 m wide needs a gap of 0.78 m.
# Send your commands to /cmd_vel, and run:
#   issf-filter run --ros-args --params-file THIS_FILE
/**:
  ros__parameters:
    output_type: twist       # like the commands on /cmd_vel_safe
    v_min: -0.3              # the greatest backward command that the robot followed
    v_max: 0.6               # the greatest forward command that the robot followed
    vy_max: 0.3              # the greatest sideways command that the robot followed
    omega_max: 1.0           # the greatest turning command that the robot followed
    response_time: 0.21      # the delay plus the lag in sideways speed, rounded up (was 0.2)
    gamma: 1.0               # the default, since the robot responds fast enough for it
    gamma_b: 1.0             # the same as gamma
    sigma: 0.1               # against a drift of 0.05 m/s, the intrusion B/(4σγ) is 0.005 m, of 0.05 m accepted
    sigma_b: 0.1             # the same as sigma
    T: 3.0                   # unchanged, which leaves time to respond and turn a right angle at 1 rad/s
    command_timeout: 0.5     # unchanged, since commands came up to 0.01 s apart
    odom_timeout: 0.3        # unchanged, since odometry messages came up to 0.01 s apart
    obstacle_timeout: 0.5    # unchanged, since obstacle messages came up to 0.10 s apart
    obstacle_topics: [scan]  # as given
    rate: 100.0              # as given
    footprint: "[[0.3, 0.17], [0.22, 0.25], [-0.31, 0.25], [-0.41, 0.15], [-0.41, -0.15], [-0.31, -0.25], [0.22, -0.25], [0.3, -0.17]]"  # as given
    min_height: -0.15        # as given
    max_height: 1.0          # as given
