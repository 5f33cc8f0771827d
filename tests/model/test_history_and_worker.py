import queue
import threading

import pytest

from workbench.errors import WorkbenchError
from workbench.model.history import History
from workbench.model.worker import Worker


def test_one_gesture_is_one_step_and_an_edit_ends_redo():
    history, drag = History(0), object()
    for scene in 1, 2, 3:
        history.edit(scene, drag)
    history.edit(4)
    history.undo()
    history.undo()
    assert (history.scene, history.can_undo) == (0, False)
    history.redo()
    history.edit(5, drag)
    assert not history.can_redo
    history.undo()
    assert history.scene == 3


@pytest.fixture
def worker():
    posted, errors = queue.Queue(), []
    worker = Worker(posted.put, errors.append)
    worker.errors = errors

    def run_until(condition):
        while not condition():
            posted.get(timeout=20)()

    worker.run_until = run_until
    yield worker
    assert worker.close(20)


def endless(log):
    try:
        while True:
            yield 0.5
    finally:
        log.append("closed")


def test_a_newer_request_replaces_a_waiting_one(worker):
    gate, results = threading.Event(), []
    worker.submit("gate", gate.wait)
    for number in range(5):
        worker.submit("edit", lambda number=number: number, results.append)
    gate.set()
    worker.run_until(lambda: worker.idle)
    assert results == [4]


def test_long_work_does_not_hold_up_an_edit_and_can_be_cancelled(worker):
    log = []
    worker.submit("export", lambda: endless(log), log.append)
    worker.submit("edit", lambda: "edited", log.append)
    worker.run_until(lambda: log)
    assert (log, worker.progress("export")) == (["edited"], 0.5)
    worker.cancel("export")
    worker.run_until(lambda: worker.idle)
    assert log == ["edited", "closed"]


def test_an_error_is_delivered_and_the_worker_goes_on(worker):
    def fail():
        raise WorkbenchError("no")

    results = []
    worker.submit("first", fail, results.append)
    worker.submit("second", lambda: 2, results.append)
    worker.run_until(lambda: worker.idle)
    assert (results, [str(error) for error in worker.errors]) == ([2], ["no"])


def test_a_superseded_job_stops():
    posted, begun, stopped = queue.SimpleQueue(), threading.Event(), threading.Event()

    def endless():
        try:
            while True:
                begun.set()
                yield 0.0
        finally:
            stopped.set()

    worker = Worker(posted.put, pytest.fail)
    worker.submit("key", endless)
    assert begun.wait(30)
    worker.submit("key", lambda: None)
    assert stopped.wait(5)
    worker.close()
