"""The filter on a Unitree Go2 as it is sold, with only its built-in lidar. Takes the arguments of go2.launch.py too."""

import os

import yaml
from ament_index_python.packages import get_package_share_directory
from launch import LaunchDescription
from launch.actions import DeclareLaunchArgument, IncludeLaunchDescription, OpaqueFunction
from launch.launch_description_sources import PythonLaunchDescriptionSource
from launch.substitutions import LaunchConfiguration
from launch_ros.actions import Node


def publish_mount(context):
    """The robot publishes no transforms."""
    with open(os.path.expanduser(LaunchConfiguration('mount_file').perform(context))) as file:
        flags = [word for name, value in yaml.safe_load(file).items() for word in (f'--{name}', str(value))]
    return [Node(
        package='tf2_ros', executable='static_transform_publisher', name='lidar_mount', arguments=flags,
        remappings=[('/tf_static', LaunchConfiguration('tf_static'))], namespace=LaunchConfiguration('namespace'), respawn=True)]


def generate_launch_description():
    share = get_package_share_directory('issf_safety_filter')
    config = os.path.join(share, 'config')
    return LaunchDescription([
        # Unlike /sportmodestate, it is stamped by the lidar's clock, so restamp can tell how late a cloud is.
        DeclareLaunchArgument('odom', default_value='/utlidar/robot_odom', description='Topic of the Odometry'),
        DeclareLaunchArgument('params_file', default_value=f'{config}/go2_built_in.yaml', description='YAML file of parameters'),
        DeclareLaunchArgument('mount_file', default_value=f'{config}/mounts/go2_lidar.yaml', description='Where the lidar sits'),
        IncludeLaunchDescription(PythonLaunchDescriptionSource(os.path.join(share, 'launch', 'go2.launch.py'))),
        OpaqueFunction(function=publish_mount),
    ])
