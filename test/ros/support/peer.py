"""The rest of a robot, in rclpy, so that real ROS serializes what the tests send and reads what the node publishes.

Takes orders as lines of JSON on stdin, and reports as lines of JSON on stdout.
"""
import array
import json
import queue
import sys
import threading
import time
from importlib import import_module

import rclpy
from rclpy.qos import DurabilityPolicy, QoSProfile, ReliabilityPolicy
from rclpy.serialization import serialize_message

POLL_SECONDS = 0.02


def interface(name):
    package, *_, short = name.split("/")
    return getattr(import_module(package + (".srv" if "/srv/" in name else ".msg")), short)


def convert(kind, value, now):
    """`value` as a field of the rosidl type `kind`. A stamp may be "now" or {"before": seconds}, and bytes may be {"file": path}."""
    if isinstance(value, dict) and "file" in value:
        with open(value["file"], "rb") as file:
            return array.array("b" if "<int8" in kind else "B", file.read())
    if isinstance(value, dict) and "before" in value:
        return convert(kind, "now", now - value["before"])
    if isinstance(value, list):
        item = kind.removeprefix("sequence<").split(",")[0].split(">")[0].split("[")[0]
        return [convert(item, each, now) for each in value]
    if "/" in kind:
        return fill(interface(kind)(), {"sec": int(now), "nanosec": int(now % 1 * 1e9)} if value == "now" else value, now)
    return float(value) if kind in ("float", "double") else value


def fill(message, fields, now):
    for name, value in fields.items():
        setattr(message, name, convert(message.get_fields_and_field_types()[name], value, now))
    return message


def plain(value):
    if hasattr(value, "get_fields_and_field_types"):
        return {name: plain(getattr(value, name)) for name in value.get_fields_and_field_types()}
    if hasattr(value, "tolist"):
        return plain(value.tolist())
    if isinstance(value, list):
        return [plain(item) for item in value]
    if isinstance(value, bytes):
        return value[0]
    return str(value) if isinstance(value, float) and value - value != 0 else value


def report(**fields):
    print(json.dumps(fields), flush=True)


def qos(reliable=True, latched=False, depth=10):
    return QoSProfile(depth=depth, reliability=ReliabilityPolicy.RELIABLE if reliable else ReliabilityPolicy.BEST_EFFORT,
                      durability=DurabilityPolicy.TRANSIENT_LOCAL if latched else DurabilityPolicy.VOLATILE)


def describe(endpoints):
    return [{"node": each.node_name, "reliable": each.qos_profile.reliability == ReliabilityPolicy.RELIABLE,
             "latched": each.qos_profile.durability == DurabilityPolicy.TRANSIENT_LOCAL} for each in endpoints]


class Peer:
    def __init__(self, name, namespace):
        self.node = rclpy.create_node(name, namespace=namespace, start_parameter_services=False, enable_rosout=False)
        self.publishers, self.timers, self.clients = {}, {}, {}
        self.simulated, self.running = None, False

    def now(self):
        return time.time() if self.simulated is None else self.simulated

    def publish(self, topic, type, message=None, rate=0, burst=1, quality=None):
        """Sends `message` once, or `burst` times at `rate` until the next order for the topic. Without one, it only advertises."""
        self.silence(topic)
        if topic not in self.publishers:
            self.publishers[topic] = self.node.create_publisher(interface(type), topic, qos(**quality or {}))

        def send():
            data = serialize_message(fill(interface(type)(), message, self.now()))
            for _ in range(burst):
                self.publishers[topic].publish(data)

        if message is not None:
            send()
        if rate:
            self.timers[topic] = self.node.create_timer(1 / rate, send)

    def silence(self, topic):
        if topic in self.timers:
            self.node.destroy_timer(self.timers.pop(topic))

    def unadvertise(self, topic):
        self.silence(topic)
        self.node.destroy_publisher(self.publishers.pop(topic))

    def subscribe(self, topic, type):
        self.node.create_subscription(interface(type), topic, lambda message: report(topic=topic, message=plain(message)), qos(depth=100))

    def clock(self, seconds=None, running=True):
        """Publishes simulation time on `clock`, best effort, and stamps with it."""
        self.simulated, self.running = self.simulated if seconds is None else seconds, running
        self.publish("clock", "rosgraph_msgs/Clock", {"clock": "now"}, rate=50, quality={"reliable": False})

    def call(self, service, type, request, id):
        if service not in self.clients:
            self.clients[service] = self.node.create_client(interface(type), service)
        self.clients[service].wait_for_service()
        future = self.clients[service].call_async(fill(interface(type).Request(), request, self.now()))
        future.add_done_callback(lambda done: report(id=id, answer=plain(done.result())))

    def graph(self, topic, id):
        name = self.node.resolve_topic_name(topic)
        report(id=id, answer={"publishers": describe(self.node.get_publishers_info_by_topic(name)),
                              "subscribers": describe(self.node.get_subscriptions_info_by_topic(name))})


def main():
    rclpy.init()
    peer, orders = Peer(*sys.argv[1:]), queue.Queue()
    executor = rclpy.get_global_executor()
    executor.add_node(peer.node)

    def read():
        for line in sys.stdin:
            orders.put(json.loads(line))
        orders.put(None)

    threading.Thread(target=read, daemon=True).start()
    last = time.monotonic()
    while True:
        executor.spin_once(timeout_sec=POLL_SECONDS)
        elapsed, last = time.monotonic() - last, time.monotonic()
        if peer.running:
            peer.simulated += elapsed
        while not orders.empty():
            order = orders.get()
            if order is None:
                return rclpy.shutdown()
            getattr(peer, order.pop("do"))(**order)


main()
