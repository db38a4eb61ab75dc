"""Laying points on paper: those of the plane as they are, and places on the globe as a map.

A spot is a complex number, with x as its real part.
"""

from fractions import Fraction
from math import sqrt
from typing import Any

import numpy as np
from matplotlib.ticker import MaxNLocator
from numpy.typing import NDArray

from planarcert.model.globe import RADIUS_KM, GlobePoints
from planarcert.model.points import PointSet
from planarcert.report.spreading import Spots

_TURN = np.exp(2j * np.pi * np.arange(48) / 48)


class PlaneChart:
    """The points' x and y, scaled to run from 0 to 1."""

    def __init__(self, points: PointSet) -> None:
        whole = np.array([row[:2] for row in points.coordinates], dtype=object).reshape(-1, 2)
        whole -= whole.min(axis=0) if len(whole) else 0
        side = whole.max(initial=0) or points.scale
        self.spots: Spots = (whole / side).astype(float) @ np.array([1, 1j])
        self._unit, self._kind = Fraction(points.scale * 10**points.digits, side), points.kind
        spatial = any(len(row) == 3 for row in points.coordinates[:1])
        self.note = "The points are seen along z, so their zones seem to overlap." * spatial

    def lines(self, pairs: NDArray[Any]) -> Spots:
        return np.asarray(self.spots[pairs])

    def discs(self, centres: list[int], radii: list[int], scale: int) -> Spots | None:
        """Return the outline of each disc. A radius is `scale` times a distance."""
        top, bottom = (self._unit / scale).as_integer_ratio()
        # A disc wider than this covers the whole picture anyway.
        lengths = np.array([min(radius * top, 4 * bottom) / bottom for radius in radii])
        balls = {"MAN": _TURN[::12], "MAX": sqrt(2) * _TURN[6::12], "ATT": sqrt(10) * _TURN}
        return np.asarray(
            self.spots[centres, None] + lengths[:, None] * balls.get(self._kind, _TURN)
        )

    def grid(self, low: complex, high: complex) -> list[tuple[complex, complex, str]]:
        return []


class GlobeChart:
    """An equirectangular map, true to scale at its middle latitude, and cut where no place is."""

    note = "Longitude runs across and latitude up. Pairs are joined along great circles."

    def __init__(self, points: GlobePoints) -> None:
        self._north, east = np.radians(np.array(points.places, float).reshape(-1, 2)).T
        ordered = np.sort(east % (2 * np.pi))
        # The map starts after the widest gap between longitudes.
        west = ordered[np.argmax(np.diff(ordered, prepend=ordered[-1] - 2 * np.pi))]
        self._east = west + (east % (2 * np.pi) - west) % (2 * np.pi)
        self._squeeze = max(0.2, np.cos((self._north.min() + self._north.max()) / 2))
        self.spots = self._placed(self._north, self._east)

    def _placed(self, north: NDArray[Any], east: NDArray[Any]) -> Spots:
        return np.asarray(self._squeeze * east + 1j * north)

    def lines(self, pairs: NDArray[Any]) -> Spots:
        """A great circle that leaves the map at one side is drawn again from its other end."""
        ring = np.cos(self._north) * np.exp(1j * self._east)
        shares = np.linspace([1, 0], [0, 1], 17).T
        across, up = ring[pairs] @ shares, np.sin(self._north)[pairs] @ shares
        north, east = np.arctan2(up, np.abs(across)), np.unwrap(np.angle(across))
        east += self._east[pairs[:, :1]] - east[:, :1]
        jumps = self._east[pairs[:, 1:]] - east[:, -1:]
        again = self._placed(north, east + jumps)[np.abs(jumps[:, 0]) > 1]
        return np.vstack((self._placed(north, east), again))

    def discs(self, centres: list[int], radii: list[int], scale: int) -> Spots | None:
        """Return each disc's outline, or None if one holds a pole and so has none on this map."""
        angles = np.array(
            [float(min(radius / (scale * RADIUS_KM), Fraction(4))) for radius in radii]
        )[:, None]
        north, east = self._north[centres, None], self._east[centres, None]
        if (np.abs(north) + angles >= np.pi / 2).any():
            return None
        up = np.sin(north) * np.cos(angles) + np.cos(north) * np.sin(angles) * _TURN.real
        out = np.cos(north) * np.cos(angles) - np.sin(north) * np.sin(angles) * _TURN.real
        return self._placed(np.arcsin(up), east + np.arctan2(np.sin(angles) * _TURN.imag, out))

    def grid(self, low: complex, high: complex) -> list[tuple[complex, complex, str]]:
        """Return the meridians and parallels within a box, each as its two ends and its name."""
        lines = []
        for east in _round_degrees(low.real / self._squeeze, high.real / self._squeeze):
            x, east = np.radians(east) * self._squeeze, round((east + 180) % 360 - 180, 9)
            lines.append((complex(x, low.imag), complex(x, high.imag), _degrees(east, "W", "E")))
        for north in _round_degrees(max(low.imag, -np.pi / 2), min(high.imag, np.pi / 2)):
            y = np.radians(north)
            lines.append((complex(low.real, y), complex(high.real, y), _degrees(north, "S", "N")))
        return lines


def chart_of(points: PointSet) -> PlaneChart | GlobeChart:
    return (
        GlobeChart(points) if isinstance(points, GlobePoints) and points.n else PlaneChart(points)
    )


def _round_degrees(least: float, most: float) -> list[float]:
    least, most = np.degrees((least, most))
    ticks = MaxNLocator(6, steps=[1, 2, 3, 5, 10]).tick_values(least, most)
    return [float(x) for x in ticks if least < x < most]


def _degrees(angle: float, below: str, above: str) -> str:
    side = "" if abs(angle) in (0, 180) else above if angle > 0 else below
    return f"{abs(angle):.8g}\N{DEGREE SIGN}{side}"
