/** The part of rclnodejs 2.2 that the nodes use. It is loaded from outside `node_modules`, so its own types are out of reach. */
export interface Rclnodejs {
  readonly Context: { defaultContext(): object };
  readonly Node: new (name: string, namespace: string, context: object, options: object) => RclNode;
  init(context: object, argv: string[]): Promise<void>;
  shutdown(): void;
  removeSignalHandlers(): void;
  serializeMessage(message: object, type: object): Buffer;
  deserializeMessage(bytes: Buffer, type: object): void;
}

export interface RclNode {
  name(): string;
  namespace(): string;
  getLogger(): Record<'info' | 'warn' | 'error', (text: string) => void> & { readonly loggerEffectiveLevel: number };
  resolveTopicName(topic: string): string;
  getTopicNamesAndTypes(): { name: string; types: string[] }[];
  getPublishersInfoByTopic(topic: string): RclEndpoint[];
  getSubscriptionsInfoByTopic(topic: string): RclEndpoint[];
  createPublisher(type: object, topic: string, options: object): RclPublisher;
  createSubscription(type: object, topic: string, options: object, callback: (bytes: Buffer) => void): object;
  createService(type: object, name: string, options: object, callback: (request: Buffer, response: RclResponse) => void): object;
  destroyPublisher(publisher: RclPublisher): void;
  destroySubscription(subscription: object): void;
  spinOnce(milliseconds: number): void;
}

interface RclResponse {
  send(bytes: Buffer): void;
}

export interface RclPublisher {
  readonly subscriptionCount: number;
  publish(bytes: Buffer): void;
  waitForAllAcked(nanoseconds: bigint): boolean;
}

export interface RclEndpoint {
  readonly node_name: string;
  readonly node_namespace: string;
  readonly topic_type: string;
  readonly topic_type_hash?: { readonly version: number; readonly value: Buffer };
  readonly qos_profile: { readonly reliability: number; readonly durability: number };
}
