"""Imports go one way: `handbook` uses `lib`, and no module needs itself to load."""

import ast
import graphlib

from handbook import project


def module_name(path):
    parts = path.relative_to(project.SOURCE).with_suffix("").parts
    return ".".join(parts).removesuffix(".__init__")


TREES = {
    module_name(path): ast.parse(path.read_text(encoding="utf-8"))
    for package in (project.LIB, project.PACKAGE)
    for path in package.rglob("*.py")
}


def imported(statements):
    for node in statements:
        if isinstance(node, ast.Import):
            yield from (alias.name for alias in node.names)
        elif isinstance(node, ast.ImportFrom):
            for name in (f"{node.module}.{alias.name}" for alias in node.names):
                yield name if name in TREES else node.module


def test_nothing_imports_the_layers_above_it():
    for name, tree in TREES.items():
        above = {"book", "tests", "benchmarks", "run"}
        above |= {"handbook"} if name.startswith("lib") else set()
        packages = {module.partition(".")[0] for module in imported(ast.walk(tree))}
        assert not packages & above, name


def test_no_imports_go_round_in_a_circle():
    needs = {
        name: set(imported(tree.body)) & TREES.keys() for name, tree in TREES.items()
    }
    assert set(graphlib.TopologicalSorter(needs).static_order()) == set(TREES)
