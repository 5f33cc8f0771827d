"""What the Sampling page's plots draw that depends on their view."""

import numpy as np

from workbench.dsp.arrays import Array
from workbench.dsp.sampling.interpolation import kernel
from workbench.dsp.sampling.lines import Lines, folded, images
from workbench.model.sampling.derived import Sampled, reach_of_images

_MOST_KERNELS = 33


def kernel_curves(shown: Sampled, samples: Array, x: Array) -> tuple[Array, Array]:
    """The chosen sample's kernel, and a row for each of its neighbours'."""
    scene = shown.scene
    chosen = min(scene.chosen_sample, len(samples) - 1)
    first = max(min(chosen - _MOST_KERNELS // 2, len(samples) - _MOST_KERNELS), 0)
    near = np.arange(first, min(first + _MOST_KERNELS, len(samples)))[:, None]
    curves = samples[near] * kernel(scene.reconstruction, x / shown.time_unit * shown.rate - near, scene.size)
    return curves[chosen - first], curves


def highest_strong_line(shown: Sampled) -> float:
    strong = np.abs(shown.signal.z) > 0.03 * np.abs(shown.signal.z).max(initial=0.0)
    return float(shown.signal.frequency[strong].max(initial=shown.rate / 2))


def images_up_to(shown: Sampled, highest: float) -> Lines:
    copied = shown.baseband if shown.scene.is_formula else folded(shown.signal, shown.rate)
    return images(copied, shown.rate, min(highest, reach_of_images(copied, shown.rate)))
