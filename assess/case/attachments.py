"""Photographs, logos and other records that travel with a report."""

from pathlib import PurePath
from typing import Annotated, Self

from pydantic import AfterValidator, ValidationInfo, model_validator

from assess.case.fields import FileName, Words
from assess.case.section import Section, key
from assess.case.tabular import cache_of
from assess.reading.limits import MAX_IMAGE_PIXELS

PICTURE_SUFFIXES = (".png", ".jpg", ".jpeg", ".tif", ".tiff", ".bmp", ".gif", ".webp")


def is_picture(name: str) -> bool:
    return PurePath(name).suffix.lower() in PICTURE_SUFFIXES


def _read_picture(name: str, info: ValidationInfo) -> str:
    from assess.case import pictures  # slow to import, and most cases have no picture

    cache = cache_of(info)
    data = cache.read(name)
    try:
        picture = pictures.decode(data)
    except pictures.TooLargeError as error:
        raise ValueError(f"{name!r} has over {MAX_IMAGE_PIXELS / 1e6:g} million pixels; save a smaller copy") from error
    except ValueError as error:
        raise ValueError(f"{name!r} is damaged or is not a picture; export it again, as PNG, JPEG or TIFF") from error
    width, height = picture.image.size
    cache.record(name, f"{picture.format} picture, {width} × {height} pixels. {picture.note}".strip())
    return name


Picture = Annotated[FileName, AfterValidator(_read_picture)]


class Attachment(Section):
    """A photograph, which is printed, or any other record, which is embedded."""

    SHORTHAND = "file"

    file: FileName = key("File", "Path of the file, relative to the case file.")
    caption: Annotated[str, Words(500)] | None = key("Caption", "What it shows.", None)

    @model_validator(mode="after")
    def _read(self, info: ValidationInfo) -> Self:
        if is_picture(self.file):
            _read_picture(self.file, info)
        else:
            cache_of(info).read(self.file)
            cache_of(info).record(self.file, "Embedded as a record; not read.")
        return self
