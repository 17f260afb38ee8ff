"""The working of the factor on the growth rate, for the size that grew fastest."""

import math

from assess.checks.cracked import wording
from assess.checks.cracked.growth.by_hand import GrowthByHand
from assess.checks.cracked.growth.path import GrowthPath
from assess.checks.cracked.study import CrackedStudy
from assess.checks.working import Working
from assess.mechanics.numerics.formula import given, named
from assess.result import Step, Table
from assess.support.notation import long_date, tex


def of(study: CrackedStudy) -> tuple[list[Step], list[Table]]:
    trend, fastest = study.trend, study.trend.fastest
    if not (fastest and fastest.predicted and 0 < (ratio := fastest.predicted.ratio) < math.inf):
        return [], []
    pair, periods, lives = fastest.pair, trend.periods(fastest.pair), fastest.predicted.lives
    assert periods
    start = (
        f"{fastest.in_words}. The model starts from the flaw alone, {wording.size(trend.start_of(pair), 0)}, with no "
        "sizing error. It uses the formulae and the law of “Crack growth”, with no factor on the rate"
    )
    if lives is None:
        text = f"{start}. Grown through each period's loads in turn, it needs this factor, found by search."
        return [Step.of(text, "f_t", tex(ratio))], []

    ((years, period),) = periods
    loads = "the loads that the inputs give for that time" if pair.past.loads else "the loads of this case"
    by_hand = GrowthByHand(GrowthPath(study, lives, period.model), period.cycles / years)
    passed = given("n_y", period.cycles / years, "cycles a year") * given("t_y", years, "years")
    passed = named("N_passed", passed, "The cycles that have passed between the inspections.", "cycles")
    needed = given("N_model", ratio * period.cycles, "cycles")
    meaning = "N_model comes from the same growth, in finer steps. It is set against the cycles that have passed."
    steps = [
        Step.of(f"{start}, under {loads}. It stops at the {pair.word_for(fastest.extent)} that was measured."),
        *by_hand.steps(),
        *Working().steps(passed, named("f_t", needed / passed, meaning)),
    ]
    return steps, [by_hand.table(f"flaw {pair.name} by the model, from {long_date(pair.past.date)}")]
