"""Cases worth showing, most of them from Ryan's section 2.2."""

from workbench.model.sampling.scene import SampledTone, SamplingScene


def _tone(hertz: float, phase: float = 0.0) -> tuple[SampledTone, ...]:
    return SampledTone(hertz, 1, phase), SampledTone(1000, 0.6)


def _formula(text: str, period: str, samples: int) -> SamplingScene:
    return SamplingScene("formula", formula=text, period=period, samples=samples, reconstruction="trigonometric")


EXAMPLES = {
    "Aliasing: 5 kHz at 8 kHz": SamplingScene(),
    "Enough samples, with kernels": SamplingScene(tones=_tone(1300), kernels=True),
    "The critical rate": SamplingScene(tones=_tone(4000)),
    "A sum, partly aliased": SamplingScene(
        "sum", (SampledTone(7000, 0.4), SampledTone(500, 1), SampledTone(1500, 0.5)), block=4
    ),
    "Sample and hold": SamplingScene(tones=_tone(700), block=3, reconstruction="hold", beside="nothing"),
    "Leakage (Eq. 2.12)": SamplingScene(tones=_tone(1125), block=4, reconstruction="trigonometric", beside="leakage"),
    "23 samples of 8 cycles (Figure 2.2)": _formula("sin(2pi 8t)", "1", 23),
    "8 samples of 4 cycles (Figure 2.3)": _formula("sin(2pi 4t)", "1", 8),
    "cos⁶ (Exercise 2.21)": _formula("cos(t)^6", "2pi", 7),
    "A square wave": _formula("1 if t < T/2 else -1", "1", 15),
}
