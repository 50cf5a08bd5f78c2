# What FilterStatus has no field for, from the same cycle and with the same header. A figure that is not known yet is NaN.
std_msgs/Header header

# The frame that is taken for the robot's body
string base_frame

# The sideways speed that was asked for, and the one that was sent [m/s, to the left]
float64 desired_vy
float64 vy

# How far the robot's motion is from what the filter expects of its commands: now, and at most of late [m/s]
float64 discrepancy
float64 discrepancy_bound
# How far that may take the robot into the room that the filter keeps [m]
float64 intrusion_bound
# The robot's speed over the speed that it is sent, and its delay plus lag [s], as measured
float64 response_gain
float64 response_time
# The share of its speed limits that the robot is allowed: below 1 after it has outrun the model
float64 speed_share

# How many of the obstacles' discs move, and how many are out of view and remembered
uint32 moving_count
uint32 remembered_count
