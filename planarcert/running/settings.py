"""What a caller may choose about a run."""

from dataclasses import dataclass

from planarcert.model.choices import did_you_mean
from planarcert.model.errors import InputError
from planarcert.model.steps import Observer
from planarcert.verify.steps.shared.outcome import Reference


@dataclass(frozen=True)
class Settings:
    engine: str = "auto"
    oracle: str = "series"
    reduction: str = "small"
    check_steps: bool = False
    jobs: int = 1
    observer: Observer | None = None
    # The witnesses and linear programs that step checks consult, if not the default ones.
    reference: Reference | None = None

    def __post_init__(self) -> None:
        require_choice("engine", self.engine, ("auto", "nc", "classic"))
        require_choice("oracle", self.oracle, ("series", "kasteleyn"))
        require_choice("reduction", self.reduction, ("small", "paper"))
        if not isinstance(self.jobs, int) or self.jobs < 1:
            raise InputError("jobs must be a whole number, at least 1")

    @property
    def hurried(self) -> bool:
        """Whoever asks for a part of the nc engine wants to see it run, however long it takes."""
        wanted = self.check_steps or self.oracle != "series" or self.reduction == "paper"
        return self.engine == "auto" and not wanted


def require_choice(what: str, value: str, choices: tuple[str, ...]) -> None:
    if value not in choices:
        hint = did_you_mean(value, choices)
        raise InputError(f"the {what} must be one of {', '.join(choices)}, not {value!r}{hint}")
