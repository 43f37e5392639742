"""The error of a medium's viscosity on viscosity_salts.csv.gz: ``python -m benchmarks.solutions``.

It is in sample. ``python -m training solutions`` prints that of a salt left out.
"""

import numpy as np
import pandas as pd

from fickian.errors import FickianError
from fickian.media.medium import Medium
from training.salt_points import salt_tables


def main() -> None:
    tables = []
    for salt, solvent, rows in salt_tables():
        x = rows["x1"].to_numpy()
        medium = Medium.of([(solvent, 1 - x), (salt, x)])
        try:
            viscosity = medium.viscosity(rows["T_K"].to_numpy(), None).value
        except FickianError:
            viscosity = np.inf
        error = 100 * np.abs(viscosity / rows["viscosity_Pa_s"] - 1)
        where = "in water" if solvent.is_water else "outside water"
        kind = "solid salts" if medium.dissolved else "ionic liquids"
        tables.append(pd.DataFrame({"error": error, "where": where, "kind": kind}))
    errors = pd.concat(tables)
    for keys in (["where"], ["where", "kind"]):
        for labels, rows in errors.groupby(keys):
            print(
                f"{', '.join(labels)}: median {rows['error'].median():.1f} % on {len(rows)} points"
            )


if __name__ == "__main__":
    main()
