"""`functools.cached_property` without its lock.

In Python 3.11 every instance of a class shares one lock, which is held while a value is calculated. Growth makes new
objects at every stage, and would pay for the lock each time. Python 3.12 has no lock, so this file can go when 3.11
does.
"""

from collections.abc import Callable
from typing import TYPE_CHECKING, Any

__all__ = ["cached_property"]

if TYPE_CHECKING:
    from functools import cached_property
else:

    class cached_property:  # noqa: N801
        def __init__(self, calculate: Callable[[Any], Any]) -> None:
            self.calculate, self.name, self.__doc__ = calculate, calculate.__name__, calculate.__doc__

        def __get__(self, instance: Any, owner: type | None = None) -> Any:
            if instance is None:
                return self
            value = instance.__dict__[self.name] = self.calculate(instance)
            return value
