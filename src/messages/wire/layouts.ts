/** Message types by `package/Name`, each with its fields in wire order. */
export type Layouts = Readonly<Record<string, string>>;

const HEADER = 'std_msgs/Header header';
const UNITREE_PREFIX = 'uint8 level_flag, uint16 comm_version, uint16 robot_id, uint32 sn, uint8 band_width';
const UNITREE_FEET = 'Cartesian[4] foot_position2body, Cartesian[4] foot_speed2body';
const UNITREE_SUFFIX = 'uint8[40] wireless_remote, uint32 reserve, uint32 crc';
const UNITREE_IMU = 'float32[4] quaternion, float32[3] gyroscope, float32[3] accelerometer, float32[3] rpy, int8 temperature';
const RANGE_START = `${HEADER}, uint8 radiation_type, float32 field_of_view, float32 min_range, float32 max_range, float32 range`;
const MARKER_START = `${HEADER}, string ns, int32 id, int32 type, int32 action, geometry_msgs/Pose pose, geometry_msgs/Vector3 scale,
  std_msgs/ColorRGBA color, builtin_interfaces/Duration lifetime, bool frame_locked, geometry_msgs/Point[] points, std_msgs/ColorRGBA[] colors`;
const NAV2_OBSTACLE_START = `unique_identifier_msgs/UUID uuid, float32 score, geometry_msgs/Point position, geometry_msgs/Vector3 velocity,
  geometry_msgs/Vector3 size`;

/** Livox's three drivers each have a package of their own, with the same two messages. */
export const LIVOX_PACKAGES = ['livox_ros_driver2', 'livox_ros_driver', 'livox_interfaces'];
const LIVOX_LAYOUTS = Object.fromEntries(LIVOX_PACKAGES.flatMap((name) => [
  [`${name}/CustomMsg`, `${HEADER}, uint64 timebase, uint32 point_num, uint8 lidar_id, uint8[3] rsvd, CustomPoint[] points`],
  [`${name}/CustomPoint`, 'uint32 offset_time, float32 x, float32 y, float32 z, uint8 reflectivity, uint8 tag, uint8 line'],
]));

