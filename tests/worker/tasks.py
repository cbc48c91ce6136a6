"""Tasks that misbehave. The search process imports them from here."""

import os
import time

import psutil

from colomoto_classifier.worker import cores

_kept = []


def hold(size, keep=True):
    block = b"x" * int(size)
    if keep:
        _kept.append(block)
    time.sleep(0.2)
    yield os.getpid()


def hold_in_a_pool(size):
    """The workers hold that much and wait, after this task has told who they are."""
    cores.SECONDS_BEFORE_FORKING, cores.usable_cores = -1, lambda: 2

    def work(seconds):
        _kept.append(b"x" * int(size * bool(seconds)))
        time.sleep(seconds)

    for _ in cores.mapped_on_all_cores(work, [0, 60], "holding"):
        yield [worker.pid for worker in psutil.Process().children()]


def say(text):
    print(text, flush=True)
    yield None


def die(signal):
    os.kill(os.getpid(), signal)
    yield time.sleep(60)
