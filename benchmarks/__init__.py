"""Speed and memory, each beside a peer from the same run. Every module named bench_* has `run(bench)`."""
