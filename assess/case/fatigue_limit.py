"""A fatigue limit and its five factors. Each factor is a number, or is derived from something such as a diameter."""

from dataclasses import dataclass
from typing import Annotated, Any, Literal

from assess.case.fields import Choice, Number, Reading, Scalar, Strength
from assess.case.section import Section, key
from assess.reading import units
from assess.reading.numbers import parse_number
from assess.reading.units import Quantity

SURVIVAL = Quantity("reliability", "%", "%", "90 %")


class Survival(Scalar):
    def parse(self, text: str) -> Reading:
        if not text.endswith("%") or not 50 <= (share := parse_number(text[:-1].strip())) < 100:
            raise ValueError(f"found {text!r}; write {self.wanted()}")
        return Reading.of(share, text, SURVIVAL)

    def wanted(self) -> str:
        return "a percentage from 50 to under 100, such as 90 %"

    def json_schema(self) -> dict[str, Any]:
        return {"type": "string", "pattern": "%$"}


@dataclass(frozen=True)
class FactorOr(Scalar):
    """A factor as a number, or else the quantity or word from which it is derived."""

    basis: Scalar

    def parse(self, text: str) -> Any:
        try:
            factor = parse_number(text)
        except ValueError:
            try:
                return self.basis.validate(text)
            except ValueError as error:
                raise ValueError(f"{error} (a factor from 0.01 to 2 will also do)") from error
        if not 0.01 <= factor <= 2:
            raise ValueError(f"found {text!r}; write {self.wanted()}")
        return Reading.of(factor, text, None)

    def wanted(self) -> str:
        return f"a factor from 0.01 to 2, or {self.basis.wanted()}"

    def json_schema(self) -> dict[str, Any]:
        return {"anyOf": [{"type": "number", "minimum": 0.01, "maximum": 2}, self.basis.json_schema()]}


class FatigueFactors(Section):
    load: Annotated[Reading | str, FactorOr(Choice(Literal["bending", "axial"]))] = key(
        "Load", "The load factor, or the kind of loading.", symbol="C_load"
    )
    size: Annotated[Reading, FactorOr(Number(units.LENGTH, 0.1, 1e6))] = key(
        "Size", "The size factor, or the equivalent diameter.", symbol="C_size"
    )
    surface: Annotated[Reading | str, FactorOr(Choice(Literal["ground", "machined", "hot_rolled", "forged"]))] = key(
        "Surface", "The surface factor, or the finish.", symbol="C_surf"
    )
    temperature: Annotated[Reading, FactorOr(Number(units.TEMPERATURE, 1, 3000))] = key(
        "Temperature", "The temperature factor, or the metal temperature.", symbol="C_temp"
    )
    reliability: Annotated[Reading, FactorOr(Survival())] = key(
        "Reliability", "The reliability factor, or the share that must survive, with its % sign.", symbol="C_rel"
    )

    def symbol_of(self, name: str) -> str:
        """A diameter or a finish is not the factor that follows from it."""
        value = getattr(self, name)
        return super().symbol_of(name) if isinstance(value, Reading) and not value.quantity else ""


class FatigueLimit(Section):
    specimen_amplitude: Strength = key(
        "Fatigue limit of a polished specimen",
        "Fatigue limit of a polished specimen, as a fully reversed amplitude.",
        symbol="S'_e",
    )
    factors: FatigueFactors = key(
        "Fatigue factors", "The five factors: load, size, surface, temperature and reliability."
    )
