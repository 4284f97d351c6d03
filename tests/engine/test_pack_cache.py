"""The cache changes nothing but time."""

import pytest

from checker.engine import pack_cache
from tests.helpers import SAMPLES, run


def report(cache, **keys):
    done = run(SAMPLES / "street-faults.yaml", "--no-config", env={"XDG_CACHE_HOME": str(cache)}, **keys)
    return done.returncode, done.stdout, done.stderr


@pytest.mark.parametrize(
    "damage",
    [
        lambda entry, other: entry,
        lambda entry, other: b"",
        lambda entry, other: entry[: len(entry) // 2],
        lambda entry, other: entry.replace(b"0.4 m", b"0.1 m"),
        lambda entry, other: other,
    ],
    ids=["whole", "empty", "cut", "edited", "swapped"],
)
def test_a_second_run_prints_the_same(tmp_path, damage):
    first = report(tmp_path)
    entries = {path: path.read_bytes() for path in tmp_path.glob("*/*")}
    assert first[0] == 1 and len(entries) > 10
    for (path, entry), other in zip(entries.items(), reversed(entries.values()), strict=True):
        path.write_bytes(damage(entry, other))
    assert report(tmp_path) == first


def test_a_cache_that_cannot_be_written(tmp_path):
    (tmp_path / "file").touch()
    assert report(tmp_path / "file") == report(tmp_path / "folder")


def test_an_entry_belongs_to_one_text(tmp_path, monkeypatch):
    monkeypatch.setenv("XDG_CACHE_HOME", str(tmp_path))
    pack_cache.store("a: 1", {"a": "1"})
    assert (pack_cache.load("a: 1"), pack_cache.load("a: 2")) == ({"a": "1"}, None)


def test_the_cache_never_lies_in_the_folder_that_is_checked(tmp_path, monkeypatch):
    (tmp_path / "work").mkdir()
    monkeypatch.chdir(tmp_path / "work")
    for name, value in {"XDG_CACHE_HOME": "cache", "HOME": tmp_path, "LOCALAPPDATA": ""}.items():
        monkeypatch.setenv(name, str(value))
    pack_cache.store("a: 1", {"a": "1"})
    assert list((tmp_path / "work").iterdir()) == []
