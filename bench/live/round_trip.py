"""Times a command from rclpy through the node and back, with 50 obstacles, in turns with a bare rclpy relay."""
import argparse
import math
import sys
import time

from geometry_msgs.msg import Twist
from issf_safety_filter.msg import Obstacle, ObstacleArray
from rig import Rig, Stamped, percentile, twist

RELAY = """
import sys, rclpy
from geometry_msgs.msg import Twist
rclpy.init()
node = rclpy.create_node("relay", namespace=sys.argv[1])
node.create_subscription(Twist, "relay_in", node.create_publisher(Twist, "relay_out", 10).publish, 10)
rclpy.spin(node)
"""
LOST_AFTER = 0.5


def crowd():
    """Fifty people from 3 to 8 m away, walking off, so that the command comes back unchanged and can be recognised."""
    message = ObstacleArray()
    message.header.frame_id = "odom"
    for i in range(50):
        person, distance = Obstacle(id=i, radius=0.25), 3 + i / 10
        person.position.x, person.position.y = distance * math.cos(i), distance * math.sin(i)
        person.velocity.x, person.velocity.y = math.cos(i), math.sin(i)
        message.obstacles.append(person)
    return message


class Route:
    def __init__(self, rig, name, there, back):
        self.rig, self.name, self.speed, self.times = rig, name, None, []
        self.publisher = rig.node.create_publisher(Twist, there, 10)
        rig.node.create_subscription(Twist, back, lambda message: setattr(self, "speed", message.linear.x), 10)

    def measure(self, speed):
        message, start = twist(speed), time.perf_counter()
        self.publisher.publish(message)
        self.rig.spin(LOST_AFTER, until=lambda: self.speed == speed)
        return 1000 * (time.perf_counter() - start)


def main():
    parser = argparse.ArgumentParser(description=__doc__)
    parser.add_argument("--count", type=int, default=1000, help="round trips on each route (default 1000)")
    count = parser.parse_args().count
    with Rig() as rig:
        obstacles = Stamped(rig.node, "obstacles", crowd())
        routes = [Route(rig, "filter", "cmd_vel", "cmd_vel_safe"), Route(rig, "rclpy relay", "relay_in", "relay_out")]
        rig.start("run")
        rig.start("watchdog")
        rig.spawn(sys.executable, "-c", RELAY, rig.namespace)

        def sense():
            rig.odometry.send()
            obstacles.send()

        rig.repeat(lambda: [sense(), *(route.publisher.publish(twist(0.05)) for route in routes)],
                   until=lambda: all(route.speed == 0.05 for route in routes))
        for i in range(count):
            sense()
            for route in routes:
                rig.spin(0.007)
                route.times.append(route.measure(0.1 + 0.3 * i / count))

    print(f"{'round trip, ms':<16}{'median':>8}{'99%':>8}{'longest':>9}")
    for route in routes:
        print(f"{route.name:<16}{percentile(route.times, 0.5):>8.2f}{percentile(route.times, 0.99):>8.2f}{max(route.times):>9.2f}")
    print(f"ratio of the medians: {percentile(routes[0].times, 0.5) / percentile(routes[1].times, 0.5):.2f}")


main()
