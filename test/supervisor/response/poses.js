import { yawed } from '../rig.js';

/** As much of the supervisor's frames as a response needs. `poseAt(time)` may give undefined, and the odometry has reached `latest`. */
export const framesOf = (poseAt, latest) => ({
  odometry: { history: { latest: latest === undefined ? undefined : { time: latest } } },
  robotAt(time, lenient) {
    // Asked leniently, the real one makes do with a pose from another time.
    const pose = poseAt(time) ?? (lenient ? poseAt(0) : undefined);
    return pose && { translation: { x: pose.x, y: pose.y, z: 0 }, rotation: { x: 0, y: 0, ...yawed(pose.yaw) } };
  },
});
