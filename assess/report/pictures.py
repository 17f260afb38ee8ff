"""Photographs, radiographs and logos, ready for the page. The original files are embedded untouched."""

import io
from dataclasses import dataclass, field

from PIL import Image

LONGEST_SIDE = 1600  # pixels
JPEG_QUALITY = 88


@dataclass(frozen=True)
class Print:
    data: bytes = field(repr=False)
    media_type: str
    note: str
    """How the print differs from the file, for the caption."""


def for_print(data: bytes) -> Print:
    """On white, in RGB, and no larger than a page needs."""
    from assess.case.pictures import decode  # slow to import, and most cases have no picture

    decoded = decode(data)
    image = decoded.image.convert("RGBA")
    image.thumbnail((LONGEST_SIDE, LONGEST_SIDE))
    flat = Image.new("RGB", image.size, "white")
    flat.paste(image, mask=image)
    kind = "png" if decoded.format == "PNG" or decoded.stretch else "jpeg"  # JPEG could blur or invent a fine flaw
    saved = io.BytesIO()
    flat.save(saved, kind, quality=JPEG_QUALITY)
    return Print(saved.getvalue(), f"image/{kind}", decoded.note)
