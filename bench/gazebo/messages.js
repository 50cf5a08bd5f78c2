// Gazebo's messages, as JSON, become ROS's in the way that ros_gz_bridge has it. The JSON leaves out whatever is zero.

const stampOf = ({ header: { stamp: { sec = 0, nsec = 0 } } }) => Number(sec) + nsec / 1e9;

const headerOf = ({ header: { stamp: { sec = 0, nsec = 0 }, data } }) =>
  ({ stamp: { sec: Number(sec), nanosec: nsec }, frame_id: data.find(({ key }) => key === 'frame_id').value[0] });

/** The part of a simulator's state that Gazebo's odometry gives, which is exact. */
export function stateOf({ pose: { position, orientation }, twist: { linear, angular } }) {
  return {
    position: ['x', 'y', 'z'].map((axis) => position[axis] ?? 0),
    quaternion: ['w', 'x', 'y', 'z'].map((axis) => orientation[axis] ?? 0),
    speeds: [linear.x ?? 0, linear.y ?? 0, angular.z ?? 0],
  };
}

const laserScan = ({ angleMin, angleMax, angleStep, rangeMin, rangeMax, ranges }) => ({
  angle_min: angleMin, angle_max: angleMax, angle_increment: angleStep,
  range_min: rangeMin, range_max: rangeMax, ranges: ranges.map(Number),
});

const DATATYPES = ['INT8', 'UINT8', 'INT16', 'UINT16', 'INT32', 'UINT32', 'FLOAT32', 'FLOAT64'];

const pointCloud = ({ field, height, width, pointStep, rowStep, data, isDense }) => ({
  height, width, point_step: pointStep, row_step: rowStep, is_dense: isDense, data: Buffer.from(data, 'base64'),
  fields: field.map(({ name, offset, datatype = 'INT8', count }) => ({ name, offset, datatype: 1 + DATATYPES.indexOf(datatype), count })),
});

/** `entry` is the sensor's in bridge.yaml. */
export function readingOf(message, { ros_topic_name, ros_type_name }) {
  const content = { header: headerOf(message), ...message.field ? pointCloud(message) : laserScan(message) };
  return { stamp: stampOf(message), message: [`/${ros_topic_name}`, ros_type_name, content] };
}
