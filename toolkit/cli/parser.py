"""The commands and their flags. Nothing heavy is imported here, so that --help is instant."""

import re
from argparse import ArgumentParser, ArgumentTypeError, BooleanOptionalAction, HelpFormatter
from collections.abc import Callable
from functools import partial
from typing import Any

import vecolor
from vecolor.formats.records import FORMATS
from vecolor.question_records import QUESTIONS

EXIT_STATUS = (
    "exit status: 0 answered, 1 refuted or rejected, 2 bad input, 3 unknown, 130 interrupted"
)
Group = Callable[[ArgumentParser], None]
_UNMEASURED = partial(HelpFormatter, width=80)
"""While flags are added: measuring the terminal imports `shutil`, with its three compressors."""


def _at_least(least: int) -> Callable[[str], int]:
    def whole_number(text: str) -> int:
        if not (text.isascii() and text.isdigit()) or int(text) < least:
            raise ArgumentTypeError(f"{text!r} is not a whole number of at least {least}")
        return int(text)

    return whole_number


def _palette(text: str) -> int | str:
    """A number with commas between its thousands is no list of colors."""
    if re.fullmatch(r"[0-9]{1,3}(,[0-9]{3})+", text):
        raise ArgumentTypeError(
            f"{text!r} is ambiguous: write digits only, or [1 100] for two colors"
        )
    return text if "," in text or text.startswith("[") else _at_least(0)(text)


def _list_size(text: str) -> int | list[int]:
    """As in 3,3,2 or [3 3 2], and as a claim prints them."""
    inside = re.fullmatch(r"\s*(?:\((.*)\)|\[(.*)\]|\{(.*)\}|(.*?))\s*", text, re.DOTALL)
    items = re.split(r"\s*,\s*|\s+", inside[inside.lastindex or 0].strip() if inside else text)
    sizes = list(map(_at_least(0), items))
    return sizes if len(sizes) > 1 else sizes[0]


def _seconds(text: str) -> float:
    try:
        if float(text) >= 0:
            return float(text)
    except ValueError:
        pass
    raise ArgumentTypeError(f"{text!r} is not a number of seconds")


def _flag(*names: str, **options: Any) -> Group:
    def add(parser: ArgumentParser) -> None:
        parser.add_argument(*names, **options)

    return add


def _switch(name: str, text: str) -> Group:
    return _flag(name, action="store_true", help=text)


def _number(
    name: str, metavar: str, text: str, least: int = 0, default: int | None = None
) -> Group:
    return _flag(name, type=_at_least(least), metavar=metavar, help=text, default=default)


def _file(name: str, text: str, **options: Any) -> Group:
    return _flag(*name.split(), metavar="FILE", help=text, **options)


