"""Runs the node under steady load: odometry at 500 Hz, commands at 100 Hz, 1,080-beam scans at 40 Hz, parameters changing at 2 Hz.
A person paces through the room, so that there is something to track and something hidden to remember.

Reports its memory over time, the gaps between its outputs beside those of a bare timer, and the longest pause of the garbage collector.
"""
import argparse
import array
import collections
import itertools
import math
import os
import re
import sys
import tempfile
import time
from pathlib import Path

from geometry_msgs.msg import Twist
from issf_safety_filter.msg import FilterStatus
from rcl_interfaces.srv import SetParametersAtomically
from rclpy.parameter import Parameter
from rig import Rig, Stamped, percentile, twist
from sensor_msgs.msg import LaserScan, PointCloud2, PointField
from std_srvs.srv import Trigger

MOST_MEGABYTES = 200
THREAD_MEGABYTES = 50  # more for a cloud, whose thread has a JavaScript engine of its own
BLACK_BOX_MEGABYTES = 300  # its thread, the messages that it keeps, and those of a file that is being written
SAVE_SECONDS = 20
BEAMS = 1080
POINTS = 300_000
ROWS = 10
SILENT_MS = 5000
RATE = 100
WALK_SECONDS = 6
WALKER_POINTS = 600
SETTLING_SECONDS = 2
# Prints the time [ms] between its ticks: what this machine does to a process with no work at all.
BARE_TIMER = f"let last = performance.now(); setInterval(() => console.log(-last + (last = performance.now())), {1000 / RATE})"
# A line of V8's --trace-gc: the thread's heap, the time since the start, and the pause.
COLLECTION = re.compile(r"\[\d+:(\w+)[^]]*\] +(\d+) ms: .* MB, (?:pooled: [\d.]+ MB, )?([\d.]+) / ")


def room():
    """A scan of a room of 6 by 4 m, from 1.2 m before its end wall: some of the commands must be changed."""
    scan = LaserScan(angle_min=-math.pi, angle_increment=2 * math.pi / BEAMS, angle_max=math.pi - 2 * math.pi / BEAMS, range_max=30.0)
    scan.header.frame_id = "base_link"
    angles = [scan.angle_min + (i + 1e-6) * scan.angle_increment for i in range(BEAMS)]
    scan.ranges = [min((1.2 if math.cos(a) > 0 else 4.8) / abs(math.cos(a)), 2 / abs(math.sin(a))) for a in angles]
    return scan


def cloud():
    """The same room, with its walls 1 m high."""
    scan = room()
    walls = [(r * math.cos(a := scan.angle_min + i * scan.angle_increment), r * math.sin(a)) for i, r in enumerate(scan.ranges)]
    points = array.array("f", (value for i in range(POINTS) for value in (*walls[i % BEAMS], i / POINTS, 0)))
    fields = [PointField(name=name, offset=4 * i, datatype=PointField.FLOAT32, count=1) for i, name in enumerate("xyz")]
    return PointCloud2(header=scan.header, height=1, width=POINTS, fields=fields, point_step=16, row_step=16 * POINTS,
                       data=array.array("B", points.tobytes()))


def walker(share):
    """Where the person is, `share` of the way through a walk across the room and back, 1.5 m behind the robot."""
    return -1.5, 1.2 * math.sin(2 * math.pi * share)


def walker_in_scan(ranges, share):
    x, y = walker(share)
    bearing, distance = math.atan2(y, x), math.hypot(x, y)
    hit = (abs(math.remainder(2 * math.pi * i / BEAMS - math.pi - bearing, 2 * math.pi)) * distance < 0.15 for i in range(BEAMS))
    return array.array("f", (distance if is_hit else wall for is_hit, wall in zip(hit, ranges))).tobytes()


def walker_in_cloud(share):
    x, y = walker(share)
    points = ((x, y + 0.3 * (i % 20 / 20 - 0.5), i / WALKER_POINTS, 0) for i in range(WALKER_POINTS))
    return array.array("f", itertools.chain(*points)).tobytes()


