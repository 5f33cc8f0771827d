"""For each scene of each built-in lesson, the numbers that its title, question and caption quote, in their order.

Each is read from the page that shows the scene: from its settings, or from what the model derived.
"""

import re

import numpy as np

from tests.support.signals import strongest_hz
from workbench.dsp.series.transform import centre_of_mass, frequency_spread, time_spread
from workbench.model.lessons.wording import pieces

NUMBER = re.compile(r"(?<![A-Za-z0-9.-])−?[0-9]+(?:\.[0-9]+)?")


def quoted(words):
    """Formulas are left out."""
    text = " ".join((words.title, words.question, words.caption))
    return NUMBER.findall(" ".join(piece.text for piece in pieces(text) if piece.kind == "text"))


def score(page, name):
    """The number that the scoreboard shows, with kHz in Hz."""
    text = page.scoreboard.scores[name]
    return float(NUMBER.search(text.replace(",", ""))[0].replace("−", "-")) * (1000 if "kHz" in text else 1)


def peak(page):
    return page.session.derived.front_spectrum.peak()


def snr(page):
    return page.session.derived.score.snr_db


def kept(page):
    return page.session.derived.score.kept_percent


def energy(page):
    return page.session.derived.score.energy_percent


def stage(page):
    return page.scene.stages[-1]


def size(page, n):
    """The amplitude of harmonic n of the sum."""
    return abs(page.value.result.amplitudes[n])


def terms(page):
    return page.scene.terms


def rms(page):
    return page.value.rms_error


def share(page):
    return page.value.energy_percent


def overshoot(page):
    return page.value.overshoot.percent


def heard_hz(page):
    return strongest_hz(page.voice("result").reader(44100, 0, None).read(22050)[0])


def beats_a_second(page):
    sound = page.session.rendering.original
    return strongest_hz(np.convolve(sound.samples[0] ** 2 - np.mean(sound.samples**2), np.ones(2000), "same"))


def winding(page):
    return page.scene.view.winding


def centre(page):
    return abs(centre_of_mass(page.value.result, np.array([winding(page)]), 4)[0])


def period(page):
    return page.value.result.period


def widths(page):
    series = page.value.target.series
    return time_spread(series, page.scene.source.start).width, frequency_spread(series).width


def strongest(page):
    return np.abs(page.value.target.series.amplitudes).argmax()


def operations(page):
    return score(page, "Real multiplications") + score(page, "Real additions")


def nothing(page):
    return ()


