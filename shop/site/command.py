"""The `kingpost` command."""

import argparse
import os
import sys
from collections.abc import Callable, Sequence
from pathlib import Path

from design.core.version import VERSION

from .terminal import RefusalError


def main(arguments: Sequence[str] | None = None) -> int:
    options = vars(_parser().parse_args(arguments))
    os.environ["DJANGO_SETTINGS_MODULE"] = "shop.site.settings"
    # Each command is imported only when run, so that `design` does not wait for Django and Celery to load.
    try:
        command = options.pop("command")
        if command == "inspect":
            from .inspect_file import inspect_file

            return inspect_file(**options)
        if command in ("serve", "web", "worker", "sweeper"):
            from . import serve

            return int(getattr(serve, command)(**options))
        if command == "backup":
            from .backup import backup

            return backup(**options)
        if command == "restore":
            from .restore import restore

            return restore(**options)
        from .design_file import design_file

        return design_file(**options)
    except RefusalError as refusal:
        return refusal.report()
    except KeyboardInterrupt:
        return 130
    except BrokenPipeError:
        # The reader left early, as `head` does; Python must not try to flush again on its way out.
        os.dup2(os.open(os.devnull, os.O_WRONLY), sys.stdout.fileno())
        return 141


def _parser() -> argparse.ArgumentParser:
    parser = argparse.ArgumentParser(prog="kingpost", description="Runs a wood-truss plant.", allow_abbrev=False)
    parser.add_argument("--version", action="version", version=f"Kingpost {VERSION}")
    commands = parser.add_subparsers(dest="command", required=True)

    _add_plant_commands(commands)

    design = commands.add_parser(
        "design",
        help="design the trusses in a truss file or a schedule",
        epilog="Exit status: 0 passes, 1 fails (the result is still written), 2 bad input.",
        allow_abbrev=False,
    )
    design.add_argument(
        "file",
        metavar="FILE",
        help="a truss file, a JSON list of them, or a CSV or XLSX schedule; - for standard input",
    )
    design.add_argument("--sheet", default="", metavar="NAME", help="the sheet to read, in a workbook with several")
    design.add_argument("--json", dest="as_json", action="store_true", help="print only the result, as JSON")
    design.add_argument("--pdf", type=Path, metavar="OUT", help="write the design drawing")
    design.add_argument("--shop-pdf", type=Path, metavar="OUT", help="write the shop drawing and joint templates")
    design.add_argument("--calc-pdf", type=Path, metavar="OUT", help="write the calculation report")
    design.add_argument("--dxf", type=Path, metavar="OUT", help="write the truss at full size in mm, for CAD")
    design.add_argument("--imperial", action="store_true", help="dimension the drawings in feet-inches-sixteenths")

    inspect = commands.add_parser(
        "inspect",
        help="judge an inspection's readings against a design",
        epilog="Exit status: 0 a pass or a deviation, 1 a fail or incomplete, 2 bad input.",
        allow_abbrev=False,
    )
    inspect.add_argument("result", metavar="RESULT", help="what `kingpost design --json` wrote")
    inspect.add_argument("readings", metavar="READINGS", help="the readings, as JSON; - for standard input")
    inspect.add_argument("--json", dest="as_json", action="store_true", help="print only the answer, as JSON")
    return parser


def _add_plant_commands(commands: "argparse._SubParsersAction[argparse.ArgumentParser]") -> None:
    def add(name: str, purpose: str) -> argparse.ArgumentParser:
        command = commands.add_parser(name, help=purpose, description=purpose, allow_abbrev=False)
        command.add_argument("--data", type=Path, metavar="DIR", help="data directory (default $KINGPOST_DATA)")
        return command

    serve, web = add("serve", "run the site, its workers and the sweeper"), add("web", "run the site alone")
    worker = add("worker", "run workers alone")
    add("sweeper", "run the sweeper alone, which finds work that was lost")
    for site in (serve, web):
        site.add_argument("--demo", action="store_true", help="add an account for each role and sample jobs")
        site.add_argument(
            "--host", default="127.0.0.1", help="address to listen on; 0.0.0.0 for all (default 127.0.0.1)"
        )
        site.add_argument("--port", type=_whole(0, 65535), default=8000, help="0 picks a free one (default 8000)")
    for busy in (serve, worker):
        busy.add_argument(
            "--workers", type=_whole(1, 64), default=2, metavar="N", help="processes for each queue (default 2)"
        )
    worker.add_argument("--queue", choices=["design", "print"], help="the one queue to work on (default both)")
    backup = add("backup", "write the whole plant to one file, even while it runs")
    backup.add_argument("file", metavar="FILE", help="a new file; - for standard output")
    restore = add("restore", "load a backup into a new data directory or an empty database")
    restore.add_argument("file", metavar="FILE", help="what `kingpost backup` wrote; - for standard input")


def _whole(low: int, high: int) -> Callable[[str], int]:
    def read(text: str) -> int:
        if not text.isdecimal() or not low <= int(text) <= high:
            raise argparse.ArgumentTypeError(f"must be a whole number from {low} to {high}")
        return int(text)

    return read
