"""Whole files, in every format."""

import csv
import os
import shutil
import socket

import numpy as np
import pytest
import soundfile

from tests.support.encoding import encode, load, varied, wav_bytes
from tests.support.signals import amplitude_at, noise, tone, write_wav
from workbench.errors import WorkbenchError
from workbench.files.sound_reader import open_sound


def test_the_corpus_behaves_as_its_table_says(corpus):
    with (corpus / "formats/expected.tsv").open() as table:
        rows = list(csv.DictReader(table, delimiter="\t"))
    assert len(rows) > 150
    for row in rows:
        name, verdict = row["file"], row["verdict"]
        try:
            sound = load(corpus / "formats" / name)
        except WorkbenchError as error:
            assert verdict in ("refuse", "either"), error
            continue
        assert verdict != "refuse", name
        if row["rate"]:
            shape = [int(row[key]) for key in ("rate", "channels", "frames")]
            assert [sound.rate, sound.channels, sound.frames] == shape, name
            assert (sound.peak, sound.rms) == pytest.approx((float(row["peak"]), float(row["rms"])), rel=2e-6), name
        if verdict != "either":
            damage = [text for text in sound.warnings if any(w in text for w in ("cut short", "damaged", "unfinished"))]
            assert bool(damage) == (verdict == "warn"), sound.warnings


EXACT = {"PCM_U8": 2**-7, "PCM_16": 2**-15, "PCM_24": 2**-22, "PCM_32": 1e-7, "FLOAT": 0, "DOUBLE": 0}


@pytest.mark.parametrize(
    ("container", "subtype", "endian"),
    [
        *((container, subtype, "FILE") for container in ("WAV", "WAVEX", "RF64", "W64") for subtype in EXACT),
        *(("WAV", subtype, "BIG") for subtype in EXACT),
        *((container, subtype, "FILE") for container in ("AIFF", "CAF", "AU") for subtype in ("PCM_24", "FLOAT")),
        ("FLAC", "PCM_16", "FILE"),
        ("FLAC", "PCM_24", "FILE"),
    ],
)
def test_lossless_encodings_give_the_samples(container, subtype, endian, tmp_path):
    samples = noise(3, 50_001)
    soundfile.write(tmp_path / "sound", samples.T, 22050, subtype, endian, container)
    sound = load(tmp_path / "sound")
    assert (sound.rate, sound.warnings) == (22050, ())
    assert np.abs(sound.samples - samples).max() <= EXACT[subtype]


@pytest.mark.parametrize(
    ("container", "subtype"),
    [
        *(("WAV", subtype) for subtype in ("ULAW", "ALAW", "IMA_ADPCM", "MS_ADPCM", "GSM610", "G721_32")),
        *(("AIFF", "IMA_ADPCM"), ("CAF", "ALAC_16"), ("OGG", "VORBIS"), ("OGG", "OPUS")),
    ],
)
def test_compressed_encodings_give_the_tone(container, subtype, tmp_path):
    soundfile.write(tmp_path / "sound", tone(440, 2, 8000), 8000, subtype, format=container)
    sound = load(tmp_path / "sound")
    assert (sound.rate, sound.channels, sound.warnings) == (8000, 1, ())
    assert 16000 <= sound.frames < 16600
    assert amplitude_at(sound.samples[0], 440, 8000) == pytest.approx(0.5, abs=0.03)


VARIABLE = {"flags": "+qscale", "global_quality": "236"}
NO_XING = {"write_xing": "0"}


