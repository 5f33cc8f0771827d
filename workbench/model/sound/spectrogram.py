"""The spectrogram of what is in view, at the resolution of the screen. Runs on the worker.

Columns lie on a grid whose spacing is a power of two, in tiles that are kept, so a pan computes only what comes into
view. Where a column spans many segments, it first shows the middle one, and then the loudest of all in each bin.
"""

import math
import time
from collections import OrderedDict
from collections.abc import Callable
from contextlib import closing
from dataclasses import dataclass
from typing import NamedTuple

import numpy as np

from workbench.dsp.arrays import Array
from workbench.dsp.spectrogram import balanced_size, to_pixels, to_shades
from workbench.dsp.spectrum import SpectrumSettings, segment_power
from workbench.errors import NotYetError
from workbench.jobs import Job
from workbench.model.side import Side
from workbench.model.sound.rendering import Rendering

_TILE_COLUMNS = 32
_KEPT_BYTES = 48_000_000
_BATCH_SAMPLES = 1 << 17
_SECONDS_BETWEEN_PICTURES = 0.15


@dataclass(frozen=True)
class SpectrogramView:
    """What a plot of `pixels` (across, up) shows. A `size` of None suits the zoom."""

    rendering: Rendering
    side: Side
    seconds: tuple[float, float]
    hz: tuple[float, float]
    log: bool
    pixels: tuple[int, int]
    size: int | None = None
    window: str = "hann"


@dataclass(frozen=True, eq=False)
class SpectrogramPicture:
    """`shades` has a row for each pixel from the top. Only the columns that are `ready` have been computed."""

    view: SpectrogramView
    size: int
    shades: Array
    ready: Array


@dataclass(frozen=True)
class _Grid:
    """Column c is centred on frame c·`hop`."""

    settings: SpectrumSettings
    hop: int

    @property
    def segments_per_column(self) -> int:
        """Half-overlapping, so that every sample is near the middle of one."""
        return max(2 * self.hop // self.settings.size, 1)


class _Tile(NamedTuple):
    shades: Array
    exact: bool


class Spectrogrammer:
    def __init__(self) -> None:
        self._source: object = None
        self._tiles: OrderedDict[tuple[_Grid, int], _Tile] = OrderedDict()
        self._bytes = 0
        self._rows: dict[tuple[object, int, bool], Array] = {}

    def paint(self, view: SpectrogramView, first_look: Callable[[SpectrogramPicture], None]) -> Job[SpectrogramPicture]:
        """The exact picture. If that takes long, `first_look` gets better and better ones on the way."""
        sound = view.rendering.original
        self._use((sound, sound.frames) if view.side == "original" else (view.rendering, view.side))
        frame_edges = np.linspace(*view.seconds, view.pixels[0] + 1) * sound.rate
        hz_edges = (np.geomspace if view.log else np.linspace)(*view.hz, view.pixels[1] + 1)
        per_pixel, middle = frame_edges[1] - frame_edges[0], view.pixels[1] // 2
        size = view.size or balanced_size(sound.rate, per_pixel, hz_edges[middle + 1] - hz_edges[middle])
        # Columns closer together than a 64th of a segment would all be alike.
        hop = max(1 << max(math.floor(math.log2(per_pixel)), 0), size // 64)
        grid = _Grid(SpectrumSettings(size, view.window), hop)
        first, last = (
            int(edge / hop + shift) // _TILE_COLUMNS for edge, shift in ((frame_edges[0], 0), (frame_edges[-1], 1))
        )
        tiles = {index: self._tiles.get((grid, index)) for index in range(first, last + 1)}

        def picture() -> SpectrogramPicture:
            blank = np.zeros((_TILE_COLUMNS, view.pixels[1]), np.uint8)
            rows = self._in_rows((grid, view.hz, view.log, view.pixels[1]), tiles, hz_edges * size / sound.rate)
            columns = np.concatenate([rows.get(index, blank) for index in tiles])
            edges = frame_edges / hop - first * _TILE_COLUMNS
            places = np.clip(edges[:-1] // _TILE_COLUMNS, 0, last - first).astype(int)
            ready = np.array([index in rows for index in tiles])[places]
            return SpectrogramPicture(view, size, np.ascontiguousarray(to_pixels(columns, edges).T[::-1]), ready)

        shown = time.monotonic()
        for exact in False, True:
            wanted = [index for index, tile in tiles.items() if tile is None or (exact and not tile.exact)]
            if exact and wanted:
                first_look(picture())
                shown = time.monotonic()
            for done, index in enumerate(wanted):
                whole = exact or grid.segments_per_column <= 2
                shades = yield from _tile(view, grid, index, whole, done / len(wanted))
                tiles[index] = self._keep((grid, index), _Tile(shades, whole))
                if time.monotonic() - shown > _SECONDS_BETWEEN_PICTURES:
                    first_look(picture())
                    shown = time.monotonic()
        return picture()

    def forget(self) -> None:
        self._use(None)

    def _use(self, source: object) -> None:
        if source != self._source:
            self._source = source
            self._tiles = OrderedDict()
            self._bytes = 0
            self._rows = {}

    def _in_rows(self, scale: object, tiles: dict[int, _Tile | None], edges: Array) -> dict[int, Array]:
        """The tiles with their bins reduced to pixel rows. Those of the last picture are kept for the next."""
        known, self._rows = self._rows, {}
        for index, tile in tiles.items():
            if tile:
                key = scale, index, tile.exact
                self._rows[key] = known[key] if key in known else to_pixels(tile.shades.T, edges).T
        return {index: rows for (_, index, _), rows in self._rows.items()}

    def _keep(self, key: tuple[_Grid, int], tile: _Tile) -> _Tile:
        self._bytes += 0 if self._tiles.pop(key, None) else tile.shades.nbytes
        self._tiles[key] = tile
        while self._bytes > _KEPT_BYTES:
            self._bytes -= self._tiles.popitem(last=False)[1].shades.nbytes
        return tile


def _tile(view: SpectrogramView, grid: _Grid, index: int, exact: bool, share: float) -> Job[Array]:
    """Shades of shape (columns, bins). Channels are averaged in power."""
    size, each = grid.settings.size, grid.segments_per_column if exact else 1
    sound, step = view.rendering.original, grid.hop // each
    starts = index * _TILE_COLUMNS * grid.hop + (np.arange(_TILE_COLUMNS * each) - each // 2) * step - size // 2
    batch = max(_BATCH_SAMPLES // sound.channels // max(size, step), 1)
    loudest = np.zeros((_TILE_COLUMNS, size // 2 + 1), np.float32)
    for at in range(0, int(starts.searchsorted(sound.frames)), batch):
        some = starts[at : at + batch]
        samples = yield from _read(view, int(some[0]), int(some[-1]) + size, share)
        segments = np.lib.stride_tricks.sliding_window_view(samples, size, axis=1)[:, ::step]
        power = segment_power(segments, grid.settings).mean(axis=0)
        columns, firsts = np.unique((at + np.arange(len(some))) // each, return_index=True)
        if each > 1:
            power = np.stack([part.max(axis=0) for part in np.split(power, firsts[1:])])
        loudest[columns] = np.maximum(loudest[columns], np.minimum(power, 1e30))
        yield share
    return to_shades(loudest)


def _read(view: SpectrogramView, start: int, stop: int, share: float) -> Job[Array]:
    """Waits for what is still to be decoded."""
    with closing(view.rendering.source.scanning()) as scanning:
        while True:
            try:
                return view.rendering.read(view.side, start, stop)
            except NotYetError:
                if next(scanning, None) is None:
                    return view.rendering.read(view.side, start, stop)
                yield share
