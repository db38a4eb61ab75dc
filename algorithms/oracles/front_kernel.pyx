# cython: language_level=3, wraparound=False, cdivision=True
"""The arithmetic of fronts as one binary, whose inner loops run without the GIL."""

include "series_sums.py"
include "front_factors.py"
include "front_pivots.py"
include "front_solves.py"
