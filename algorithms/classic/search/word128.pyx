# cython: language_level=3, infer_types=True, auto_pickle=False
# distutils: language=c++
"""The search in integers of 128 bits, which hold scaled floats. Not every compiler has them."""

cdef extern from *:
    """
    #ifdef __SIZEOF_INT128__
    typedef __int128 Number;
    #else
    typedef long long Number;
    #endif
    """

include "records.pxi"
