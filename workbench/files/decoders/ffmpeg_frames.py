"""From a file to FFmpeg's frames, and from those to arrays."""

from collections.abc import Iterator
from contextlib import ExitStack
from itertools import chain, groupby
from typing import Any, BinaryIO

import numpy as np

from workbench.dsp.arrays import Array
from workbench.files.decoders.stream import CHUNK_SAMPLES, CUT_SHORT, DAMAGED, UnreadableError, check_shape

# Only containers that hold their own sound. Playlists, manifests and scripts would lead to other files and hosts.
_CONTAINERS = (
    "aac,ac3,aiff,amr,ape,asf,au,avi,caf,eac3,flac,flv,loas,matroska,mov,mp3,mpeg,mpegts,ogg,w64,wav,wv,"
    "dsf,iff,wsd,tta,tak,mpc,mpc8,shn,osq,bonk,rka,wavarc,apac,qoa,dts,dtshd,truehd,mlp,spdif,oma,aea,qcp,dss,lc3,rm,"
    "xwma,vqf,voc,nistsphere,ircam,sox,avr,pvf,wve,sds,epaf,hcom,mmf,adx,ast,bfstm,brstm,hca,nut"
)
_OPTIONS = {"format_whitelist": _CONTAINERS, "protocol_whitelist": "none"}
_MOST_FAULTS_IN_A_ROW = 2000
_CHANGES = "changes its rate or channels on the way. All of it was converted to those of its start."


class _Nameless:
    """Hides the file's name, so that FFmpeg goes by the content and has no folder to look in."""

    def __init__(self, file: BinaryIO) -> None:
        self.read = file.read
        self.tell = file.tell
        self._file = file

    def seek(self, offset: int, whence: int = 0) -> int:
        try:
            return self._file.seek(offset, whence)
        except (OSError, OverflowError):  # a damaged index points anywhere
            return -1


def open_container(file: BinaryIO, resources: ExitStack, options: dict[str, str]) -> Any:
    import av

    file.seek(0)
    source: Any = _Nameless(file)
    # Before PyAV 19, a tag that is not UTF-8 raises without this argument. Since then, the argument itself does.
    lenient: dict[str, Any] = {"metadata_errors": "replace"} if int(av.__version__.split(".")[0]) < 19 else {}
    return resources.enter_context(av.open(source, "r", container_options=_OPTIONS | options, **lenient))


def decoded_frames(container: Any, track: Any, warnings: list[str]) -> Iterator[Any]:
    """Every frame that can be decoded. A fault with no sound after it means that the file is cut short."""
    import av

    faults = 0
    damaged = False
    due = None
    numbered = container.format.name == "flac"  # its reader skips a bad stretch without a word
    try:
        for packet in container.demux(track):
            try:
                decoded = packet.decode()
            except av.FFmpegError:
                # Files that were joined have tags between their frames.
                faults += not bytes(packet).startswith((b"ID3", b"TAG"))
                if faults > _MOST_FAULTS_IN_A_ROW:
                    damaged = True
                    break
                continue
            if decoded:
                skipped = numbered and due is not None and packet.pts != due
                damaged = damaged or skipped or faults > 0
                faults = 0
                due = (packet.pts or 0) + decoded[0].samples
            yield from decoded
    except (av.FFmpegError, IndexError):  # PyAV's IndexError is a track that appears on the way
        faults += 1
    if damaged or faults:
        warnings.append(DAMAGED if damaged else CUT_SHORT)


def converted(frames: Iterator[Any], rate: int, layout: Any, warnings: list[str], step: int = 0) -> Iterator[Array]:
    import av

    channels = layout.nb_channels
    for (_, _, own_rate), run in groupby(frames, lambda each: (each.format.name, each.layout.name, each.sample_rate)):
        first = next(run)
        own_channels = first.layout.nb_channels
        check_shape(own_rate, own_channels)
        if (own_rate, own_channels) != (rate, channels) and _CHANGES not in warnings:
            warnings.append(_CHANGES)
        wanted = first.layout if own_channels == channels else layout
        converter: Any = av.AudioResampler("flt", wanted, rate, step or CHUNK_SAMPLES // channels)
        try:
            for frame in chain([first], run, [None]):
                if frame is not None:
                    frame.pts = None
                for packed in converter.resample(frame):
                    samples = np.frombuffer(packed.planes[0], np.float32, packed.samples * channels)
                    yield samples.reshape(-1, channels).T.copy()
        except av.FFmpegError as error:
            raise UnreadableError(f"its layout of {own_channels} channels is not supported.") from error
