"""The observer seam: each step of an algorithm reports its input and output as a record."""

from collections.abc import Callable
from typing import ClassVar


class Step:
    """A record that holds all its checker needs. The checker is `verify/steps/<name>.py`."""

    name: ClassVar[str]
    # False for a record that claims nothing and is there to be drawn.
    checked: ClassVar[bool] = True

    @property
    def counted_as(self) -> str:
        """The step that this record's outcome is reported under."""
        return self.name


Observer = Callable[[Step], None]
