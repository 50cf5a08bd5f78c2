import type { Command } from 'commander';
import { runsRosNode } from './ros-command.js';
import { keepHeapSmall } from './small-heap.js';

const HELP = `
The node reads cmd_vel, odom and obstacles, and publishes cmd_vel_safe, under your own DDS settings: it can move a real robot.
Of several files and values, the later one wins.

Examples:
  issf-filter run --ros-args -p obstacle_topics:=[scan] -p v_max:=0.5
  issf-filter run --ros-args --params-file a1.yaml -r cmd_vel:=cmd_vel_nav -r cmd_vel_safe:=cmd_vel
  issf-filter run --ros-args -r __ns:=/robot1 -p use_sim_time:=true`;

export function registerRun(program: Command): void {
  const command = program.command('run').description('run the ROS 2 node safety_filter').addHelpText('after', HELP);
  runsRosNode(command, 'safety_filter', async (node, log, { parameters, useSimTime, warnings }) => {
    keepHeapSmall();
    const { FilterNode } = await import('../ros/filter-node.js');
    for (const warning of warnings) log.write('warn', warning);
    return new FilterNode(node, log, parameters, useSimTime);
  });
}