_JSON = _switch("--json", "print one JSON document")
_COLORS = _flag(
    "--colors",
    type=_palette,
    metavar="K",
    help="a vertex with no list may use the colors 1..K, or those listed: 1,6,11 or Mon,Tue",
)
_LIMIT = _number("--limit", "N", "refuse a set of more items (default 100000)", 1, 100_000)
_DEMAND = _flag(
    "--demand",
    dest="demands",
    type=_at_least(0),
    metavar="B",
    help="every vertex needs B colors, whatever the file says",
)
_PLOT = _file("--plot", "draw a picture, as .svg or .png")
_INPUT = [
    _file("file", "the graph, in any format of --input-format; - for standard input"),
    _file(
        "--table",
        "columns vertex, demand, list, list_size, precoloring, x, y; repeatable",
        action="append",
    ),
    _file("--precoloring", "a plan, in CSV or JSON, whose colors must be kept"),
    _flag(
        "--input-format",
        choices=list(FORMATS),
        metavar="FORMAT",
        help=f"{', '.join(FORMATS)} (default: from the name or the content)",
    ),
    _switch("--drop-loops", "leave out self-loops"),
    _switch("--undirected", "read each arc of a directed graph as an edge"),
    _switch("--ignore-case", "labels that differ only in letter case are one vertex"),
    _flag("--header", action=BooleanOptionalAction, help="the first row names the columns"),
    _flag("--count-line", action=BooleanOptionalAction, help="the first row is 'VERTICES EDGES'"),
    _number("--skip-lines", "N", "exactly so many lines at the top are titles"),
    _flag("--columns", nargs=2, metavar="COLUMN", help="the two ends, by heading or number from 1"),
    _flag("--sheet", metavar="NAME", help="the sheet of a workbook that holds the graph"),
    _flag(
        "--of",
        metavar="GRAPH",
        help="go on to its line, total, square or complement graph, or as in 'square(line)'",
    ),
    _switch("--verbose", "say what was read, as is done on a terminal"),
]
_CONTROL = [
    _flag("--time-limit", type=_seconds, metavar="SECONDS", help="then give what is proved so far"),
    _number("--jobs", "N", "processes (default: all cores)", 1),
    _number("--seed", "N", "with one job, a seed repeats a run exactly", 0, 0),
]
_SPREADING = [
    *_CONTROL,
    _file("--journal", "record finished work here, and go on from it"),
    _flag("--shard", metavar="I/N", help="do one of N shares; `merge` joins their journals"),
    _flag("--scheduler", metavar="ADDRESS", help="run on this Dask scheduler"),
]
_ARGUMENTS = {
    "engine": _flag(
        "--engine", choices=["auto", "lp", "sat"], default="auto", help="force one engine"
    ),
    "colors": _COLORS,
    "all_solutions": _flag(
        "--all", dest="all_solutions", action="store_true", help="list every nearest weight"
    ),
    "limit": _LIMIT,
    "demands": _DEMAND,
    "list_size": _flag(
        "--list-size",
        type=_list_size,
        metavar="A",
        help="one number, or one for each vertex in order: 3,3,2 (default: the file's)",
    ),
}
"""The flag for each keyword that a question may take."""
_SOLVING = [
    _switch("--each", "answer for each line of the file: graph6 and its kin, or a JSON instance"),
    *_SPREADING,
    _flag(
        "--certificate", metavar="OUT", help="save the checked certificate; with --each, a folder"
    ),
    _file("-o --output", "save the plan, as CSV or .json; or the bad lists, as an instance"),
    _PLOT,
    _JSON,
]
_REPORT = [_file("-o --output", "where to save a counterexample"), _PLOT, _JSON]
_GRAPHS = [
    _number("--random", "N", "so many random cases", 1),
    _number("--max-vertices", "N", "every graph with 1..N vertices", 1),
    _file("--graphs", "the graphs of a graph6 stream; - for standard input"),
]
_RUNNING = [
    *_GRAPHS,
    _number("--colors", "K", "lists, or precolorings, from the colors 1..K", 1),
    _number("--max-demand", "D", "every demand up to D (default 2)"),
    *_SPREADING,
    *_REPORT,
]
_PROPERTIES = "connected", "triangle-free", "planar", "bipartite", "biconnected"
_FAMILY = [
    _flag("--family", help=f"all (default), {', '.join(_PROPERTIES)}, hex or random"),
    *[_switch(f"--{name}", f"only {name} graphs") for name in _PROPERTIES],
    _number("--min-degree", "D", "only graphs whose degrees are all at least D"),
    _number("--max-degree", "D", "only graphs whose degrees are all at most D"),
    _number("--min-girth", "G", "only graphs with no cycle shorter than G"),
]
_THEOREMS = (
    "decomposition, colorings, weights, uniform, chromatic-bound, oncall, nonrecoloring, "
    "choosability, paintability"
)
_PROOFS = "decomposition, weights, oncall, nonrecoloring, nonrecoloring-equality"

