"""``fickian serve``."""

import threading
from typing import Annotated

import typer

from fickian.cli.output import print_warnings


def serve(
    port: Annotated[
        int, typer.Option("--port", metavar="N", min=0, max=65535, help="0 takes any free port.")
    ] = 8155,
    host: Annotated[
        str, typer.Option("--host", metavar="ADDRESS", help="0.0.0.0 lets in other machines.")
    ] = "127.0.0.1",
    no_browser: Annotated[bool, typer.Option("--no-browser", help="Do not open it.")] = False,
) -> None:
    """Open the page in your browser.

    \b
    Examples:
      fickian serve
      fickian serve --port 9000 --no-browser
    """
    import webbrowser

    from fickian.web import guards, server

    with server.listen(host, port) as listener:
        address = server.address_of(listener)
        print(f"The page is at {address}  (Ctrl+C stops it)", flush=True)
        if not guards.is_loopback(host):
            print_warnings(["there is no password: whoever can reach this machine can use it"])
        if not no_browser:
            # Some browsers return only when they are closed.
            threading.Thread(target=webbrowser.open, args=[address], daemon=True).start()
        server.run(listener, host)
