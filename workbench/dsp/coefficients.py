"""The numbers that coefficient stages act on."""

from dataclasses import dataclass, replace

import numpy as np

from workbench.dsp.arrays import Array


@dataclass(frozen=True, eq=False)
class Coefficients:
    """The coefficients of blocks of `length` samples: `values` has shape (..., bins), and bin k lies at `hz[k]`.

    Complex values are the lower half of a real block's DFT, so each stands for its mirror bin too.
    `ends` holds the first and last sample of each block where the transform keeps those apart.
    """

    values: Array
    hz: Array
    length: int
    ends: Array | None = None

    @property
    def mirrored(self) -> bool:
        return np.iscomplexobj(self.values)

    @property
    def top_index(self) -> float:
        """The index of the highest frequency: the book's N/2 for the DFT."""
        return self.length / 2 if self.mirrored else len(self.hz) - 1

    @property
    def total(self) -> int:
        """How many coefficients there are, mirror bins included."""
        return int(np.prod(self.values.shape[:-1])) * self.length

    def count_nonzero(self) -> int:
        """How many of `total` are not zero."""
        nonzero = _nonzero(self.values)
        count = np.count_nonzero(nonzero)
        if self.mirrored:
            own_mirrors = nonzero[..., :1], nonzero[..., (self.length + 1) // 2 :]
            count = 2 * count - sum(map(np.count_nonzero, own_mirrors))
        return int(count + (0 if self.ends is None else np.count_nonzero(self.ends)))

    def with_values(self, values: Array) -> "Coefficients":
        return replace(self, values=values)


def _nonzero(values: Array) -> Array:
    if np.iscomplexobj(values) and values.flags.c_contiguous:
        # Comparing the real and imaginary parts as one row is five times faster than comparing complex numbers.
        return np.not_equal(values.view(values.real.dtype), 0).view(np.uint16) != 0
    return values != 0
