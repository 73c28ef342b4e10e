"""Simulated traces, whose true areas are known."""

import math

import numpy as np

from chrombank.core.trace import Trace

TIME = np.arange(0, 12, 1 / 600)


def gaussian(rt, height, sigma=0.02, time=TIME):
    return height * np.exp(-0.5 * ((time - rt) / sigma) ** 2)


def gaussian_area(height, sigma=0.02):
    """In signal × seconds."""
    return height * sigma * 60 * math.sqrt(2 * math.pi)


def skewed(rt, height, front, back):
    """Two half Gaussians: A* is back/front, and the tailing factor (front + back)/(2 front)."""
    return gaussian(rt, height, np.where(rt > TIME, front, back))


def solvent(rt, height, decay):
    """A steep front and an exponential tail."""
    return gaussian(rt, height) * (rt > TIME) + height * np.exp(-abs(TIME - rt) / decay) * (
        rt <= TIME
    )


def noisy(values, noise=1.0, time=TIME, **labels):
    return Trace(time, values + np.random.default_rng(1).normal(0, noise, len(time)), **labels)
