"""Gazebo Harmonic, with a robot the size of an A1 in a room. Needs ros_gz. Takes the arguments of safety_filter.launch.py too."""

import os

from ament_index_python.packages import get_package_share_directory
from launch import LaunchDescription
from launch.actions import DeclareLaunchArgument, GroupAction, IncludeLaunchDescription
from launch.launch_description_sources import PythonLaunchDescriptionSource
from launch.substitutions import LaunchConfiguration, ThisLaunchFileDir
from launch_ros.actions import Node


def generate_launch_description():
    config = os.path.join(get_package_share_directory('issf_safety_filter'), 'config')
    gazebo = IncludeLaunchDescription(
        PythonLaunchDescriptionSource(os.path.join(get_package_share_directory('ros_gz_sim'), 'launch', 'gz_sim.launch.py')),
        launch_arguments={
            'gz_args': [LaunchConfiguration('gz_flags'), ' ', LaunchConfiguration('world')],
            'on_exit_shutdown': 'true',
        }.items())
    bridge = Node(
        package='ros_gz_bridge', executable='parameter_bridge', namespace=LaunchConfiguration('namespace'), output='screen',
        parameters=[{'config_file': LaunchConfiguration('bridge_config')}],
        remappings=[(topic, LaunchConfiguration(topic.lstrip('/'))) for topic in ('cmd_vel_safe', 'odom', '/tf')])
    return LaunchDescription([
        DeclareLaunchArgument('world', default_value=f'{config}/gazebo/room.sdf', description='World, with the robot in it'),
        DeclareLaunchArgument('gz_flags', default_value='-r', description='Flags of gz sim; add -s to run without a window'),
        DeclareLaunchArgument('bridge_config', default_value=f'{config}/gazebo/bridge.yaml', description='Topics to bridge'),
        DeclareLaunchArgument('params_file', default_value=f'{config}/a1.yaml', description='YAML file of parameters'),
        DeclareLaunchArgument('use_sim_time', default_value='true', description='Take the time from /clock'),
        IncludeLaunchDescription(PythonLaunchDescriptionSource([ThisLaunchFileDir(), '/safety_filter.launch.py'])),
        GroupAction([gazebo]),
        bridge,
    ])
