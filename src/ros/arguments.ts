import { InputError } from '../common/input-error.js';

/** A `--params-file FILE`, or a `-p NAME:=VALUE`. */
export type ParameterSource = { readonly file: string } | { readonly assignment: string };

export interface RosArguments {
  /** In the order given. A later one wins. */
  readonly parameterSources: readonly ParameterSource[];
  /** Remappings, log levels and whatever else rcl reads, without `--ros-args`. */
  readonly forRcl: readonly string[];
}

/**
 * Takes the parameters out of a ROS command line, since rclnodejs would lose some and apply others in the wrong order.
 * As in rcl, `--ros-args` may come several times, and `--` ends a group.
 */
export function splitRosArguments(words: readonly string[]): RosArguments {
  const parameterSources: ParameterSource[] = [];
  const forRcl: string[] = [];
  let inGroup = false;
  for (let i = 0; i < words.length; i++) {
    const word = words[i];
    if (word === '--ros-args' || word === '--') {
      inGroup = word === '--ros-args';
    } else if (!inGroup) {
      // rcl would ignore it, and the node would run without a limit that the user meant to set.
      throw new InputError(`${JSON.stringify(word)} is not after --ros-args; write, for example, --ros-args -p v_max:=0.5 -r odom:=/odometry`);
    } else if (word === '-p' || word === '--param' || word === '--params-file') {
      const isFile = word === '--params-file';
      const value = words.at(++i);
      if (value === undefined) throw new InputError(`${word} needs ${isFile ? 'a file' : 'NAME:=VALUE'} after it`);
      parameterSources.push(isFile ? { file: value } : { assignment: value });
    } else {
      forRcl.push(word);
    }
  }
  return { parameterSources, forRcl };
}
