import itertools
import math
import os
import shutil
from pathlib import Path
from typing import Any

import numpy as np
import pytest
import rasternest as rn
import shapely
from shapely.geometry import shape

ELL = [(0, 0), (50, 0), (50, 20), (20, 20), (20, 50), (0, 50)]
# Has no mirror symmetry, with one arc that bulges and one that is hollow.
CAM = [(0, 0, 0), (40, 0, 0.6), (40, 20, 0), (15, 30, -0.3), (0, 10, 0)]


@pytest.mark.parametrize(
    "part",
    [
        ELL,
        [*ELL, ELL[0]],
        ELL[::-1],
        np.array(ELL),
        np.array(ELL, dtype=np.float32),
        list(np.array(ELL)),
        {"outline": np.array(ELL)},
        shapely.Polygon(ELL),
        shapely.Polygon([(x, y, 7) for x, y in ELL]),
        shapely.MultiPolygon([shapely.Polygon(ELL)]),
        shapely.LinearRing(ELL),
        {"type": "Feature", "geometry": shapely.Polygon(ELL).__geo_interface__},
    ],
)
def test_every_form_of_a_part_gives_the_same_layout(part: Any) -> None:
    best = rn.strip(part, bridge=0, layout="two-pass").best
    assert best.utilization == pytest.approx(2 * 1600 / (70 * 50))


def test_bulges_holes_names_and_units() -> None:
    disc = rn.inspect([(0, 0, 1), (20, 0, 1)]).parts[0]
    assert disc.area == pytest.approx(100 * math.pi)
    frame = shapely.box(0, 0, 4, 4).difference(shapely.box(1, 1, 2, 2))
    part = rn.inspect(rn.Item(frame, "frame", units="cm")).parts[0]
    assert (part.name, part.area, part.net_area) == ("frame", 1600, 1500)


@pytest.mark.parametrize(
    ("part", "error", "words"),
    [
        ([(0, 0), (9, 9), (9, 0), (0, 9)], rn.InputError, "crosses itself"),
        ([(0, 0), (9, math.nan), (0, 9)], rn.InputError, "finite"),
        ([(0, 0, 0, 0), (9, 0, 0, 0), (0, 9, 0, 0)], rn.InputError, "outline"),
        ([], rn.InputError, "needs a part"),
        (shapely.Polygon(), rn.InputError, "empty"),
        (shapely.Point(0, 0), rn.InputError, "Point encloses no area"),
        (shapely.LineString(ELL), rn.InputError, "encloses no area"),
        (shapely.Polygon([(0, 0, 0), (9, 0, 1), (0, 9, 0)]), rn.InputError, "not flat"),
        (shapely.box(0, 0, 1, 1) | shapely.box(2, 2, 3, 3), rn.InputError, "2 polygons"),
        ({"bar.dxf": 3}, rn.InputError, "use Item"),
        ("missing.dxf", rn.InputError, "missing.dxf"),
        (os.fsdecode(b"gr\xfcn.dxf"), rn.InputError, "grün.dxf"),
        (np.array(4.2), TypeError, "is none"),
        (rn.Item("disc:9", quantity=3), TypeError, "in strip, an Item takes no"),
        (42, TypeError, "42 is none"),
    ],
)
def test_bad_parts_are_refused(part: Any, error: type[Exception], words: str) -> None:
    with pytest.raises(error, match=words):
        rn.strip(part, bridge=1)


@pytest.mark.parametrize("layout", ["one-up", "opposed", "mirror"])
def test_placed_outlines_keep_the_bridge_and_the_edge_by_shapelys_measure(layout: Any) -> None:
    best = rn.strip(CAM, bridge=2, edge=3, layout=layout).best
    one_pitch = [shape(part) for part in best.outlines]
    blanks = [shapely.affinity.translate(p, k * best.pitch) for k in range(3) for p in one_pitch]
    least = min(a.distance(b) for a, b in itertools.combinations(blanks, 2))
    assert least == pytest.approx(2, abs=0.0021)
    _, low, _, high = shapely.union_all(blanks).bounds
    assert (low, best.strip_width - high) == pytest.approx((3, 3), abs=0.0011)
    for part, polygon in zip(best.outlines, one_pitch):
        assert polygon.area == pytest.approx(part.area, rel=1e-4)


