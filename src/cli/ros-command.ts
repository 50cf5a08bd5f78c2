import type { Command } from 'commander';
import type { Log } from '../ros/log.js';
import type { Task } from '../ros/main-loop.js';
import type { RosNode } from '../ros/ros-node.js';
import type { LoadedParameters } from './input/parameters.js';

type Start = (node: RosNode, log: Log, loaded: LoadedParameters) => Promise<Task>;

/** Makes `command` run the node `name` until a signal ends it, with the command line of any ROS 2 node. */
export function runsRosNode(command: Command, name: string, start: Start): Command {
  return command
    .usage('[--ros-args ...]')
    .argument('[ros-arguments...]', '--ros-args, and then any of -r FROM:=TO, -p NAME:=VALUE, --params-file FILE, --log-level LEVEL')
    .allowUnknownOption()
    .passThroughOptions()
    .action(async (words: string[]) => {
      const [{ splitRosArguments }, { RosNode }, { Log }, { runUntilStopped }, { loadParameters }] = await Promise.all([
        import('../ros/arguments.js'), import('../ros/ros-node.js'), import('../ros/log.js'), import('../ros/main-loop.js'),
        import('./input/parameters.js'),
      ]);
      const { parameterSources, forRcl } = splitRosArguments(words);
      // Which parameters apply depends on the node's name, which rcl knows only after remapping.
      const node = await RosNode.open(name, forRcl);
      try {
        const log = new Log(node);
        await runUntilStopped(node, log, await start(node, log, loadParameters(parameterSources, { node: node.name })));
      } finally {
        node.close();
      }
    });
}
