"""What the functions return."""

import base64
import csv
import html
import io
import json
import os
import time
from collections.abc import Callable
from functools import cached_property
from typing import Any, Literal, Self, Unpack

from . import _native
from ._errors import InputError, respelled
from ._keywords import OutputKeywords
from ._records import Array, Layout, Part, Record, Sheet, Sweep
from ._settings import Texts, documented, texts

View = Literal["result", "curve", "map"]
Rows = list[dict[str, Any]]

_MESSAGE_KEYS = ("warnings", "notes", "failures", "error")
# A part may well be called "007".
_NAME_COLUMNS = {"part", "name", "source", "material", "currency"}


class Result:
    """A whole result. Beyond what is listed here, its attributes are the keys of its JSON.

    It prints as the command's table, draws itself in Jupyter, and pickles.
    """

    warnings: list[str]

    def __init__(self, outcome: _native.Outcome) -> None:
        self._outcome = outcome

    @cached_property
    def _record(self) -> Record:
        data = self.to_dict()
        return Record(data, data.get("parts", ()))

    def __getattr__(self, name: str) -> Any:
        if name.startswith("_"):
            raise AttributeError(name)
        if name == "warnings":
            return [respelled(warning) for warning in self._outcome.warnings]
        return getattr(self._record, name)

    def __dir__(self) -> list[str]:
        return sorted({*super().__dir__(), *self._record})

    @property
    def seconds(self) -> float:
        """How long reading and solving took."""
        return self._outcome.seconds

    @property
    def stats(self) -> Record | None:
        """The search's work and time, if the call had `stats=True`."""
        stats = self._outcome.stats
        return Record(json.loads(stats)) if stats else None

    @cached_property
    def rows(self) -> Rows:
        """The rows of its CSV file, for `pandas.DataFrame(result.rows)`."""
        rows: Rows = list(csv.DictReader(io.StringIO(self.render("csv").decode(), newline="")))
        for column in rows[0] if rows else ():
            for row, value in zip(rows, _column(column, [row[column] for row in rows])):
                row[column] = value
        return rows

    def to_dict(self) -> dict[str, Any]:
        """Its JSON as plain dicts and lists. `verify` takes an edited one back."""
        text = self._outcome.render("json", "result", {})
        data: dict[str, Any] = json.loads(text, object_hook=_respell if b"--" in text else None)
        return data

    @documented("output")
    def render(
        self, format: str, *, view: View = "result", **options: Unpack[OutputKeywords]
    ) -> bytes:
        """The bytes that `save` would write to a file with this extension, or "text"."""
        return self._outcome.render(format, view, _output(options))

    @documented("output")
    def save(
        self,
        path: str | os.PathLike[str],
        *,
        view: View = "result",
        **options: Unpack[OutputKeywords],
    ) -> None:
        """Writes a file whole, and never over an input. Its extension picks the form.

        The view "curve" is utilization against angle, from `strip` or `compare` with `curve=True`.
        The view "map" is the maps alone, from `sweep` with `maps=True`.
        """
        self._outcome.save(os.fsencode(path), view, _output(options))

    def __repr__(self) -> str:
        return respelled(self.render("text").decode(errors="replace")).rstrip()

    def _repr_svg_(self) -> str | None:
        try:
            return self.render("svg").decode()
        except InputError:  # Batches, devices and plain comparisons have no picture.
            return None

    def _repr_html_(self) -> str:
        table = f"<pre>{html.escape(repr(self))}</pre>"
        svg = self._repr_svg_()
        if svg is None:
            return table
        # As an image, the picture's styles and ids cannot meet those of the notebook.
        data = base64.b64encode(svg.encode()).decode()
        return f'<img style="max-width:100%" src="data:image/svg+xml;base64,{data}">{table}'

    def __reduce__(self) -> tuple[Callable[[bytes], Self], tuple[bytes]]:
        return type(self)._unpacked, (self._outcome.pack(),)

    @classmethod
    def _unpacked(cls, packed: bytes) -> Self:
        return cls(_native.unpack(packed))


def _output(options: OutputKeywords) -> Texts:
    # Builds that must be reproducible set this variable to a time in seconds.
    fixed = os.environ.get("SOURCE_DATE_EPOCH", "")
    today = time.gmtime(int(fixed)) if fixed.isdecimal() else time.localtime()
    return {"date": time.strftime("%Y-%m-%d", today), **texts("output", options)}


def _respell(data: dict[str, Any]) -> dict[str, Any]:
    for key in _MESSAGE_KEYS:
        if isinstance(value := data.get(key), str):
            data[key] = respelled(value)
        elif isinstance(value, list):
            data[key] = [respelled(message) for message in value]
    return data


def _column(name: str, cells: list[str]) -> list[Any]:
    """A column of a CSV file as numbers or switches if it can be, with None for an empty cell."""
    readers: list[Callable[[str], object]] = [
        int,
        float,
        {"true": True, "false": False}.__getitem__,
    ]
    for read in () if name in _NAME_COLUMNS else readers:
        try:
            return [read(cell) if cell else None for cell in cells]
        except (ValueError, KeyError):
            continue
    # The file has an apostrophe before what a spreadsheet would take for a formula.
    plain = [c[1:] if c[:1] == "'" and c[1:].lstrip()[:1] in tuple("=+-@") else c for c in cells]
    return [(respelled(text) if name in _MESSAGE_KEYS else text) or None for text in plain]


class StripResult(Result):
    """The answer of `strip`. Every layout has passed the independent check."""

    parts: list[Part]
    settings: Record
    layouts: list[Layout]

    @property
    def best(self) -> Layout:
        """The first of `layouts`. The die to build is `layouts[recommended]`, which may differ."""
        return self.layouts[0]


class SweepResult(Result):
    """The answer of `sweep`, with one of `sweeps` for each layout and coil."""

    parts: list[Part]
    settings: Record
    sweeps: list[Sweep]

    @property
    def best(self) -> Layout:
        """The highest peak."""
        return self.sweeps[0].peaks[0]


class SheetResult(Result):
    """The answer of `nest`, or of `fill`, whose `sheets` are alternatives with the best first."""

    parts: list[Part]
    settings: Record
    sheets: list[Sheet]
    unplaced: list[Record]
    utilization: float


class NoFitPath(Result):
    """The answer of `nfp`: the shifts at which one part stands just a bridge from another."""

    parts: list[Part]
    outer: Array
    inner: list[Array]


class Comparison(Result):
    """The answer of `compare`, with one of `layouts` for each part and type of layout."""

    layouts: list[Record]
    failures: list[str]


class Drawing(Result):
    """What `inspect` read from a file."""

    parts: list[Part]
    flaws: list[Record]


class BatchResult(Result):
    """The answer of `batch`. It can be saved as .csv, .jsonl, .json or .html."""

    @cached_property
    def rows(self) -> Rows:
        """One for each part and layout, in the order of the inputs, for `pandas.DataFrame`."""
        rows: Rows = self.to_dict()["rows"]
        return rows

    @property
    def failures(self) -> Rows:
        """The rows of the parts that failed, each with its `error`."""
        return [row for row in self.rows if row["status"] != "ok"]
