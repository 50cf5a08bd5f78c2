# Stairs with steps of up to 0.2 m. Copy these lines into your robot's file. They need a 3-D sensor that sees the floor.
/**:
  ros__parameters:
    min_height: -0.06        # from a trunk 0.28 m up: anything under 0.22 m now counts as a step, a low box too
    max_drop: 0.22
    max_slope: 0.7