@pytest.mark.parametrize(
    ("container", "codec", "options", "padding"),
    [
        ("mp3", "libmp3lame", {}, 0),
        ("mp3", "libmp3lame", {"encoder": VARIABLE}, 0),
        ("mp3", "libmp3lame", {"muxer": NO_XING}, 2304),
        ("mp3", "libmp3lame", {"muxer": NO_XING | {"id3v2_version": "0"}, "encoder": VARIABLE}, 2304),
        ("wav", "libmp3lame", {}, 2304),
        ("ipod", "aac", {}, 1024),
        ("ipod", "alac", {}, 0),
        ("adts", "aac", {}, 2048),
        ("caf", "alac", {}, 0),
        ("ogg", "flac", {}, 0),
        ("ogg", "libopus", {}, 0),
        ("asf", "wmav2", {"encoder": {"b": "128000"}}, 2048),
        ("mp4", "aac", {"picture": "mpeg4"}, 1024),
        ("webm", "libopus", {"picture": "libvpx"}, 0),
        ("webm", "libopus", {}, 0),
    ],
)
def test_what_phones_and_cameras_write_is_read_whole(container, codec, options, padding, tmp_path):
    sound = load(encode(tmp_path / "memo", varied(3, 48000), 48000, container, codec, **options))
    assert (sound.rate, sound.channels, sound.warnings) == (48000, 2, ())
    assert abs(sound.frames - 3 * 48000) <= padding
    for samples, hz, level in zip(sound.samples, (440, 1000), (0.5, 0.25), strict=True):
        assert amplitude_at(samples, hz, 48000) == pytest.approx(level, abs=0.03)


def test_a_variable_rate_mp3_streams_with_no_seam_between_its_pieces(tmp_path):
    samples = varied(6)
    with open_sound(encode(tmp_path / "song.mp3", samples, 44100, "mp3", "libmp3lame", encoder=VARIABLE)) as stream:
        chunks = list(stream.chunks)
    assert len(chunks) >= 4
    assert np.abs(np.concatenate(chunks, axis=1) - samples)[:, 20_000:-2000].max() < 0.01


def test_surround_sound_keeps_its_channels_apart(tmp_path):
    samples = np.stack([tone(100 * (channel + 1), 0.5) for channel in range(8)]).astype(np.float32)
    sound = load(encode(tmp_path / "film.mka", samples, 44100, "matroska", "wavpack", format="fltp"))
    assert np.abs(sound.samples - samples).max() < 1e-4