/** Every type that the filter reads or writes, as Jazzy defines it. */
export const LAYOUTS: Layouts = {
  'builtin_interfaces/Time': 'int32 sec, uint32 nanosec',
  'builtin_interfaces/Duration': 'int32 sec, uint32 nanosec',
  'rosgraph_msgs/Clock': 'builtin_interfaces/Time clock',
  'std_msgs/Header': 'builtin_interfaces/Time stamp, string frame_id',
  'std_msgs/Bool': 'bool data',
  'std_msgs/String': 'string data',
  'std_msgs/ColorRGBA': 'float32 r, float32 g, float32 b, float32 a',
  'unique_identifier_msgs/UUID': 'uint8[16] uuid',

  'geometry_msgs/Point': 'float64 x, float64 y, float64 z',
  'geometry_msgs/Point32': 'float32 x, float32 y, float32 z',
  'geometry_msgs/Vector3': 'float64 x, float64 y, float64 z',
  'geometry_msgs/Quaternion': 'float64 x 0, float64 y 0, float64 z 0, float64 w 1',
  'geometry_msgs/Polygon': 'Point32[] points',
  'geometry_msgs/PolygonStamped': `${HEADER}, Polygon polygon`,
  'geometry_msgs/Pose': 'Point position, Quaternion orientation',
  'geometry_msgs/PoseWithCovariance': 'Pose pose, float64[36] covariance',
  'geometry_msgs/Twist': 'Vector3 linear, Vector3 angular',
  'geometry_msgs/TwistStamped': `${HEADER}, Twist twist`,
  'geometry_msgs/TwistWithCovariance': 'Twist twist, float64[36] covariance',
  'geometry_msgs/Accel': 'Vector3 linear, Vector3 angular',
  'geometry_msgs/AccelWithCovariance': 'Accel accel, float64[36] covariance',
  'geometry_msgs/Transform': 'Vector3 translation, Quaternion rotation',
  'geometry_msgs/TransformStamped': `${HEADER}, string child_frame_id, Transform transform`,
  'tf2_msgs/TFMessage': 'geometry_msgs/TransformStamped[] transforms',
  'nav_msgs/Odometry': `${HEADER}, string child_frame_id, geometry_msgs/PoseWithCovariance pose, geometry_msgs/TwistWithCovariance twist`,
  'nav_msgs/OccupancyGrid': `${HEADER}, MapMetaData info, int8[] data`,
  'nav_msgs/MapMetaData': 'builtin_interfaces/Time map_load_time, float32 resolution, uint32 width, uint32 height, geometry_msgs/Pose origin',
  'nav2_msgs/SpeedLimit': `${HEADER}, bool percentage, float64 speed_limit`,
  'shape_msgs/SolidPrimitive': 'uint8 type, float64[<=3] dimensions, geometry_msgs/Polygon polygon',

  'sensor_msgs/LaserScan': `${HEADER}, float32 angle_min, float32 angle_max, float32 angle_increment, float32 time_increment,
    float32 scan_time, float32 range_min, float32 range_max, float32[] ranges, float32[] intensities`,
  'sensor_msgs/PointCloud2': `${HEADER}, uint32 height, uint32 width, PointField[] fields, bool is_bigendian, uint32 point_step,
    uint32 row_step, uint8[] data, bool is_dense`,
  'sensor_msgs/PointField': 'string name, uint32 offset, uint8 datatype, uint32 count',
  'sensor_msgs/Range': `${RANGE_START}, float32 variance`,
  'sensor_msgs/CompressedImage': `${HEADER}, string format, uint8[] data`,
  ...LIVOX_LAYOUTS,

  'visualization_msgs/MarkerArray': 'Marker[] markers',
  'visualization_msgs/Marker': `${MARKER_START}, string texture_resource, sensor_msgs/CompressedImage texture, UVCoordinate[] uv_coordinates,
    string text, string mesh_resource, MeshFile mesh_file, bool mesh_use_embedded_materials`,
  'visualization_msgs/UVCoordinate': 'float32 u, float32 v',
  'visualization_msgs/MeshFile': 'string filename, uint8[] data',

  'rcl_interfaces/ParameterEvent': `builtin_interfaces/Time stamp, string node, Parameter[] new_parameters, Parameter[] changed_parameters,
    Parameter[] deleted_parameters`,
  'rcl_interfaces/Parameter': 'string name, ParameterValue value',
  'rcl_interfaces/ParameterValue': `uint8 type, bool bool_value, int64 integer_value, float64 double_value, string string_value,
    uint8[] byte_array_value, bool[] bool_array_value, int64[] integer_array_value, float64[] double_array_value, string[] string_array_value`,

  'diagnostic_msgs/DiagnosticArray': `${HEADER}, DiagnosticStatus[] status`,
  'diagnostic_msgs/DiagnosticStatus': 'byte level, string name, string message, string hardware_id, KeyValue[] values',
  'diagnostic_msgs/KeyValue': 'string key, string value',

  'issf_safety_filter/ObstacleArray': `${HEADER}, Obstacle[] obstacles`,
  'issf_safety_filter/Obstacle': `uint32 id, geometry_msgs/Point position, geometry_msgs/Vector3 velocity, geometry_msgs/Vector3 acceleration,
    float64 radius`,
  'issf_safety_filter/FilterStatus': `${HEADER}, string state, string fault, string reason, float64 desired_v, float64 desired_omega, float64 v,
    float64 omega, float64 h, float64 h_flow, float64 h_backup, float64 slack, float64 slack_backup, bool guaranteed, float64 held_for,
    uint32 obstacle_count, string limiting_topic, string limiting_id, geometry_msgs/Point limiting_position, float64 limiting_radius,
    float64 command_age, float64 odom_age, float64 obstacle_age, float64 compute_time`,
  'issf_safety_filter/FilterDetails': `${HEADER}, string base_frame, float64 desired_vy, float64 vy, float64 discrepancy,
    float64 discrepancy_bound, float64 intrusion_bound, float64 response_gain, float64 response_time, float64 speed_share, uint32 moving_count,
    uint32 remembered_count`,
  'issf_safety_filter/FilterControls': `${HEADER}, bool stopped, string stop_cause, float64 speed_limit, string speed_limit_cause, bool bypass,
    string bypass_cause, bool quiet, string[] inside_zones`,

  'vision_msgs/Detection3DArray': `${HEADER}, Detection3D[] detections`,
  'vision_msgs/Detection3D': `${HEADER}, ObjectHypothesisWithPose[] results, BoundingBox3D bbox, string id`,
  'vision_msgs/ObjectHypothesisWithPose': 'ObjectHypothesis hypothesis, geometry_msgs/PoseWithCovariance pose',
  'vision_msgs/ObjectHypothesis': 'string class_id, float64 score',
  'vision_msgs/BoundingBox3D': 'geometry_msgs/Pose center, geometry_msgs/Vector3 size',

  'derived_object_msgs/ObjectArray': `${HEADER}, Object[] objects`,
  'derived_object_msgs/Object': `${HEADER}, uint32 id, uint8 detection_level, bool object_classified, geometry_msgs/Pose pose,
    geometry_msgs/Twist twist, geometry_msgs/Accel accel, geometry_msgs/Polygon polygon, shape_msgs/SolidPrimitive shape,
    uint8 classification, uint8 classification_certainty, uint32 classification_age`,

  'autoware_perception_msgs/TrackedObjects': `${HEADER}, TrackedObject[] objects`,
  'autoware_perception_msgs/TrackedObject': `unique_identifier_msgs/UUID object_id, float32 existence_probability,
    ObjectClassification[] classification, TrackedObjectKinematics kinematics, Shape shape`,
  'autoware_perception_msgs/ObjectClassification': 'uint8 label, float32 probability',
  'autoware_perception_msgs/TrackedObjectKinematics': `geometry_msgs/PoseWithCovariance pose_with_covariance,
    geometry_msgs/TwistWithCovariance twist_with_covariance, geometry_msgs/AccelWithCovariance acceleration_with_covariance,
    uint8 orientation_availability, bool is_stationary`,
  'autoware_perception_msgs/Shape': 'uint8 type, geometry_msgs/Polygon footprint, geometry_msgs/Vector3 dimensions',

  'nav2_dynamic_msgs/ObstacleArray': `${HEADER}, Obstacle[] obstacles`,
  'nav2_dynamic_msgs/Obstacle': `${NAV2_OBSTACLE_START}, float64[9] position_covariance, float64[9] velocity_covariance`,

  'obstacle_detector/Obstacles': `${HEADER}, SegmentObstacle[] segments, CircleObstacle[] circles`,
  'obstacle_detector/CircleObstacle': `uint64 uid, geometry_msgs/Point center, geometry_msgs/Vector3 velocity, float64 radius,
    float64 true_radius, string semclass, float64 confidence`,
  'obstacle_detector/SegmentObstacle': `uint64 uid, geometry_msgs/Point first_point, geometry_msgs/Point last_point,
    geometry_msgs/Vector3 first_velocity, geometry_msgs/Vector3 last_velocity, string semclass, float64 confidence`,

  'people_msgs/People': `${HEADER}, Person[] people`,
  'people_msgs/Person': `string name, geometry_msgs/Point position, geometry_msgs/Point velocity, float64 reliability, string[] tagnames,
    string[] tags`,

  // The layout of the A1's SDK 3.3.
  'ros2_unitree_legged_msgs/HighCmd': `${UNITREE_PREFIX}, uint8 mode, uint8 gait_type, uint8 speed_level, float32 foot_raise_height,
    float32 body_height, float32[2] position, float32[3] euler, float32[2] velocity, float32 yaw_speed, LED[4] led, ${UNITREE_SUFFIX}`,
  'ros2_unitree_legged_msgs/HighState': `${UNITREE_PREFIX}, IMU imu, MotorState[20] motor_state, int16[4] foot_force, int16[4] foot_force_est,
    uint8 mode, float32 progress, uint8 gait_type, float32 foot_raise_height, float32[3] position, float32 body_height, float32[3] velocity,
    float32 yaw_speed, ${UNITREE_FEET}, ${UNITREE_SUFFIX}`,
  'ros2_unitree_legged_msgs/IMU': UNITREE_IMU,
  'ros2_unitree_legged_msgs/MotorState': `uint8 mode, float32 q, float32 dq, float32 ddq, float32 tau_est, float32 q_raw, float32 dq_raw,
    float32 ddq_raw, int8 temperature, uint32[2] reserve`,
  'ros2_unitree_legged_msgs/LED': 'uint8 r, uint8 g, uint8 b',
  'ros2_unitree_legged_msgs/Cartesian': 'float32 x, float32 y, float32 z',

  // The Go2
  'unitree_api/Request': 'RequestHeader header, string parameter, uint8[] binary',
  'unitree_api/RequestHeader': 'RequestIdentity identity, RequestLease lease, RequestPolicy policy',
  'unitree_api/RequestIdentity': 'int64 id, int64 api_id',
  'unitree_api/RequestLease': 'int64 id',
  'unitree_api/RequestPolicy': 'int32 priority, bool noreply',
  'unitree_go/SportModeState': `TimeSpec stamp, uint32 error_code, IMUState imu_state, uint8 mode, float32 progress, uint8 gait_type,
    float32 foot_raise_height, float32[3] position, float32 body_height, float32[3] velocity, float32 yaw_speed, float32[4] range_obstacle,
    int16[4] foot_force, float32[12] foot_position_body, float32[12] foot_speed_body`,
  'unitree_go/TimeSpec': 'int32 sec, uint32 nanosec',
  'unitree_go/IMUState': UNITREE_IMU,
};

