"""Every growth law, by its kind."""

from assess.mechanics.laws.barsom import BarsomAustenitic, BarsomFerritePearlite, BarsomMartensitic
from assess.mechanics.laws.base import Law
from assess.mechanics.laws.bs7910_simplified import Simplified
from assess.mechanics.laws.paris import Paris
from assess.mechanics.laws.steel_in_air import SteelInAir
from assess.mechanics.laws.table import Tabulated
from assess.mechanics.laws.walker import Walker

LAWS: dict[str, type[Law]] = {
    law.kind: law
    for law in (
        Paris,
        Walker,
        Tabulated,
        SteelInAir,
        Simplified,
        BarsomFerritePearlite,
        BarsomAustenitic,
        BarsomMartensitic,
    )
}
