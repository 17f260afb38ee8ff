"""The fracture result of each flaw of one assessment, as plain numbers, and its working."""

from dataclasses import dataclass, replace
from typing import Self

import numpy as np

from assess.mechanics.cracked_wall import CrackedWall
from assess.mechanics.flaws.batch import Flaws
from assess.mechanics.fracture import points
from assess.mechanics.fracture.diagram import Curve, fracture_ratio
from assess.mechanics.geometry.base import K_UNIT, Point
from assess.mechanics.numerics.formula import Number, given, named
from assess.mechanics.solutions import intensity
from assess.mechanics.solutions.by_geometry import Solutions, one_flaw

TIED_WITHIN = 1e-6


@dataclass(frozen=True)
class FlawOnDiagram:
    """One flaw under its worst load."""

    flaws: Flaws
    row: int
    load: int
    point: Point
    """That with the highest Kr."""
    magnification: float
    """By a neighbour, at that point."""
    k: dict[Point, float]
    """From the applied load."""
    kr: float
    lr: float
    reserve_factor: float

    @classmethod
    def of_each(cls, model: CrackedWall, flaws: Flaws) -> list[Self]:
        solutions = Solutions(model.wall, flaws)
        unit = intensity.intensity(model, solutions)
        diagram = points.DiagramPoints.of(model, solutions, unit)
        reserves, kr, results = diagram.reserve_factor()[..., 0], diagram.kr_at_places()[..., 0], []
        for row in range(flaws.rows):
            tied = reserves[:, row] <= reserves[:, row].min() * (1 + TIED_WITHIN)
            load = int(np.where(tied, kr[:, :, row].max(axis=1), -1).argmax())
            place, k = int(kr[load, :, row].argmax()), diagram.k_primary[load, :, row, 0]
            at_worse_tip = k.reshape(-1, unit.tips).max(axis=1).tolist()
            results.append(
                cls(
                    flaws,
                    row,
                    load,
                    unit.point(flaws, row, place),
                    magnification=1.0 if unit.magnification is None else float(unit.magnification[place, row, 0]),
                    k=dict(zip(flaws.geometry(row).points, at_worse_tip, strict=False)),
                    kr=float(kr[load, place, row]),
                    lr=float(diagram.lr[load, row, 0]),
                    reserve_factor=float(reserves[:, row].min()),
                )
            )
        return results

    def on_the_curve(self, model: CrackedWall) -> tuple[CrackedWall, Self]:
        """The model and this flaw, with the applied loads multiplied by the reserve factor."""
        model = replace(model, loading=replace(model.loading, peaks=model.loading.peaks * self.reserve_factor))
        return model, self.of_each(model, self.flaws)[self.row]

    def working(self, model: CrackedWall) -> list[Number]:
        """The same calculation in terms: Kp, Lr, Kr, and the curve's end and height."""
        loading, material = model.loading, model.material
        geometry = one_flaw(model.wall.for_working(), self.flaws, self.row)
        values = zip(loading.modes, loading.peaks[self.load].tolist(), strict=True)
        loads = {mode: given(mode.symbol, value, mode.unit) if value else 0.0 for mode, value in values}
        gamma = given("γ_n", self.magnification) if self.magnification > 1 else 1.0
        Kp = named(
            "K_p",
            gamma * intensity.k_applied(loading, geometry, self.point, loads),
            f"The primary stress intensity at the {self.point.label}, where K_r is highest under this load."
            + (" A neighbour magnifies it γ_n times." if self.magnification > 1 else ""),
            K_UNIT,
        )
        Ks = None
        if loading.residual:
            Ks = gamma * intensity.k_residual(loading, geometry, self.point)
            Ks = named("K_s", Ks, "The stress intensity from residual stress.", K_UNIT)

        stress = points.collapse_stresses(model, geometry, loads)
        Sref = named("S_ref", geometry.reference_stress(stress), "The reference stress.", "MPa")
        if (shares := points.lost_share(model, Solutions(model.wall, self.flaws))) is not None:
            whole = points.section_stress(stress, given("α", np.broadcast_to(shares, (self.flaws.rows, 1))[self.row]))
            if whole > Sref * (1 + 1e-9):
                meaning = "The reference stress of the whole section, of which the flaws take the share α."
                Sref = named("S_ref", whole, meaning, "MPa")
        curve = _curve_in_terms(model)
        Lr = named("L_r", Sref / curve.Sy, "The load ratio.")
        Kr = fracture_ratio(Kp, Ks, Lr, given("K_mat", material.toughness, K_UNIT))
        return [Kp, Lr, Kr, curve.cut_off, *([curve.height(Lr)] if Lr <= curve.cut_off else [])]


def _curve_in_terms(model: CrackedWall) -> Curve:
    material = model.material
    strengths = {"S_y": material.yield_strength, "S_u": material.tensile_strength, "E": material.elastic_modulus}
    Sy, Su, E = (given(symbol, value, "MPa") for symbol, value in strengths.items())
    return replace(points.curve_of(model), Sy=Sy, Su=Su, E=E)


def height_after_drop(model: CrackedWall) -> Number:
    """f(1) for a steel with a yield plateau, as a term."""
    return named("f(1)", _curve_in_terms(model).with_plateau(1.0), "The height after the drop.")


def governing(results: list[FlawOnDiagram]) -> FlawOnDiagram:
    """That with the least reserve. Flaws that share the section can tie, and then the highest Kr decides."""
    least = min(result.reserve_factor for result in results)
    return max((it for it in results if it.reserve_factor <= least * (1 + TIED_WITHIN)), key=lambda it: it.kr)