COMMANDS: dict[str, tuple[str, str, list[Group]]] = {
    **{
        name: (
            "vecolor.cli.solving:solve",
            question.summary,
            [*_INPUT, *[_ARGUMENTS[keyword] for keyword in question.arguments], *_SOLVING],
        )
        for name, question in QUESTIONS.items()
    },
    "weights": (
        "vecolor.cli.listing:weights",
        "W_max: every feasible demand lies below one of these vectors",
        [
            *_INPUT,
            _COLORS,
            _switch("--pareto", "keep the undominated vectors"),
            _LIMIT,
            _PLOT,
            _flag("--vertices", nargs="+", metavar="V", help="the two or three vertices to plot"),
            _JSON,
        ],
    ),
    "colorings": (
        "vecolor.cli.listing:colorings",
        "every coloring once, one a line",
        [*_INPUT, _COLORS, _switch("--count", "count them instead"), _LIMIT, _JSON],
    ),
    "info": (
        "vecolor.cli.files:info",
        "what is read from a file: format, size and columns",
        [*_INPUT, _JSON],
    ),
    "check": (
        "vecolor.cli.files:check",
        "does a certificate prove its claim about this instance?",
        [
            *_INPUT,
            _flag("certificate", metavar="CERTIFICATE", help="as --certificate saved it"),
            _COLORS,
            _DEMAND,
            _flag("--export", metavar="PREFIX", help="write its refutations as .cnf, .drat, .lrat"),
            _flag("--coq", metavar="DIR", help="write the claim there as a theorem, and run Coq"),
            _flag(
                "--coq-time-limit",
                type=_seconds,
                metavar="SECONDS",
                help="then stop Coq (default: 600; inf for no limit)",
            ),
            _JSON,
        ],
    ),
    "encode": (
        "vecolor.cli.files:encode",
        "the instance as DIMACS CNF or SMT-LIB 2",
        [
            *_INPUT,
            _COLORS,
            _flag("--format", help="cnf or smt (default: smt for an output named .smt2, else cnf)"),
            _LIMIT,
            _file("-o --output", "write here"),
            _JSON,
        ],
    ),
    "convert": (
        "vecolor.cli.files:convert",
        "the instance as plain JSON, which the lone checker reads",
        [*_INPUT, _COLORS, _file("-o --output", "write here")],
    ),
    "verify": (
        "vecolor.cli.running:verify",
        "check the theorems against SAT and SMT encodings",
        [
            _flag(
                "theorems",
                nargs="*",
                metavar="THEOREM",
                help=f"{_THEOREMS} (default: all but the last)",
            ),
            *_RUNNING,
            _file("--instance", "replay one saved instance"),
            _number("--z3-every", "N", "Z3 meets one exhaustive case in N; 1 for all", 1),
        ],
    ),
    "hunt": (
        "vecolor.cli.running:hunt",
        "look for a counterexample",
        [
            _flag("claim", nargs="?", help="a built-in name, an inequality or a Python file"),
            _switch("--list", "show the built-in claims and the invariants"),
            _switch("--all", "print every counterexample, as graph6 where demands are 1"),
            _flag("--search", choices=["direct", "lemmas"], help="for nonrecoloring-*: one alone"),
            *_FAMILY,
            *_RUNNING,
        ],
    ),
    "census": (
        "vecolor.cli.running:census",
        "count the graphs by order, and by the values of expressions",
        [
            _flag("expressions", nargs="+", metavar="EXPRESSION", help="as chi, or 'chi > omega'"),
            *_FAMILY,
            *_GRAPHS,
            _number("--max-demand", "D", "every demand up to D (default 1)"),
            *_SPREADING,
            _file("-o --output", "save the rows, as CSV"),
            _PLOT,
            _JSON,
        ],
    ),
    "merge": (
        "vecolor.cli.running:merge",
        "the report of a run from the journals of its shards",
        [_flag("journals", nargs="+", metavar="JOURNAL"), *_REPORT],
    ),
    "prove": (
        "vecolor.cli.running:prove",
        "SMT proofs for graphs and palettes of any size",
        [_flag("theorems", nargs="*", metavar="THEOREM", help=f"{_PROOFS} (default: all)"), _JSON],
    ),
    "warmup": ("vecolor.cli.files:warmup", "warn if the hot loops were not compiled", []),
}


def build(first: str | None = None) -> ArgumentParser:
    """If the `first` argument is a command, the others are left out, as they take time to add."""
    parser = ArgumentParser(
        prog="vecolor",
        description="List multicoloring of graphs, with answers that can be checked.",
        epilog=EXIT_STATUS,
        formatter_class=_UNMEASURED,
    )
    parser.add_argument("--version", action="version", version=f"vecolor {vecolor.__version__}")
    commands = parser.add_subparsers(dest="command", metavar="COMMAND", required=True)
    for name in [first] if first in COMMANDS else COMMANDS:
        handler, summary, flags = COMMANDS[name]
        command = commands.add_parser(
            name,
            help=summary,
            description=summary,
            epilog=EXIT_STATUS,
            allow_abbrev=False,
            formatter_class=_UNMEASURED,
        )
        command.set_defaults(handler=handler)
        for add in flags:
            add(command)
        command.formatter_class = HelpFormatter
    parser.formatter_class = HelpFormatter
    return parser
