import type { Command } from 'commander';
import { runsRosNode } from './ros-command.js';

const HELP = `
Most drivers hold their last command for ever. While safety_filter/status is silent, this node sends zero on cmd_vel_safe,
in the type that the filter uses. Give it the filter's namespace, remapping of cmd_vel_safe, and use_sim_time.

Examples:
  issf-filter watchdog
  issf-filter watchdog --ros-args -r __ns:=/robot1 -r cmd_vel_safe:=cmd_vel`;

export function registerWatchdog(program: Command): void {
  const command = program.command('watchdog').description('stop the robot if the node is killed or hangs').addHelpText('after', HELP);
  runsRosNode(command, 'safety_watchdog', async (node, log, { parameters, useSimTime }) => {
    const { Watchdog } = await import('../ros/watchdog.js');
    return new Watchdog(node, log, parameters, useSimTime);
  });
}
