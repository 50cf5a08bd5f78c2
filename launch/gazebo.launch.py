"""Gazebo Harmonic, with a robot the size of an A1 on a floor to try. Needs ros_gz. Takes the arguments of safety_filter.launch.py too."""

import os
from xml.etree import ElementTree

from ament_index_python.packages import get_package_share_directory
from launch import LaunchDescription
from launch.actions import DeclareLaunchArgument, GroupAction, IncludeLaunchDescription, OpaqueFunction, SetLaunchConfiguration
from launch.launch_description_sources import PythonLaunchDescriptionSource
from launch.substitutions import LaunchConfiguration, ThisLaunchFileDir
from launch_ros.actions import Node

SENSORS = ['scan', 'rings', 'depth']
POSE_FLAGS = ['--x', '--y', '--z', '--roll', '--pitch', '--yaw']


def choose_sensor(context):
    sensor = LaunchConfiguration('sensor').perform(context)
    return [SetLaunchConfiguration('obstacle_topics', sensor)] if sensor else []


def publish_mounts(context):
    """Gazebo publishes no transform to a sensor. Those of your own robot come from its robot_state_publisher."""
    world = LaunchConfiguration('world').perform(context)
    if os.path.basename(world) != 'room.sdf' or not os.path.isfile(world):
        return []

    def publisher(frame, pose):
        flags = [word for pair in zip(POSE_FLAGS, pose.split()) for word in pair]
        return Node(
            package='tf2_ros', executable='static_transform_publisher', name=f'{frame}_mount', namespace=LaunchConfiguration('namespace'),
            arguments=[*flags, '--frame-id', 'base_link', '--child-frame-id', frame],
            remappings=[('/tf_static', LaunchConfiguration('tf_static'))])

    sensors = ElementTree.parse(world).iter('sensor')
    return [publisher(each.get('name'), each.findtext('pose', '')) for each in sensors if each.get('name') in SENSORS]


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
        DeclareLaunchArgument(
            'sensor', default_value='', choices=['', *SENSORS],
            description='The 2-D lidar, the ring lidar or the depth camera. Empty leaves the choice to obstacle_topics'),
        DeclareLaunchArgument('gz_flags', default_value='-r', description='Flags of gz sim; add -s to run without a window'),
        DeclareLaunchArgument('bridge_config', default_value=f'{config}/gazebo/bridge.yaml', description='Topics to bridge'),
        DeclareLaunchArgument('params_file', default_value=f'{config}/a1.yaml', description='YAML file of parameters'),
        DeclareLaunchArgument('use_sim_time', default_value='true', description='Take the time from /clock'),
        OpaqueFunction(function=choose_sensor),
        IncludeLaunchDescription(PythonLaunchDescriptionSource([ThisLaunchFileDir(), '/safety_filter.launch.py'])),
        GroupAction([gazebo]),
        bridge,
        OpaqueFunction(function=publish_mounts),
    ])
