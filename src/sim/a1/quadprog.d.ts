declare module 'quadprog' {
  /** Minimises ½ xᵀDx − dᵀx subject to Aᵀx ≥ b. Every array counts from 1, and `message` is empty on success. */
  export function solveQP(D: number[][], d: number[], A: number[][], b: number[]): { solution: number[]; message: string };
}
