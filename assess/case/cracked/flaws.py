"""A flaw as an inspector measures it. Its geometry says which sizes it has."""

from collections.abc import Callable, Collection, Iterator
from typing import Annotated, Any, ClassVar, Literal, Self, cast

from pydantic import PrivateAttr

from assess.case.fields import Allowance, Choice, Label, Length, Number, Word
from assess.case.rows import RowSection, RowsFile
from assess.case.section import Errors, key, rule
from assess.case.tabular import not_ignored
from assess.mechanics.geometry.box import Box
from assess.mechanics.geometry.registry import GEOMETRIES, GeometryClass
from assess.mechanics.geometry.walls import AxialSection, FlatPlate, Wall
from assess.mechanics.numerics.arrays import floats
from assess.reading import units
from assess.reading.tables.column_kinds import holds_lengths
from assess.reading.tables.headings import mentions, words
from assess.reading.tables.types import FoundTable, Unread
from assess.reading.wording import quoted
from assess.support.notation import amount, listed

Edge = Literal["left", "right"]
Side = Literal["inside", "outside"]
SIZE_KEYS = ("depth", "length", "height", "ligament")
NAMING_WORDS = {"crack", "defect", "flaw", "ind", "indication", "item", "id", "no", "nr", "number", "ref", "reference"}
LEFT_OUT = "Round bars and cracks from holes are not covered, because the solutions found were unsafe or unconfirmed."


def _by_type(wall: type[Wall]) -> dict[str, GeometryClass]:
    return {geometry.type: geometry for geometry in GEOMETRIES[wall]}


def _type_word(types: Collection[str]) -> Word:
    """Also as inspectors write them. A "long crack" is left out, since it may be short for longitudinal."""
    names = {name: name for name in types if name != "long"}
    names |= {"surface-breaking": "surface", "through-wall": "through", "buried": "embedded", "subsurface": "embedded"}
    synonyms = tuple((name + noun, meant) for name, meant in names.items() for noun in ("", " crack", " flaw"))
    return Word(tuple(types), LEFT_OUT, synonyms)


class Flaw(RowSection):
    HEADINGS: ClassVar[dict[str, tuple[str, ...]]] = {
        "id": (
            "flaw",
            "flaw id",
            "flaw no",
            "indication",
            "indication id",
            "indication no",
            "no",
            "number",
            "name",
            "ref",
        ),
        "type": ("flaw type",),
        "depth": ("flaw depth", "crack depth"),
        "length": ("flaw length", "crack length", "total length", "2c"),
        "centre": ("center", "centre position", "center position", "position"),
    }
    ONE_ASSET_AND_DATE = True
    MAY_BE_BLANK = ("id", "type", *SIZE_KEYS, "edge", "side")
    NEEDED_COLUMNS = ("length",)
    OCCASIONAL_COLUMNS = ("height", "ligament", "edge", "plane")
    TYPES: ClassVar[dict[str, GeometryClass]]
    PLACES: ClassVar[set[str]]
    """Words that may put a flaw somewhere other than where the case puts them all."""

    id: Label | None = key("Name", "The flaw's name. F1, F2 and so on, if left out.", None)
    type: str
    depth: Length | None = key("Depth", "Depth a, from the face, of a surface, corner or long flaw.", None)
    length: Length | None = key(
        "Length", "Whole length, from tip to tip; or from the edge, for a corner or edge flaw.", None
    )
    height: Length | None = key("Height", "Whole height 2a of an embedded flaw, through the wall.", None)
    ligament: Length | None = key(
        "Ligament", "Sound metal between an embedded flaw and the front face, or a cylinder's outside.", None
    )
    centre: Allowance | None
    plane: Annotated[float, Number(units.LENGTH, -1e6, 1e6)] | None = key(
        "Plane", "Its place along the stress, where the flaws are not in one plane.", None
    )

    _is_measured: bool = PrivateAttr(default=True)

    @classmethod
    def undetected(cls, name: str, **keys: Any) -> Self:
        """A surface flaw that nobody has seen."""
        flaw = cast(Self, cls.model_construct(id=name, **keys))
        flaw._is_measured = False
        return flaw

    @property
    def is_measured(self) -> bool:
        return self._is_measured

    @property
    def geometry(self) -> GeometryClass:
        return self.TYPES[self.type]

    @property
    def on_back(self) -> bool:
        return False

    def box(self, wall: Wall, centre: float) -> Box:
        near = self.ligament or 0.0
        far = wall.thickness if self.geometry.faces == 2 else near + (self.height or self.depth or 0)
        return Box(*floats([near, far, *self._tips(wall, centre)]))

    def _tips(self, wall: Wall, centre: float) -> tuple[float, float]:
        return (centre - self.length / 2, centre + self.length / 2) if self.length else wall.edges

    def resized(self, size: Callable[[float], float]) -> Self:
        """With each of its extents changed by this function."""
        keys = [it.key for it in self.geometry.sizes if it.extent != "near"]
        return self.model_copy(update={name: size(getattr(self, name)) for name in keys})

    @classmethod
    def might_need(cls, column: Unread, read: Collection[str], *, units_are_left_out: bool) -> str:  # noqa: ARG003
        if mentions(column, "face side surface orient direction") and cls.PLACES & set(words(" ".join(column.filled))):
            return "faces or directions"
        return "lengths" if holds_lengths(column, units_are_left_out=units_are_left_out) else ""

    @classmethod
    def further_columns(cls, table: FoundTable) -> Iterator[str]:
        """Height and Edge mean other things in many listings, so they are read only for flaws that have them."""
        types = map(_type_word(cls.TYPES).meaning, set(table.text.get("type", ())))
        for geometry in (cls.TYPES[name] for name in types if name):
            yield from (size.key for size in geometry.sizes)
            yield from ["edge"] if geometry.edges == 1 else []
        if any(mentions(it, "plane") and holds_lengths(it, units_are_left_out=False) for it in table.unread):
            yield "plane"

    @classmethod
    def warnings_of(cls, table: FoundTable, source: RowsFile) -> Iterator[str]:
        """The names are worth settling now: once the report is signed, no later one can follow its flaws."""
        if "id" in table.headings:
            return
        for column in not_ignored(table, source.ignore):
            is_distinct = len(set(column.filled)) == len(table.rows)
            if is_distinct and set(words(column.heading)) <= NAMING_WORDS and words(column.heading):
                yield (
                    f"The flaws are named F1, F2 and so on, by row, since the column {quoted(column.heading)} of "
                    f"{source.file} was not read. To keep its names, which a later inspection needs to follow each "
                    f"flaw, add `id: {column.heading!r}` to `columns`."
                )
                return

    @rule
    def _sizes_fit_the_type(self) -> Errors:
        needed = [size.key for size in self.geometry.sizes]
        for name in SIZE_KEYS:
            if name in needed and getattr(self, name) is None:
                other = ", or make its type through" if (self.type, name) == ("surface", "depth") else ""
                yield name, f"missing or blank; give the flaw's {name}{other}"
            elif name not in needed and getattr(self, name) and not (name == "depth" and self.geometry.faces == 2):
                yield name, f"a flaw of type {self.type} has only {listed(needed)}; remove this, or change the type"
        if self.geometry.edges and self.centre is not None:
            yield "centre", f"a flaw of type {self.type} has no centre to place; remove this"

    def errors_in(self, wall: Wall, name: str, thickness_key: str) -> Errors:
        """Sizes that cannot fit through the wall."""
        thickness = f"the {thickness_key} of {amount(wall.thickness, 'mm')}"
        if self.depth is not None:
            measured = f"{name} has a depth of {amount(self.depth, 'mm')}"
            if self.geometry.faces == 1 and self.depth >= wall.thickness:
                deeper = "edge" if self.geometry.edges == 1 else "through"
                yield "depth", f"{measured}, not less than {thickness}; mend it, or write type: {deeper}"
            elif self.geometry.faces == 2 and abs(self.depth / wall.thickness - 1) > 1e-3:
                yield "depth", f"{measured}, but a through crack spans {thickness}; remove the depth"
        if self.height and self.ligament and self.height + self.ligament >= wall.thickness:
            yield (
                "ligament",
                f"the ligament and height of {name} add up to {amount(self.height + self.ligament, 'mm')}, not less "
                f"than {thickness}; check both",
            )


