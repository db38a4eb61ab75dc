"""Great-circle distances, correctly rounded, in integer arithmetic alone.

The distance of two points is the radius times the angle between them, rounded to the nearest step.
It is computed with a bound on its error. If a rounding boundary lies within that bound, it is
computed again with twice the bits. This ends, because the angle's cosine is algebraic, so by
Lindemann's theorem the angle is 0 or irrational, and no distance lies on a boundary.

A real number x is held as an integer near x * 2^bits. Errors are counted in steps of 2^-bits, and
the bounds in the docstrings hold from 64 bits on.
"""

from collections.abc import Sequence
from dataclasses import dataclass, replace
from fractions import Fraction
from functools import cache
from math import isqrt

from planarcert.model.numbers import Exact
from planarcert.model.points import GREAT_CIRCLE, PointSet

# The Earth's mean radius.
RADIUS_KM = Fraction("6371.0088")
_RADIUS, _RADIUS_DIVISOR = RADIUS_KM.as_integer_ratio()
# Every error below is less than this times the number of bits.
_ERROR = 1000

# Latitude and longitude, in degrees.
Place = tuple[Exact, Exact]
Vector = tuple[int, ...]


@dataclass(frozen=True)
class GlobePoints(PointSet):
    """Places on the sphere. `coordinates` holds their unit vectors to `bits` bits.

    Here `scale` is rounded, and no distance depends on it.
    """

    places: tuple[Place, ...]
    bits: int

    def units(self, u: int, v: int) -> int:
        a, b, bits = self.coordinates[u], self.coordinates[v], self.bits
        while True:
            angle, error = _angle_between(a, b, bits), _ERROR * bits
            low = self._rounded(angle - error, bits)
            if low == self._rounded(angle + error, bits):
                return low
            bits *= 2
            a, b = _unit_vector(self.places[u], bits), _unit_vector(self.places[v], bits)

    def least_units(self, gaps: list[int]) -> int:
        """The gaps give a lower bound c on the chord, and the angle 2 asin(c / 2) grows with c."""
        bits, error = self.bits, _ERROR * self.bits
        x, y, z = gaps
        chord = isqrt(x * x + y * y + z * z) - error
        if chord <= 0:
            return 0
        angle = 2 * _arctan(chord, isqrt((4 << 2 * bits) - chord * chord), bits)
        return self._rounded(angle - error, bits)

    def of(self, kept: Sequence[int]) -> "GlobePoints":
        coordinates = tuple([self.coordinates[v] for v in kept])
        places = tuple([self.places[v] for v in kept])
        return replace(self, n=len(kept), coordinates=coordinates, places=places)

    def _rounded(self, angle: int, bits: int) -> int:
        """Return the length of the arc with this angle, to the nearest step."""
        twice: int = (2 * angle * _RADIUS * 10**self.digits >> bits) // _RADIUS_DIVISOR
        return (twice + 1) // 2


def globe_points(places: Sequence[Place], digits: int) -> GlobePoints:
    """Return the point set. Latitudes are from -90 to 90, and longitudes from -180 to 360."""
    bits = 80 + 4 * digits
    vectors = tuple([_unit_vector(place, bits) for place in places])
    scale = (1 << bits) // (RADIUS_KM * 10**digits)
    return GlobePoints(len(places), vectors, scale, GREAT_CIRCLE, digits, tuple(places), bits)


def _angle_between(a: Vector, b: Vector, bits: int) -> int:
    """Return the angle 2 arctan(|a - b| / |a + b|) of two unit vectors, within 600 * bits.

    Each of the two lengths is off by less than 360 * bits. Together they form a vector of length
    2, so they move its angle by less than 260 * bits.
    """
    (x, y, z), (p, q, r) = a, b
    difference = isqrt((x - p) ** 2 + (y - q) ** 2 + (z - r) ** 2)
    total = isqrt((x + p) ** 2 + (y + q) ** 2 + (z + r) ** 2)
    return 2 * _arctan(difference, total, bits)


def _unit_vector(place: Place, bits: int) -> Vector:
    """Return the place's direction from the centre, within a distance of 175 * bits."""
    latitude, longitude = place
    ring, z = _cos_sin(latitude, bits)
    x, y = _cos_sin(longitude - 360 if longitude > 180 else longitude, bits)
    return ring * x >> bits, ring * y >> bits, z


def _cos_sin(degrees: Exact, bits: int) -> tuple[int, int]:
    """Return the cosine and sine of at most 180 degrees either way, each within 50 * bits.

    The angle x is off by 20 * bits + 1 at most. Taylor's series has fewer than `bits` terms. Each
    is rounded down once, and the later terms multiply that error by less than e^x < 24 in all.
    """
    top, bottom = degrees.numerator, degrees.denominator
    x = _pi(bits) * max(top, -top) // (180 * bottom)
    # The sums of the terms x^k / k!, by k modulo 4.
    sums, term, k = [0, 0, 0, 0], 1 << bits, 0
    while term:
        sums[k % 4] += term
        k += 1
        term = (term * x >> bits) // k
    sine = sums[1] - sums[3]
    return sums[0] - sums[2], sine if top >= 0 else -sine


@cache
def _pi(bits: int) -> int:
    return 2 * _arctan(1 << bits, 0, bits)


def _arctan(y: int, x: int, bits: int) -> int:
    """Return the angle of a vector (x, y) >= 0 of length 1 or more, within 10 * bits.

    Adding the vector's length to x halves the angle. After at most four halvings t = y / x is at
    most 1/8, so t - t^3/3 + t^5/5 - ... has at most bits / 6 + 1 terms, each off by less than 3.
    """
    halvings = 0
    while 8 * y > x:
        x += isqrt(x * x + y * y)
        halvings += 1
    power = (y << bits) // x
    square, total, k = power * power >> bits, 0, 1
    while power:
        total += power // k if k % 4 == 1 else -(power // k)
        power, k = power * square >> bits, k + 2
    return total << halvings
