"""The in-place FFT, stopped after each stage, so that every wire has its value."""

from dataclasses import dataclass
from typing import NamedTuple

import numpy as np

from workbench.dsp.arrays import Array
from workbench.dsp.fft.arithmetic import Arithmetic, roots_of_unity
from workbench.dsp.fft.notation import format_complex, without_dust
from workbench.dsp.fft.radix2 import join_halves, reverse_bits, stage_widths

# Wires run level this far to either side of a column, and cross in the rest.
LEVEL = 0.3


class Butterfly(NamedTuple):
    """Wires `top` and `bottom` of `column` are a ± wᵖ·b of the column before, with w = e^(−2πi/N) and p = `power`."""

    column: int
    top: int
    bottom: int
    power: int


@dataclass(frozen=True, eq=False)
class Wiring:
    """`columns` are the input, its bit reversal, and the outcome of each stage. Butterfly j is step j + 2."""

    columns: tuple[Array, ...]
    order: tuple[int, ...]
    butterflies: tuple[Butterfly, ...]
    inverse: bool

    @property
    def size(self) -> int:
        return len(self.order)

    @property
    def last_step(self) -> int:
        return 1 + len(self.butterflies)

    def bits(self, index: int) -> str:
        return f"{index:0{self.size.bit_length() - 1}b}"

    def explain(self, step: int) -> str:
        if step == 0:
            return "The input, in its own order"
        if step == 1:
            return f"Bit reversal: index {self.bits(1)} ↔ {self.bits(self.order[1])}"
        column, top, bottom, power = self.butterflies[step - 2]
        before, after = self.columns[column - 1], self.columns[column]
        factor = roots_of_unity(self.size, inverse=self.inverse)[power]
        a, b, w, plus, minus = (
            format_complex(value, 3) for value in (before[top], before[bottom], factor, after[top], after[bottom])
        )
        return f"{a} ± ({w})·({b}) = {plus} and {minus}"


def wire_up(values: Array, *, inverse: bool = False) -> Wiring:
    """The length is a power of 2, and at least 2."""
    x = np.array(values, complex)
    order = np.arange(len(values))
    ops = Arithmetic(inverse=inverse)
    columns = [without_dust(x)]
    reverse_bits(x)
    reverse_bits(order)
    columns.append(without_dust(x))
    butterflies = []
    for width in stage_widths(len(x)):
        join_halves(x, width, ops)
        butterflies += [
            Butterfly(len(columns), start + n, start + n + width // 2, n * len(x) // width)
            for start in range(0, len(x), width)
            for n in range(width // 2)
        ]
        columns.append(without_dust(x))
    return Wiring(tuple(columns), tuple(order.tolist()), tuple(butterflies), inverse)


def known_wires(wiring: Wiring, step: int) -> Array:
    """By column and row, whether a wire has its value yet."""
    known = np.zeros((len(wiring.columns), wiring.size), bool)
    known[: min(step, 1) + 1] = True
    for column, top, bottom, _ in wiring.butterflies[: max(step - 1, 0)]:
        known[column, [top, bottom]] = True
    return known


def nearest_wire(wiring: Wiring, x: float, y: float) -> tuple[int, int]:
    """The column and row of the wire at a point. A crossing belongs to the column that it makes."""
    column = round(x + 0.5 - LEVEL)
    return min(max(column, 0), len(wiring.columns) - 1), min(max(round(-y), 0), wiring.size - 1)


def step_of(wiring: Wiring, column: int, row: int) -> int:
    steps = enumerate(wiring.butterflies, 2)
    return next((step for step, each in steps if each.column == column and row in (each.top, each.bottom)), column)


def active_wires(wiring: Wiring, step: int) -> Array:
    """By column and row, the values that a step reads and writes."""
    active = np.zeros((len(wiring.columns), wiring.size), bool)
    if step >= 2:
        column, top, bottom, _ = wiring.butterflies[step - 2]
        active[column - 1 : column + 1, [top, bottom]] = True
    return active
