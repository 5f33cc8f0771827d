"""The usual choices of panels on the Series page, and where each panel stands."""

from dataclasses import replace

from workbench.dsp.series.sources import PresetSource
from workbench.dsp.series.typed import FormulaSource
from workbench.model.series.scene import SeriesPanel, SeriesScene

VIEWS: dict[tuple[SeriesPanel, ...], str] = {
    ("waveform", "spectrum", "coefficients"): "Sum and spectrum",
    ("waveform", "harmonics", "coefficients"): "Single harmonics",
    ("phasors", "coefficients"): "Rotating phasors",
    ("waveform", "formula", "table"): "Formula and table",
    ("waveform", "closed-form"): "Check my homework",
    ("waveform", "integral", "coefficients"): "Finding a coefficient",
    ("waveform", "error"): "Error curve",
    ("waveform", "jump", "error"): "Gibbs overshoot",
    ("waveform", "jump", "kernel", "frequency-response"): "Kernels",
    ("extensions", "decay"): "Extensions and decay",
    ("winding", "centre-of-mass"): "Winding",
    ("pulses", "transform"): "Series to transform",
    ("packet", "packet-spectrum"): "Wave packet",
}
# Each row with its share of the height.
ROWS: tuple[tuple[int, tuple[SeriesPanel, ...]], ...] = (
    (11, ("waveform", "jump")),
    (14, ("phasors",)),
    (14, ("winding", "centre-of-mass")),
    (10, ("pulses", "packet")),
    (10, ("transform", "packet-spectrum")),
    (10, ("extensions",)),
    (6, ("formula",)),
    (13, ("closed-form",)),
    (9, ("error", "kernel", "frequency-response")),
    (10, ("harmonics", "spectrum", "integral", "decay", "table", "coefficients")),
)
FORM_TITLES = {"real": "aₙ, bₙ", "polar": "Aₙ, φₙ", "complex": "yₙ"}
PERIOD_LETTER, WIDTH_LETTER = "L", "s"
# By a view's first panel: its own example, with the number of terms and the pitch.
_EXAMPLES: dict[SeriesPanel, tuple[str, tuple[str, str], tuple[str, float], float, int, float]] = {
    "pulses": ("rect(t)", ("-L/2", "L/2"), (PERIOD_LETTER, 2.0), 2.0, 400, 55.0),
    "packet": ("exp(-t^2/(2s^2)) cos(4pi t)", ("-8", "8"), (WIDTH_LETTER, 1.0), 16.0, 200, 20.0),
}


def with_view(scene: SeriesScene, panels: tuple[SeriesPanel, ...]) -> SeriesScene:
    """A view with an example of its own puts it in place of a preset, but never of the user's own function."""
    scene = replace(
        scene, view=replace(scene.view, panels=panels, selected=scene.view.selected if "integral" in panels else None)
    )
    formula = scene.source.formula if isinstance(scene.source, FormulaSource) else None
    others = [example[0] for panel, example in _EXAMPLES.items() if panel != panels[0]]
    if panels[0] not in _EXAMPLES or not (isinstance(scene.source, PresetSource) or formula in others):
        return scene
    formula, ends, letter, period, terms, pitch = _EXAMPLES[panels[0]]
    source = FormulaSource(formula, start=-period / 2, stop=period / 2, letters=(letter,), ends=ends)
    return replace(scene, source=source, terms=terms, pitch=pitch, extension="periodic")
