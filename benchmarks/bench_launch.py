"""From starting the process to the song's drawn waveform, against a bare pyqtgraph window."""

import os
import subprocess
import sys
import time

import numpy as np

from benchmarks.bench import Bench

# The real program, which says when the waveform is first painted with data in it.
_OURS = """
import os, sys
from workbench.cli.main import main

def watch(event, arguments):
    if event == "import" and arguments[0] == "workbench.ui.pages.sound.waveform":
        watch.armed = True
    elif getattr(watch, "armed", False) and hasattr(sys.modules.get("workbench.ui.plots.samples"), "SampleTrace"):
        watch.armed = False
        from PySide6.QtCore import QTimer
        trace = sys.modules["workbench.ui.plots.samples"].SampleTrace
        draw = trace.draw
        trace.draw = lambda *rest: (draw(*rest), QTimer.singleShot(0, lambda: os._exit(0)))

sys.addaudithook(watch)
main(sys.argv[1:])
sys.exit("the waveform was never drawn")
"""
_PEER = """
import os, pyqtgraph
from PySide6.QtCore import QTimer

class Plot(pyqtgraph.PlotWidget):
    def paintEvent(self, event):
        super().paintEvent(event)
        QTimer.singleShot(0, lambda: os._exit(0))

application = pyqtgraph.mkQApp()
plot = Plot()
plot.resize(1400, 860)
plot.show()
application.exec()
"""


def run(bench: Bench) -> None:
    environment, song = os.environ | bench.desktop.environment | bench.card.environment, bench.song()

    def seconds(script: str) -> float:
        start = time.perf_counter()
        subprocess.run([sys.executable, "-c", script, song], env=environment, check=True, timeout=60)
        return time.perf_counter() - start

    ours, peer = np.median([(seconds(_OURS), seconds(_PEER)) for _ in range(15)], axis=0)
    bench.report("Launch to the song's drawn waveform", ours, "s", "bare pyqtgraph window", peer, "≤ 1.6×")
