"""Rebuild every fitted constant: ``python -m training [STAGE...]``."""

import os
import subprocess
import sys

# In this order: each stage reads what the earlier ones wrote.
STAGES = (
    "names",
    "drugs",
    "reference_fluids",
    "liquid_curves",
    "everyday_liquids",
    "extrapolation",
    "boiling_point",
    "viscosity_estimate",
    "viscosity_pressure",
    "solutions",
    "blend_viscosity",
    "recommended",
    "supercritical",
    "metals",
    "measured",
    "proteins",
    "method_errors",
)
# With several threads, sums come in another order and the fits end slightly elsewhere.
_REPEATABLE = {"OMP_NUM_THREADS": "1", "OPENBLAS_NUM_THREADS": "1", "PYTHONHASHSEED": "0"}


def main() -> None:
    for stage in sys.argv[1:] or STAGES:
        if stage not in STAGES:
            sys.exit(f"no stage {stage!r}; the stages are {', '.join(STAGES)}")
        # A process each, so that no stage sees constants that an earlier one cached.
        command = [sys.executable, "-m", f"training.{stage}"]
        subprocess.run(command, env=os.environ | _REPEATABLE, check=True)


if __name__ == "__main__":
    main()
