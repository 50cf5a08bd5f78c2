import quadprog from 'quadprog';

/** quadprog's answer, with one slack for each row at the given penalty, or with hard rows when there is none. */
export function solveWithQuadprog({ list, desired, box, weights }, penalty) {
  const slacks = penalty ? list.length : 0;
  const unit = (at) => Array.from({ length: slacks }, (_, i) => (i === at ? penalty ** -0.5 : 0));
  const constraints = [
    ...[[1, 0, box.vMin], [-1, 0, -box.vMax], [0, 1, -box.omegaMax], [0, -1, -box.omegaMax]].map(([a, b, c]) => [[a, b, ...unit(-1)], c]),
    ...list.map(([a, b, c], i) => [[a, b, ...unit(i)], c - 1e-11]),
  ];
  const diagonal = [weights.weight_v, weights.weight_omega, ...Array(slacks).fill(1)];
  const fromOne = (items) => [undefined, ...items];
  const { solution, message } = quadprog.solveQP(
    fromOne(diagonal.map((value, i) => fromOne(diagonal.map((_, j) => (i === j ? value : 0))))),
    fromOne(diagonal.map((value, i) => value * ([desired.v, desired.omega][i] ?? 0))),
    fromOne(diagonal.map((_, i) => fromOne(constraints.map(([normal]) => normal[i])))),
    fromOne(constraints.map(([, bound]) => bound)),
  );
  if (message) throw new Error(message);
  return { v: solution[1], omega: solution[2] };
}
