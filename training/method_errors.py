"""Write data/method_errors.json: each published method's measured error, which is its interval."""

import numpy as np

from fickian.estimation.method import OURS, Z_90, Kind
from fickian.estimation.registry import methods_for
from training.measurements import read, write_constants
from training.out_of_fold import error_percent, ln_errors, predicted, quantile_90, system_of

_TESTS: dict[Kind, tuple[str, str]] = {
    "dilute": ("dilute.csv", "ordinary"),
    "self": ("self.csv", "ordinary"),
    "mixed-solvent": ("dilute.csv", "mixed_solvent"),
    "mutual": ("mutual.csv", "ordinary"),
}
_FEWEST_SYSTEMS = 8


def records(kind: Kind) -> dict[str, dict[str, float]]:
    table, regime = _TESTS[kind]
    every = read(table).loc[lambda rows: rows["regime"] == regime]
    by_method = {}
    for name in methods_for(kind).keys() - set(OURS):
        answers = predicted(every, name).dropna()
        rows = every.loc[answers.index]
        if len(rows) and (systems := system_of(rows).nunique()) >= _FEWEST_SYSTEMS:
            by_method[name] = {
                "sigma": round(quantile_90(np.abs(ln_errors(rows, answers)), rows) / Z_90, 3),
                "error_percent": round(error_percent(rows, answers), 1),
                "systems": systems,
            }
    return dict(sorted(by_method.items()))


def main() -> None:
    write_constants("method_errors", {kind: records(kind) for kind in _TESTS})
    print("method_errors.json: written")


if __name__ == "__main__":
    main()
