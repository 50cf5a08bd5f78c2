import { nameInLine } from '../../common/text.js';
import type { FilterParameters } from '../../common/parameters/index.js';
import { isSaneVector } from '../../messages/common.js';
import { apply, ORIGIN, rotate, type Transform } from '../../messages/geometry.js';
import { LIMITS } from '../../messages/limits.js';
import { checkCount, MessageError } from '../../messages/message-error.js';
import { cover, type Disc } from './cover.js';
import type { Body } from '../../messages/obstacles/reading.js';
import { ball } from '../../messages/obstacles/shapes.js';
import type { Observation } from './tracks.js';

/** Objects that were seen in one frame at one time, and where that frame was. */
export interface Located {
  readonly bodies: readonly Body[];
  /** [s] */
  readonly time: number;
  readonly fixedFromSource: Transform;
}

/** Turns objects into discs in the fixed frame. Throws a MessageError for a number that is not sane, or for too many discs. */
export function observe(located: readonly Located[], parameters: FilterParameters): Observation[] {
  let discCount = 0;

  function observeBody(body: Body, time: number, fixedFromSource: Transform): Observation {
    const { position, velocity, acceleration, shapes } = body;
    const id = typeof body.id === 'string' ? nameInLine(body.id) || undefined : body.id;
    const invalid = (what: string): MessageError => new MessageError('invalid', `${id === undefined ? 'an obstacle' : `obstacle ${id}`} has ${what}`);
    if (!isSaneVector(position)) throw invalid('a position that is not finite, or is out of range');
    if (!isSaneVector(velocity ?? ORIGIN, LIMITS.motion) || !isSaneVector(acceleration ?? ORIGIN, LIMITS.motion)) {
      throw invalid(`a velocity or acceleration that is not finite, or is above ${LIMITS.motion}`);
    }

    const discs: Disc[] = [];
    for (const shape of shapes.length > 0 ? shapes : [ball(position, parameters.default_obstacle_radius)]) {
      if (!cover(shape, fixedFromSource, discs)) throw invalid('a negative radius, or a size or orientation that is not finite');
      checkCount(discCount + discs.length, LIMITS.discs, 'discs or more to cover it');
    }
    discCount += discs.length;
    const { rotation } = fixedFromSource;
    return {
      id, time, discs,
      position: apply(fixedFromSource, position),
      velocity: velocity && rotate(rotation, velocity),
      acceleration: acceleration && rotate(rotation, acceleration),
    };
  }

  return located.flatMap(({ bodies, time, fixedFromSource }) => bodies.map((body) => observeBody(body, time, fixedFromSource)));
}
