// Prints docs/parameters.md from the declarations. A test keeps the two in step.
import { describeAccepted } from '../dist/common/parameters/declaration.js';
import { PARAMETER_GROUPS } from '../dist/common/parameters/index.js';

const INTRODUCTION = `# Parameters

<!-- Written by \`npm run docs\` from src/common/parameters. Edit the declarations, not this page. -->

One flat set of names serves the library, parameter files, \`ros2 param\` and \`-p NAME:=VALUE\`. A set is checked as a whole: a bad one
is refused with the name, the value and the range, and changes nothing. A whole number is accepted for any number.

\`\`\`sh
ros2 param set /safety_filter sigma 0.2
\`\`\`

A parameter file is ROS 2's, and the node and the commands read it alike. \`--params FILE\` and \`-p NAME:=VALUE\` may be repeated, and the later
wins. Node names and wildcards match as in ROS 2; \`--node NAME\` picks one of several filters. A wrong value or a misspelt name is refused with its
line, but other nodes' names under \`/**\` only give a warning. A file may be UTF-8 or UTF-16, with up to 1 MiB, 64 levels and 200,000 keys and values.

Besides the ranges below, \`v_min\` may not exceed \`v_max\`, \`min_height\` must be below \`max_height\`, and \`brake_only\`
needs \`v_min\` ≤ 0 and no \`dodge_when_idle\`.
The node also takes ROS's own \`use_sim_time\`. [Tuning](tuning.md) says how to choose values.`;

const literal = (value) => (Array.isArray(value) ? `[${value.join(', ')}]` : value === '' ? '\'\'' : String(value));

function row([name, declaration]) {
  const meaning = `${declaration.description}${declaration.readOnly ? ' Read at start only.' : ''}`;
  return `| \`${name}\` | \`${literal(declaration.default)}\` | ${describeAccepted(declaration)} | ${meaning} |`;
}

const sections = Object.entries(PARAMETER_GROUPS).map(([title, declarations]) => (
  [`## ${title}`, '', '| Name | Default | Accepts | Meaning |', '|---|---|---|---|', ...Object.entries(declarations).map(row)].join('\n')));
console.log([INTRODUCTION, ...sections].join('\n\n'));
