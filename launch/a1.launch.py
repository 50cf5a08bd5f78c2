"""The filter in front of an A1 driver, which is started separately. Takes the arguments of safety_filter.launch.py too."""

import os

from ament_index_python.packages import get_package_share_directory
from launch import LaunchDescription
from launch.actions import DeclareLaunchArgument, IncludeLaunchDescription, OpaqueFunction
from launch.launch_description_sources import PythonLaunchDescriptionSource
from launch.substitutions import LaunchConfiguration

# The defaults for each kind of driver.
DRIVERS = {
    'twist': {'output_type': 'twist', 'cmd_vel_safe': 'cmd_vel'},
    'sdk_3_2': {'output_type': 'twist_normalized', 'cmd_vel_safe': 'cmd_vel'},
    'sdk_3_3': {'output_type': 'high_cmd', 'cmd_vel_safe': 'high_cmd', 'odom': 'high_state'},
}


def driver_defaults(context):
    defaults = DRIVERS[LaunchConfiguration('driver').perform(context)]
    return [DeclareLaunchArgument(name, default_value=value) for name, value in defaults.items()]


def generate_launch_description():
    share = get_package_share_directory('issf_safety_filter')
    return LaunchDescription([
        # No default: a driver that reads rad/s as a fraction of full scale turns twice as fast as it is told.
        DeclareLaunchArgument(
            'driver', choices=list(DRIVERS),
            description='What the driver takes: a Twist in SI units, a Twist of fractions (SDK 3.2), or a HighCmd (SDK 3.3)'),
        DeclareLaunchArgument('cmd_vel', default_value='cmd_vel_desired', description='Topic of the desired command'),
        DeclareLaunchArgument('params_file', default_value=os.path.join(share, 'config', 'a1.yaml'), description='YAML file of parameters'),
        OpaqueFunction(function=driver_defaults),
        IncludeLaunchDescription(PythonLaunchDescriptionSource(os.path.join(share, 'launch', 'safety_filter.launch.py'))),
    ])
