"""The plots of a liner's checks."""

import numpy as np

from assess.checks.judgement import RequiredLife
from assess.checks.liner.fatigue_limit import ModifiedLimit
from assess.checks.liner.study import Inference, LinerStudy
from assess.mechanics.fatigue import plastic_zone, stress_life
from assess.mechanics.numerics.arrays import Array
from assess.result.figure import PEER_LOOKS, Axis, Guide, Look, Plot, Series
from assess.support.notation import amount, number

_LOAD_LOOKS = {"design load": Look.SECOND, "failure load": Look.LIMIT}
_CYCLES = Axis(label="Cycles", log=True)
_AMPLITUDE = Axis(label="Fully reversed amplitude (MPa)", log=True)


def drilling(study: LinerStudy) -> tuple[Plot, ...]:
    readings, knee = study.case.failure.hole_drilling if study.case.failure else None, study.knee
    if readings is None or knee is None:
        return ()
    corners, content = (readings.depth[0], knee.depth, readings.depth[-1]), list[Series | Guide]()
    for gauge, strain in enumerate(readings.strains.T):
        label = "Readings" if readings.strains.shape[1] == 1 else f"Gauge {gauge + 1}"
        content.append(Series.of("thin", "Two-line fit", corners, knee.corners[:, gauge]))
        content.append(Series.of("points", label, readings.depth, strain, look=PEER_LOOKS[gauge]))
    if knee.clear:
        content.append(Guide(axis="x", at=knee.depth, label=f"Knee at {amount(knee.depth, 'mm', 3)}", look=Look.LIMIT))
    elif study.fade:
        span = study.fade.shallowest, study.fade.deepest
        content.append(Guide(axis="x", at=span[0], to=span[1], label="Depths that the readings allow", look=Look.LIMIT))
    meaning = "The knee marks the bottom of the plastic zone." if knee.clear else "There is no clear knee."
    axes = Axis(label="Hole depth (mm)", low=0), Axis(label="Relieved strain (µε)")
    return (Plot.of(f"Relieved strain against hole depth. {meaning}", *axes, *content),)


def calibration(study: LinerStudy, used: Inference) -> tuple[Plot, ...]:
    points, fitted = study.case.failure.calibration if study.case.failure else None, study.fitted_coefficient
    if not (points and fitted and study.yield_strength):
        return ()
    scale = plastic_zone.zone_scale(np.array([point.k_max for point in points]), study.yield_strength)
    liner = used.zone_depth / used.coefficient
    span = np.array([0, 1.1 * max(scale.max(), liner)])
    given = study.given_coefficient
    return (
        Plot.of(
            "Calibration of the plastic-zone coefficient α, which is the slope of a line through the origin.",
            Axis(label="(Kmax / Sy)² (mm)", low=0),
            Axis(label="Plastic-zone depth ω (mm)", low=0),
            Series.of("line", f"Fitted, α = {number(fitted, 3)}", span, fitted * span),
            *(
                [Series.of("line", f"Given, α = {number(given, 3)}", span, given * span, look=Look.LIMIT)]
                if given
                else []
            ),
            Series.of("points", "Test specimens", scale, [point.depth for point in points]),
            Series.of("mark", "This liner", liner, used.zone_depth, look=Look.LIMIT),
        ),
    )


def response(study: LinerStudy) -> Plot:
    marks = {"design load": study.design_load}
    if inference := study.infer():
        marks["failure load"] = study.load_at(inference.stress)
    points = study.case.load_response.points or ()
    loads_shown = [*marks.values(), *(point.load for point in points), study.load_at(study.yield_strength or 0)]
    loads = np.array([0, 1.08 * max(loads_shown)])
    content: list[Series | Guide] = [Series.of("line", "Load response", loads, study.slope * loads + study.intercept)]
    if points:
        content.append(
            Series.of("points", "Finite-element results", [p.load for p in points], [p.stress for p in points])
        )
    for name, load in marks.items():
        label = f"{name.capitalize()}, {amount(load, 'MN', 3)}"
        content.append(Series.of("mark", label, load, study.stress_at(load), _LOAD_LOOKS[name]))
    if study.yield_strength:
        content.append(Guide(axis="y", at=study.yield_strength, label="Yield strength"))
    axes = Axis(label="Roller load (MN)", low=0), Axis(label="Peak stress (MPa)", low=0)
    return Plot.of("Peak stress in the liner against roller load.", *axes, *content)


