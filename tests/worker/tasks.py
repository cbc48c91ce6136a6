"""Tasks that misbehave. The search process imports them from here."""

import os
import time

_kept = []


def hold(size, keep=True):
    block = b"x" * int(size)
    if keep:
        _kept.append(block)
    time.sleep(0.2)
    yield os.getpid()


def hold_in_a_fork(size):
    if not (pid := os.fork()):
        _kept.append(b"x" * int(size))
        time.sleep(1)
        os._exit(0)
    yield os.waitpid(pid, 0)


def say(text):
    print(text, flush=True)
    yield None


def die(signal):
    os.kill(os.getpid(), signal)
    yield time.sleep(60)
