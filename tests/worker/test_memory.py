import os
import signal
from pathlib import Path

import psutil
import pytest

from colomoto_classifier.worker.child import _idle, cause_of_death
from colomoto_classifier.worker.limits import LimitReached, Limits, memory_limits
from colomoto_classifier.worker.run import run
from tests.worker import tasks


def test_a_limit_leaves_out_what_earlier_tasks_left_behind():
    # Other tests may have left several idle children, with leftovers of their own.
    while _idle:
        _idle.pop().stop()
    (first,) = run(Limits(), tasks.hold, 100e6)
    before = psutil.Process(first).memory_info().rss

    # This child serves: the limit is above what the task needs, though below what it then holds.
    limit = Limits(memory_limit=(before + 200e6) / 1e9)
    assert list(run(limit, tasks.hold, 230e6, keep=False)) == [first]
    # Under a tight limit its leftovers would matter, so another one does.
    assert list(run(Limits(memory_limit=(before - 20e6) / 1e9), tasks.hold, 0)) != [first]
    with pytest.raises(LimitReached, match="memory limit"):
        list(run(limit, tasks.hold, before + 200e6))


@pytest.mark.skipif(
    not Path(f"/proc/self/task/{os.getpid()}/children").exists(), reason="forks are not listed"
)
@pytest.mark.parametrize(
    ("limits", "size", "cause"),
    [(Limits(memory_limit=0.4), 450e6, "memory limit"), (Limits(timeout=2), 0, "time limit")],
)
def test_the_workers_of_a_pool_keep_to_the_limits(limits, size, cause):
    messages = run(limits, tasks.hold_in_a_pool, size)
    workers = list(map(psutil.Process, next(messages)))
    with pytest.raises(LimitReached, match=cause):
        next(messages)
    _, left = psutil.wait_procs(workers, timeout=0.5)
    assert len(workers) == 2
    assert all(worker.status() == psutil.STATUS_ZOMBIE for worker in left)


def test_a_death_is_not_blamed_on_memory_without_evidence():
    list(run(Limits(), tasks.say, "an earlier task ran out of memory"))
    with pytest.raises(LimitReached, match=r"unexpectedly \(signal 15, Terminated.*\)") as raised:
        list(run(Limits(), tasks.die, signal.SIGTERM))
    assert "memory" not in str(raised.value)


@pytest.mark.parametrize(
    ("status", "output", "system_says_so", "blamed"),
    [
        (-9, "", True, True),
        (-9, "", False, False),
        (-11, "", True, False),
        (1, "BlockingIOError: [Errno 11]", False, False),
        (-6, "memory allocation of 8 bytes failed\nnote: run with RUST_BACKTRACE=1", False, True),
        (-6, "  what():  std::bad_alloc", False, True),
    ],
)
def test_what_counts_as_evidence(status, output, system_says_so, blamed):
    assert ("out of memory" in cause_of_death(status, output, system_says_so)) == blamed


@pytest.mark.parametrize(
    ("group", "root", "system", "files"),
    [
        ("0::/slurm/job/step", "/", "cgroup2", {"slurm/job/memory.max": 5, "x/memory.max": 1}),
        ("0::/a/b", "/", "cgroup2", {"a/b/memory.max": "max", "a/memory.high": 5}),
        ("0::/", "/", "cgroup2", {"memory.max": 5}),
        ("4:cpu,memory:/slurm/job", "/", "cgroup", {"slurm/memory.limit_in_bytes": 5}),
        ("4:memory:/docker/id/job", "/docker/id", "cgroup", {"job/memory.limit_in_bytes": 5}),
        ("4:memory:/elsewhere", "/docker/id", "cgroup", {"memory.limit_in_bytes": 5}),
    ],
)
def test_the_limit_of_any_group_above_is_seen(tmp_path, group, root, system, files):
    assert list(memory_limits(process_in(tmp_path, group, root, system, files))) == [5]


def process_in(tmp_path, group, root, system, files):
    """Write what Linux shows of a process in this cgroup, and return the process's folder."""
    top = tmp_path / "groups"
    for name, limit in files.items():
        (top / name).parent.mkdir(parents=True, exist_ok=True)
        (top / name).write_text(f"{limit}\n")
    (tmp_path / "cgroup").write_text(f"9:name=systemd:/x\n{group}\n")
    (tmp_path / "mountinfo").write_text(
        f"1 0 0:1 / / rw - ext4 /dev/sda rw\n2 1 0:2 {root} {top} rw shared:4 - {system} none rw\n"
    )
    return tmp_path


def test_a_system_without_groups(tmp_path):
    assert list(memory_limits(tmp_path)) == []
