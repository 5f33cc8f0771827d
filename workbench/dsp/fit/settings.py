"""What to fit with."""

from dataclasses import dataclass
from typing import Literal, get_args

from workbench.dsp.params import Declared, Param, param
from workbench.errors import WorkbenchError

Method = Literal["least-squares", "one-step", "two-step", "near", "hermite", "polyharmonic", "plain"]
BasisName = Literal["sine", "cosine", "fourier"]
Criterion = Literal["gcv", "mdl"]
METHODS: tuple[Method, ...] = get_args(Method)
BASES: tuple[BasisName, ...] = get_args(BasisName)
CRITERIA: tuple[Criterion, ...] = get_args(Criterion)

METHOD = Param("least-squares", "Method", "How the polynomial is chosen", choices=METHODS)
TERMS = Param(76, "Terms", "q, the number of harmonics in the series", low=0, high=10**9, log=True)
ORDER = Param(1, "Order", "How many derivatives the polyharmonic method matches at each end", low=1, high=2)
_BASIS = Param("sine", "Basis", "The functions of the series", choices=BASES)
_CRITERION = Param("gcv", "Criterion", "How the number of terms is chosen", choices=CRITERIA)


@dataclass(frozen=True)
class FitSettings(Declared):
    """`terms` None lets `criterion` choose. `order` None is the higher polyharmonic order that `degree` can hold."""

    tag = "settings"

    method: Method = "least-squares"
    basis: BasisName = "sine"
    degree: int = param(3, "Degree", "The degree of the polynomial, where the method leaves it free", low=0, high=5)
    order: int | None = None
    terms: int | None = None
    criterion: Criterion = "gcv"

    def __post_init__(self) -> None:
        super().__post_init__()
        METHOD.checked(self.method)
        _BASIS.checked(self.basis)
        _CRITERION.checked(self.criterion)
        for name, declaration in ("order", ORDER), ("terms", TERMS):
            if getattr(self, name) is not None:
                object.__setattr__(self, name, declaration.checked(getattr(self, name)))

    @property
    def polyharmonic_order(self) -> int:
        return self.order or (2 if self.degree >= 3 + (self.basis == "cosine") else 1)

    @property
    def used_degree(self) -> int:
        """The degree of the method's polynomial."""
        if self.method == "polyharmonic":
            return 2 * self.polyharmonic_order - (self.basis != "cosine")
        return {"near": 3, "hermite": 3, "plain": 0}.get(self.method, self.degree)

    @property
    def title(self) -> str:
        if self.method == "polyharmonic":
            return f"PHL{self.basis[0].upper()}T {self.polyharmonic_order}"
        return {"least-squares": "Least squares", "plain": "Plain series"}.get(self.method, self.method.capitalize())

    @property
    def fewest_points(self) -> int:
        return max(self.used_degree + 2, 3)

    def most_terms(self, points: int) -> int:
        """Harmonics stay below half the sampling rate, and a joint fit has no more unknowns than points."""
        joint = self.method in ("least-squares", "one-step")
        return max(points - max(self.degree + 1 if joint else 0, 2), 0) // (2 if self.basis == "fourier" else 1)

    def check_size(self, points: int) -> None:
        if points < self.fewest_points:
            raise WorkbenchError(
                f"Too few points: {self.method} of degree {self.used_degree} needs at least {self.fewest_points}, "
                f"and the data has {points}."
            )
        if self.terms is not None and self.terms > self.most_terms(points):
            raise WorkbenchError(
                f"Too many terms: {points} points carry at most {self.most_terms(points)} with this method and basis, "
                f"not {self.terms}."
            )


EXPLANATIONS: dict[Method, str] = {
    "least-squares": "The polynomial and the series that together come closest to the data",
    "one-step": "The paper's joint fit, through a Gram matrix whose small singular values are cut",
    "two-step": "The best polynomial first, then the series of the rest. With sines it rings at the ends",
    "near": "The line through the end points plus x(1 − x)², then the series of the rest",
    "hermite": "The cubic with the data's end values and slopes, then the series of the rest",
    "polyharmonic": "The polynomial that matches the end derivatives which would jump. Noise upsets their estimates",
    "plain": "The series alone, with no polynomial",
}
