import { readNote } from '../black-box/notes.js';
import type { FilterParameters } from '../common/parameters/index.js';
import type { Velocity } from '../filter/types.js';
import { fromFractions } from '../filter/velocities.js';
import { readControls } from '../messages/controls.js';
import { MessageError } from '../messages/message-error.js';
import { readParameterEvent } from '../messages/parameters.js';
import type { Serialized } from '../messages/wire/codec.js';
import type { Bag } from '../replay/bag/bag.js';
import { BodyOdometry } from '../replay/body-odometry.js';
import { readFrames } from '../replay/choose-inputs.js';
import { readRecordedCommand } from '../replay/commands.js';
import { toSeconds } from '../replay/inputs.js';
import { odometryIn } from '../replay/tf-odometry.js';
import type { TopicChoice } from '../replay/topics/choose.js';
import { goesBy } from '../replay/topics/names.js';
import { orUndefined } from '../replay/unusable.js';
import type { Chronicle } from './chronicle.js';
import type { Moment } from './moment.js';
import { Pace } from './pace.js';
import { type Picture, readPicture } from './picture.js';
import { Present } from './present.js';
import { inOneLine, readDiagnostics, readSideways, readStatus } from './status.js';
import type { RecordedNode, Report } from './topics.js';

export type Source = Report | 'odometry' | 'asked' | 'sent';

/** Where a bag has what. */
export interface Sources {
  readonly node: RecordedNode;
  readonly choice: Omit<TopicChoice, 'odometry'> & { readonly odometry: string | undefined };
  readonly sent: string | undefined;
}

type Handler = (message: Serialized, time: number) => unknown;

function lazily(message: Serialized): () => Picture | undefined {
  let read: [Picture | undefined] | undefined;
  return () => (read ??= [orUndefined(() => readPicture(message))])[0];
}

/** Goes through a bag once. */
export class Reading {
  /** The sources that had a word on this node, and how many of each topic's messages could not be used. */
  readonly heard = new Set<Source>();
  readonly unusable = new Map<string, number>();
  readonly #present = new Present();

  constructor(private readonly sources: Sources, private readonly parameters: FilterParameters, private readonly chronicle: Chronicle) {}

  /** One for each of the node's cycles. The chronicle is told of everything. */
  async* moments(bag: Bag, onProgress?: (fraction: number) => void): AsyncGenerator<Moment> {
    const { node, choice, sent } = this.sources, present = this.#present, handlers = await this.#handlers(bag);
    const names = { ...node.topics, wiring: [], odometry: choice.odometry, asked: choice.command, sent };
    const sources = new Map(Object.entries(names).flatMap(([source, own]) => [own ?? []].flat().map((name) => [name, source as Source])));
    const pace = new Pace(node.topics.status.length > 0);
    let time = -Infinity;
    for await (const { topic: { name, type, definition }, bytes, receivedAt } of bag.messages(sources.keys(), onProgress)) {
      const source = sources.get(name)!;
      time = Math.max(time, toSeconds(receivedAt));
      try {
        if (handlers[source]({ type, definition, bytes }, time) === false) continue;
        this.heard.add(source);
      } catch (error) {
        if (!(error instanceof MessageError)) throw error;
        this.unusable.set(name, (this.unusable.get(name) ?? 0) + 1);
        continue;
      }
      if (!pace.isMoment(time, source === 'status')) continue;
      const moment = present.at(time);
      this.chronicle.add(moment);
      yield moment;
    }
  }

  /** Each gives false for a message that is none of this node's business. */
  async #handlers(bag: Bag): Promise<Record<Source, Handler>> {
    const { sources: { node, choice }, parameters, chronicle } = this, present = this.#present;
    const odometry = new BodyOdometry(await readFrames(bag, { ...choice, odometry: choice.odometry ?? '' }), parameters.base_frame);
    const command = (which: 'asked' | 'sent'): Handler => (message, time) => {
      const reading = readRecordedCommand(message);
      if (!reading) return false;
      const isFraction = reading.outputType === 'twist_normalized' || (which === 'sent' && parameters.output_type === 'twist_normalized');
      const speeds: Velocity = isFraction ? fromFractions(reading.command, parameters) : reading.command;
      return present[which].set(speeds, time);
    };
    return {
      asked: command('asked'),
      sent: command('sent'),
      odometry(message, time) {
        const pose = choice.poseLink ? odometryIn(message, choice.poseLink) : message;
        return pose !== undefined && present.addOdometry(odometry.read(pose), time);
      },
      status: (message, time) => present.status.set(readStatus(message), time),
      details: (message, time) => present.sideways.set(readSideways(message), time),
      markers: (message, time) => present.picture.set(lazily(message), time),
      controls: (message, time) => chronicle.addControls(readControls(message), present.at(time)),
      note: (message, time) => chronicle.note('saved', inOneLine(readNote(message)), present.at(time)),
      diagnostics(message, time) {
        const own = readDiagnostics(message, node.name);
        if (!own) return false;
        present.diagnosed.set(own.status, time);
        return chronicle.addWarnings(own.warnings, present.at(time));
      },
      parameters(message, time) {
        const event = readParameterEvent(message);
        return goesBy(event.node, node.name) && chronicle.addParameters(event, present.at(time));
      },
    };
  }
}
