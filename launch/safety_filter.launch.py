"""The safety filter and its watchdog, each started again if it dies."""

import atexit
import json
import os
import shutil
import tempfile

from ament_index_python.packages import get_package_share_directory
from launch import LaunchDescription
from launch.actions import DeclareLaunchArgument, OpaqueFunction
from launch.conditions import IfCondition
from launch.substitutions import LaunchConfiguration
from launch_ros.actions import Node

PACKAGE = 'issf_safety_filter'
RESPAWN_DELAY = 1.0  # [s]

# Each is an argument too, named without the slash.
TOPICS = {
    'cmd_vel': 'Topic of the desired command',
    'cmd_vel_safe': 'Topic that the robot obeys',
    'odom': 'Topic of the Odometry, or of a Unitree HighState or SportModeState',
    '/tf': 'Topic of the moving transforms; use tf for those of the namespace',
    '/tf_static': 'Topic of the fixed transforms; use tf_static for those of the namespace',
}

# Left empty, these leave the parameters as they are.
OPTIONAL = {
    'namespace': 'Namespace of both nodes',
    'params_file': 'YAML file of parameters',
    'obstacle_topics': 'Obstacle topics, with commas between them',
    'output_type': 'twist, twist_stamped, twist_normalized, high_cmd or go2_sport',
    'black_box_folder': 'Folder for the seconds round each incident',
}


def state_file():
    """A file that lasts as long as this launch. Through it, a node that dies while stopped comes back stopped."""
    folder = tempfile.mkdtemp(prefix='safety_filter_')
    atexit.register(shutil.rmtree, folder, ignore_errors=True)
    return os.path.join(folder, 'state')


def quoted(path):
    """As YAML, so that no name of a folder is taken for a number or a list."""
    return json.dumps(os.path.abspath(os.path.expanduser(path)), ensure_ascii=False)


def start_nodes(context):
    def argument(name):
        return LaunchConfiguration(name).perform(context)

    # The file goes on the command line. Given as `parameters`, a misspelt path would be skipped, and the defaults would drive.
    settings = []
    if argument('params_file'):
        settings += ['--params-file', os.path.abspath(os.path.expanduser(argument('params_file')))]
    if argument('obstacle_topics'):
        settings += ['-p', f'obstacle_topics:=[{argument("obstacle_topics").strip("[]")}]']
    if argument('output_type'):
        settings += ['-p', f'output_type:={argument("output_type")}']
    if argument('black_box_folder'):
        settings += ['-p', f'black_box_folder:={quoted(argument("black_box_folder"))}']
    settings += ['-p', f'state_file:={quoted(argument("state_file") or state_file())}']

    namespace = argument('namespace') or None
    remappings = [(topic, argument(topic.lstrip('/'))) for topic in TOPICS]
    clock = ['-p', f'use_sim_time:={argument("use_sim_time").lower()}']

    def respawning(name, ros_arguments):
        return Node(
            package=PACKAGE, executable=name, name=name, namespace=namespace, remappings=remappings, ros_arguments=ros_arguments,
            respawn=True, respawn_delay=RESPAWN_DELAY, output='screen')

    rviz = Node(
        package='rviz2', executable='rviz2', namespace=namespace, remappings=remappings, ros_arguments=clock,
        arguments=['-d', os.path.join(get_package_share_directory(PACKAGE), 'config', 'safety_filter.rviz')],
        condition=IfCondition(LaunchConfiguration('rviz')))
    return [respawning('safety_filter', settings + clock), respawning('safety_watchdog', clock), rviz]


def generate_launch_description():
    switch = {'default_value': 'false', 'choices': ['true', 'false', 'True', 'False']}
    return LaunchDescription([
        *(DeclareLaunchArgument(name, default_value='', description=text) for name, text in OPTIONAL.items()),
        *(DeclareLaunchArgument(topic.lstrip('/'), default_value=topic, description=text) for topic, text in TOPICS.items()),
        DeclareLaunchArgument('state_file', default_value='', description='File that keeps a stop from one launch to the next'),
        DeclareLaunchArgument('use_sim_time', description='Take the time from /clock', **switch),
        DeclareLaunchArgument('rviz', description='Show the obstacles, the backup path and both commands', **switch),
        OpaqueFunction(function=start_nodes),
    ])
