"""A program may end while its solves are running or queued."""

import subprocess
import sys

import pytest

START = """
import threading, time
from concurrent.futures import ThreadPoolExecutor
import numpy as np
import orderedcuts as oc

graph = oc.Graph(*np.random.default_rng(0).integers(300, size=(2, 1500)))
"""


def run(program):
    done = subprocess.run(
        [sys.executable, "-c", START + program], capture_output=True, text=True, timeout=120
    )
    return done.returncode, done.stdout, done.stderr


@pytest.mark.parametrize(
    "solve",
    [
        "oc.gomory_hu_tree(graph, threads=1)",
        "oc.gomory_hu_tree(graph, progress=lambda done, total: None)",
        "oc.min_cut(graph, 0, 1)",
        "list(oc.gomory_hu_trees([graph] * 4))",
    ],
)
def test_a_daemon_thread_in_a_solve_lets_the_program_end(solve):
    assert run(f"""
begun = threading.Event()

def work():
    while True:
        {solve}
        begun.set()

class SlowToClose:  # It makes the shutdown last until the solve has ended.
    def __del__(self, sleep=time.sleep):
        sleep(0.2)

threading.Thread(target=work, daemon=True).start()
assert begun.wait(60)
held = SlowToClose()
""") == (0, "", "")


def test_the_exit_does_not_run_solves_that_were_only_queued():
    assert run("""
import atexit
futures, last = [], threading.Event()

class Pool(ThreadPoolExecutor):
    def submit(self, work, *arguments):
        futures.append(super().submit(work, *arguments))
        if len(futures) == 1:
            super().submit(last.wait, 30)  # It holds up the queue until the last solve is cancelled.
        if len(futures) == 9:
            futures[-1].add_done_callback(lambda future: last.set())
            ready.set()
        return futures[-1]

ready = threading.Event()
atexit.register(lambda: print([future.cancelled() for future in futures[1:]].count(True)))
threading.Thread(target=list, args=[oc.gomory_hu_trees([graph] * 9, Pool(1))], daemon=True).start()
assert ready.wait(60)
""") == (0, "8\n", "")
