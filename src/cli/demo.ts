import type { Command } from 'commander';
import type { DemoOptions } from './demo/run-demo.js';
import { addParameterOptions } from './input/options.js';
import { addOutputOptions } from './output/options.js';

const DEFAULT_REPORT = 'issf-demo.html';

const HELP = `
ROS 2 is set up first if need be. Both processes stay on 127.0.0.1, in a domain from 90 to 99.
Without --report, the report goes to ${DEFAULT_REPORT}.

Examples:
  issf-filter demo
  issf-filter demo office --report office.html
  issf-filter demo my-scene.yaml --params my-robot.yaml -p v_max:=0.5`;

export function registerDemo(program: Command): void {
  const command = program.command('demo')
    .description('run the node and a simulated robot as two processes, over ROS 2')
    .argument('[scene]', 'a scene, as for simulate', 'door');
  addOutputOptions(addParameterOptions(command))
    .addHelpText('after', HELP)
    .action(async (scene: string, options: DemoOptions) => {
      const { runDemo } = await import('./demo/run-demo.js');
      await runDemo(scene, { report: DEFAULT_REPORT, ...options });
    });
}
