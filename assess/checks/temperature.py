"""Limits, doubts and warnings about heat, which no check models."""

from collections.abc import Iterator

from assess.case.common import PlantCase
from assess.result import Limit
from assess.support.doubt import Doubt
from assess.support.notation import ROOM, ZERO_CELSIUS, celsius

HOT = ZERO_CELSIUS + 100
CREEP_BEGINS = ZERO_CELSIUS + 370  # in ordinary steel
ROUNDING = 1e-6  # so that a limit typed in °F is still met
SAME_WITHIN = 10.0
FAR = 50.0


def hottest(case: PlantCase) -> float:
    """Properties given for a hot metal show that it runs hot, whether or not the service says so."""
    return max(filter(None, (case.service_temperature, case.material.temperature)), default=ROOM)


def hottest_allowed(case: PlantCase, most: float = HOT) -> float:
    """As hot as the case was assessed for; or, if that is cooler, as hot as cold properties are trusted."""
    return max(case.service_temperature or 0, min(most, HOT))


def heat_limits(case: PlantCase) -> tuple[Limit, ...]:
    """A modest difference is a warning. Where steel creeps, strengths hold only near their own temperature."""
    if (service := case.service_temperature) is None:
        return ()
    most = max(CREEP_BEGINS, (case.material.temperature or ROOM) + FAR)
    allowed = f"at most {celsius(most)}"
    return (Limit.of("Temperature, for these strengths", allowed, celsius(service), service <= most + ROUNDING),)


def creep_doubts(case: PlantCase) -> Iterator[Doubt]:
    if hottest(case) > CREEP_BEGINS + ROUNDING and case.service.creep_assessed is None:
        yield Doubt(
            "creep",
            f"At {celsius(hottest(case))} steel creeps, and creep is not assessed here.",
            "Obtain a creep assessment, and cite it in the case (service.creep_assessed).",
        )


def temperature_warnings(case: PlantCase) -> Iterator[str]:
    service, properties = case.service_temperature, case.material.temperature
    if service is None and properties is not None and abs(properties - ROOM) > SAME_WITHIN:
        yield f"Properties are for {celsius(properties)}, and no service temperature is given."
    if service is not None and abs(service - (properties or ROOM)) > SAME_WITHIN:
        measured = f"are for {celsius(properties)}" if properties else "are taken to be for room temperature"
        yield f"Service is at {celsius(service)}, but the material's properties {measured}."
    if assessment := case.service.creep_assessed:
        yield f"This report does not cover creep. It relies on a separate assessment: {assessment.rstrip('.')}."
    elif HOT < hottest(case) <= CREEP_BEGINS + ROUNDING:
        yield f"Creep is not assessed, although the service is above {celsius(HOT)}."
