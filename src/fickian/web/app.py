"""The routes."""

import asyncio
import mimetypes
from collections.abc import AsyncIterator, Callable
from concurrent.futures import ThreadPoolExecutor
from contextlib import asynccontextmanager
from pathlib import Path
from typing import Any

from starlette.applications import Starlette
from starlette.exceptions import HTTPException
from starlette.middleware import Middleware
from starlette.requests import ClientDisconnect, Request
from starlette.responses import FileResponse, Response
from starlette.routing import Mount, Route
from starlette.staticfiles import StaticFiles

from fickian._base.version import __version__
from fickian.errors import FickianError
from fickian.estimation.report import dumps
from fickian.web import completion, curves, drawing, limits, questions
from fickian.web.faults import fault_json
from fickian.web.guards import Guard
from fickian.web.jobs import Job, Jobs, Order
from fickian.web.parameters import read_arguments

_STATIC = Path(__file__).with_name("static")
_QUESTIONS: dict[str, Callable[..., Any]] = {
    "dilute": questions.dilute,
    "self": questions.self_diffusion,
    "mutual": questions.mutual,
    "tracer": questions.tracer,
    "compare": questions.compare,
    "fick-matrix": questions.fick_matrix,
    "size": questions.size,
    "medium": questions.medium,
    "compound": questions.compound,
    "methods": questions.methods,
    "complete": completion.complete,
    "curve/temperature": curves.against_temperature,
    "curve/composition": curves.against_composition,
}
_PICTURE_POLICY = {"content-security-policy": "default-src 'none'; style-src 'unsafe-inline'"}


def create_app(host: str = "127.0.0.1") -> Starlette:
    """The page and its routes, for a server that listens on ``host``."""
    # The registry of some Windows machines calls scripts plain text, which browsers do not run.
    mimetypes.add_type("text/javascript", ".js")
    return Starlette(
        routes=[
            Route("/", _page),
            Route("/api/version", _version),
            Route("/api/limits", _limits),
            *(_question(name, answer) for name, answer in _QUESTIONS.items()),
            Route("/api/structure", _structure),
            Route("/api/batch", _start_batch, methods=["POST"]),
            Route("/api/batch/{id}", _batch, methods=["GET", "DELETE"]),
            Route("/api/batch/{id}/answers", _download),
            Mount("/static", StaticFiles(directory=_STATIC)),
        ],
        middleware=[Middleware(Guard, host=host)],
        exception_handlers=dict.fromkeys(
            (FickianError, HTTPException, ClientDisconnect, Exception), _failure
        ),
        lifespan=_lifespan,
    )


@asynccontextmanager
async def _lifespan(app: Starlette) -> AsyncIterator[dict[str, Any]]:
    # One thread asks the library: thermo's objects and RDKit's molecules are cached and change
    # as they are used, and under the GIL more threads would be no faster.
    with ThreadPoolExecutor(1, "fickian") as thread:
        thread.submit(questions.dilute, "glucose", "water")  # Loads while the browser opens.
        jobs = Jobs()
        try:
            yield {"thread": thread, "jobs": jobs}
        finally:
            await jobs.clear()


async def _call(function: Callable[..., Any], request: Request) -> Any:
    arguments = read_arguments(function, request.query_params.multi_items())
    return await asyncio.wrap_future(request.state.thread.submit(function, **arguments))


def _json(content: Any, status: int = 200, headers: Any = None) -> Response:
    return Response(dumps(content) + "\n", status, headers, "application/json")


def _question(name: str, answer: Callable[..., Any]) -> Route:
    async def endpoint(request: Request) -> Response:
        return _json(await _call(answer, request))

    return Route(f"/api/{name}", endpoint)


async def _page(request: Request) -> Response:
    return FileResponse(_STATIC / "index.html")


async def _version(request: Request) -> Response:
    return _json({"version": __version__})


async def _limits(request: Request) -> Response:
    return _json({name.lower(): limit for name, limit in vars(limits).items() if name.isupper()})


async def _structure(request: Request) -> Response:
    return Response(await _call(drawing.structure, request), 200, _PICTURE_POLICY, "image/svg+xml")


async def _start_batch(request: Request) -> Response:
    order, size = await _call(Order, request), int(request.headers.get("content-length", 0))
    job = await request.state.jobs.add(order, size, request.stream())
    return _json({"id": job.id} | job.status, 202)


async def _batch(request: Request) -> Response:
    job = _job(request)
    if request.method == "DELETE":
        await request.state.jobs.remove(job)
        job.status["state"] = "deleted"
    return _json({"id": job.id} | job.status)


async def _download(request: Request) -> Response:
    job = _job(request)
    if job.status["state"] != "done":
        raise HTTPException(409, job.status["error"] or "the answers are not ready yet")
    return FileResponse(job.answers, filename=job.order.download_name)


def _job(request: Request) -> Job:
    jobs: Jobs = request.state.jobs
    return jobs[request.path_params["id"]]


async def _failure(request: Request, error: Exception) -> Response:
    if isinstance(error, FickianError):
        return _json(fault_json(error, request.query_params.multi_items()), 400)
    if isinstance(error, HTTPException):
        return _json({"error": error.detail}, error.status_code, error.headers)
    if isinstance(error, ClientDisconnect):
        return _json({"error": "the upload was broken off"}, 400)
    return _json({"error": "a fault in fickian itself; the server's terminal has the details"}, 500)
