"""Runs the benchmarks named on the command line, or all, and prints one Markdown table."""

import pkgutil
import sys
from importlib import import_module

import benchmarks
from benchmarks.bench import Bench

known = [module.name[6:] for module in pkgutil.iter_modules(benchmarks.__path__) if module.name.startswith("bench_")]
if unknown := set(sys.argv[1:]) - set(known):
    sys.exit(f"No benchmark is called {', '.join(unknown)}. Choose from {', '.join(known)}.")
print("| Work | Ours | Peer | Ratio | Aim |\n|---|---|---|---|---|")
with Bench() as bench:
    for name in sys.argv[1:] or known:
        with bench.noting_stolen_time(name):
            import_module(f"benchmarks.bench_{name}").run(bench)
