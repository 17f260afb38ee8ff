"""Radiographs print with their contrast, however their levels are stored."""

import io
import struct

import numpy as np
import pytest
import tifffile
from PIL import Image

from assess.report.pictures import for_print
from tests.support import LINER, refused

RAMP = np.tile(np.arange(256), (8, 1))


def tiff(levels, **options):
    saved = io.BytesIO()
    tifffile.imwrite(saved, levels, **options)
    return saved.getvalue()


def printed(data, mode="L"):
    picture = for_print(data)
    return np.asarray(Image.open(io.BytesIO(picture.data)).convert(mode)).astype(int), picture.note


@pytest.mark.parametrize("order", "<>")
@pytest.mark.parametrize("packing", [{}, {"compression": "lzw", "predictor": True}, {"tile": (16, 16)}], ids=str)
@pytest.mark.parametrize(
    ("kind", "start", "step"),
    [
        ("u2", 0, 16),
        ("u2", 40_000, 1),
        ("i2", -1000, 8),
        ("u4", 2**31 - 100, 1),
        ("i4", -(10**6), 10**4),
        ("f2", 0, 1 / 256),
        ("f4", 0.5, 2**-12),
        ("f8", -1e-9, 1e-11),
    ],
)
def test_a_ramp_runs_from_black_to_white(order, packing, kind, start, step):
    shades, note = printed(tiff((start + step * RAMP).astype(kind), byteorder=order, **packing))
    assert (shades == RAMP).all()
    assert "Contrast stretched" in note


@pytest.mark.parametrize(("order", "mark"), [("<", b"II"), (">", b"MM")])
def test_twelve_bits_packed(order, mark):
    pixels = bytes.fromhex("000555aaafff")  # 0, 1365, 2730 and 4095
    tags = {256: 4, 257: 1, 258: 12, 259: 1, 262: 1, 273: 8, 277: 1, 278: 1, 279: len(pixels)}
    entries = b"".join(struct.pack(f"{order}HHIH2x", tag, 3, 1, value) for tag, value in tags.items())
    data = mark + struct.pack(f"{order}HI", 42, 14) + pixels + struct.pack(f"{order}H", len(tags)) + entries + bytes(4)
    shades, note = printed(data)
    assert shades.tolist() == [[0, 85, 170, 255]]
    assert "level 0 is black, and 4095 is white" in note


def test_white_is_zero_and_orientation_are_honoured():
    levels = RAMP.astype("u2")
    assert (printed(tiff(levels, photometric="miniswhite", byteorder=">"))[0] == 255 - RAMP).all()
    assert (printed(tiff(levels, extratags=[(274, "H", 1, 6)]))[0] == np.rot90(RAMP, -1)).all()


def test_a_sixteen_bit_png():
    saved = io.BytesIO()
    Image.fromarray((300 + RAMP).astype("u2")).save(saved, "png")
    assert (printed(saved.getvalue())[0] == RAMP).all()


@pytest.mark.parametrize(("axis", "planes"), [(-1, "contig"), (0, "separate")])
def test_grey_stored_as_colour(axis, planes):
    levels = np.stack([RAMP.astype("u2")] * 3, axis)
    assert (printed(tiff(levels, photometric="rgb", planarconfig=planes))[0] == RAMP).all()


def test_ordinary_photographs_keep_their_colours():
    for kind, scale in (("u1", 1), ("u2", 257)):
        shades, note = printed(tiff(np.full((8, 8, 3), (50, 100, 200), kind) * scale, photometric="rgb"), "RGB")
        assert (np.abs(shades - (50, 100, 200)).max() <= 2, note) == (True, "")


def test_a_sixteen_bit_logo_keeps_its_transparency():
    levels = np.zeros((16, 32, 4), "u2")
    levels[:, 16:, 3] = 65535
    shades, _ = printed(tiff(levels, photometric="rgb", extrasamples=["unassalpha"]))
    assert (shades[8, 4], shades[8, 28]) == (255, 0)


def test_a_hot_pixel_does_not_flatten_the_rest_and_a_small_flaw_still_shows():
    levels = np.full((100, 100), 1000, "u2")
    levels[:, 50:] = 1200
    levels[0, 0], levels[10, 10] = 65535, 900
    shades, _ = printed(tiff(levels))
    assert shades[50, 75] - shades[50, 25] > 200
    assert shades[50, 25] - shades[10, 10] > 20


def test_missing_values_a_flat_picture_and_further_pages_are_named():
    levels = RAMP.astype("f4")
    levels[0, 100:103] = np.nan, np.inf, -np.inf
    shades, note = printed(tiff(levels))
    assert (shades[1:] == RAMP[1:]).all()
    assert "no finite value" in note
    assert "no finite value" in printed(tiff(np.full((4, 4), np.nan, "f4")))[1]
    assert "no contrast" in printed(tiff(np.full((4, 4), 7, "u2")))[1]
    assert "holds 5 pictures" in printed(tiff(np.stack([RAMP.astype("u2")] * 5)))[1]


@pytest.mark.parametrize("kept", [4, 30, 300])
def test_a_damaged_file_is_refused_when_the_case_is_read(kept):
    files = {"film.tif": tiff(RAMP.astype("f8"))[:kept]}
    assert "damaged" in refused(LINER, {"inspection.attachments": list(files)}, files)
