# One control cycle of the safety filter. Positions are in the header's frame, which is the odometry's.
std_msgs/Header header

# passing, filtering, blocked, unguaranteed, stopped, idle or bypassed
string state
# While stopped, the kind of fault: see docs/troubleshooting.md. Empty otherwise.
string fault
# Why, in words. Empty while passing.
string reason

# The command that was asked for, and the one that was sent [m/s, rad/s]
float64 desired_v
float64 desired_omega
float64 v
float64 omega

# The barrier for the nearest obstacle, now [m]. Infinite with no obstacle, or none that could be measured.
float64 h
# The least barrier along the backup flow [m], and the backup set's at its end
float64 h_flow
float64 h_backup
# The largest violation of a row along the flow, and of the backup set. Above zero there is no guarantee.
float64 slack
float64 slack_backup
# True when the filter ran, used no slack, and neither the robot nor its backup touches an obstacle
bool guaranteed
# How long the robot has been held against its command [s]
float64 held_for

# The number of discs that stand for the obstacles, and the one that limits the command most. With none, its topic is empty.
uint32 obstacle_count
string limiting_topic
string limiting_id
geometry_msgs/Point limiting_position
float64 limiting_radius

# The inputs' ages [s]: infinite before the first message, and for obstacles the oldest topic's. A latched list counts as new.
float64 command_age
float64 odom_age
float64 obstacle_age
# The time taken to decide [s]
float64 compute_time
