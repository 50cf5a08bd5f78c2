import type { Beams } from '../../messages/obstacles/reading.js';
import { toX, toY } from '../frames/matrix.js';
import type { Placement } from '../frames/placement.js';
import { CELL, REACH } from '../map/grid.js';
import { BeamTiming } from './beam-timing.js';
import type { Field } from './field.js';
import { FRINGE, type OwnBody } from './own-body.js';
import { Ending, rangeNoise, type Rays, type Sight } from './rays.js';
import { Sweep } from './sweep.js';

/** Turns a topic's scans or ranges into rays, and learns the habits of its driver. */
export class ScanReader {
  readonly #timing = new BeamTiming();
  /** For each beam, whether it has ever returned. */
  #works = new Uint8Array(0);
  #saysClear = false;

  /** Returns below `floor` [m, in the robot's frame] are the floor. */
  read(beams: Beams, placement: Placement, field: Field, body: OwnBody, rays: Rays, floor: number): Sight {
    const { ranges, firstAngle, angleStep, least, most } = beams, { mount } = field;
    const { first, last, blurred } = this.#timing.judge(beams, placement), sweep = new Sweep(placement, first, last);
    const origin = sweep.middle.fixedFromSensor.translation;
    // The floor is well below the scanner too, so that no height band can blind a level one.
    const lowest = Math.min(sweep.robot.z + floor, origin.z - CELL);
    // Near the end of its range a sensor loses returns.
    const missRange = Math.max(0, Math.min(most - rangeNoise(most), REACH)), blindRange = least + rangeNoise(0);
    const works = this.#works = this.#works.length === ranges.length ? this.#works : new Uint8Array(ranges.length);
    this.#saysClear ||= beams.saysClear;

    const stepCos = Math.cos(angleStep), stepSin = Math.sin(angleStep), isFirst = field.messages++ === 0;
    let nextCos = Math.cos(firstAngle), nextSin = Math.sin(firstAngle);
    for (let beam = 0; beam < ranges.length; beam++) {
      const cos = nextCos, sin = nextSin, range = ranges[beam], slice = sweep.sliceAt(beam / ranges.length);
      nextCos = cos * stepCos - sin * stepSin;
      nextSin = sin * stepCos + cos * stepSin;
      if (isFirst) field.noteBeam(mount[0] * cos + mount[1] * sin, mount[4] * cos + mount[5] * sin);
      if (!(range < Infinity)) {
        const isMiss = range === Infinity || works[beam] === 1;
        if (isMiss || !this.#saysClear) rays.add(sweep, slice, missRange * cos, missRange * sin, 0, isMiss ? Ending.Miss : Ending.Mute);
        continue;
      }
      const x = range * cos, y = range * sin, gap = body.gap(toX(mount, x, y, 0), toY(mount, x, y, 0));
      if (gap < 0) continue;
      works[beam] = 1;
      // An echo counts as exact when it is about to vanish in the blind zone, so that it is remembered.
      const isGuess = range === least || (beams.kind === 'ranger' && range > blindRange + CELL);
      rays.add(sweep, slice, x, y, 0, gap < FRINGE ? Ending.Fringe : isGuess ? Ending.Guess : Ending.Return);
      if (rays.ends[3 * rays.count - 1] < lowest) rays.endings[rays.count - 1] = Ending.Floor;
    }
    return { rays, sweep, origin, planar: true, blindRange, blurred };
  }
}
