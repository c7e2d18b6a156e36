import inspect
import re
from collections.abc import Callable
from pathlib import Path
from typing import Any

import numpy as np
import pytest
import rasternest as rn

BAR = "rect:70x20"
# Flags that say where results go, or how the program itself runs.
OF_THE_PROGRAM = set(
    "output json config help inch map pattern-dxf pictures picture-format resume shard combine "
    "curve".split()
)


@pytest.mark.parametrize(
    "name", ["strip", "sweep", "batch", "fill", "nest", "nfp", "compare", "inspect"]
)
def test_every_flag_is_a_documented_keyword(name: str, command: Callable[..., str]) -> None:
    # The help of sweep ends with the flags that it refuses.
    text = command(name, "--help").split("Of strip alone:")[0]
    flags = set(re.findall(r"^ +(?:-\w, )?--([a-z-]+)", text, re.MULTILINE))
    assert "units" in flags
    # In Python a part carries its own quantity.
    of_parts = {"count"} if name == "nest" else set()
    function = getattr(rn, name)
    keywords = {*inspect.signature(function).parameters}
    of_saving = {*inspect.signature(rn.Result.save).parameters}
    wanted = {flag.replace("-", "_") for flag in flags - OF_THE_PROGRAM - of_parts} - of_saving
    assert wanted - keywords == set()
    assert {keyword for keyword in wanted if keyword not in function.__doc__} == set()
    assert "--" not in function.__doc__


@pytest.mark.parametrize(
    ("keywords", "flags"),
    [
        ({"gap": "0.06in", "coil_width": [1000, 1250]}, "--gap 0.06in --coil-width 1000,1250"),
        ({"bridge": 0.1 + 0.2, "edge": None}, "--bridge 0.30000000000000004"),
        ({"bridge": np.float64(2), "angles": np.array([0, 90])}, "--bridge 2 --angles 0,90"),
        ({"bridge": 2, "angles": [(-15, 15), 90]}, "--bridge 2 --angles -15:15,90"),
        ({"bridge": 2, "angles": range(0, 90, 30)}, "--bridge 2 --angles 0,30,60"),
        ({"bridge": 2, "rows": "max", "max_width": 90}, "--bridge 2 --rows max --max-width 90"),
        ({"bridge": 2, "certify": True, "time": 600}, "--bridge 2 --certify --time 600"),
        ({"bridge": 2, "certify": False, "use_holes": False}, "--bridge 2"),
        ({"thickness": 1, "material": "steel"}, "--thickness 1 --material steel"),
        ({"bridge": 2, "sheet": (500, 300)}, "--bridge 2 --sheet 500x300"),
        ({"bridge": 2, "current": (80, 30, 1)}, "--bridge 2 --current 80x30/1"),
    ],
)
def test_keywords_mean_what_flags_do(
    keywords: dict[str, Any], flags: str, command_json: Callable[..., Any]
) -> None:
    expected = command_json("strip", BAR, "--layout", "one-up", *flags.split())
    assert rn.strip(BAR, layout="one-up", **keywords).to_dict() == expected


def test_blanks_are_held_where_the_keywords_say() -> None:
    held = rn.strip(BAR, "rect:30x10", bridge=2, hold_angle=0, hold_second_angle=90, hold_offset=-5)
    assert [one.angle for one in held.best.placements] == [0, 90]
    first, second = (part.outline[:, 1].min() for part in held.best.outlines)
    assert second - first == pytest.approx(-5)


def test_sizes_and_costs_are_tuples_and_dicts() -> None:
    sheets = rn.fill(BAR, bridge=1, angles=0, sheet=[(100, 50), "200x50"]).sheets
    assert sorted((sheet.length, sheet.width) for sheet in sheets) == [(100, 50), (200, 50)]
    costed: Any = {"thickness": 1, "material": "steel", "price": 1, "volume": 1000}
    result = rn.strip(BAR, layout="one-up", die_cost={1: 5000, 2: 8000}, **costed)
    assert result.best.economics.die_price == 5000


@pytest.mark.parametrize(
    ("keywords", "error", "words"),
    [
        ({"coil_with": 1}, TypeError, "did you mean 'coil_width'"),
        ({"bridge": 0.1, "inch": True}, TypeError, "no keyword 'inch'"),
        ({"bridge": 1, "gap": 1}, TypeError, "one setting"),
        ({"bridge": [1, 2]}, TypeError, "`bridge` cannot be"),
        ({"bridge": -1}, rn.InputError, "`bridge` must be from 0"),
        ({"bridge": float("nan")}, ValueError, "`bridge`"),
        ({"bridge": True}, rn.InputError, "`bridge`"),
        ({"rows": 1.5}, rn.InputError, "`rows`.*whole number"),
        ({"angles": []}, rn.InputError, "`angles` is empty"),
        ({"layout": "three-up"}, rn.InputError, "`layout`.*one-up"),
        ({"frame": True, "no_frame": True}, rn.InputError, "`frame` or `no_frame`"),
        ({"bridge": 1, "min_width": 90, "max_width": 80}, rn.InputError, "`m.._width`"),
        ({"bridge": 1, "max_width": 5}, rn.NoLayoutError, "`max_width`"),
    ],
)
def test_errors_name_keywords(keywords: dict[str, Any], error: type[Exception], words: str) -> None:
    with pytest.raises(error, match=words) as caught:
        rn.strip(BAR, **keywords)
    assert "--" not in str(caught.value)


def test_warnings_name_keywords_and_point_at_the_caller() -> None:
    with pytest.warns(rn.RasternestWarning, match="`bridge`") as caught:
        result = rn.strip(BAR, layout="one-up")
    assert caught[0].filename == __file__
    assert result.warnings == result.to_dict()["warnings"] == [str(one.message) for one in caught]


def test_a_drawings_warning_is_given_even_if_nothing_fits() -> None:
    with pytest.warns(rn.RasternestWarning, match="`layers`"), pytest.raises(rn.NoLayoutError):
        rn.strip(BAR, bridge=1, max_width=5, layers=["cut, outer"])


def test_types_catch_a_wrong_keyword_and_a_wrong_value() -> None:
    from mypy import api

    Path("use.py").write_text(
        "import rasternest as rn\n"
        "fine: float = rn.strip('a', coil_width=[1000, '48in'], method='nfp').best.pitch\n"
        "rn.strip('a', coil_with=1000)\n"
        "rn.strip('a', method='guess')\n"
    )
    report, _, _ = api.run(["--strict", "use.py"])
    assert re.findall(r"^use.py:(\d): error", report, re.MULTILINE) == ["3", "4"]
