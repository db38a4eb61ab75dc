"""Finding for each text of a picture the place where it hides least. Lengths are in points."""

from typing import Literal, NamedTuple

import numpy as np

from planarcert.report.layout import Points
from planarcert.report.spreading import Spots
from planarcert.report.style import shortened, text_size

# What it costs to cover a point of an ordinary edge, and of a bold one.
THIN, BOLD = 1.0, 6.0
# Eight directions, those above and below first.
AROUND = 1j * np.exp(-1j * np.pi / 4 * np.array([0, 4, 2, 6, 1, 7, 3, 5]))

Role = Literal["name", "vertex", "edge", "set"]


class Label(NamedTuple):
    """A text at its place. `owner` is the id of the vertex, edge or set that it is about."""

    role: Role
    owner: int
    text: str
    size: float
    centre: complex
    # The direction of writing, of length 1.
    along: complex = 1

    @property
    def corners(self) -> Spots:
        width, height = text_size(self.text, self.size)
        box = width * np.array([-1, 1, 1, -1]) + 1j * height * np.array([-1, -1, 1, 1])
        return np.asarray(self.centre + self.along * box / 2)


class Lettering:
    """Keeps what is drawn as a cloud of points, each with the cost of covering it.

    That cost is infinite at a vertex or a text. So a text with no free place is left out.
    """

    def __init__(self) -> None:
        self.labels: list[Label] = []
        self.left_out = 0
        self._spots, self._costs = [np.zeros(0, complex)], [np.zeros(0)]

    def avoid_line(self, curve: Points, width: float, cost: float) -> None:
        line = spots_of(curve)
        along = np.append(0, np.cumsum(np.abs(np.diff(line))))
        spots = np.interp(np.arange(0, along[-1], 2.0), along, line)
        if width > 3 and len(spots) > 1:
            aside = 0.5j * width * np.exp(1j * np.angle(np.gradient(spots)))
            spots = np.concatenate((spots - aside, spots + aside))
        self._avoid(spots, cost)

    def avoid_disc(self, centre: complex, radius: float, cost: float = np.inf) -> None:
        rim = np.exp(2j * np.pi * np.arange(24) / 24)
        self._avoid(centre + radius * np.outer(np.linspace(0, 1, 4), rim).ravel(), cost)

    def _avoid(self, spots: Spots, cost: float) -> None:
        self._spots.append(spots)
        self._costs.append(np.full(len(spots), cost))

    def write(
        self,
        role: Role,
        owner: int,
        text: str,
        size: float,
        anchors: Spots,
        ways: Spots,
        turned: bool = False,
    ) -> None:
        """Write just beyond one of the anchors, in its direction among `ways`.

        A `turned` text runs across that direction, and any other is level. Of places that hide
        equally little, the first is taken.
        """
        text = "\n".join(map(shortened, text.split("\n"))) if role == "edge" else shortened(text)
        width, height = (side / 2 for side in text_size(text, size))
        along = np.ones(len(ways), complex)
        if turned:
            # The text reads from left to right, or upwards if it is nearly upright.
            along = 1j * ways * np.sign((1j * ways * (1 - 0.2j)).real + 1e-9)
            centres = anchors + ways * height
        else:
            # The anchor is at a corner of the text, or in the middle of a side.
            across, up = np.clip(4 * ways.real, -1, 1), np.clip(4 * ways.imag, -1, 1)
            centres = anchors + across * width + 1j * up * height
        spots, costs = np.concatenate(self._spots), np.concatenate(self._costs)
        self._spots, self._costs = [spots], [costs]
        middle = centres.mean()
        near = np.abs(spots - middle) <= np.abs(centres - middle).max() + width + height
        offsets = (spots[near] - centres[:, None]) / along[:, None]
        covered = (np.abs(offsets.real) <= width) & (np.abs(offsets.imag) <= height)
        hidden = np.where(covered, costs[near], 0).sum(axis=1)
        best = np.argmin(hidden)
        if np.isinf(hidden[best]):
            self.left_out += 1
            return
        xs, ys = (np.linspace(-side - 1, side + 1, int(side) + 3) for side in (width, height))
        self._avoid(centres[best] + along[best] * (xs + 1j * ys[:, None]).ravel(), np.inf)
        self.labels.append(Label(role, owner, text, size, centres[best], along[best]))


def spots_of(points: Points) -> Spots:
    return np.asarray(points[..., 0] + 1j * points[..., 1])


def points_of(spots: Spots) -> Points:
    return np.stack((spots.real, spots.imag), axis=-1)
