"""A figure as PNG, SVG or PDF bytes."""

import re
from pathlib import Path
from typing import Any

from PySide6.QtCore import QBuffer, QIODevice, QMarginsF, QRect, QSizeF
from PySide6.QtGui import QImage, QPageSize, QPainter, QPdfWriter, QPicture
from PySide6.QtSvg import QSvgGenerator

from workbench.errors import WorkbenchError
from workbench.ui.figures.sheet import Figure, paint_figure
from workbench.ui.pages.contract.page import Page

FORMATS = {".png": "PNG image", ".svg": "SVG drawing", ".pdf": "PDF drawing"}


def check_suffix(path: Path) -> None:
    if path.suffix.lower() not in FORMATS:
        raise WorkbenchError(f"Cannot write {path.name}: end the name in one of {', '.join(FORMATS)}.")


def figure_bytes(suffix: str, page: Page[Any, Any], figure: Figure) -> bytes:
    buffer = memory_file()
    {".png": _png, ".svg": _svg, ".pdf": _pdf}[suffix.lower()](buffer, page, figure)
    return bytes(buffer.data().data())


def memory_file() -> QBuffer:
    """Qt's writers ignore a full disk, so they write to memory first."""
    buffer = QBuffer()
    buffer.open(QIODevice.OpenModeFlag.WriteOnly)
    return buffer


def as_image(page: Page[Any, Any], figure: Figure) -> QImage:
    image = QImage(figure.size, QImage.Format.Format_RGB32)
    with QPainter(image) as painter:
        paint_figure(page, figure, painter)
    return image


def as_picture(page: Page[Any, Any], figure: Figure) -> QPicture:
    """Recorded strokes. Qt would rasterise widgets that are painted straight into a PDF."""
    picture = QPicture()
    with QPainter(picture) as painter:
        paint_figure(page, figure, painter)
    return picture


def pdf_writer(buffer: QBuffer, size: QPageSize, title: str) -> QPdfWriter:
    """Its unit is a picture's pixel."""
    writer = QPdfWriter(buffer)
    writer.setResolution(QPicture().logicalDpiX())
    writer.setPageSize(size)
    writer.setPageMargins(QMarginsF())
    writer.setTitle(title)
    writer.setCreator("Fourier Workbench")
    return writer


def _png(buffer: QBuffer, page: Page[Any, Any], figure: Figure) -> None:
    as_image(page, figure).save(buffer, "PNG")  # type: ignore[call-overload]


def _svg(buffer: QBuffer, page: Page[Any, Any], figure: Figure) -> None:
    generator = QSvgGenerator(QSvgGenerator.SvgVersion.Svg11)  # the default, SVG Tiny, cannot clip
    drawing = QBuffer()
    generator.setOutputDevice(drawing)
    generator.setSize(figure.size)
    generator.setViewBox(QRect(0, 0, figure.width, figure.height))
    generator.setResolution(96)
    generator.setTitle(figure.title or figure.panel or "Fourier Workbench")
    generator.setDescription(figure.caption)
    with QPainter(generator) as painter:
        paint_figure(page, figure, painter)
    svg = _with_clips_in_place(bytes(drawing.data().data()).decode())
    # Most computers lack our font, and these have about its widths.
    buffer.write(svg.replace('font-family="Inter"', 'font-family="Inter, Helvetica, Arial, sans-serif"').encode())


def _with_clips_in_place(svg: str) -> str:
    """Qt writes a clip in the coordinates of the group that first uses it, but applies it outside their transform."""
    transforms: dict[str, str] = {}
    for name, transform in re.findall(r'<g clip-path="url\(#(\w+)\)"><g [^>]*?(transform="[^"]*")', svg):
        transforms.setdefault(name, transform)
    return re.sub(r'<clipPath id="(\w+)">\s*<path ', lambda clip: f"{clip[0]}{transforms.get(clip[1], '')} ", svg)


def _pdf(buffer: QBuffer, page: Page[Any, Any], figure: Figure) -> None:
    picture = as_picture(page, figure)
    inches = QSizeF(figure.size) / picture.logicalDpiX()
    writer = pdf_writer(
        buffer, QPageSize(inches, QPageSize.Unit.Inch, "", QPageSize.SizeMatchPolicy.ExactMatch), figure.title
    )
    with QPainter(writer) as painter:
        picture.play(painter)
