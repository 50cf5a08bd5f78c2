/** Tells a robot that is being pushed into something from one that merely finds itself overlapping it. */
export class Intrusion {
  #shallowest = Infinity;

  /** How much deeper [m] the overlap has become since it began, given h [m]. */
  update(h: number): number {
    this.#shallowest = h < 0 ? Math.min(this.#shallowest, -h) : Infinity;
    return Math.max(0, -h - this.#shallowest);
  }
}
