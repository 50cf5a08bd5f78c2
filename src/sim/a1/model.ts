// The Unitree A1 as a MuJoCo model. Masses, lengths and limits are those of MuJoCo Menagerie's `unitree_a1`, in SI units.
// Frames: x forward, y left, z up.

/** Which corner each leg is on. Joints and motors come in this order, three to a leg: hip, thigh, calf. */
export const LEGS = [{ front: 1, left: 1 }, { front: 1, left: -1 }, { front: -1, left: 1 }, { front: -1, left: -1 }] as const;
export type Leg = (typeof LEGS)[number];

/** [s] */
export const TIME_STEP = 0.002;
/** [m] The hip joint from the trunk's origin, and the thigh joint from the hip joint. */
export const HIP = { x: 0.183, y: 0.047 };
export const THIGH_OFFSET = 0.08505;
const LINK_LENGTH = 0.2;
export const FOOT_RADIUS = 0.02;
/** [m] Half the length and width of the trunk's shell, which only counts for clearance: Unitree gives 0.5 m for its length. */
export const SHELL = { x: 0.25, y: 0.098 };
/** [N m] */
const TORQUE_LIMIT = 33.5;
/** [rad] Hip, thigh and calf. */
export const STANDING_ANGLES = [0, 0.9, -1.8];
/** [m] Of the trunk's origin. */
export const STANDING_HEIGHT = 2 * LINK_LENGTH * Math.cos(STANDING_ANGLES[1]) + FOOT_RADIUS;

interface Link {
  readonly mass: number;
  readonly centre: readonly number[];
  /** [10⁻⁶ kg m²] xx, yy, zz, xy, xz, yz, about the centre of mass. */
  readonly inertia: readonly number[];
}

// The links of the front left leg. The calf includes the foot.
const TRUNK: Link = {
  mass: 4.713, centre: [0, 0.0041, -0.0005], inertia: [15853.3, 37799.9, 45654.2, -36.6, -61.1, -27.5],
};
const HIP_LINK: Link = {
  mass: 0.696, centre: [-0.003311, 0.000635, 0.000031], inertia: [469.246, 807.49, 552.929, -9.409, -0.342, -0.466],
};
const THIGH: Link = {
  mass: 1.013, centre: [-0.003237, -0.022327, -0.027326], inertia: [5529.065, 5139.339, 1367.788, 4.825, 343.869, 22.448],
};
const CALF: Link = {
  mass: 0.226, centre: [0.00472659, 0, -0.131975], inertia: [3385.56, 3403.44, 43.85, 0, -167.43, 0],
};

/** `link`, mirrored along each axis whose sign is −1. */
function inertial({ mass, centre: [x, y, z], inertia: [xx, yy, zz, xy, xz, yz] }: Link, signX = 1, signY = 1): string {
  const tensor = [xx, yy, zz, signX * signY * xy, signX * xz, signY * yz].map((entry) => entry * 1e-6);
  return `<inertial mass="${mass}" pos="${signX * x} ${signY * y} ${z}" fullinertia="${tensor.join(' ')}"/>`;
}

/** Each leg has three sites: at its thigh joint, its knee and its foot. */
const leg = ({ front, left }: Leg, index: number): string => `
  <body pos="${front * HIP.x} ${left * HIP.y} 0">
    ${inertial(HIP_LINK, front, left)}
    <joint name="hip${index}" axis="1 0 0" range="-0.802851 0.802851" damping="1"/>
    <body pos="0 ${left * THIGH_OFFSET} 0">
      ${inertial(THIGH, 1, left)}
      <joint name="thigh${index}" range="-1.0472 4.18879"/>
      <geom type="capsule" size="0.015" fromto="0 0 0 0 0 ${-LINK_LENGTH}"/>
      <site/>
      <body pos="0 0 ${-LINK_LENGTH}">
        ${inertial(CALF)}
        <joint name="calf${index}" range="-2.69653 -0.916298"/>
        <geom type="capsule" size="0.008" fromto="0 0 0 0 0 ${FOOT_RADIUS - LINK_LENGTH}"/>
        <geom type="sphere" size="${FOOT_RADIUS}" pos="0 0 ${-LINK_LENGTH}"/>
        <site/>
        <site name="foot${index}" size="${1.1 * FOOT_RADIUS}" pos="0 0 ${-LINK_LENGTH}"/>
      </body>
    </body>
  </body>`;

const motors = (_: Leg, index: number): string => ['hip', 'thigh', 'calf'].map((name) => `<motor joint="${name}${index}"/>`).join('');

export const A1_XML = `
<mujoco model="a1">
  <compiler angle="radian" autolimits="true"/>
  <option timestep="${TIME_STEP}" cone="elliptic" impratio="10"/>
  <size memory="1M"/>
  <default>
    <joint axis="0 1 0" damping="2" frictionloss="0.2" armature="0.01"/>
    <geom friction="0.8" solref="0.01 1"/>
    <motor ctrlrange="${-TORQUE_LIMIT} ${TORQUE_LIMIT}"/>
  </default>
  <worldbody>
    <geom type="plane" size="0 0 1"/>
    <body name="trunk">
      <freejoint/>
      ${inertial(TRUNK)}
      <geom type="box" size="0.125 0.098 0.058"/>
      ${LEGS.map(leg).join('')}
    </body>
  </worldbody>
  <actuator>${LEGS.map(motors).join('')}</actuator>
  <sensor>${LEGS.map((_, index) => `<touch site="foot${index}"/>`).join('')}</sensor>
</mujoco>`;
