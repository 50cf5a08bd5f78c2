"""The filter for an Isaac Sim that is already running. Takes the arguments of safety_filter.launch.py too."""

from launch import LaunchDescription
from launch.actions import DeclareLaunchArgument, IncludeLaunchDescription
from launch.launch_description_sources import PythonLaunchDescriptionSource
from launch.substitutions import ThisLaunchFileDir


def generate_launch_description():
    return LaunchDescription([
        DeclareLaunchArgument('cmd_vel', default_value='cmd_vel_desired', description='Topic of the desired command'),
        DeclareLaunchArgument('cmd_vel_safe', default_value='cmd_vel', description='Topic of the Twist subscriber in the stage'),
        DeclareLaunchArgument('use_sim_time', default_value='true', description='Take the time from /clock'),
        IncludeLaunchDescription(PythonLaunchDescriptionSource([ThisLaunchFileDir(), '/safety_filter.launch.py'])),
    ])
