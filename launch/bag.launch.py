"""The filter on a recording, until the recording ends. Takes the arguments of safety_filter.launch.py too."""

import shlex

from launch import LaunchDescription
from launch.actions import (
    DeclareLaunchArgument, ExecuteProcess, IncludeLaunchDescription, OpaqueFunction, SetEnvironmentVariable, Shutdown, TimerAction)
from launch.launch_description_sources import PythonLaunchDescriptionSource
from launch.substitutions import LaunchConfiguration, ThisLaunchFileDir
from launch_ros.actions import SetParameter

HEAD_START = 3.0  # [s] for the filter, before the first message is played
OWN_TOPICS = ['status', 'details', 'markers', 'controls']
REMAP_FLAGS = {'--remap', '-m'}


def play(context):
    flags = shlex.split(LaunchConfiguration('play_flags').perform(context))
    # A recorded status would keep the watchdog quiet after the live filter has died.
    node = '/'.join(['', *filter(None, LaunchConfiguration('namespace').perform(context).split('/')), 'safety_filter'])
    rules = [f'{node}/{topic}:={node}/recorded_{topic}' for topic in OWN_TOPICS]
    # A second --remap would replace the first.
    if not REMAP_FLAGS & set(flags):
        flags.append('--remap')
    after = 1 + max(i for i, flag in enumerate(flags) if flag in REMAP_FLAGS)
    flags[after:after] = rules
    return [ExecuteProcess(cmd=['ros2', 'bag', 'play', LaunchConfiguration('bag'), *flags], output='screen', on_exit=Shutdown())]


def generate_launch_description():
    return LaunchDescription([
        DeclareLaunchArgument('bag', description='Folder or file of the recording'),
        DeclareLaunchArgument('play_flags', default_value='--clock', description='Flags of ros2 bag play'),
        DeclareLaunchArgument('namespace', default_value='', description='Namespace of both nodes'),
        DeclareLaunchArgument('domain_id', default_value='89', description='A ROS_DOMAIN_ID that no robot uses'),
        DeclareLaunchArgument('cmd_vel_safe', default_value='cmd_vel_replayed', description='An output topic that the bag does not hold'),
        DeclareLaunchArgument('use_sim_time', default_value='true', description='Take the time from /clock'),
        # A bag holds commands. Played where a robot can hear it, it drives that robot.
        SetEnvironmentVariable('ROS_DOMAIN_ID', LaunchConfiguration('domain_id')),
        # The recorded robot never gets the filter's commands.
        SetParameter('open_loop', True),
        IncludeLaunchDescription(PythonLaunchDescriptionSource([ThisLaunchFileDir(), '/safety_filter.launch.py'])),
        TimerAction(period=HEAD_START, actions=[OpaqueFunction(function=play)]),
    ])
