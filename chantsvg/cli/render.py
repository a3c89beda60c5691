"""`chantsvg render` engraves chants as pictures."""

from argparse import ArgumentParser, Namespace
from functools import partial

from ..api.request import Request
from ..api.saving import PICTURES, Printing, require_extra
from . import ledger
from .arguments import add_request, add_sources, request_of
from .messages import UsageError, as_usage
from .sources import STANDARD, is_booklet
from .targets import Made, Plan, add_output, plan_of, write_all


def add_arguments(command: ArgumentParser) -> None:
    add_sources(command)
    add_output(command, PICTURES)
    add_printing(command)
    add_request(command)


def add_printing(command: ArgumentParser) -> None:
    add = command.add_argument
    add("-f", "--force", action="store_true", help="write even what is up to date")
    add("--dpi", type=float, default=Printing.dpi, metavar="N", help="of a PNG (default: %(default)s)")
    add("--background", default=Printing.background, metavar="COLOUR", help="of a PNG (default: %(default)s)")
    add("--paper", default=Printing.paper, metavar="{A4,Letter,fit}", help="of a PDF (default: %(default)s)")


def run(arguments: Namespace) -> int:
    request, plan = request_of(arguments), plan_of(arguments, PICTURES)
    if not request.format and (page := next(filter(is_booklet, plan.sources), None)):
        raise UsageError(f"{page} is Markdown; for a booklet, use chantsvg book")
    return write_pictures(arguments, plan, request)


def write_pictures(arguments: Namespace, plan: Plan, request: Request) -> int:
    with as_usage():
        printing = Printing(arguments.dpi, arguments.background, arguments.paper)
    if plan.kind:
        require_extra(plan.kind)
    kind = plan.kind or (
        "html" if (request.style.responsive or request.style.player) and not plan.single else "svg"
    )
    bare = plan.output == STANDARD and not plan.kind
    make = partial(_picture, request, None if bare else kind, printing)
    recipe = ledger.recipe(request, kind, printing)
    return write_all(arguments, plan, kind, make, request, recipe)


def _picture(request: Request, kind: str | None, printing: Printing, data: bytes, name: str) -> Made:
    """With no kind, responsive HTML comes bare, to be pasted into a page."""
    rendering = request.render(data, name)
    return rendering._as(kind, printing) if kind else rendering.encode(), rendering.diagnostics
