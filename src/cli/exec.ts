import { spawn } from 'node:child_process';
import { once } from 'node:events';
import { readFileSync } from 'node:fs';
import { constants } from 'node:os';
import type { Command } from 'commander';
import { InputError } from '../common/input-error.js';

const HELP = `
The program sees ROS 2, rclpy and every message type that the node takes. Its exit status is passed on.

Examples:
  issf-filter exec -- python3 my_tracker.py
  issf-filter exec --loopback -- bash`;

const FORWARDED_SIGNALS = ['SIGINT', 'SIGTERM', 'SIGHUP'] as const;

/** As a shell has it: the status of a program that a signal ended is this plus the signal's number. */
const KILLED_STATUS = 128;

/** Whether Ctrl-C reaches this process group. After the name, /proc/self/stat has state, ppid, pgrp, session, tty and tpgid. */
function isInForeground(): boolean {
  const [, , group, , , foregroundGroup] = readFileSync('/proc/self/stat', 'utf8').replace(/^.*\) /s, '').split(' ');
  return group === foregroundGroup;
}

async function runProgram(command: string, args: string[], env: NodeJS.ProcessEnv): Promise<number> {
  const child = spawn(command, args, { env, stdio: 'inherit' });
  for (const signal of FORWARDED_SIGNALS) {
    // The terminal has told the program already, and a second SIGINT would cut its clean-up short.
    process.on(signal, () => (signal === 'SIGINT' && isInForeground()) || child.kill(signal));
  }
  try {
    const [status, signal] = await once(child, 'exit') as [number, null] | [null, NodeJS.Signals];
    return status ?? KILLED_STATUS + constants.signals[signal];
  } catch (error) {
    const reason = (error as NodeJS.ErrnoException).code === 'ENOENT' ? 'there is no such program on PATH' : (error as Error).message;
    throw new InputError(`cannot run ${JSON.stringify(command)}: ${reason}`);
  }
}

export function registerExec(program: Command): void {
  program.command('exec')
    .description('run a program in the same ROS 2 environment as the node')
    .argument('<program>')
    .argument('[arguments...]')
    .option('--loopback', 'keep DDS on this machine, so that no robot on the network can hear it')
    .passThroughOptions()
    .addHelpText('after', HELP)
    .action(async (command: string, args: string[], options: { loopback?: boolean }) => {
      const { ensureRos, loopbackEnvironment } = await import('../ros/setup/index.js');
      const { environment } = await ensureRos();
      process.exitCode = await runProgram(command, args, options.loopback ? loopbackEnvironment(environment) : environment);
    });
}
