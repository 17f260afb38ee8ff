"""The failure assessment diagram: BS 7910's Option 1, from secondary sources."""

from dataclasses import dataclass

import numpy as np

from assess.mechanics.numerics.formula import Number, choose, given_like, kept_within, named, power

STRONGEST_WITH_PLATEAU = 946.0


@dataclass(frozen=True)
class Curve:
    Sy: Number
    Su: Number
    E: Number
    yield_plateau: bool | None
    """Where it is unknown, the lower of the two curves is taken."""

    @property
    def cut_off(self) -> Number:
        """The Lr of plastic collapse, (Sy + Su)/(2Sy)."""
        return named("L_max", (self.Sy + self.Su) / (2 * self.Sy), "The curve ends at plastic collapse.")

    def height(self, Lr: Number) -> Number:
        """f(Lr), continued past the cut-off. Above yield it is f(1)·Lr^((N − 1)/2N), with N = 0.3(1 − Sy/Su).

        >>> [round(float(Curve(355, 510, 207e3, yield_plateau=True).height(Lr)), 4) for Lr in (0, 0.5, 1)]
        [1.0, 0.9428, 0.257]
        """
        below = self._up_to_yield(kept_within(Lr, most=1))

        def above() -> Number:
            N = named("n_h", kept_within(0.3 * (1 - self.Sy / self.Su), least=1e-9), "The strain hardening.")
            return named("f(1)", below) * kept_within(Lr, least=1) ** ((N - 1) / (2 * N))

        return named("f(L_r)", choose(Lr <= 1, below, above), "The height of the curve at this Lr.")

    def excess(self, Lr: Number, Kr: Number) -> Number:
        """Positive outside the curve."""
        return np.maximum(Kr - self.height(Lr), Lr - self.cut_off)

    def _up_to_yield(self, Lr: Number) -> Number:
        if self.yield_plateau is not None:
            return self.with_plateau(Lr) if self.yield_plateau else self._without_plateau(Lr)
        with_plateau, without = self.with_plateau(Lr), self._without_plateau(Lr)
        return choose(with_plateau <= without, with_plateau, without)

    def _without_plateau(self, Lr: Number) -> Number:
        mu = named("μ", np.minimum(0.001 * self.E / self.Sy, 0.6))
        return (0.3 + 0.7 * np.exp(-mu * power(Lr, 6))) / np.sqrt(1 + Lr**2 / 2)

    def with_plateau(self, Lr: Number) -> Number:
        def at_yield() -> Number:
            strain = 1 + 0.0375 * kept_within(1 - self.Sy / 1000, least=0) * self.E / self.Sy
            lam = named("λ", strain, "The strain at the end of the yield plateau, over that at its start.")
            return 1 / np.sqrt(lam + 1 / (2 * lam))

        return choose(Lr < 1, lambda: 1 / np.sqrt(1 + Lr**2 / 2), at_yield)


def fracture_ratio(Kp: Number, Ks: Number | None, Lr: Number, Kmat: Number) -> Number:
    """Kr = (Kp + Ks)/Kmat + ρ. A primary K that closes the crack counts as 0.

    >>> float(fracture_ratio(30, None, 0.5, 100))
    0.3
    """
    Kp = kept_within(Kp, least=0)
    Kr = Kp / Kmat if Ks is None else kept_within(Kp + Ks, least=0) / Kmat + plasticity_correction(Kp, Ks, Lr)
    return named("K_r", Kr, "The fracture ratio. A K that closes the crack counts as 0.")


def plasticity_correction(Kp: Number, Ks: Number, Lr: Number) -> Number:
    """ρ = 0.1χ^0.714 − 0.007χ² + 3×10⁻⁵χ⁵, where χ = Ks·Lr/Kp.

    It is 0.25 above χ = 4 and where Ks acts alone, and 0 where Ks is not tensile. It falls to 0 from Lr = 0.8 to 1.05.

    >>> [round(float(plasticity_correction(10, Ks, 0.5)), 5) for Ks in (-20, 20, 100)]
    [0.0, 0.09303, 0.25]
    """
    chi = named("χ", kept_within(Ks * Lr / kept_within(Kp, least=1e-30), 0, 5))
    fitted = choose((chi > 4) | (Kp <= 0), 0.25, lambda: 0.1 * chi**0.714 - 0.007 * chi**2 + 3e-5 * power(chi, 5))
    rho = choose(Ks > 0, fitted, 0.0) * kept_within((1.05 - Lr) / 0.25, 0, 1)
    if isinstance(rho, float):  # at one of its bounds, where the working has no formula to show
        return given_like(Lr, "ρ", rho)
    return named("ρ", rho, "Residual stress makes the crack tip yield sooner, which ρ allows for.")
