"""One function for each command, which takes its options as text and gives its ``--json``."""

from typing import Any

from fickian._base.constants import ROOM_TEMPERATURE
from fickian.estimation import api, arguments, comparison, report
from fickian.estimation import size as sizing
from fickian.estimation.compositions import read_medium
from fickian.estimation.compound_report import compound_json
from fickian.estimation.conditions import read_one
from fickian.media.summary import medium_json

_METHOD = "recommended"


def dilute(
    solute: str,
    solvent: str,
    T: Any = ROOM_TEMPERATURE,
    P: str | None = None,
    cosolvents: list[str] | None = None,
    method: str = _METHOD,
    viscosity: str | None = None,
    anchors: list[str] | None = None,
    inputs: list[str] | None = None,
    formula: bool = False,
) -> Any:
    estimate = api.dilute(
        solute,
        arguments.read_solvent(solvent, cosolvents),
        T,
        P=P,
        method=method,
        viscosity=viscosity,
        anchor=arguments.read_anchors(anchors),
        inputs=arguments.read_inputs(inputs),
    )
    return report.to_json(estimate, with_formula=formula)


def self_diffusion(
    solute: str,
    T: Any = ROOM_TEMPERATURE,
    P: str | None = None,
    method: str = _METHOD,
    viscosity: str | None = None,
    anchors: list[str] | None = None,
    inputs: list[str] | None = None,
    formula: bool = False,
) -> Any:
    return dilute(solute, solute, T, P, None, method, viscosity, anchors, inputs, formula)


def mutual(
    solute: str,
    solvent: str,
    x: str | None = None,
    concentration: str | None = None,
    T: Any = ROOM_TEMPERATURE,
    P: str | None = None,
    method: str = _METHOD,
    viscosity: str | None = None,
    inputs: list[str] | None = None,
    formula: bool = False,
) -> Any:
    asked = _asked(P, viscosity, inputs)
    estimate = api.mutual(
        solute, solvent, x, T, concentration=concentration, method=method, **asked
    )
    return report.to_json(estimate, with_formula=formula)


def tracer(
    solute: str,
    solvent: str,
    x: str,
    T: Any = ROOM_TEMPERATURE,
    P: str | None = None,
    cosolvents: list[str] | None = None,
    method: str = _METHOD,
    viscosity: str | None = None,
    inputs: list[str] | None = None,
    formula: bool = False,
) -> Any:
    mixture = arguments.tracer_mixture(solute, solvent, x, cosolvents)
    estimate = api.tracer(solute, mixture, T, method=method, **_asked(P, viscosity, inputs))
    return report.to_json(estimate, with_formula=formula)


def compare(
    solute: str,
    solvent: str | None = None,
    T: Any = ROOM_TEMPERATURE,
    P: str | None = None,
    cosolvents: list[str] | None = None,
    viscosity: str | None = None,
    inputs: list[str] | None = None,
) -> Any:
    medium = arguments.compared_solvent(solvent, cosolvents)
    result = comparison.compare(solute, medium, T, **_asked(P, viscosity, inputs))
    return report.comparison_json(result)


def fick_matrix(
    components: list[str],
    T: Any = ROOM_TEMPERATURE,
    P: str | None = None,
    frame: str = "volume",
    method: str = _METHOD,
    viscosity: str | None = None,
    inputs: list[str] | None = None,
) -> Any:
    mixture = arguments.matrix_mixture([word for pair in components for word in pair.split("\n")])
    asked = _asked(P, viscosity, inputs)
    return report.matrix_json(api.fick_matrix(mixture, T, frame=frame, method=method, **asked))


def size(
    D: str,
    solvent: str,
    T: Any = ROOM_TEMPERATURE,
    P: str | None = None,
    cosolvents: list[str] | None = None,
    viscosity: str | None = None,
    protein: bool = False,
    polymer: str | None = None,
    reference: str | None = None,
    candidate: str | None = None,
) -> Any:
    answer = sizing.size(
        arguments.read_measured(D),
        arguments.read_solvent(solvent, cosolvents),
        T,
        P=P,
        viscosity=viscosity,
        protein=protein,
        polymer=polymer,
        reference=arguments.read_reference(reference),
        candidate=candidate,
    )
    return report.size_json(answer)


def medium(text: str, T: Any = ROOM_TEMPERATURE, P: str | None = None) -> Any:
    pressure = None if P is None else read_one(P, "Pa", "P")
    return medium_json(read_medium(text, "text"), read_one(T, "K", "T"), pressure)


def compound(name: str, T: Any = ROOM_TEMPERATURE) -> Any:
    return compound_json(name, T)


def methods(name: str | None = None) -> Any:
    return report.methods_json(name)


def _asked(P: str | None, viscosity: str | None, inputs: list[str] | None) -> dict[str, Any]:
    return {"P": P, "viscosity": viscosity, "inputs": arguments.read_inputs(inputs)}
