"""What a report says of the properties that a grade supplied."""

from collections.abc import Iterator

from assess.case.common import PlantCase
from assess.case.grades import names_another_grade
from assess.checks.temperature import HOT, ROUNDING, hottest
from assess.support.doubt import Doubt
from assess.support.notation import amount, celsius, listed


def grade_doubts(case: PlantCase) -> Iterator[Doubt]:
    if (supplied := case.material.from_grade) and hottest(case) > HOT + ROUNDING:
        yield Doubt(
            "hot-grade",
            f"The values for {case.material.grade} hold at room temperature, and the steel runs at "
            f"{celsius(hottest(case))}, where it is weaker and less stiff.",
            f"Give {listed(f'material.{name}' for name in supplied)} for that temperature, and state it as "
            "material.temperature.",
        )
    name, grade = case.material.name, case.material.grade
    if name and grade and set(supplied) - {"elastic_modulus"} and names_another_grade(name, grade):
        yield Doubt(
            "two-grades",
            f"The material is named {name}, but its strengths are those of the grade {grade}.",
            "Correct material.grade or material.name, or give both strengths.",
        )


def grade_assumptions(case: PlantCase) -> Iterator[str]:
    material = case.material
    if values := [f"{it.replace('_', ' ')} {amount(getattr(material, it), 'MPa')}" for it in material.from_grade]:
        yield (
            f"These are the minima of grade {material.grade} at room temperature, from secondary sources, and not "
            f"tests of this steel: {listed(values)}."
        )