class PlateFlaw(Flaw):
    TYPES: ClassVar[dict[str, GeometryClass]] = _by_type(FlatPlate)
    PLACES: ClassVar[set[str]] = {"back", "rear", "far", "opposite", "root"}

    type: Annotated[str, _type_word(TYPES)] = key("Type", "The type of flaw.", "surface")
    centre: Length | None = key(
        "Centre from the left edge", "From the plate's left edge to the flaw's middle. Mid-width for a lone flaw.", None
    )
    edge: Annotated[Edge, Choice(Edge)] | None = key("Edge", "Where a corner or edge flaw lies.", None, implied="left")

    def _tips(self, wall: Wall, centre: float) -> tuple[float, float]:
        if self.geometry.edges != 1 or self.length is None:
            return super()._tips(wall, centre)
        left, right = wall.edges
        return (right - self.length, right) if self.edge == "right" else (left, left + self.length)

    @rule
    def _edge_fits_the_type(self) -> Errors:
        if self.edge and self.geometry.edges != 1:
            yield "edge", f"a flaw of type {self.type} lies at no one edge; remove this, or change the type"


class BackFlaw(PlateFlaw):
    """One that an inspection could have missed in a plate's back face. No case lists such a flaw."""

    @property
    def on_back(self) -> bool:
        return True


class CylinderFlaw(Flaw):
    TYPES: ClassVar[dict[str, GeometryClass]] = _by_type(AxialSection)
    PLACES: ClassVar[set[str]] = {"axial", "longitudinal", "long", "circumferential", "circ", "girth", "transverse"}

    type: Annotated[str, _type_word(TYPES)] = key("Type", "The type of flaw.", "surface")
    centre: Allowance | None = key(
        "Position of the centre",
        "From any fixed mark to the flaw's middle: along the cylinder, or round its outside.",
        None,
    )
    side: Annotated[Side, Choice(Side, ID="inside", inner="inside", OD="outside", outer="outside")] | None = key(
        "Side", "The face that a surface or long flaw breaks.", None
    )

    @property
    def on_back(self) -> bool:
        return self.side == "inside"

    @rule
    def _side_fits_the_type(self) -> Errors:
        if self.geometry.faces == 1 and self.side is None:
            yield "side", "missing or blank; write inside or outside"
        elif self.geometry.faces != 1 and self.side:
            where = "; its ligament is measured from the outside" if self.ligament else ""
            yield "side", f"a flaw of type {self.type} has no one side{where}; remove this"
