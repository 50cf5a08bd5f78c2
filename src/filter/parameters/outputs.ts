import type { Declarations } from './declaration.js';

export const OUTPUT_PARAMETERS = {
  rate: { type: 'double', unit: 'Hz', default: 50, min: 5, max: 1000, description: 'Least output rate. Each command is also answered at once.' },
  output_type: {
    type: 'string', default: 'twist', choices: ['twist', 'twist_stamped', 'twist_normalized', 'high_cmd'], readOnly: true,
    description: 'The message on `cmd_vel_safe`.',
  },
} as const satisfies Declarations;
