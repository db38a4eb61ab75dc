# cython: language_level=3, infer_types=True, auto_pickle=False
# distutils: language=c++
"""The search in integers of 64 bits."""

cdef extern from *:
    "typedef long long Number;"

include "records.pxi"
