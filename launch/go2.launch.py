"""The filter in front of a Unitree Go2's own sport interface, with no driver between. Takes the arguments of safety_filter.launch.py too."""

import os

from ament_index_python.packages import get_package_share_directory
from launch import LaunchDescription
from launch.actions import DeclareLaunchArgument, IncludeLaunchDescription
from launch.launch_description_sources import PythonLaunchDescriptionSource


def generate_launch_description():
    share = get_package_share_directory('issf_safety_filter')
    return LaunchDescription([
        # Not cmd_vel, which a third party's driver would pass to the robot unfiltered.
        DeclareLaunchArgument('cmd_vel', default_value='cmd_vel_desired', description='Topic of the desired command'),
        DeclareLaunchArgument('cmd_vel_safe', default_value='/api/sport/request', description='Topic that the robot obeys'),
        DeclareLaunchArgument('output_type', default_value='go2_sport', description='The message that the robot takes'),
        DeclareLaunchArgument('odom', default_value='/sportmodestate', description='Topic of the SportModeState, or of an Odometry'),
        DeclareLaunchArgument('params_file', default_value=os.path.join(share, 'config', 'go2.yaml'), description='YAML file of parameters'),
        IncludeLaunchDescription(PythonLaunchDescriptionSource(os.path.join(share, 'launch', 'safety_filter.launch.py'))),
    ])
