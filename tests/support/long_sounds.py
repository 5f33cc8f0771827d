"""Treating short files as long ones, so that the tests stay quick."""


def treat_as_long(monkeypatch):
    monkeypatch.setattr("workbench.files.file_track.MOST_HELD_SAMPLES", 1000)
    monkeypatch.setattr("workbench.files.file_track._HEAD_SAMPLES", 1000)
    monkeypatch.setattr("workbench.files.lesson_file.MOST_HELD_SAMPLES", 1000)
