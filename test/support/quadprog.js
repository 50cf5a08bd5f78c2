import quadprog from 'quadprog';

/** quadprog's answer, with one slack for each row at the given penalty, or with hard rows when there is none. */
export function solveWithQuadprog({ list, desired, box, weights }, penalty) {
  const slacks = penalty ? list.length : 0;
  const unit = (at) => Array.from({ length: slacks }, (_, i) => (i === at ? penalty ** -0.5 : 0));
  const { vMin, vMax, vyMax, omegaMax } = box, sideways = -vyMax - 1e-11;
  const bounds = [[1, 0, 0, vMin], [-1, 0, 0, -vMax], [0, 1, 0, sideways], [0, -1, 0, sideways],
    [0, 0, 1, -omegaMax], [0, 0, -1, -omegaMax]];
  const constraints = [
    ...bounds.map(([a, b, c, bound]) => [[a, b, c, ...unit(-1)], bound]),
    ...list.map(([a, b, c, demand], i) => [[a, b, c, ...unit(i)], demand - 1e-11]),
  ];
  const diagonal = [weights.weight_v, weights.weight_v, weights.weight_omega, ...Array(slacks).fill(1)];
  const fromOne = (items) => [undefined, ...items];
  const { solution, message } = quadprog.solveQP(
    fromOne(diagonal.map((value, i) => fromOne(diagonal.map((_, j) => (i === j ? value : 0))))),
    fromOne(diagonal.map((value, i) => value * ([desired.v, desired.vy, desired.omega][i] ?? 0))),
    fromOne(diagonal.map((_, i) => fromOne(constraints.map(([normal]) => normal[i])))),
    fromOne(constraints.map(([, bound]) => bound)),
  );
  if (message) throw new Error(message);
  return { v: solution[1], vy: solution[2], omega: solution[3] };
}
