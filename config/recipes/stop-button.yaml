# A stop button that sends std_msgs/Bool a few times a second. Copy these lines into your robot's file. It is no emergency stop.
# After a stop, release the button, and run: ros2 service call /safety_filter/reset std_srvs/srv/Trigger
/**:
  ros__parameters:
    stop_topics: [stop_button]
    stop_timeout: 1.0        # a button that is unplugged or out of range counts as pressed
