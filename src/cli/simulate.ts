import type { Command } from 'commander';
import { addParameterOptions } from './input/options.js';
import { addOutputOptions } from './output/options.js';
import { builtInScenes } from './simulate/built-in.js';
import type { SimulateOptions } from './simulate/run-scene.js';

const help = (): string => `
Built-in scenes:
${builtInScenes().map(({ name, description }) => `  ${name.padEnd(10)}${description}`).join('\n')}

Examples:
  issf-filter simulate door --report door.html
  issf-filter simulate paper-d --compare sigma:=0,sigma_b:=0 --report paper-d.html
  issf-filter simulate lobby --params my-robot.yaml -p v_max:=0.5 --seed 7 --json
  issf-filter simulate joystick --record walk.mcap
  issf-filter simulate office --print > mine.yaml && issf-filter simulate mine.yaml`;

export function registerSimulate(program: Command): void {
  const command = program.command('simulate')
    .description('run the filter on a simulated robot, without ROS')
    .argument('<scene>', 'the name of a built-in scene, or a YAML file');
  addParameterOptions(command)
    .option(
      '--compare <name:=value,...|file>',
      'add a run with these parameters changed, laid over the first; may be repeated',
      (changes: string, earlier: string[] = []) => [...earlier, changes],
    )
    .option('--seed <number>', 'seed the sensors’ noise, in place of the scene’s seed');
  addOutputOptions(command)
    .option('--record <file.mcap>', 'write the first run’s messages as a bag, for tune and replay')
    .option('--print', 'print the scene’s file, to copy and change, and run nothing')
    .addHelpText('after', help)
    .action(async (scene: string, options: SimulateOptions) => {
      const { runScene } = await import('./simulate/run-scene.js');
      await runScene(scene, options);
    });
}
