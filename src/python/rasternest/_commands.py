"""One function for each command of the program, but for `batch`."""

import json
import os
import tempfile
from collections.abc import Mapping
from pathlib import Path
from typing import Any, Unpack

from . import _keywords, _native
from ._errors import CheckError, Error, InputError, respelled, warn
from ._inputs import PartLike, Parts, inputs_of
from ._records import Record
from ._results import Comparison, Drawing, NoFitPath, Result, SheetResult, StripResult, SweepResult
from ._running import Progress, run
from ._settings import documented

# More would bury the traceback; the exception's `faults` has them all.
_MOST_FAULTS_SHOWN = 20


@documented("strip")
def strip(
    *parts: Parts, progress: Progress | None = None, **settings: Unpack[_keywords.StripKeywords]
) -> StripResult:
    """Finds the best repeating layouts on a stamping strip, of one blank, a pair or a cell.

    A part is a path, a typed shape such as "disc:20", a list or array of (x, y) or (x, y, bulge),
    a dict with "outline" and "holes", or anything with `__geo_interface__`. Lengths are in mm, or
    text such as "0.06in". Defaults stand in brackets.
    """
    inputs = inputs_of("strip", parts, one_each=True)
    return StripResult(run("strip", inputs, settings, progress, keep=StripResult))


@documented("sweep")
def sweep(
    *parts: Parts, progress: Progress | None = None, **settings: Unpack[_keywords.SweepKeywords]
) -> SweepResult:
    """Gives the utilization of one blank, or two, at every angle, with a bound and the peaks.

    Parts are as for `strip`. `progress` is told the share that is done, from 0 to 1.
    """
    return SweepResult(run("sweep", inputs_of("sweep", parts, one_each=True), settings, progress))


@documented("fill")
def fill(part: PartLike, **settings: Unpack[_keywords.FillKeywords]) -> SheetResult:
    """Puts as many copies of one part as fit on a sheet, such as `sheet=(2500, 1250)`."""
    return SheetResult(run("fill", _only("fill", part), settings))


@documented("nest")
def nest(
    *parts: Parts,
    remnant: Parts | None = None,
    stock: str | os.PathLike[str] | None = None,
    progress: Progress | None = None,
    **settings: Unpack[_keywords.NestKeywords],
) -> SheetResult:
    """Nests mixed parts on sheets, or on an open strip.

    Beside parts as for `strip`, it takes folders, instance files and part lists, and
    `Item(part, quantity=12)`. `remnant` is an irregular sheet, or several, in any form that a part
    may have, and `stock` is a CSV list of sheets. If the stock runs out, there is a warning, and
    the result lists what is `unplaced`. If Ctrl-C or `progress` raises an exception, its `result`
    is the best nest so far.
    """
    sheets = inputs_of("nest", [one for one in (remnant, stock) if one is not None], is_stock=True)
    inputs = inputs_of("nest", parts) + sheets
    return SheetResult(run("nest", inputs, settings, progress, keep=SheetResult))


@documented("nfp")
def nfp(
    fixed: PartLike, moving: PartLike | None = None, **settings: Unpack[_keywords.NfpKeywords]
) -> NoFitPath:
    """Computes the exact no-fit path of `moving`, or of a copy of `fixed`, round `fixed`."""
    inputs = _only("nfp", fixed) if moving is None else _only("nfp", fixed, moving)
    return NoFitPath(run("nfp", inputs, settings))


@documented("compare")
def compare(
    *parts: Parts, progress: Progress | None = None, **settings: Unpack[_keywords.CompareKeywords]
) -> Comparison:
    """Solves each layout of each part on rasters and on exact no-fit paths, and times both.

    Beside parts as for `strip`, it takes folders. An input that fails is listed in `failures`.
    """
    result = Comparison(run("compare", inputs_of("compare", parts), settings, progress))
    warn(result.failures)
    return result


@documented("inspect")
def inspect(part: PartLike, **settings: Unpack[_keywords.InspectKeywords]) -> Drawing:
    """Reads a drawing's parts, layers and flaws. A flaw is a warning here, and no exception."""
    drawing = Drawing(run("inspect", _only("inspect", part), settings))
    warn(f"{drawing.source}: {flaw.text}" for flaw in drawing.flaws[:1])
    return drawing


def _only(command: str, *parts: PartLike) -> list[_native.Input]:
    inputs = inputs_of(command, parts, one_each=True)
    if len(inputs) != len(parts):
        raise InputError(f"{command} takes one part for an argument, not a list of them")
    return inputs


def verify(
    result: Result | Mapping[str, Any] | str | os.PathLike[str],
) -> StripResult | SheetResult:
    """Checks a result of `strip`, `fill` or `nest` on the true outlines, and returns it.

    It also takes a saved JSON file, or an edited `to_dict()`. Raises `CheckError` if it fails.
    """
    if isinstance(result, Result):
        outcome = result._outcome
    elif isinstance(result, Mapping):
        outcome = _loaded(result)
    else:
        outcome = _native.load(os.fsencode(result))
    if faults := [respelled(fault) for fault in outcome.faults()]:
        error = CheckError(
            "\n  ".join(["the result fails the check:", *faults[:_MOST_FAULTS_SHOWN]])
        )
        error.faults = faults
        raise error
    return StripResult(outcome) if outcome.is_strip else SheetResult(outcome)


def _loaded(data: Mapping[str, Any]) -> _native.Outcome:
    with tempfile.TemporaryDirectory() as folder:
        path = Path(folder, "result.json")
        path.write_text(json.dumps(data, default=_plain))
        try:
            return _native.load(os.fsencode(path))
        except Error as error:
            raise type(error)(str(error).removeprefix(f"{path}: ")) from None


def _plain(value: Any) -> Any:
    return value.to_dict() if isinstance(value, Record) else value.tolist()


@documented("devices")
def devices(**settings: Unpack[_keywords.DevicesKeywords]) -> Result:
    """Lists the `cpu` and the `gpus`. A GPU that fails a trial raises `CheckError`."""
    return Result(run("devices", [], settings))
