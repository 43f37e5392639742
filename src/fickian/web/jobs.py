"""Uploaded batches. Each has a folder and a process of its own, so none holds up a question."""

import asyncio
import json
import os
import re
import secrets
import shutil
import sys
import tempfile
from collections.abc import AsyncIterator
from dataclasses import dataclass, field
from pathlib import Path, PureWindowsPath
from typing import Any

from starlette.exceptions import HTTPException

from fickian.errors import InputError
from fickian.web import limits

_FORMATS = ("csv", "tsv", "xlsx", "jsonl")
_LONGEST_REPORT = 2**22


@dataclass(frozen=True, kw_only=True)
class Order:
    """The options of ``fickian batch``. ``name`` is the file's, and is never used as a path."""

    name: str = "table.csv"
    format: str = "csv"
    solvent: str | None = None
    T: str | None = None
    P: str | None = None
    method: str = "recommended"
    sheet: str | None = None
    encoding: str | None = None

    def __post_init__(self) -> None:
        if self.format not in _FORMATS:
            raise InputError(f"format must be one of {', '.join(_FORMATS)}", field="format")

    @property
    def download_name(self) -> str:
        stem = re.sub(r"[^\w .,()+-]+", "_", PureWindowsPath(self.name).stem)[:100].strip(" .")
        return f"{stem or 'table'}-answers.{self.format}"


@dataclass
class Job:
    order: Order
    id: str = field(default_factory=lambda: secrets.token_urlsafe(16))
    folder: Path = field(default_factory=lambda: Path(tempfile.mkdtemp(prefix="fickian-")))
    #: ``state`` is waiting, running, done or failed. The process reports the rest.
    status: dict[str, Any] = field(default_factory=lambda: {"state": "waiting", "error": None})
    task: asyncio.Task[None] | None = None

    @property
    def upload(self) -> Path:
        return self.folder / "upload"

    @property
    def answers(self) -> Path:
        return self.folder / f"answers.{self.order.format}"

    @property
    def has_ended(self) -> bool:
        return self.status["state"] in ("done", "failed")


class Jobs:
    """The batches of one server, oldest first."""

    def __init__(self) -> None:
        self._jobs: dict[str, Job] = {}
        self._slots = asyncio.Semaphore(limits.RUNNING_JOBS)

    def __getitem__(self, job_id: str) -> Job:
        if job_id not in self._jobs:
            raise HTTPException(404, "there is no such batch, or it has expired; send it again")
        return self._jobs[job_id]

    async def add(self, order: Order, declared_bytes: int, body: AsyncIterator[bytes]) -> Job:
        _check_size(declared_bytes)
        while len(self._jobs) >= limits.JOBS:
            ended = next((job for job in self._jobs.values() if job.has_ended), None)
            if ended is None:
                raise HTTPException(429, f"{limits.JOBS} batches are under way; try again later")
            await self.remove(ended)
        job = Job(order)
        self._jobs[job.id] = job
        try:
            await _receive(body, job.upload)
        except BaseException:
            await self.remove(job)
            raise
        job.task = asyncio.create_task(self._live(job))
        return job

    async def remove(self, job: Job) -> None:
        """Stop it if it runs, and delete its files."""
        is_listed = self._jobs.pop(job.id, None) is not None
        if is_listed and job.task and job.task is not asyncio.current_task():
            job.task.cancel()
            await asyncio.wait([job.task])
        shutil.rmtree(job.folder, ignore_errors=True)

    async def clear(self) -> None:
        await asyncio.gather(*map(self.remove, list(self._jobs.values())))

    async def _live(self, job: Job) -> None:
        async with self._slots:
            job.status["state"] = "running"
            try:
                await asyncio.wait_for(_run(job), limits.JOB_SECONDS)
            except TimeoutError:
                job.status["error"] = "this batch takes too long here; use `fickian batch`"
            except OSError as error:
                job.status["error"] = f"cannot start the batch: {error.strerror}"
        job.upload.unlink(missing_ok=True)
        job.status["state"] = "failed" if job.status["error"] else "done"
        await asyncio.sleep(limits.JOB_SECONDS)
        await self.remove(job)


def _check_size(size: int) -> None:
    if size > limits.UPLOAD_BYTES:
        megabytes = limits.UPLOAD_BYTES // 10**6
        raise HTTPException(413, f"the file is over {megabytes} MB; use `fickian batch` for it")


async def _receive(body: AsyncIterator[bytes], path: Path) -> None:
    with path.open("wb") as file:
        async for block in body:
            _check_size(file.tell() + len(block))
            file.write(block)


async def _run(job: Job) -> None:
    work = vars(job.order) | {"upload": str(job.upload), "answers": str(job.answers)}
    process = await asyncio.create_subprocess_exec(
        *(sys.executable, "-P", "-m", "fickian.web.job_process", json.dumps(work)),
        stdin=asyncio.subprocess.DEVNULL,
        stdout=asyncio.subprocess.PIPE,
        limit=_LONGEST_REPORT,
        # A workbook's scratch files then go with the folder, even if the process is killed.
        env=os.environ | {"TMPDIR": str(job.folder)},
        start_new_session=True,
    )
    assert process.stdout
    try:
        async for line in process.stdout:
            job.status |= json.loads(line)
        if await process.wait():
            job.status["error"] = "the batch stopped unexpectedly; the server's terminal says why"
    finally:
        if process.returncode is None:
            process.kill()
            await process.wait()
