"""How large a sound may be."""

MOST_SAMPLES = 1_000_000_000  # frames × channels: 4 GB in memory
MOST_CHANNELS = 256
LOWEST_RATE, HIGHEST_RATE = 100, 1_000_000
# Leaves single precision room for the sums of a transform.
LARGEST_SAMPLE = 1e31
