"""Times the watchdog: from SIGKILL or SIGSTOP of a driving node to the first zero that the robot gets."""
import argparse
import signal
import sys
import time

from geometry_msgs.msg import Twist
from issf_safety_filter.msg import ObstacleArray
from rig import Rig, Stamped, percentile, twist

PROMISED_MS = 500
SPEED = 0.5


def main():
    parser = argparse.ArgumentParser(description=__doc__)
    parser.add_argument("--count", type=int, default=10, help="trials for each signal (default 10)")
    count, times = parser.parse_args().count, {signal.SIGSTOP: [], signal.SIGKILL: []}
    with Rig() as rig:
        nothing, speeds = ObstacleArray(), []
        nothing.header.frame_id = "odom"
        obstacles, commands = Stamped(rig.node, "obstacles", nothing), rig.node.create_publisher(Twist, "cmd_vel", 10)
        rig.node.create_subscription(Twist, "cmd_vel_safe", lambda message: speeds.append(message.linear.x), 100)
        rig.start("watchdog")
        for _ in range(count):
            node = rig.start("run")
            for blow, spans in times.items():
                speeds.clear()
                rig.repeat(lambda: [rig.odometry.send(), obstacles.send(), commands.publish(twist(SPEED))],
                           until=lambda: speeds[-100:] == [SPEED] * 100)
                start = time.perf_counter()
                node.send_signal(blow)
                rig.spin(5, until=lambda: speeds[-1] == 0)
                spans.append(1000 * (time.perf_counter() - start))
                node.send_signal(signal.SIGCONT)

    for blow, spans in times.items():
        print(f"{blow.name}: zero after {percentile(spans, 0.5):.0f} ms (median of {count}), {max(spans):.0f} ms at most")
    sys.exit(max(map(max, times.values())) > PROMISED_MS)


main()
