"""Answers as JSON, the same for the command and for the page."""

import json
from typing import TYPE_CHECKING, Any

import numpy as np

from fickian.errors import InputError
from fickian.estimation.estimate import Answer, Estimate
from fickian.estimation.registry import all_methods, known_name

if TYPE_CHECKING:
    from fickian.estimation.comparison import Comparison
    from fickian.estimation.formula import Formula
    from fickian.estimation.matrix import FickMatrix
    from fickian.estimation.size import Size

Json = dict[str, Any]


def dumps(content: Any) -> str:
    return json.dumps(content, indent=2, allow_nan=False, default=lambda array: array.tolist())


def to_json(estimate: Estimate, with_formula: bool = False) -> Json | list[Json]:
    """One object for one point, a list of them for a range; each with the formula, if asked."""
    formula = {"formula": _formula_json(estimate.formula())} if with_formula else {}
    return _by_point(
        estimate,
        np.shape(estimate.value),
        before={
            "x_solute": estimate.x,
            "D_pred_m2_s": estimate.value,
            "D_low_m2_s": estimate.low,
            "D_high_m2_s": estimate.high,
        },
        after={
            "D_basis": estimate.basis,
            "D_source": estimate.source,
            "species": estimate.species,
            "species_smiles": getattr(estimate.solute, "smiles", None),
            **formula,
        },
    )


def comparison_json(comparison: "Comparison") -> list[Any]:
    """The methods that answer, then those that do not, with the reason as their error."""
    if any(np.ndim(estimate.value) for estimate in comparison.estimates.values()):
        raise InputError("compare takes one set of conditions, not a range; give one value each")
    answered: list[Any] = [to_json(estimate) for estimate in comparison.estimates.values()]
    unanswered = ("D_pred_m2_s", "D_low_m2_s", "D_high_m2_s", "D_basis", "D_source")
    blank = answered[0] | dict.fromkeys(unanswered)
    return answered + [
        blank | {"method": name, "warnings": [], "error": reason, "inputs": {}}
        for name, reason in comparison.reasons.items()
    ]


def matrix_json(matrix: "FickMatrix") -> Json:
    if matrix.value.ndim > 2:
        raise InputError("fick-matrix takes one set of conditions, not a range")
    before = {
        "components": matrix.components,
        "x": matrix.x,
        "frame": matrix.frame,
        "D_pred_m2_s": matrix.value,
        "D_low_m2_s": matrix.low,
        "D_high_m2_s": matrix.high,
        "eigenvalues_m2_s": matrix.eigenvalues,
    }
    return _point(matrix, (), (), before, {"D_basis": "predicted", "D_source": ""})


def size_json(size: "Size") -> Json | list[Json]:
    before = {
        "D_m2_s": size.D,
        "hydrodynamic_radius_m": size.hydrodynamic_radius,
        "hydrodynamic_radius_low_m": size.hydrodynamic_radius_low,
        "hydrodynamic_radius_high_m": size.hydrodynamic_radius_high,
        "molar_mass_kg_mol": size.molar_mass,
        "molar_mass_low_kg_mol": size.molar_mass_low,
        "molar_mass_high_kg_mol": size.molar_mass_high,
        "fits": size.fits,
        "aggregation_number": size.aggregation_number,
    }
    return _by_point(size, np.shape(size.D), before, {})


def methods_json(name: str | None = None) -> list[Json]:
    """The facts of every method, or of those of one name."""
    facts = ("name", "kind", "range", "inputs", "citation")
    chosen = (m for m in all_methods() if name is None or m.name == known_name(name))
    return [{fact: getattr(method, fact) for fact in facts} for method in chosen]


def _formula_json(formula: "Formula") -> Json:
    return {
        "expression": formula.expression,
        "D_unit": "m²/s",
        "T_unit": "K",
        "T_min_K": formula.T_min,
        "T_max_K": formula.T_max,
        "deviation_percent": 100 * formula.deviation,
        "warnings": formula.warnings,
    }


def _by_point(
    answer: Answer, shape: tuple[int, ...], before: Json, after: Json
) -> Json | list[Json]:
    points = [_point(answer, shape, index, before, after) for index in np.ndindex(shape)]
    return points if shape else points[0]


def _point(
    answer: Answer, shape: tuple[int, ...], index: tuple[int, ...], before: Json, after: Json
) -> Json:
    """What every answer tells, with its own keys ``before`` and ``after`` the method's."""

    def at(values: Any) -> Any:
        if isinstance(values, np.ndarray | np.generic) and values.shape == shape:
            return values.item(*index)
        return values

    return {
        "title": answer.title,
        "T_K": at(answer.T),
        "P_Pa": at(answer.P),
        **{key: at(values) for key, values in before.items()},
        "method": answer.method,
        "warnings": list(dict.fromkeys(text for text, where in answer.notices if at(where))),
        "error": None,
        "inputs": {
            name: {"value": at(value), "unit": unit, "source": source}
            for name, (value, unit, source) in answer.inputs.items()
        },
        **{key: at(values) for key, values in after.items()},
    }