def sensor(node, is_cloud):
    """Its rate [Hz], and the function that sends its next message."""
    rate, message = (10, cloud()) if is_cloud else (40, room())
    sender = Stamped(node, "scan", message, qos=1) if is_cloud else Stamped(node, "scan", message)
    at = sender.data.index((message.data if is_cloud else message.ranges)[:64].tobytes())
    shares = [i / (rate * WALK_SECONDS) for i in range(rate * WALK_SECONDS)]
    patches = itertools.cycle([walker_in_cloud(share) if is_cloud else walker_in_scan(message.ranges, share) for share in shares])

    def send():
        patch = next(patches)
        sender.data[at:at + len(patch)] = patch
        sender.send()

    return rate, send


def usage(pid):
    """Resident memory [MB], and processor time so far [s]."""
    fields = Path(f"/proc/{pid}/stat").read_text().rpartition(")")[2].split()
    return int(fields[21]) * os.sysconf("SC_PAGE_SIZE") / 1e6, (int(fields[11]) + int(fields[12])) / os.sysconf("SC_CLK_TCK")


def control_seconds(pid):
    """The processor time of the control thread alone [s]."""
    return int(Path(f"/proc/{pid}/task/{pid}/schedstat").read_text().split()[0]) / 1e9


class Listener:
    """Gaps are taken from the time at which DDS sent each output, so this script's own delays do not count."""

    def __init__(self, node):
        self.last, self.number, self.missed = None, None, 0
        self.moving, self.gaps, self.states = False, array.array("f"), collections.Counter()
        node.create_subscription(Twist, "cmd_vel_safe", self.hear, 1000)
        node.create_subscription(FilterStatus, "safety_filter/status", lambda status: self.states.update([status.state]), 1000)

    def hear(self, message, info):
        sent, number = info["source_timestamp"] / 1e6, info["publication_sequence_number"]
        if self.number == number - 1:
            self.gaps.append(sent - self.last)
        elif self.number is not None:
            self.missed += number - 1 - self.number
        self.last, self.number, self.moving = sent, number, message.linear.x != 0


def describe(gaps):
    return f"longest {max(gaps):.1f} ms, 99.99th percentile {percentile(gaps, 0.9999):.1f} ms, 99th {percentile(gaps, 0.99):.1f} ms, of {len(gaps):,}"


