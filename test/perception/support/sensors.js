// A sensor is { mount, period, send }. `send` gets `measure(direction, secondsAgo)`, which casts a ray in the sensor's frame.

const cloudOf = (points, names) => ({
  fields: names.map((name, i) => ({ name, offset: 4 * i, datatype: 7, count: 1 })),
  height: 1, width: points.length / names.length, point_step: 4 * names.length, data: new Uint8Array(Float32Array.from(points).buffer),
});

/** `spoil(range, time, beam)` is any fault. */
export function lidar({ beams = 360, field = 2 * Math.PI, period = 0.1, least = 0.12, mount = { x: 0.1, z: 0.12 }, ...habits } = {}) {
  const { reversed = false, stampedLast = false, nothing = Infinity, spoil = (range) => range } = habits;
  function send(rig, measure, random, time) {
    const angle_increment = field / beams, angle_min = -field / 2, sweep = period * field / (2 * Math.PI);
    const ranges = Array.from({ length: beams }, (_, beam) => {
      const angle = angle_min + beam * angle_increment, ago = sweep * (reversed ? beam / beams : 1 - beam / beams);
      const range = measure({ x: Math.cos(angle), y: Math.sin(angle), z: 0 }, ago) + random.between(-0.015, 0.015);
      return spoil(range < least || range > 10 ? nothing : range, time, beam);
    });
    const scanner = { angle_min, angle_increment, time_increment: sweep / beams, range_min: least };
    rig.scan(ranges, { scanner, frame: 'sensor', stamp: rig.now - (stampedLast ? 0 : sweep) });
  }
  return { mount, period, send };
}

/** A depth camera that looks along its x axis. `spoil(depth, time)` is any fault. */
export function camera({ width = 64, height = 40, least = 0.3, mount = { x: 0.28 }, spoil = (depth) => depth } = {}) {
  function send(rig, measure, random, time) {
    const points = [];
    for (let pixel = 0; pixel < width * height; pixel++) {
      const y = 0.9 * (1 - (2 * (pixel % width) + 1) / width), z = 0.56 * (1 - (2 * Math.floor(pixel / width) + 1) / height);
      const exact = measure({ x: 1, y, z }, 0);
      const depth = spoil(exact < least || exact > 5 ? NaN : exact + 0.006 * exact ** 2 * random.between(-1, 1), time);
      points.push(depth, depth * y, depth * z);
    }
    rig.sense('sensor_msgs/msg/PointCloud2', cloudOf(points, ['x', 'y', 'z']), { frame: 'sensor' });
  }
  return { mount, period: 0.1, send };
}

/** A spinning lidar with rings 2° apart. As a Velodyne's, its stamp marks the end, and each point has its time. */
export function rings({ lowest = -15, count = 16, columns = 300, mount = { z: 0.15 } } = {}) {
  function send(rig, measure, random) {
    const points = [];
    for (let i = 0; i < columns * count; i++) {
      const share = Math.floor(i / count) / columns, turn = -2 * Math.PI * share, rise = (lowest + 2 * (i % count)) * Math.PI / 180;
      const along = { x: Math.cos(turn) * Math.cos(rise), y: Math.sin(turn) * Math.cos(rise), z: Math.sin(rise) }, ago = 0.1 * (1 - share);
      const range = measure(along, ago) + random.between(-0.02, 0.02);
      if (range > 0.4 && range < 30) points.push(range * along.x, range * along.y, range * along.z, -ago);
    }
    rig.sense('sensor_msgs/msg/PointCloud2', cloudOf(points, ['x', 'y', 'z', 'time']), { frame: 'sensor' });
  }
  return { mount, period: 0.1, send };
}

export function sonar({ cone = 0.5, least = 0.03 } = {}) {
  function send(rig, measure) {
    const angles = [-0.5, -0.25, 0, 0.25, 0.5].map((share) => share * cone);
    const echo = Math.min(...angles.map((angle) => measure({ x: Math.cos(angle), y: Math.sin(angle), z: 0 }, 0)));
    const range = echo < least || echo > 3 ? Infinity : echo;
    rig.sense('sensor_msgs/msg/Range', { field_of_view: cone, min_range: least, max_range: 3, range }, { frame: 'sensor' });
  }
  return { mount: { x: 0.3 }, period: 0.1, send };
}