/** Other layouts that go by the same names. Each entry replaces some of `LAYOUTS`. */
export const OTHER_LAYOUTS: readonly Layouts[] = [
  // Humble and before
  { 'sensor_msgs/Range': RANGE_START },
  // Foxy
  {
    'shape_msgs/SolidPrimitive': 'uint8 type, float64[<=3] dimensions',
    'visualization_msgs/Marker': `${MARKER_START}, string text, string mesh_resource, bool mesh_use_embedded_materials`,
    'vision_msgs/Detection3D': `${HEADER}, ObjectHypothesisWithPose[] results, BoundingBox3D bbox, sensor_msgs/PointCloud2 source_cloud,
      bool is_tracking, string tracking_id`,
    'vision_msgs/ObjectHypothesisWithPose': 'string id, float64 score, geometry_msgs/PoseWithCovariance pose',
  },
  // navigation2_dynamic before April 2024, and from then to June
  { 'nav2_dynamic_msgs/Obstacle': NAV2_OBSTACLE_START },
  { 'nav2_dynamic_msgs/Obstacle': `${NAV2_OBSTACLE_START}, geometry_msgs/Vector3 position_covariance, geometry_msgs/Vector3 velocity_covariance` },
  // Ports of the ROS 1 obstacle_detector
  {
    'obstacle_detector/CircleObstacle': 'geometry_msgs/Point center, geometry_msgs/Vector3 velocity, float64 radius, float64 true_radius',
    'obstacle_detector/SegmentObstacle': 'geometry_msgs/Point first_point, geometry_msgs/Point last_point',
  },
  // The A1's SDK 3.2
  {
    'ros2_unitree_legged_msgs/HighCmd': `${UNITREE_PREFIX}, uint8 mode, float32 forward_speed, float32 side_speed, float32 rotate_speed,
      float32 body_height, float32 foot_raise_height, float32 yaw, float32 pitch, float32 roll, LED[4] led, uint8[40] wireless_remote,
      uint8[40] app_remote, uint32 reserve, int32 crc`,
    'ros2_unitree_legged_msgs/HighState': `${UNITREE_PREFIX}, uint8 mode, IMU imu, float32 forward_speed, float32 side_speed,
      float32 rotate_speed, float32 body_height, float32 updown_speed, float32 forward_position, float32 side_position, ${UNITREE_FEET},
      int16[4] foot_force, int16[4] foot_force_est, uint32 tick, ${UNITREE_SUFFIX}, Cartesian[4] ee_force, float32[12] joint_p`,
  },
];
