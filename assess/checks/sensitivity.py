"""Which input moves the governing result most, and so is worth measuring better."""

import math
from collections.abc import Mapping

from assess.result.figure import Swing, Tornado
from assess.support.notation import percent

CHANGE = 0.1
FACTORS = (1 - CHANGE, 1 + CHANGE)


def tornado(
    quantity: str, base: float, outcomes: Mapping[str, tuple[float, float]], *, some_by_range: bool = False
) -> Tornado | None:
    """`outcomes` holds the result with each input lowered and raised. NaN means outside the method's limits."""
    if not 0 < base < math.inf:
        return None
    swings, undrawn = [], []
    for label, pair in outcomes.items():
        lowered, raised = (value if math.isfinite(value) else base for value in pair)
        if not all(map(math.isfinite, pair)):
            undrawn.append(label.lower())
        if max(abs(lowered - base), abs(raised - base)) > 1e-4 * base:
            swings.append(Swing(label=label, lowered=lowered, raised=raised))
    if not swings:
        return None
    swings.sort(key=lambda swing: -round(max(abs(swing.lowered - base), abs(swing.raised - base)) / base, 6))
    caption = (
        "The result when each input alone changes by "
        f"{percent(CHANGE)}{', or over the range beside its name' * some_by_range}. It moves most with the "
        f"{swings[0].label.lower().partition(',')[0]}. Inputs that do not move it are left out."
    )
    if undrawn:
        caption += f" No bar is drawn where the result is unlimited or outside the method: {', '.join(undrawn)}."
    return Tornado(caption=caption, quantity=quantity, base=base, swings=tuple(swings))
