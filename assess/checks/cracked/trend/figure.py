"""The sizes of a flaw against dates: as measured, as predicted from each inspection, and as forecast."""

from collections.abc import Iterator

import numpy as np

from assess.checks.cracked.growth import check as growth
from assess.checks.cracked.study import CrackedStudy
from assess.checks.cracked.trend.evidence import years_between
from assess.checks.cracked.trend.matching import Pair
from assess.mechanics.growth import hindcast
from assess.result.figure import Axis, Calendar, Look, Panel, Plot, Series, panel
from assess.support.notation import long_date, number

MOST_FLAWS = 3
STEPS = 25

Curve = tuple[list[float], dict[str, list[float]]]
"""Years from the first inspection, and the size in each extent."""


def figures(study: CrackedStudy) -> Iterator[Plot]:
    """One for each of the flaws that grew fastest."""
    trend = study.trend
    ranked = sorted(trend.of_present_flaws, key=lambda it: (not it.grew, -(it.ratio or 0), -it.per_year))
    for name in list(dict.fromkeys(it.pair.name for it in ranked))[:MOST_FLAWS]:
        pairs = [pair for pair in trend.matches.pairs if pair.name == name]
        predictions, forecast = [_prediction(study, pair) for pair in pairs], _forecast(study, pairs[0])
        extents = dict.fromkeys(extent for pair in pairs for extent in pair.sizes)
        caption = f"Flaw {name} at each inspection"
        caption += ", with bars for the sizing error." if study.sizing_error else "."
        caption += " The forecast starts from the size that is assessed." * bool(forecast[0])
        yield Plot(caption=caption, panels=tuple(_panel(study, pairs, it, predictions, forecast) for it in extents))


def _panel(study: CrackedStudy, pairs: list[Pair], extent: str, predictions: list[Curve], forecast: Curve) -> Panel:
    trend, first = study.trend, pairs[0].past.date
    known = [pair for pair in pairs if extent in pair.sizes]
    sizes = [(years_between(first, it.past.date), it.sizes[extent][0], it.start.is_measured) for it in known]
    sizes.append((years_between(first, trend.measured_on), known[0].sizes[extent][1], True))
    measured, unseen = ([(x, y) for x, y, seen in sizes if seen is wanted] for wanted in (True, False))
    error, factor = trend.matches.error(extent), trend.applied_factor
    series = [Series.of("thin", "", [x, x], [max(y - error, 0), y + error]) for x, y in measured if error]
    series.append(Series.of("points", "Measured", *np.transpose(measured)))
    if unseen:
        series.append(
            Series.of("points", "Could have been missed", [x for x, _ in unseen], [y for _, y in unseen], Look.MUTED)
        )
    series += [Series.of("thin", "Predicted from each", x, y[extent], Look.SECOND) for x, y in predictions if x]
    if forecast[0]:
        label = f"Forecast, at {number(factor, 3)} times the law's rate" if factor > 1 else "Forecast"
        series.append(Series.of("line", label, forecast[0], forecast[1][extent], Look.LIMIT))
    end = max([sizes[-1][0], *forecast[0]])
    return panel(
        Axis(label=f"Years since {long_date(first)}", low=-0.04 * end, calendar=Calendar(start=first, per_year=1)),
        Axis(label=f"{known[0].word_for(extent).capitalize()} (mm)", low=0),
        *series,
    )


def _prediction(study: CrackedStudy, pair: Pair) -> Curve:
    trend, periods = study.trend, study.trend.periods(pair) or []
    first = min(it.past.date for it in trend.matches.pairs if it.name == pair.name)
    starts = years_between(first, pair.past.date) + np.cumsum([0, *(years for years, _ in periods)])
    moments = list(hindcast.prediction([it for _, it in periods], trend.start_of(pair), STEPS))
    years = [float(starts[index] + share * periods[index][0]) for index, share, _ in moments]
    return years, {it: [float(getattr(flaw, it)[0, 0]) for *_, flaw in moments] for it in ("depth", "length")}


def _forecast(study: CrackedStudy, pair: Pair) -> Curve:
    """To the end of life, or for twice as long as the flaw has been followed. There is none that history belies."""
    trend, per_year = study.trend, study.required.per_year
    if not (trend.is_explained and study.model.growth.law and per_year) or growth.obstacle(growth.law_of(study)):
        return [], {}
    followed, row = years_between(pair.past.date, trend.measured_on), study.ids.index(pair.name)
    span = min(float(study.lives.cycles[0]), max(2 * followed * per_year, study.required.needed or 0))
    cycles = np.linspace(0, span, 2 * STEPS)
    flaws = [study.lives.path.at(it) for it in cycles.tolist()]
    sizes = {name: [float(getattr(it, name)[it.holder[row, 0], 0]) for it in flaws] for name in ("depth", "length")}
    return (followed + cycles / per_year).tolist(), sizes
