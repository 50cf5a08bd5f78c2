"""What the benchmarks of the running node share: an rclpy node in a namespace of its own, and the programs beside it."""
import math
import os
import random
import struct
import subprocess
import sys
import time
from pathlib import Path

import rclpy
from geometry_msgs.msg import Twist
from nav_msgs.msg import Odometry
from rclpy.executors import SingleThreadedExecutor
from rclpy.qos import qos_profile_sensor_data
from rclpy.serialization import serialize_message

BIN = Path(__file__).resolve().parents[2] / "dist/cli/main.js"
START_SECONDS = 30


def percentile(values, share):
    return sorted(values)[min(len(values) - 1, math.floor(share * len(values)))]


def twist(v, omega=0.0):
    message = Twist()
    message.linear.x, message.angular.z = v, omega
    return message


class Stamped:
    """Publishes a message that is serialized once, with only its stamp renewed, so that Python keeps up."""

    def __init__(self, node, topic, message, qos=qos_profile_sensor_data):
        self.publisher = node.create_publisher(type(message), topic, qos)
        self.data = bytearray(serialize_message(message))

    def send(self):
        struct.pack_into("<iI", self.data, 4, *divmod(time.time_ns(), 10**9))
        self.publisher.publish(bytes(self.data))


class Rig:
    def __enter__(self):
        if not any(name.endswith("_DEFAULT_PROFILES_FILE") and value.endswith("dds-loopback.xml") for name, value in os.environ.items()):
            sys.exit("This publishes commands, so it must stay on loopback: start it with `issf-filter exec --loopback`.")
        os.environ["ROS_DOMAIN_ID"] = str(random.randrange(20, 70))
        rclpy.init()
        self.namespace, self.programs = f"/bench_{os.getpid()}", []
        self.node = rclpy.create_node("bench", namespace=self.namespace, start_parameter_services=False)
        self.executor = SingleThreadedExecutor()
        self.executor.add_node(self.node)
        odometry = Odometry(child_frame_id="base_link")
        odometry.header.frame_id = "odom"
        self.odometry = Stamped(self.node, "odom", odometry)
        return self

    def __exit__(self, *_):
        for program in self.programs:
            program.kill()
            program.wait()
        rclpy.try_shutdown()

    def spawn(self, *command, stdout=subprocess.DEVNULL):
        self.programs.append(subprocess.Popen(command, stdout=stdout))
        return self.programs[-1]

    def start(self, command, *arguments, node_flags=(), **options):
        return self.spawn("node", *node_flags, BIN, command, "--ros-args", "-r", f"__ns:={self.namespace}", *arguments, **options)

    def spin(self, seconds, until=lambda: False):
        end = time.monotonic() + seconds
        while not until() and (left := end - time.monotonic()) > 0:
            self.executor.spin_once(timeout_sec=left)

    def repeat(self, action, until):
        """Does `action` at 50 Hz until `until` holds."""
        end = time.monotonic() + START_SECONDS
        while not until():
            if time.monotonic() > end:
                sys.exit(f"The node let no command through in {START_SECONDS} s.")
            action()
            self.spin(0.02)
