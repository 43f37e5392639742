"""No module imports itself by any way round. Imports inside functions count."""

from graphlib import CycleError, TopologicalSorter

import grimp
import pytest


def cycle_in(graph):
    imports = {module: graph.find_modules_directly_imported_by(module) for module in graph.modules}
    try:
        TopologicalSorter(imports).prepare()
    except CycleError as error:
        return error.args[1]
    return None


@pytest.fixture
def graph():
    graph = grimp.build_graph("fickian", cache_dir=None)
    # The registry loads these by name, which no reader of source sees.
    for module in graph.find_children("fickian.estimation.methods"):
        graph.add_import(importer="fickian.estimation.registry", imported=module)
    return graph


def test_no_module_imports_itself(graph):
    assert cycle_in(graph) is None


def test_a_cycle_would_be_seen(graph):
    graph.add_import(importer="fickian.estimation.question", imported="fickian.estimation.api")
    assert "fickian.estimation.api" in cycle_in(graph)
