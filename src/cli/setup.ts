import type { Command } from 'commander';

const HELP = `
With ROS 2 sourced, that ROS is used. Otherwise an embedded ROS 2 Jazzy is downloaded.
Everything goes to ~/.cache/issf-safety-filter, or under XDG_CACHE_HOME if that is set.
The commands that need ROS do this by themselves; run it ahead on a robot that will be offline.

Examples:
  issf-filter setup
  source /opt/ros/jazzy/setup.bash && issf-filter setup`;

export function registerSetup(program: Command): void {
  program.command('setup')
    .description('find or download ROS 2, and build what the node needs')
    .addHelpText('after', HELP)
    .action(async () => {
      const { ensureRos, loadRclnodejs } = await import('../ros/setup/index.js');
      const ros = await ensureRos();
      await loadRclnodejs();
      process.stdout.write(`Ready: the ${ros.embedded ? 'embedded' : 'sourced'} ROS 2 ${ros.distro}, in ${ros.prefix}\n`);
    });
}
