import os
import subprocess
import sys
import time

import psutil
import pytest

from colomoto_classifier.errors import ClassifierError
from colomoto_classifier.worker import cores

pytestmark = pytest.mark.filterwarnings("ignore:.*use of fork:DeprecationWarning")

HANGING = """
import os, time
from colomoto_classifier.worker import cores
cores.SECONDS_BEFORE_FORKING, cores.usable_cores = -1, lambda: 2
hang = lambda _: (os.write(1, b"%d\\n" % os.getpid()), time.sleep(60))
list(cores.mapped_on_all_cores(hang, [0, 1], "hanging"))
"""


@pytest.fixture(autouse=True)
def _three_cores_at_once(monkeypatch):
    monkeypatch.setattr(cores, "SECONDS_BEFORE_FORKING", -1)
    monkeypatch.setattr(cores, "usable_cores", lambda: 3)


def test_values_come_in_order_from_every_core():
    def square(number):
        time.sleep(0.05)
        return number * number, os.getpid()

    found = list(cores.mapped_on_all_cores(square, range(10), "squaring"))
    assert [square for square, _ in found] == [n * n for n in range(10)]
    helpers = {pid for _, pid in found} - {os.getpid()}
    assert len(helpers) > 1
    assert not any(map(psutil.pid_exists, helpers))


def test_failures_reach_the_caller():
    with pytest.raises(ZeroDivisionError):
        list(cores.mapped_on_all_cores(lambda n: 1 / n, [2, 1, 0], "dividing"))
    with pytest.raises(ClassifierError, match="ended while leaving"):
        list(cores.mapped_on_all_cores(os._exit, [1, 1], "leaving"))


def test_forks_die_with_their_parent():
    with subprocess.Popen([sys.executable, "-c", HANGING], stdout=subprocess.PIPE) as parent:
        assert len({parent.stdout.readline(), parent.stdout.readline()}) == 2
        parent.kill()
        # The pipe closes only once every process that holds it has ended.
        assert parent.communicate(timeout=30)[0] == b""
