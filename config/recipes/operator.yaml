# Walking with an operator. Copy these lines into your robot's file.
/**:
  ros__parameters:
    max_added_speed: 0.1     # the default: it never hurries or backs off for somebody
    dodge_when_idle: false   # the default: a released stick means stand
    v_max: 0.5               # an easy walk
    max_acceleration: 1.0
    # With only a 2-D lidar near a ledge, forbid the step aside too:
    # brake_only: true