def test_a_placed_part_is_a_part_again_with_its_arcs_and_bends(data: Path) -> None:
    for source in (CAM, data / "terminal.dxf"):
        placed = rn.strip(source, bridge=1, layout="mirror").best.outlines[1]
        again = rn.inspect(placed).parts[0]
        assert np.asarray(placed).shape == (len(again.outline), 3)
        assert again.net_area == pytest.approx(placed.net_area)
    assert any(mark.bend for mark in again.marks)
    for mark in again.marks:
        assert shape(again).convex_hull.intersects(shapely.MultiPoint(mark.path[:, :2]).envelope)


def test_nest_takes_files_and_polygons_with_rules_of_their_own() -> None:
    ell = rn.Item(shapely.Polygon(ELL), "ell", quantity=3, angles=[90])
    result = rn.nest(ell, "disc:20", quantity=2, sheet=(200, 100), bridge=1, iterations=50)
    placed = [part for sheet in result.sheets for part in sheet.outlines]
    assert sorted(part.name for part in placed) == ["disc:20"] * 2 + ["ell"] * 3
    assert {one.angle for one in result.sheets[0].placements if one.part == 0} == {90}


def test_nest_takes_a_polygon_as_a_remnant_and_warns_if_it_runs_out() -> None:
    with pytest.warns(rn.RasternestWarning, match="unplaced"):
        result = rn.nest("disc:15", quantity=50, remnant=ELL, bridge=1, iterations=50)
    (sheet,) = result.sheets
    assert result.unplaced[0].quantity == 50 - len(sheet.outlines) < 50
    assert all(shapely.Polygon(ELL).contains(shape(part)) for part in sheet.outlines)


@pytest.mark.parametrize("urgent", ["rect:60x60", [(0, 0), (60, 0), (60, 60), (0, 60)]])
def test_a_priority_holds_for_a_part_in_any_form(urgent: Any) -> None:
    order = [rn.Item("rect:90x90", priority=2), rn.Item(urgent, priority=1)]
    with pytest.warns(rn.RasternestWarning, match="unplaced"):
        result = rn.nest(order, sheet=(100, 100, 1), bridge=1, iterations=1)
    assert result.unplaced == [{"part": 0, "quantity": 1}]


def test_an_item_may_have_a_quantity_of_zero() -> None:
    order = [rn.Item("disc:20", quantity=0), rn.Item(ELL)]
    with pytest.warns(rn.RasternestWarning, match="quantity of 0"):
        result = rn.nest(order, sheet=(100, 100), remnant=None, bridge=1, iterations=1)
    assert [one.part for one in result.sheets[0].placements] == [1]


@pytest.mark.parametrize("offcut", ["rect:30x30", [(0, 0), (30, 0), (30, 30), (0, 30)]])
def test_a_remnant_has_a_name_and_a_quantity_but_no_rules(offcut: Any) -> None:
    job: Any = {"quantity": 3, "bridge": 1, "iterations": 1}
    result = rn.nest("disc:25", remnant=rn.Item(offcut, "shelf", quantity=3), **job)
    assert len(result.sheets) == 3
    assert result.settings.stock[0].remnant.name == "shelf"
    with pytest.raises(rn.InputError, match="a remnant takes only"):
        rn.nest("disc:25", remnant=rn.Item(offcut, angles=90), **job)


def test_an_input_is_never_overwritten(data: Path) -> None:
    shutil.copy(data / "bracket.dxf", "a.dxf")
    result = rn.strip("a.dxf#1", bridge=2, layout="one-up")
    with pytest.raises(rn.InputError, match="overwrite"):
        result.save("./a.dxf")
    assert Path("a.dxf").read_bytes() == (data / "bracket.dxf").read_bytes()
