"""The source's imports have no circles, between files or between the folders of one level."""

import re
from collections import defaultdict
from graphlib import TopologicalSorter

import pytest
from conftest import ROOT

USE = re.compile(r"^(pub(?:\(.*\))? )?use ((?:crate|super|self)::[^;]*);", re.MULTILINE)


def module_of(path):
    parts = path.relative_to(ROOT / "src").with_suffix("").parts
    return parts[:-1] if parts[-1] in ("mod", "lib") else parts


def expanded(tree):
    """`a::{b, c}` is `a::b` and `a::c`."""
    prefix, _, names = re.sub(r" as \w+", "", tree).partition("{")
    return [prefix + name.strip() for name in names.rstrip("}").split(",") if name.strip()] or [
        tree
    ]


def absolute(path, module):
    first, *rest = path.split("::")
    return (
        tuple(rest)
        if first == "crate"
        else (module if first == "self" else module[:-1]) + tuple(rest)
    )


def imports():
    """Pairs of a module and one that defines something that it uses. Tests do not count."""
    sources = {module_of(path): path.read_text("utf-8") for path in (ROOT / "src").rglob("*.rs")}
    used = []
    exported = {}
    for module, source in sources.items():
        for is_export, tree in USE.findall(source):
            for path in (absolute(path, module) for path in expanded(tree)):
                if is_export:
                    exported[(*module, path[-1])] = path
                else:
                    used.append((module, path))
    for name, names in re.findall(r"^pub use (\w+)::(.*);", sources[()], re.MULTILINE):
        exported |= {(item,): (name, item) for item in re.findall(r"\w+", names)}

    for module, path in used:
        while path not in sources:
            path = exported.get(path, path[:-1])
        if path != module:
            yield module, path


@pytest.mark.parametrize("depth", [1, 2, 3, 9])
def test_imports_have_no_circles(depth):
    """At each depth, a deeper file counts as the folder that it is in."""
    graph = defaultdict(set)
    for module, used in imports():
        if module[:depth] != used[:depth]:
            graph[module[:depth]].add(used[:depth])
    assert len(graph) > 5
    TopologicalSorter(graph).prepare()
