"""A pytest plugin for the run of networkx's own tests. It says which of our functions they call."""

from planarcert import backend

called = set()


def pytest_collection_modifyitems():
    for name in backend.__all__:
        setattr(backend, name, recording(name, getattr(backend, name)))


def recording(name, function):
    def recorded(*arguments, **options):
        called.add(name)
        return function(*arguments, **options)

    return recorded


def pytest_terminal_summary(terminalreporter):
    terminalreporter.write_line(f"called: {' '.join(sorted(called))}")
