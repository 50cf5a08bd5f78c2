import type { RclNode, Rclnodejs, RclPublisher } from './rclnodejs.js';

// Every use of what rclnodejs does not document. After an upgrade, this file's test says which of them has moved.
//
// The raw types stand in for the classes that rclnodejs generates. Those convert field by field in JavaScript, which holds the control
// loop for tens of milliseconds, and a missing one is generated on the spot, for seconds. With these, every message is CDR bytes.

/** Far more than the C struct of any request or response of ours. Their strings and lists are outside it. */
const STRUCT_BYTES = 1024;

function nameOf(type: string): object {
  const [pkgName, subFolder, interfaceName] = type.split('/');
  return { pkgName, subFolder, interfaceName };
}

/** For a raw topic, rclnodejs asks only for the name. */
export function rawMessageType(type: string): object {
  return Object.assign(() => undefined, { type: () => nameOf(type) });
}

/** rcl has no raw services, so the middleware converts between bytes and one C struct. It frees the old content as it refills it. */
function structType(rcl: Rclnodejs, type: string): object {
  const struct = Buffer.alloc(STRUCT_BYTES);
  return class Struct {
    static type = (): object => nameOf(type);
    static destroyRawROS = (): void => undefined;
    toRawROS = (): Buffer => struct;
    serialize = (): Buffer => struct;
    deserialize = (): void => undefined;
    toPlainObject = (): Buffer => rcl.serializeMessage(this, Struct);

    constructor(bytes?: Buffer) {
      if (bytes) rcl.deserializeMessage(bytes, Struct);
    }
  };
}

export function rawServiceType(rcl: Rclnodejs, type: string): object {
  return Object.assign(rawMessageType(type), { Request: structType(rcl, `${type}_Request`), Response: structType(rcl, `${type}_Response`) });
}

/** rclnodejs publishes these in the node's namespace, where no tool looks, and has no option to leave them out. */
export function dropParameterEvents(node: RclNode): void {
  node.destroyPublisher((node as unknown as { _parameterEventPublisher: RclPublisher })._parameterEventPublisher);
}
