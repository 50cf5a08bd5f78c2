# Everything that one source knows at header.stamp. An empty list says that the way is clear; silence stops the robot.

std_msgs/Header header
Obstacle[] obstacles
