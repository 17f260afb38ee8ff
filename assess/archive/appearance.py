"""What a signature looks like in the sign-off block. It is typeset as the report is, so any name prints alike."""

import datetime
import re
from dataclasses import dataclass

import pydyf
from pyhanko.pdf_utils.layout import BoxConstraints
from pyhanko.pdf_utils.writer import BasePdfFileWriter
from pyhanko.stamp import BaseStamp, BaseStampStyle

from assess.reading.pdf import read_pdf
from assess.report.layout import lay_out
from assess.report.markup import environment
from assess.report.pdf.logs import nothing_omitted

# Opaque, to cover the words that the page shows while the box is blank.
_PAGE = """
<style>
@page { size: {{ box.width }}pt {{ box.height }}pt; margin: 0; background: #f2f5f8; }
body { margin: 2.2mm 1.5mm 0; font-size: 7.5pt; line-height: 1.25; color: #56606c; }
.name { font-size: {{ 11 if name | length <= 22 else 7.5 }}pt; font-weight: 600; color: #17466f; }
.name { overflow-wrap: anywhere; max-lines: 2; block-ellipsis: auto; }
</style>
<div>Digitally signed by</div><div class="name">{{ name }}</div><div>{{ day | long_date }}</div>
"""
_SUBSET_TAG = re.compile(rb"^/[A-Z]{6}\+")


@dataclass(frozen=True, kw_only=True)
class SignatureStyle(BaseStampStyle):
    role: str
    name: str
    day: datetime.date
    border_width: int = 0

    def create_stamp(self, writer: BasePdfFileWriter, box: BoxConstraints, _text: dict[str, str]) -> BaseStamp:
        return _Stamp(writer, self, box)


class _Stamp(BaseStamp):
    def _render_inner_content(self) -> list[bytes]:
        page = read_pdf(_typeset(self.style, self.box))
        self.resources.xobject["/Signature"] = self._ensure_writer.import_page_as_xobject(page)
        return [b"/Signature Do"]


def _typeset(style: SignatureStyle, box: BoxConstraints) -> bytes:
    def tag_fonts(_document: object, pdf: pydyf.PDF) -> None:
        """Each subset of a font needs a name of its own, or a viewer may take one for another."""
        tag = f"/{style.role.upper()[:6]}+".encode()
        for entry in pdf.objects:
            for key in {"BaseFont", "FontName"}.intersection(entry if isinstance(entry, dict) else ()):
                entry[key] = _SUBSET_TAG.sub(tag, entry[key])

    page = environment().from_string(_PAGE).render(box=box, name=style.name, day=style.day)
    with nothing_omitted():
        return bytes(lay_out(page).write_pdf(finisher=tag_fonts))
