"""A limit, an interrupt or a crash ends the search, and never the user's process."""

import subprocess
import sys

import psutil
import pytest
from jupyter_client.manager import start_new_kernel

import colomoto_classifier as cc
from tests import hard
from tests.pigeons import hard_for_solvers

HARD = "import colomoto_classifier as cc; from tests import hard; model = hard.hard_to_dualize()\n"
EASY = "print(cc.classify(cc.example('cell_fate'), 'CASP3', max_size=1).count())\n"


def python(program):
    return subprocess.run([sys.executable, "-c", program], capture_output=True, text=True)


def test_a_timeout_returns_all_sets_up_to_the_finished_size():
    model = cc.load(hard.hard_to_dualize())
    with pytest.warns(cc.ClassifierWarning, match="PARTIAL RESULT: the time limit of 2 s"):
        found = cc.classify(model, "out", timeout=2)
    assert not found.complete
    assert list(found) == list(cc.classify(model, "out", max_size=found.complete_up_to))
    assert found[2].components == ("left", "right")
    narrowed = found.avoiding("copy")
    for view in (repr(narrowed), found._repr_html_(), found.to_latex(), str(found.factored())):
        assert "PARTIAL RESULT" in view
    assert "PARTIAL RESULT" in found.plot().get_suptitle()
    assert not found.as_dataframe().attrs["complete"]
    assert found.cheapest({}, default=1) == [found[0]]
    with pytest.warns(cc.ClassifierWarning, match="may be cheaper.* time limit of 0.2 s"):
        found.cheapest({}, 10**6, default=1, timeout=0.2)


@pytest.mark.parametrize(
    ("rules", "on"), [(hard.hard_for_aeon, "asynchronous"), (hard_for_solvers, "steady_states")]
)
def test_a_timeout_holds_inside_other_tools(rules, on):
    with pytest.warns(cc.ClassifierWarning, match="before any size was finished"):
        found = cc.classify(rules(), "g0", on=on, timeout=1.5)
    assert (found.complete, found.complete_up_to, list(found)) == (False, 0, [])
    assert "PARTIAL" in found._repr_html_()


def test_the_memory_limit_ends_like_a_timeout():
    with pytest.warns(cc.ClassifierWarning, match="the memory limit of 0.15 GB"):
        assert not cc.classify(
            hard.hard_for_aeon(), "g0", on="asynchronous", memory_limit=0.15
        ).complete


@pytest.mark.skipif(sys.platform != "linux", reason="only Linux enforces the cap")
def test_an_allocation_that_fails_under_a_cap_ends_like_a_timeout():
    # A full SageMath maps over a gigabyte before any work, so the cap is relative to a new child.
    started = "import psutil; print(psutil.Process().children()[0].memory_info().vms)"
    cap = int(python(HARD + EASY + started).stdout.split()[-1]) + (280 << 20)
    program = HARD + (
        f"import resource; resource.setrlimit(resource.RLIMIT_AS, ({cap}, {cap}))\n"
        "print(cc.classify(hard.hard_for_aeon(), 'g0', on='asynchronous').complete)\n"
    )
    done = python(program + EASY)
    assert (done.returncode, done.stdout.split()) == (0, ["False", "3"])
    assert "memory" in done.stderr


def test_a_killed_parent_leaves_no_search_running():
    with subprocess.Popen(
        [sys.executable, "-c", HARD + "cc.classify(model, 'out', progress=True)"],
        stderr=subprocess.PIPE,
    ) as parent:
        assert parent.stderr.read(1)  # The progress bar: the search is under way.
        (child,) = psutil.Process(parent.pid).children()
        parent.kill()
    psutil.wait_procs([child], timeout=3)
    assert not child.is_running() or child.status() == psutil.STATUS_ZOMBIE


def test_a_kernel_shows_progress_survives_an_interrupt_and_goes_on():
    manager, client = start_new_kernel()
    try:
        # By default a kernel drops the requests that arrive just after a cell has failed.
        request = client.execute(HARD + "cc.classify(model, 'out')", stop_on_error=False)
        while client.get_iopub_msg(timeout=60)["msg_type"] not in ("stream", "display_data"):
            pass
        manager.interrupt_kernel()
        while (reply := client.get_shell_msg(timeout=60))["parent_header"]["msg_id"] != request:
            pass
        assert reply["content"]["ename"] == "KeyboardInterrupt"
        assert not psutil.Process(manager.provisioner.pid).children()

        messages = []
        reply = client.execute_interactive(EASY, output_hook=messages.append, timeout=60)
        assert reply["content"]["status"] == "ok", reply["content"]
        assert "".join(m["content"].get("text", "") for m in messages) == "3\n"
    finally:
        client.stop_channels()
        manager.shutdown_kernel(now=True)
