"""No import runs upward or in a circle, whether it is made at the top of a file or lazily."""

import ast
from graphlib import TopologicalSorter
from pathlib import Path

import speller

PACKAGE = Path(speller.__file__).parent
# From the top down. A part imports from the rows below its own.
LAYERS = [
    "__main__",
    "cli",
    "service integrations",
    "speech",
    "training",
    "evaluation",
    "corrector",
    "revision",
    "capitals",
    "changes guards parallel",
    "overrides",
    "methods",
    "candidates",
    "pack",
    "phonetics files",
    "text",
    "kernel results extras",
    "errors version legacy",
]
DEPTH = {part: depth for depth, row in enumerate(LAYERS) for part in row.split()}
MODULES = {
    ".".join(path.relative_to(PACKAGE.parent).with_suffix("").parts).removesuffix(".__init__"): path
    for path in PACKAGE.rglob("*.py")
}


def imports_of(module):
    """The package's modules that `module` imports. A public name counts as the one it lives in."""
    for node in ast.walk(ast.parse(MODULES[module].read_text("utf-8"))):
        if isinstance(node, ast.Import):
            yield from (alias.name for alias in node.names if alias.name.startswith("speller."))
        elif isinstance(node, ast.ImportFrom) and node.module in MODULES:
            for alias in node.names:
                if (inner := f"{node.module}.{alias.name}") in MODULES:
                    yield inner
                elif node.module == "speller":
                    yield getattr(getattr(speller, alias.name), "__module__", "speller.version")
                else:
                    yield node.module


GRAPH = {module: set(imports_of(module)) for module in MODULES if module != "speller"}


def part(module):
    return module.split(".")[1]


def test_no_import_runs_upward():
    upward = [
        (module, other)
        for module, others in GRAPH.items()
        for other in others
        if part(other) != part(module) and DEPTH[part(other)] <= DEPTH[part(module)]
    ]
    assert upward == []


def test_no_import_runs_in_a_circle():
    assert len(list(TopologicalSorter(GRAPH).static_order())) == len(GRAPH)


def test_speech_stands_apart_from_the_speller():
    used = {part(other) for module in GRAPH if part(module) == "speech" for other in GRAPH[module]}
    assert used <= {"speech", "phonetics", "files", "extras", "errors"}