FACTS = {
    "loudness-and-pitch": [
        lambda p: (peak(p).hz, p.session.rendering.original.peak, peak(p).db),
        lambda p: (-stage(p).db, energy(p), peak(p).db),
        lambda p: (p.scene.sound.hz, peak(p).hz),
        lambda p: (p.scene.sound.hz1, p.scene.sound.hz2, beats_a_second(p)),
        lambda p: (peak(p).hz,),
    ],
    "square-wave": [
        lambda p: (size(p, 1), share(p)),
        lambda p: (size(p, 2), size(p, 3)),
        lambda p: (terms(p), share(p)),
        lambda p: (terms(p),),
        lambda p: (terms(p), rms(p)),
    ],
    "square-and-triangle": [
        lambda p: (terms(p), rms(p)),
        lambda p: (terms(p), rms(p)),
        lambda p: (size(p, 1) / size(p, 3),),
        lambda p: (p.value.target.series.b[1], size(p, 1)),
    ],
    "gibbs-and-fejer": [
        lambda p: (terms(p), overshoot(p)),
        lambda p: (terms(p), overshoot(p)),
        lambda p: (terms(p),),
        nothing,
        lambda p: (terms(p), overshoot(p)),
    ],
    "symmetry-and-extensions": [
        lambda p: (size(p, 1),),
        lambda p: (terms(p), rms(p), heard_hz(p)),
        lambda p: (terms(p), rms(p), heard_hz(p)),
        lambda p: (heard_hz(p), rms(p)),
        nothing,
    ],
    "phase": [
        lambda p: (terms(p),),
        lambda p: (size(p, 1),),
        nothing,
        lambda p: (share(p),),
        lambda p: (energy(p),),
    ],
    "twelve-points": [
        lambda p: (len(p.scene.source.values), size(p, 1)),
        lambda p: (size(p, 3), rms(p)),
        lambda p: (terms(p), size(p, 5), rms(p)),
        lambda p: (size(p, 1),),
    ],
    "why-instruments-differ": [
        lambda p: (p.scene.pitch, share(p)),
        lambda p: (p.scene.pitch, share(p)),
        lambda p: (p.scene.source.hz, share(p)),
        lambda p: (terms(p), share(p)),
        lambda p: (energy(p),),
    ],
    "low-and-high": [
        lambda p: (peak(p).hz,),
        lambda p: (stage(p).high, kept(p), energy(p)),
        lambda p: (stage(p).low, kept(p), energy(p)),
        lambda p: (stage(p).low, stage(p).high, energy(p)),
    ],
    "compression": [
        lambda p: (p.session.block.before.total,),
        lambda p: (stage(p).percent, energy(p), snr(p)),
        lambda p: (stage(p).x, kept(p), snr(p)),
        lambda p: (stage(p).step, kept(p), snr(p)),
        lambda p: (p.scene.analysis.block, stage(p).x, kept(p), 2 * kept(p), snr(p)),
    ],
    "block-seams": [
        lambda p: (p.scene.sound.hz, p.scene.analysis.block, stage(p).high, snr(p)),
        nothing,
        lambda p: (snr(p),),
        lambda p: (snr(p),),
        lambda p: (snr(p),),
        lambda p: (snr(p),),
    ],
    "sampling-and-aliasing": [
        lambda p: (heard_hz(p), p.scene.rate, score(p, "Nyquist")),
        lambda p: (p.scene.tone.frequency, p.scene.rate, heard_hz(p)),
        lambda p: (p.scene.tone.frequency, heard_hz(p)),
        lambda p: (p.scene.tone.frequency,),
        lambda p: (stage(p).rate, stage(p).rate / 2),
    ],
    "how-the-fft-works": [
        lambda p: (p.scene.length, score(p, "Real multiplications")),
        nothing,
        nothing,
        lambda p: (p.scene.length, score(p, "Real multiplications")),
        lambda p: (p.scene.length, 8 * p.scene.length**2 - 2 * p.scene.length, operations(p)),
        lambda p: (p.scene.sound.frames, stage(p).low, stage(p).high),
    ],
    "fitting-noisy-data": [
        lambda p: (p.scene.points, p.scene.noise.snr_db, score(p, "q"), score(p, "ℓ² error")),
        lambda p: (score(p, "q"), score(p, "ℓ² error")),
        lambda p: (score(p, "q"), score(p, "ℓ² error")),
        lambda p: (score(p, "q"), score(p, "ℓ² error")),
        lambda p: (p.scene.noise.snr_db, score(p, "q")),
    ],
    "winding": [
        nothing,
        lambda p: (winding(p), centre(p)),
        lambda p: (winding(p), centre(p)),
        lambda p: (winding(p), centre(p), size(p, 3)),
        nothing,
    ],
    "series-to-transform": [
        lambda p: (period(p), 1 / period(p)),
        lambda p: (period(p), 1 / period(p)),
        lambda p: (period(p),),
        nothing,
        widths,
        lambda p: (widths(p)[1], np.prod(widths(p))),
    ],
    "checking-homework": [
        lambda p: (p.value.result.a[0],),
        nothing,
        nothing,
        lambda p: (p.value.answered.series.a[1],),
        nothing,
    ],
    "finding-a-period": [
        lambda p: (len(p.scene.source.values),),
        lambda p: (strongest(p), period(p) / strongest(p)),
        lambda p: (period(p), size(p, 1)),
        lambda p: (period(p), size(p, 1)),
        lambda p: (size(p, 2),),
    ],
}
