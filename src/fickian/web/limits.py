"""What one request may ask for. The command has no such limits, or far wider ones."""

PARAMETERS = 50
PARAMETER_CHARACTERS = 2_000
RANGE_POINTS = 1_000
UPLOAD_BYTES = 50_000_000
BATCH_ROWS = 1_000_000
#: Batches that run at once, and those that run, wait or keep their answers.
RUNNING_JOBS = 2
JOBS = 12
#: How long a batch may run, and then how long its answers are kept.
JOB_SECONDS = 3_600
