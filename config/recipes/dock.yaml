# A dock, which the robot must touch. Copy these lines into your robot's file. Just before the dock, and once it is there:
#   ros2 param set /safety_filter bypass true
#   ros2 param set /safety_filter bypass false
/**:
  ros__parameters:
    bypass_speed: 0.25       # more than the robot's dead_band
    bypass_timeout: 20.0     # then obstacles count again, even if nobody says so
