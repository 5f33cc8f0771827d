"""The parts from which every page builds its plots."""

from workbench.ui.plots.axis import Axis
from workbench.ui.plots.canvas import Canvas, Colour
from workbench.ui.plots.colour_scale import COLOUR_MAP, ColourScale, without_scale
from workbench.ui.plots.handles import shade_dropped_bands
from workbench.ui.plots.items import ClippedImage
from workbench.ui.plots.panel import Panel, PanelTools
from workbench.ui.plots.plot import Plot
from workbench.ui.plots.raster import polygon
from workbench.ui.plots.samples import Reducible, SampleTrace
from workbench.ui.plots.spectrum import SpectrumPlot
