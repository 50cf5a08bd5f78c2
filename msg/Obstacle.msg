# A disc on the ground. Vectors lie on the axes of the array's frame; motion is relative to the ground.

uint32 id                           # the same in every message while the obstacle is tracked
geometry_msgs/Point position        # [m] the centre
geometry_msgs/Vector3 velocity      # [m/s] zero if unknown
geometry_msgs/Vector3 acceleration  # [m/s^2] zero if unknown
float64 radius                      # [m] the obstacle's own, without the robot's
