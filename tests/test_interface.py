"""The supported names. Once released, none of them may go."""

import inspect

import pytest

import fickian


def test_top_level_names():
    assert sorted(fickian.__all__) == [
        "Comparison", "CompoundError", "Estimate", "FickMatrix", "FickianError", "FileError",
        "FitError", "Formula", "InputError", "MethodError", "NotLiquidError", "Size", "__version__",
        "compare", "correlations", "dilute", "fick_matrix", "laboratory", "mixtures", "mutual",
        "plots", "predict_table", "read_thermoml", "self_diffusion", "size", "tracer",
    ]  # fmt: skip


def signatures():
    for module in (
        fickian,
        fickian.correlations,
        fickian.mixtures,
        fickian.laboratory,
        fickian.plots,
    ):
        for name in module.__all__:
            member = getattr(module, name)
            if inspect.isfunction(member):
                parameters = inspect.signature(member).parameters.values()
                listed = (("*" if p.kind == p.KEYWORD_ONLY else "") + p.name for p in parameters)
                yield f"{module.__name__}.{name}({', '.join(listed)})"
            elif inspect.isclass(member):
                yield f"{module.__name__}.{name}"


def test_functions_keep_their_arguments(request):
    """A star marks an argument that is given by name. Add new ones to the file; remove none."""
    promised = (request.path.parent / "interface.txt").read_text(encoding="utf-8").splitlines()
    assert sorted(signatures()) == promised


@pytest.mark.parametrize("name", [name for name in fickian.__all__ if name.endswith("Error")])
def test_errors_are_one_family(name):
    assert issubclass(getattr(fickian, name), fickian.FickianError)
    assert issubclass(fickian.FickianError, ValueError)
