import { fromCloud } from './cloud.js';
import { LIVOX_ADAPTERS } from './livox.js';
import { fromMarkers } from './markers.js';
import { fromRange } from './range.js';
import { fromScan } from './scan.js';
import {
  fromAutowareObjects, fromDerivedObjects, fromDetections, fromNav2Obstacles, fromObstacleDetector, fromOwnObstacles, fromPeople,
} from './trackers.js';
import { ZONES_AS_OBSTACLES } from './zones.js';

/** Every obstacle type. A new one takes a line here, its adapter, and its fields in wire/layouts.ts. */
export const OBSTACLE_ADAPTERS = {
  'issf_safety_filter/msg/ObstacleArray': fromOwnObstacles,
  'sensor_msgs/msg/LaserScan': fromScan,
  'sensor_msgs/msg/PointCloud2': fromCloud,
  'sensor_msgs/msg/Range': fromRange,
  'visualization_msgs/msg/MarkerArray': fromMarkers,
  'vision_msgs/msg/Detection3DArray': fromDetections,
  'derived_object_msgs/msg/ObjectArray': fromDerivedObjects,
  'autoware_perception_msgs/msg/TrackedObjects': fromAutowareObjects,
  'nav2_dynamic_msgs/msg/ObstacleArray': fromNav2Obstacles,
  'obstacle_detector/msg/Obstacles': fromObstacleDetector,
  'people_msgs/msg/People': fromPeople,
  ...LIVOX_ADAPTERS,
  ...ZONES_AS_OBSTACLES,
};

/** The types that hold a 3-D sensor's points. */
export const CLOUD_TYPES: readonly string[] = ['sensor_msgs/msg/PointCloud2', ...Object.keys(LIVOX_ADAPTERS)];
