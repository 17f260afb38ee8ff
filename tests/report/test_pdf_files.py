import errno
import os

import pytest

import assess
from assess.report.pdf.files import save_pdf
from assess.support.writing import write_atomically
from tests.archive.workshop import identity, quick_report, signed_elsewhere
from tests.support import LINER, assessed

NEW = b"%PDF-1.7 new"


@pytest.fixture(scope="module")
def unsigned():
    """It speaks of signatures, and is not signed."""
    return quick_report(assessed(LINER, {"asset.name": "/ByteRange"}))


@pytest.fixture
def path(tmp_path):
    return tmp_path / "report.pdf"


def test_an_unsigned_pdf_or_an_empty_file_is_replaced(unsigned, path):
    for existing in (unsigned, b"%PDF-1.4 another program's", b""):
        path.write_bytes(existing)
        save_pdf(NEW, path)
        assert (path.read_bytes(), list(path.parent.iterdir())) == (NEW, [path])


def test_a_record_is_kept_even_behind_a_link(unsigned, path):
    who = identity("Example Engineer")
    signed = signed_elsewhere(unsigned, "prepared", who)
    link = path.with_name("link.pdf")
    link.symlink_to(path)
    for existing in (signed, signed[:100] + signed[101:], who.p12(), who.pem, b"kind: specimen"):
        path.write_bytes(existing)
        for name in (path, link):
            with pytest.raises(assess.InputError, match="overwritten"):
                save_pdf(NEW, name)
        assert path.read_bytes() == existing


def test_an_input_of_the_case_is_kept(path):
    path.write_bytes(b"%PDF-1.4 an NDT record")
    result = assessed(LINER, {"inspection.attachments": [path.name]}, {path.name: path.read_bytes()})
    with pytest.raises(assess.InputError, match="an input of the case"):
        assess.write_report(result, path)
    assert path.read_bytes() == b"%PDF-1.4 an NDT record"


@pytest.mark.parametrize(("name", "saying"), [("missing/a.pdf", "no folder"), (".", "not a file"), ("a" * 300, "long")])
def test_a_place_that_cannot_be_written(tmp_path, name, saying):
    with pytest.raises(assess.InputError, match=saying):
        save_pdf(NEW, tmp_path / name)
    assert list(tmp_path.iterdir()) == []


def test_a_full_disk_loses_nothing(path, monkeypatch):
    def full(_):
        raise OSError(errno.ENOSPC, "No space left on device")

    path.write_bytes(b"%PDF-1.7 old")
    monkeypatch.setattr(os, "fsync", full)
    with pytest.raises(assess.InputError, match="No space"):
        save_pdf(NEW, path)
    assert (path.read_bytes(), list(path.parent.iterdir())) == (b"%PDF-1.7 old", [path])


def test_a_new_file_replaces_nothing(path):
    path.write_bytes(b"old")
    with pytest.raises(assess.InputError, match="exists"):
        write_atomically(path, b"new", replace=False)
    assert (path.read_bytes(), list(path.parent.iterdir())) == (b"old", [path])
