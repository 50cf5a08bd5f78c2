import type { Backup } from '../filter/backup.js';
import type { FilterParameters } from '../common/parameters/index.js';
import { SafetyFilter } from '../filter/safety-filter.js';
import { constantAcceleration, type Forecast } from '../filter/turn-away/forecast.js';
import { TurnAway } from '../filter/turn-away/turn-away.js';
import type { World } from './world/world.js';

/** A tracker numbers the movers in their order. `start` [s] is the filter's time when the scene begins. */
function trueForecast({ movers }: World, start: number): Forecast {
  return (obstacle, time, ahead, motion) => {
    const mover = typeof obstacle.id === 'number' ? movers.at(obstacle.id) : undefined;
    if (!mover) return constantAcceleration(obstacle, time, ahead, motion);
    const [now, then] = [mover.at(time - start), mover.at(time - start + ahead)];
    motion.dx = then.x - now.x;
    motion.dy = then.y - now.y;
    motion.vx = then.vx ?? 0;
    motion.vy = then.vy ?? 0;
    motion.ax = then.ax ?? 0;
    motion.ay = then.ay ?? 0;
  };
}

/** The paper's case c: `turn_away`, told how the obstacles will really move. */
export function knownFutureFilter(parameters: FilterParameters, world: World, start: number): SafetyFilter {
  // A field could not carry the world, since the backup is made before a subclass's fields exist.
  class KnownFutureFilter extends SafetyFilter {
    protected override createBackup(current: FilterParameters): Backup {
      return new TurnAway(current, trueForecast(world, start));
    }
  }
  return new KnownFutureFilter(parameters);
}
