# Declares records.h to Cython, and compiles the search on it.

ctypedef int Index

cdef extern from "records.h":
    # Cython takes the true width from the C++ compiler.
    ctypedef long long Number
    const Number LIMIT

    cppclass Indices:
        cppclass iterator:
            int operator*()
            iterator operator++()
            bint operator!=(iterator)
        Indices()
        iterator begin()
        iterator end()
        int& operator[](int)
        void append(int) except +
        int pop()
        void clear()
        void reverse()

    cppclass Numbers:
        Numbers()
        Number& operator[](int)
        void append(Number) except +

    cppclass Lists:
        Lists()
        Indices& operator[](int)
        void append(Indices) except +

    cppclass Deque:
        Deque()
        void append(int) except +
        void appendleft(int) except +
        int popleft()

    # These hide the builtin, which takes only Python's objects.
    int len(Indices&)
    int len(Numbers&)
    int len(Lists&)
    int len(Deque&)

    Indices filled(int, int) except +

    cppclass NodeRecord:
        Number offset
        int rate, matched, tree, upward, blossom, seen
        Indices border

    cppclass EdgeRecord:
        int u, v, place_u, place_v
        Number reduced, due

    cppclass BlossomRecord:
        Number start
        int previous, link, base

    cppclass Nodes:
        Nodes()
        Nodes(int) except +
        NodeRecord* operator[](int)

    cppclass Edges:
        Edges()
        Edges(int) except +
        EdgeRecord* operator[](int)

    cppclass Blossoms:
        Blossoms()
        Blossoms(int) except +
        BlossomRecord* operator[](int)

    cppclass Calendar:
        Calendar()
        bint empty()
        void push(Number, int) except +
        Number advance(Deque&) except +

ctypedef Indices& IndicesRef
ctypedef Numbers& NumbersRef
ctypedef NodeRecord* Node
ctypedef EdgeRecord* Edge
ctypedef BlossomRecord* Blossom

include "layout.py"
include "blossoms.py"
include "start.py"
include "forest.py"
