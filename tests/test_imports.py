"""No module imports itself by way of others, even from inside a function."""

import networkx as nx
import pytest


def test_there_is_no_import_cycle():
    grimp = pytest.importorskip("grimp", reason="it comes with import-linter")
    found = grimp.build_graph("planarcert", cache_dir=None)
    imports = nx.DiGraph(
        (module, imported)
        for module in found.modules
        for imported in found.find_modules_directly_imported_by(module)
    )
    # This import is inside a function, and in a folder that is reached through a link.
    classic = "planarcert.algorithms.classic"
    assert imports.has_edge(f"{classic}.families.flow", f"{classic}.transport")
    cycles = [sorted(part) for part in nx.strongly_connected_components(imports) if len(part) > 1]
    assert cycles == []