def test_a_twelve_bit_flac_of_unknown_length_is_read(tmp_path):
    def checksum(data, polynomial, bits):
        value = 0
        for bit in np.unpackbits(np.frombuffer(data, np.uint8)).tolist():
            value = (value << 1 ^ polynomial * (value >> bits - 1 ^ bit)) % 2**bits
        return value.to_bytes(bits // 8)

    values = np.arange(-96, 96) * 21
    info = (192).to_bytes(2) * 2 + bytes(6) + (8000 << 44 | 11 << 36).to_bytes(8) + bytes(16)
    frames = b""
    for number in range(3):
        head = bytes([0xFF, 0xF8, 0x14, 0x04, number])
        verbatim = int("".join(f"{value % 4096:012b}" for value in values), 2).to_bytes(288)
        frame = head + checksum(head, 0x07, 8) + b"\x02" + verbatim
        frames += frame + checksum(frame, 0x8005, 16)
    (tmp_path / "twelve.flac").write_bytes(b"fLaC\x80\0\0\x22" + info + frames)
    sound = load(tmp_path / "twelve.flac")
    assert (sound.samples[0].tolist(), sound.warnings) == ((np.tile(values, 3) / 2048).tolist(), ())


@pytest.mark.parametrize("shift", [0, 8])
def test_24_bits_are_found_at_either_end_of_four_bytes(shift, tmp_path):
    values = np.array([0, -96, 23052, 8388607, -8360672])
    data = ((values & 0xFFFFFF) << shift).astype("<u4").tobytes()
    (tmp_path / "alsa.wav").write_bytes(wav_bytes(data, bits=24, width=4))
    assert load(tmp_path / "alsa.wav").samples[0].tolist() == (values / 2**23).tolist()


def test_joined_files_are_read_to_the_end(tmp_path):
    for name, hz in ("first", 440), ("second", 880):
        soundfile.write(tmp_path / f"{name}.ogg", tone(hz), 44100)
    encode(tmp_path / "first.mp3", varied(1), 44100, "mp3", "libmp3lame")
    encode(tmp_path / "second.mp3", np.float32([tone(880, 1, 32000)]), 32000, "mp3", "libmp3lame")
    for suffix in "ogg", "mp3":
        parts = [(tmp_path / f"{name}.{suffix}").read_bytes() for name in ("first", "second")]
        (tmp_path / "joined").write_bytes(b"".join(parts))
        sound = load(tmp_path / "joined")
        assert sound.seconds == pytest.approx(2, abs=0.15)
        assert amplitude_at(sound.samples[0, -30_000:-5000], 880) > 0.3
    assert any("changes its rate" in warning for warning in sound.warnings)


@pytest.mark.parametrize("name", ["LOUD.WAV", "really an m4a.mp3", "none", "Übung 3 – 音声 صوت 🎵.flac", "http:a.m3u8"])
def test_the_name_does_not_matter(name, tmp_path):
    (folder := tmp_path / "мои записи").mkdir()
    for source in (
        write_wav(tmp_path / "a.wav", varied(0.5)),
        encode(tmp_path / "b", varied(0.5), 44100, "ipod", "alac"),
    ):
        assert np.abs(load(shutil.copy(source, folder / name)).samples - varied(0.5)).max() < 1e-4


@pytest.mark.parametrize(("channels", "rate"), [(1, 1000), (32, 1000), (1, 384_000), (32, 384_000)])
def test_the_extremes_of_channels_and_rate_go_through(channels, rate, command, tmp_path):
    samples = np.tile(tone(rate / 8, 5000 / rate, rate), (channels, 1))
    path = write_wav(tmp_path / "in.wav", samples, rate)
    assert command("spectrum", path)["peak_hz"] == pytest.approx(rate / 8, rel=1e-4)
    command("process", path, tmp_path / "out.wav", "--block", 256, "--threshold", 0.001)
    assert np.abs(load(tmp_path / "out.wav").samples - samples).max() < 1e-3


def test_a_playlist_is_never_followed(tmp_path, monkeypatch):
    monkeypatch.chdir(tmp_path)
    other = encode(tmp_path / "other.mp3", varied(0.5), 44100, "mp3", "libmp3lame")
    with socket.create_server(("127.0.0.1", 0)) as server:
        server.setblocking(False)
        address = f"http://127.0.0.1:{server.getsockname()[1]}/other.mp3"
        lists = [f"#EXTM3U\n#EXT-X-TARGETDURATION:1\n#EXTINF:1,\n{to}\n#EXT-X-ENDLIST\n" for to in (other, address)]
        for text in [*lists, "ffconcat version 1.0\nfile other.mp3\n"]:
            (tmp_path / "list.m3u8").write_text(text)
            with pytest.raises(WorkbenchError, match="not a sound file"):
                load(tmp_path / "list.m3u8")
        with pytest.raises(BlockingIOError):
            server.accept()


def test_what_holds_no_sound_is_refused_with_its_cause(refusal, tmp_path):
    assert "no sounds in the folder" in refusal("info", tmp_path)
    assert "it is a folder" in refusal("spectrum", tmp_path)
    encode(tmp_path / "film.mp4", varied(), 44100, "mp4", None, picture="mpeg4")
    (tmp_path / "empty.wav").touch()
    (tmp_path / "essay.wav").write_text("Dear all,\n" * 500)
    (tmp_path / "header.wav").write_bytes(wav_bytes(b""))
    (tmp_path / "odd.wav").write_bytes(wav_bytes(bytes(400), tag=0x7777))
    causes = {"film.mp4": "no sound track", "empty.wav": "empty", "essay.wav": "not a sound", "gone": "no such file"}
    causes |= {"header.wav": "no samples", "odd.wav": "encoding"}
    if hasattr(os, "mkfifo"):
        os.mkfifo(tmp_path / "pipe")
        causes["pipe"] = "not a plain file"
    for name, cause in causes.items():
        assert cause in refusal("info", tmp_path / name).split(": ", 2)[2]
