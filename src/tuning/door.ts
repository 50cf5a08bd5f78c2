import { marginOf, PAD } from '../filter/guard/barrier-rows.js';
import { outlineOf } from '../filter/outline.js';
import type { Given } from './advice.js';

/** [m] The clear width of an ordinary door. */
const DOOR = 0.8;
/** [m] An A1's width, for judging the room alone where no footprint is given. */
const USUAL_WIDTH = 0.36;

/** Which gaps the robot will pass. It is a warning where that shuts it out of an ordinary door. */
export function describeGap({ parameters, origins }: Given): { text: string; isWarning: boolean } {
  const { sigma, gamma, delta, dead_band } = parameters, outline = outlineOf(parameters);
  const isDisc = outline.corners.length === 0, isSized = !isDisc || origins.has('robot_radius');
  // Turning moves a corner, so a corner keeps more.
  const margin = marginOf(parameters) * (isDisc ? 1 : 1 + outline.reach ** 2);
  // Any nearer, the speed that is allowed is too slow to walk at.
  const room = Math.max(margin, (sigma + dead_band) / gamma) + delta + PAD;
  const width = outline.extent(0, 1) + outline.extent(0, -1), gap = width + 2 * room;
  const facts = `The filter keeps up to ${room.toFixed(2)} m on each side, so a robot ${width.toFixed(2)} m wide needs a gap of ${gap.toFixed(2)} m.`;
  if (gap <= DOOR + 1e-6) return { text: facts, isWarning: false };

  const isRoomAtFault = (isDisc ? USUAL_WIDTH : width) + 2 * room > DOOR;
  const cures = [
    ...isSized ? [] : ['A recording does not show the robot’s size, so that is the default disc: set footprint, or give a file that has it with --params.'],
    ...isSized && isDisc ? ['A footprint is narrower than the disc round it.'] : [],
    ...isRoomAtFault ? ['Lower speeds or a larger --intrusion may need less room.'] : [],
  ];
  return { text: [facts, `That shuts it out of an ordinary door of ${DOOR} m.`, ...cures].join(' '), isWarning: isSized || isRoomAtFault };
}
