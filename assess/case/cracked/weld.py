"""The weld at whose toe the flaws lie."""

from collections.abc import Iterator
from typing import Annotated, Literal

from assess.case.fields import Allowance, Choice, Length
from assess.case.section import Section, key

Ends = Literal["pinned", "fixed"]
Place = Literal["toe", "root"]


class Peaking(Section):
    height: Length = key("Height", "How far the joint stands out of line, y.", symbol="y")
    span: Length = key("Span", "The whole span l over which it does so.", symbol="l")
    ends: Annotated[Ends, Choice(Ends)] = key(
        "Ends of the span", "How the ends of that span are held. Pinned is the safer.", "pinned"
    )


class Weld(Section):
    attachment_length: Length | None = key(
        "Weld length from toe to toe",
        "The weld's or attachment's length L, from toe to toe.",
        None,
        implied="long",
        symbol="L",
    )
    offset: Allowance | None = key(
        "Offset between the plates", "Distance e between the mid-planes of the two plates.", None, symbol="e"
    )
    other_thickness: Length | None = key(
        "Thickness of the other plate",
        "Thickness of the plate that is butted to this one. With no offset, one face is taken as flush.",
        None,
        symbol="t_2",
    )
    peaking: Peaking | None = key("Peaking", "Angular misalignment of the joint.", None)
    flaws_at: Annotated[Place, Choice(Place)] | None = key(
        "Place of the flaws in the weld",
        "Where the flaws lie. A flaw at the root cannot pass. Write toe for a joint that was welded from both faces.",
        None,
        implied="toe at the front face, root at the back",
    )

    def offset_for(self, thickness: float) -> float:
        return abs((self.other_thickness or thickness) - thickness) / 2 if self.offset is None else self.offset

    def is_misaligned(self, thickness: float) -> bool:
        return bool(self.peaking or self.offset_for(thickness))

    def assumptions(self, thickness: float) -> Iterator[str]:
        yield (
            "The weld has a sharp 45° toe, and is of full penetration or carries no load. The toe magnifies K of any "
            "flaw that breaks a face, and does not enter collapse."
        )
        if self.is_misaligned(thickness):
            yield (
                "Misalignment adds bending, of whichever sign is worse. This software counts it in collapse too, which "
                "errs on the safe side."
            )
        if self.offset_for(thickness) and self.other_thickness not in (None, thickness):
            yield "The allowance for plates of unequal thickness is usual practice, not checked against a code."
        if self.peaking:
            yield "The formula for peaking was checked against a numerical solution of the joint, not against a code."
