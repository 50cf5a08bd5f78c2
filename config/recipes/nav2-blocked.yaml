# For Nav2's own parameter file, not the filter's. Nav2 then gives up on a way soon after the filter says blocked, and plans another.
controller_server:
  ros__parameters:
    progress_checker:
      plugin: nav2_controller::SimpleProgressChecker
      required_movement_radius: 0.3
      movement_time_allowance: 4.0   # a little more than the filter's blocked_after
# The planner must know the room that the filter keeps, or it chooses the same gap again.
global_costmap:
  global_costmap:
    ros__parameters:
      footprint_padding: 0.15        # sigma / gamma, and 0.05 m