def goodman(study: LinerStudy, limit: ModifiedLimit, peaks: dict[str, float]) -> tuple[Plot, ...]:
    strength, passes = limit.tensile_strength, {name: study.pass_to(peak) for name, peak in peaks.items()}
    mean = np.linspace(0, strength, 41)
    diagram = Plot.of(
        "The Goodman diagram. A cycle below the solid line has an unlimited life.",
        Axis(label="Mean stress Sm (MPa)", low=0),
        Axis(label="Stress amplitude Sa (MPa)", low=0),
        Series.of("line", f"Modified limit, {amount(limit.value, 'MPa', 3)}", (0, strength), (limit.value, 0)),
        Series.of(
            "line",
            f"Specimen's limit, {amount(limit.specimen, 'MPa')}",
            (0, strength),
            (limit.specimen, 0),
            Look.LIMIT,
        ),
        Series.of("thin", "Gerber", mean, limit.value * (1 - (mean / strength) ** 2), look=Look.MUTED),
        *(
            [Series.of("thin", "Soderberg", (0, Sy), (limit.value, 0), look=Look.THIRD)]
            if (Sy := study.yield_strength)
            else []
        ),
        *(
            Series.of("mark", name.capitalize(), max(it.mean, 0), it.amplitude, _LOAD_LOOKS[name])
            for name, it in passes.items()
        ),
    )
    return (diagram, _life_line(study, limit, peaks)) if limit.value < limit.line.top else (diagram,)


def _life_line(study: LinerStudy, limit: ModifiedLimit, peaks: dict[str, float]) -> Plot:
    required = RequiredLife.of(study.case, study.case.service.cycles_per_year).required
    achieved = study.case.failure and study.case.failure.cycles
    end = 10 * max(1e7, required or 0, achieved or 0)
    content: list[Series | Guide] = [
        limit.finite_life_series(),
        Series.of("line", "", (stress_life.KNEE_CYCLES, end), (limit.value, limit.value)),
    ]
    for name, peak in peaks.items():
        amplitude = study.pass_to(peak).reversed_amplitude(limit.tensile_strength)
        if 0 < amplitude < np.inf:
            content.append(Guide(axis="y", at=amplitude, label=name.capitalize(), look=_LOAD_LOOKS[name]))
            if name == "failure load" and achieved:
                label = "Life assumed" if study.case.is_assumed("failure.cycles") else "Life achieved"
                content.append(Series.of("mark", label, achieved, amplitude, look=Look.LIMIT))
    if required:
        content.append(Guide(axis="x", at=required, label="Required life"))
    caption = "The S-N line, with each load as the fully reversed amplitude that does the same damage."
    return Plot.of(caption, _CYCLES, _AMPLITUDE, *content)


def cycles_on_line(limit: ModifiedLimit, amplitudes: Array) -> tuple[Plot, ...]:
    shown = amplitudes[(amplitudes > limit.value / 20) & np.isfinite(amplitudes)]
    tail = np.array([limit.value, 0.9 * shown.min(initial=limit.value)])
    if not np.isfinite(limit.line.life(tail)).all():
        return ()
    return (
        Plot.of(
            "The most harmful loads on the S-N line.",
            _CYCLES,
            _AMPLITUDE,
            limit.finite_life_series(),
            Series.of("line", "Haibach's extension", limit.line.life(tail), tail, look=Look.MUTED),
            Series.of("points", "Loads", limit.line.life(shown), shown, look=Look.LIMIT),
        ),
    )
