"""How large a sound may be."""

MOST_SAMPLES = 200_000_000_000  # frames × channels: 24 hours of 24 channels at 96 kHz
# Up to this, a sound is simply held in memory: 47 s of a CD.
MOST_HELD_SAMPLES = 1 << 22
MOST_CHANNELS = 256
LOWEST_RATE, HIGHEST_RATE = 100, 3_072_000  # DSD512 decodes to 2.8 MHz
# Leaves single precision room for the sums of a transform.
LARGEST_SAMPLE = 1e31
