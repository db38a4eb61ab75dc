"""The values that options of the public functions may take, as types that mypy can check."""

from typing import Literal

Engine = Literal["auto", "nc", "classic"]
Oracle = Literal["series", "kasteleyn"]
Reduction = Literal["small", "paper"]
