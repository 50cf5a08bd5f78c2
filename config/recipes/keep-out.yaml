# A keep-out zone. Copy these lines into your robot's file. The robot stands until the zone has come, as by:
#   ros2 topic pub --qos-durability transient_local /keepout geometry_msgs/msg/PolygonStamped \
#     "{header: {frame_id: map}, polygon: {points: [{x: 4, y: -1}, {x: 6, y: -1}, {x: 6, y: 1}, {x: 4, y: 1}]}}"
/**:
  ros__parameters:
    obstacle_topics: [scan, keepout]   # or Nav2's keepout_filter_mask
    latched_topics: [keepout]
