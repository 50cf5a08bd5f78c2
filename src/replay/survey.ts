import { InputError } from '../common/input-error.js';
import type { FilterParameters } from '../common/parameters/index.js';
import { readCommand, readObstacles, readOdometry, readTransforms } from '../messages/inputs.js';
import { MessageError } from '../messages/message-error.js';
import type { Bag } from './bag/bag.js';
import type { Stamps } from './clock/stamps.js';
import { forSupervisor } from './desired.js';
import { FrameCensus } from './frame-census.js';
import { readInputs, type Recorded, rolesOf } from './inputs.js';
import { CommandHabits } from './key-presses.js';
import type { TopicChoice } from './topics/choose.js';

/** More static transforms than this are messages that belong on `/tf`. */
const MOST_STATIC_MESSAGES = 1000;

class TopicRecord implements Stamps {
  readonly received: number[] = [];
  readonly stamps: number[] = [];
  refusals = 0;
  firstRefusal = '';
}

/** What a first pass through the bag finds, so that a replay can tell a passing fault from one that lasts. */
export class Survey {
  readonly frames = new FrameCensus();
  readonly commands = new CommandHabits();
  readonly staticTransforms: Recorded[] = [];
  readonly #records = new Map<string, TopicRecord>();

  private constructor() {}

  /** Throws an InputError if an input has not one message that can be used. */
  static async of(bag: Bag, choice: TopicChoice, parameters: FilterParameters, onProgress: (fraction: number) => void): Promise<Survey> {
    const survey = new Survey();
    for await (const recorded of readInputs(bag, rolesOf(choice), onProgress)) {
      const message = forSupervisor(recorded, parameters);
      if (message) survey.#add(message);
    }
    for (const topic of [choice.odometry, choice.command ?? [], choice.obstacles].flat()) {
      const { received, refusals, firstRefusal } = survey.#recordOf(topic);
      if (received.length === refusals) throw new InputError(`no message on ${topic} can be used: ${firstRefusal || 'none is whole and of use'}`);
    }
    return survey;
  }

  readonly stampsOf = (topic: string): Stamps => this.#recordOf(topic);

  #recordOf(topic: string): TopicRecord {
    const record = this.#records.get(topic) ?? new TopicRecord();
    this.#records.set(topic, record);
    return record;
  }

  #add(message: Recorded): void {
    const isTransform = message.role === 'tf' || message.role === 'tf_static', record = this.#recordOf(message.topic);
    this.frames.end = message.received;
    let stamp = 0;
    try {
      stamp = this.#read(message);
    } catch (error) {
      if (!(error instanceof MessageError)) throw error;
      if (!isTransform && record.refusals++ === 0) record.firstRefusal = `the first is ${error.kind.replace('_', ' ')} (${error.message})`;
    }
    if (isTransform) return;
    record.received.push(message.received);
    record.stamps.push(stamp);
  }

  /** Gives the message's stamp. */
  #read(message: Recorded): number {
    switch (message.role) {
      case 'odometry': {
        const { stamp, speeds } = readOdometry(message);
        this.commands.addSpeeds(message.received, speeds);
        return stamp;
      }
      case 'command': {
        const { stamp, command } = readCommand(message);
        this.commands.addCommand(message.received, command);
        return stamp;
      }
      case 'obstacles': return readObstacles(message).stamp;
      case 'tf': case 'tf_static':
        for (const link of readTransforms(message).links) this.frames.add(link, message.received, message.role === 'tf_static');
        if (message.role === 'tf_static' && this.staticTransforms.length < MOST_STATIC_MESSAGES) this.staticTransforms.push(message);
        return 0;
      case 'stop': case 'speed_limit': case 'controls': return 0;
    }
  }
}
