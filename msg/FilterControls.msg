# The operator's controls: latched, and sent on each change and once a second.
# A cause says who or what last changed its control, such as a service or a topic. It is empty until something has.
std_msgs/Header header

# The robot is stopped until a reset
bool stopped
string stop_cause

# The greatest speed over the ground [m/s]. Infinite with no limit.
float64 speed_limit
string speed_limit_cause

# Obstacles are ignored
bool bypass
string bypass_cause

# Nothing is sent to the robot, since no command has come for quiet_after
bool quiet

# The topics of the keep-out zones that the robot is inside
string[] inside_zones