def main():
    parser = argparse.ArgumentParser(description=__doc__)
    parser.add_argument("--minutes", type=float, default=20, help="how long to run (default 20)")
    parser.add_argument("--cloud", action="store_true", help=f"send a cloud of {POINTS:,} points at 10 Hz instead of the scans")
    parser.add_argument("--black-box", action="store_true", help=f"turn the black box on, and have it save every {SAVE_SECONDS} s")
    options = parser.parse_args()
    seconds = 60 * options.minutes
    with Rig() as rig, tempfile.TemporaryFile("w+") as log, tempfile.TemporaryFile("w+") as ticks, tempfile.TemporaryDirectory() as box:
        launched = time.monotonic()
        boxed = ["-p", f"black_box_folder:={box}"] if options.black_box else []
        node = rig.start("run", "-p", "obstacle_topics:=[scan]", "-p", f"rate:={RATE}", *boxed, node_flags=["--trace-gc"], stdout=log)
        sensor_rate, sense = sensor(rig.node, options.cloud)
        commands = rig.node.create_publisher(Twist, "cmd_vel", 10)
        client = rig.node.create_client(SetParametersAtomically, "safety_filter/set_parameters_atomically")
        listener, changes = Listener(rig.node), collections.Counter()
        sets = itertools.cycle([{"v_max": 0.8, "sigma": 0.1, "T": 2.5}, {"v_max": 0.6, "sigma": 0.15, "T": 3}])

        def command():
            commands.publish(twist(0.3 + 0.5 * math.sin(time.monotonic()), 0.8 * math.sin(time.monotonic() / 3)))

        def change():
            parameters = [Parameter(name, value=value).to_parameter_msg() for name, value in next(sets).items()]
            answer = client.call_async(SetParametersAtomically.Request(parameters=parameters))
            answer.add_done_callback(lambda done: changes.update([done.result().result.successful]))

        rig.repeat(lambda: [rig.odometry.send(), sense(), command()], until=lambda: listener.moving and client.service_is_ready())
        for rate, action in ((500, rig.odometry.send), (RATE, command), (sensor_rate, sense), (2, change)):
            rig.node.create_timer(1 / rate, action)
        if options.black_box:
            saver = rig.node.create_client(Trigger, "safety_filter/save")
            rig.node.create_timer(SAVE_SECONDS, lambda: saver.call_async(Trigger.Request()))
        timer = rig.spawn("node", "-e", BARE_TIMER, stdout=ticks)
        rig.spin(SETTLING_SECONDS)
        listener.states.clear()
        del listener.gaps[:]
        begun, memory, (_, busy) = time.monotonic(), [], usage(node.pid)
        controlling = control_seconds(node.pid)
        print(f"{'minute':>7}{'memory, MB':>12}{'CPU, %':>8}{'longest gap, ms':>17}")
        for row in range(1, ROWS + 1):
            first, before = len(listener.gaps), busy
            rig.spin(seconds / ROWS, until=lambda: node.poll() is not None)
            if node.poll() is not None:
                sys.exit(f"The node ended with status {node.returncode}.")
            megabytes, busy = usage(node.pid)
            memory.append(megabytes)
            if 1000 * time.time() - listener.last > SILENT_MS:
                sys.exit("The node has stopped publishing.")
            gap = max(listener.gaps[first:])
            print(f"{row * seconds / ROWS / 60:>7.1f}{megabytes:>12.1f}{100 * (busy - before) * ROWS / seconds:>8.0f}{gap:>17.1f}", flush=True)
        controlling = control_seconds(node.pid) - controlling
        peak = int(re.search(r"VmHWM:\s*(\d+)", Path(f"/proc/{node.pid}/status").read_text())[1]) * 1024 / 1e6
        for program in (node, timer):
            program.terminate()
            program.wait()
        saved = [path.stat().st_size / 1e6 for path in Path(box).glob("*.mcap")]
        ticks.seek(0)
        bare = [float(line) for line in ticks][SETTLING_SECONDS * RATE:]
        log.seek(0)
        collected = COLLECTION.findall(log.read())
        # The first to collect is the control thread.
        pauses = [float(pause) for heap, at, pause in collected if heap == collected[0][0] and int(at) > 1000 * (begun - launched)]

    print(f"memory: {peak:.1f} MB at most, {memory[-1] - memory[ROWS // 2 - 1]:+.1f} MB over the second half")
    print(f"gaps between outputs: {describe(listener.gaps)}; {listener.missed} outputs did not reach this script")
    print(f"gaps of a bare {RATE} Hz timer: {describe(bare)}")
    print(f"the control thread took {100 * controlling / seconds:.1f}% of a core, or {1000 * controlling / len(listener.gaps):.2f} ms for each output")
    print(f"longest collector pause on the control thread: {max(pauses):.1f} ms, of {len(pauses)}")
    print(f"cycles: {dict(listener.states)}; parameter changes: {changes[True]} accepted, {changes[False]} refused")
    if options.black_box:
        print(f"black box: {len(saved)} files, of up to {max(saved, default=0):.0f} MB and {sum(saved):.0f} MB in all")
    most = MOST_MEGABYTES + THREAD_MEGABYTES * options.cloud + BLACK_BOX_MEGABYTES * options.black_box
    sys.exit(peak > most or changes[False] > 0 or (options.black_box and not saved))


main()
