"""Lidars on a body in MuJoCo. Each is called after every step with the body's pose, and gives a reading when one arrives."""
import base64
import math

import mujoco
import numpy as np

STEP = 0.02  # [s]
# MuJoCo's groups of shapes.
SCENERY = np.array([1, 0, 0, 0, 0, 0], np.uint8)
SCENERY_AND_ROBOT = np.array([1, 0, 0, 1, 0, 0], np.uint8)


def cast(model, data, origin, directions, groups, hidden_body=-1):
    """The range along each direction, or -1."""
    count = len(directions)
    hit, ranges = np.zeros(count, np.int32), np.zeros(count)
    mujoco.mj_multiRay(model, data, origin, directions.ravel(), groups, 1, hidden_body, hit, ranges, None, count, mujoco.mjMAXVAL)
    return ranges


class FlatLidar:
    PERIOD, DELAY = 5, 2  # [steps]
    NOISE = 0.015  # [m] at most

    def __init__(self, model, data, settings, random):
        self.model, self.data, self.settings, self.random = model, data, settings, random
        angles = np.linspace(-math.pi, math.pi, settings["beams"], endpoint=False)
        self.beams = np.stack([np.cos(angles), np.sin(angles), 0 * angles], axis=1)
        self.taken = None

    def __call__(self, step, position, rotation):
        if step % self.PERIOD == 0:
            origin = position + rotation @ (self.settings["x"], 0, self.settings["z"])
            ranges = cast(self.model, self.data, origin, self.beams @ rotation.T, SCENERY)
            noisy = ranges + self.random.uniform(-self.NOISE, self.NOISE, len(ranges))
            missed = (ranges < 0) | (ranges > self.settings["rangeMax"])
            self.taken = {"stamp": step * STEP, "ranges": np.where(missed, -1, noisy).round(4).tolist()}
        return self.taken if step % self.PERIOD == self.DELAY else None


class ArcLidar:
    """Unitree's L1 or L2. It sees the robot's own legs, leaves out its misses, and stamps a cloud with its start."""
    PERIOD = 3  # [steps]
    NOISE = 0.02  # [m], the standard deviation
    NEAREST, FARTHEST = 0.05, 30  # [m]
    EYE = np.array([0, 0, 0.0445])  # [m], where the rays begin

    def __init__(self, model, data, settings, random, trunk):
        self.model, self.data, self.settings, self.random, self.trunk = model, data, settings, random, trunk
        mounted = np.zeros(9)
        mujoco.mju_quat2Mat(mounted, np.array(settings["quaternion"]) / np.linalg.norm(settings["quaternion"]))
        self.mounted = mounted.reshape(3, 3)
        self.per_second = settings["points"] * settings["arcsPerSecond"]
        self.parts = []

    def aim(self, rays):
        """An arc takes half of its time, and the mirror turns away for the rest."""
        arc, point = np.divmod(rays, self.settings["points"])
        share = point / (self.settings["points"] - 1)
        azimuth = 2 * math.pi * self.settings["turnsPerSecond"] * (arc + share / 2) / self.settings["arcsPerSecond"]
        elevation = math.pi * share
        return np.stack([np.cos(elevation) * np.cos(azimuth), np.cos(elevation) * np.sin(azimuth), np.sin(elevation)], axis=1)

    def __call__(self, step, position, rotation):
        stamp = (step - 1 - len(self.parts)) * STEP
        rays = np.arange(round((step - 1) * STEP * self.per_second), round(step * STEP * self.per_second))
        directions = self.aim(rays)
        origin = position + rotation @ (self.settings["position"] + self.mounted @ self.EYE)
        # The lidar is itself a part of the trunk.
        ranges = cast(self.model, self.data, origin, directions @ (rotation @ self.mounted).T, SCENERY_AND_ROBOT, self.trunk)
        points = np.zeros((len(rays), 8), np.float32)
        points[:, :3] = self.EYE + directions * (ranges + self.random.normal(0, self.NOISE, len(rays)))[:, None]
        points[:, 6] = rays / self.per_second - stamp
        self.parts.append(points[(ranges > self.NEAREST) & (ranges < self.FARTHEST)])
        if len(self.parts) < self.PERIOD:
            return None
        cloud, self.parts = np.concatenate(self.parts), []
        return {"stamp": stamp, "points": base64.b64encode(cloud.tobytes()).decode()}
