"""mutmut's changes to a module, each ready to be put into the running program."""

import difflib
from contextlib import chdir
from pathlib import Path
from tempfile import TemporaryDirectory
from types import FunctionType, ModuleType
from typing import NamedTuple

import libcst as cst
from mutmut.mutation.file_mutation import Mutation, create_mutations


class Mutant(NamedTuple):
    module: ModuleType
    # The live function, and the change to its syntax tree.
    function: FunctionType
    mutation: Mutation

    def sources(self):
        """Return the text of the function before and after the change."""
        tree = self.mutation.contained_by_top_level_function
        changed = tree.deep_replace(self.mutation.original_node, self.mutation.mutated_node)
        return cst.Module([tree]).code, cst.Module([changed]).code

    def plant(self):
        """Change the function in place, so that every module that imported it gets the change."""
        made = {}
        exec(self.sources()[1], vars(self.module), made)
        [changed] = made.values()
        self.function.__code__ = changed.__code__
        self.function.__defaults__ = changed.__defaults__

    def name(self):
        """Name the function and the lines that are added, or those removed if none is."""
        lines = list(difflib.ndiff(*(text.splitlines() for text in self.sources())))
        added, removed = (" ".join(x[1:].strip() for x in lines if x[0] == mark) for mark in "+-")
        return f"{self.function.__name__}: {added or 'without ' + removed}"


def mutants_of(module):
    """Return the mutants of the module's functions, methods and properties."""
    # mutmut passes over what is decorated, and wants its settings in the working directory.
    text = Path(module.__file__).read_text()
    text = text.replace("@dataclass(frozen=True)\n", "").replace("    @property\n", "")
    with TemporaryDirectory() as folder, chdir(folder):
        Path("pyproject.toml").write_text("[tool.mutmut]\nsource_paths = ['.']\n")
        tree, mutations, *_ = create_mutations(module.__file__, text)
    live = dict(_functions(tree.body, module))
    return [
        Mutant(module, live[mutation.contained_by_top_level_function], mutation)
        for mutation in mutations
        if mutation.contained_by_top_level_function in live
    ]


def _functions(statements, owner):
    for node in statements:
        if isinstance(node, cst.ClassDef):
            yield from _functions(node.body.body, getattr(owner, node.name.value))
        elif isinstance(node, cst.FunctionDef):
            found = vars(owner)[node.name.value]
            yield node, found.fget if isinstance(found, property) else found
