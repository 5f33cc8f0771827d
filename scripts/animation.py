"""Pictures as a looping GIF."""

from fractions import Fraction
from pathlib import Path

import av
import numpy as np
from av.filter import Graph


def write_gif(path: Path, pictures: list[np.ndarray], per_second: int) -> None:
    """`pictures` are RGB, of shape (height, width, 3). They share one palette."""
    height, width, _ = pictures[0].shape
    graph = Graph()
    source = graph.add_buffer(width=width, height=height, format="rgb24", time_base=Fraction(1, per_second))
    split, palette = graph.add("split"), graph.add("palettegen", "max_colors=96")
    use, sink = graph.add("paletteuse", "dither=none"), graph.add("buffersink")
    source.link_to(split)
    split.link_to(use, 0, 0)
    split.link_to(palette, 1, 0)
    palette.link_to(use, 0, 1)
    use.link_to(sink)
    graph.configure()
    for number, picture in enumerate(pictures):
        frame = av.VideoFrame.from_ndarray(picture.astype(np.uint8), "rgb24")
        frame.pts, frame.time_base = number, Fraction(1, per_second)
        graph.push(frame)
    graph.push(None)
    with av.open(str(path), "w") as file:
        stream = file.add_stream("gif", per_second, width=width, height=height, pix_fmt="pal8")
        for _ in pictures:
            file.mux(stream.encode(graph.pull()))
        file.mux(stream.encode(None))
