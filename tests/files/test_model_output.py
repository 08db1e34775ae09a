import struct
from itertools import product

import flopy
import numpy as np
import pytest
from hypothesis import given
from hypothesis import strategies as st

from gwnet.gwnet_plugin.core.errors import InputError
from gwnet.gwnet_plugin.core.model_output import ModelGrid
from gwnet.gwnet_plugin.files.model_output.discretization import read_discretization
from gwnet.gwnet_plugin.files.model_output.maps import read_maps
from gwnet.gwnet_plugin.files.model_output.records import index

VALUES = np.arange(2 * 3 * 2 * 4, dtype=float).reshape(2, 3, 2, 4)
GRID = ModelGrid(np.ones(4), np.ones(2), 3)
WIDTHS, HEIGHTS = [30.0, 10, 10, 25], [10.0, 40]


def written(values=VALUES, real="f", marker="", order="<", kind="mt3d", label=b"CONCENTRATION   "):
    """A file of times by layers, at the times 0.1 and 1.1."""

    def record(data):
        length = struct.pack(order + marker, len(data)) if marker else b""
        return length + data + length

    data = b""
    for step, layer in np.ndindex(values.shape[:2]):
        rows, columns = values.shape[2:]
        lead = (
            struct.pack(f"{order}3i", 7, step + 1, 1)
            if kind == "mt3d"
            else struct.pack(f"{order}2i{real}", step + 1, 1, 99)
        )
        data += record(
            lead + struct.pack(f"{order}{real}16s3i", step + 0.1, label, columns, rows, layer + 1)
        )
        data += record(values[step, layer].astype(order + real).tobytes())
    return data


def as_file(folder, data, name="model.ucn"):
    (folder / name).write_bytes(data if isinstance(data, bytes) else data.encode())
    return folder / name


@pytest.mark.parametrize(
    "layout", list(product("fd", ["", "i", "q"], "<>", ["mt3d", "modflow"])), ids="".join
)
def test_every_layout_is_detected(tmp_path, layout):
    maps = read_maps(index(as_file(tmp_path, written(VALUES, *layout))), GRID, 2)
    np.testing.assert_array_equal(maps.values, VALUES[:, 1])
    assert maps.times == [0.1, 1.1]


@pytest.mark.parametrize("marker", ["", "i"])
def test_a_file_cut_anywhere_in_its_last_time_is_called_truncated(tmp_path, marker):
    data = written(marker=marker)
    for length in [*range(len(data) // 2 + 1, len(data)), 1, 30, 61]:
        with pytest.raises(InputError, match="truncated"):
            index(as_file(tmp_path, data[:length]))


def test_inactive_and_dry_cells_are_passed_over_by_the_maximum(tmp_path):
    values = VALUES.copy()
    values[:, 2, 0, :3] = 1e30, -999, 555
    values[:, :, 1, 0] = -1e30
    maps = read_maps(index(as_file(tmp_path, written(values))), GRID, 0, [555])
    np.testing.assert_array_equal(maps.values[0], [[8, 9, 10, 19], [np.nan, 21, 22, 23]])


@pytest.mark.parametrize(
    ("data", "grid", "layer", "message"),
    [
        (
            written(),
            ModelGrid(np.ones(2), np.ones(4), 3),
            1,
            "does not match.*3 × 4 × 2.*3 × 2 × 4",
        ),
        (written(), ModelGrid(np.ones(4), np.ones(2), 2), 1, "does not match"),
        (written(), GRID, 4, "no layer 4.*1, 2, 3"),
        (written(label=b"           HEADU", kind="modflow"), GRID, 1, "unstructured"),
        (written(VALUES.reshape(2, 3, 1, 8)), GRID, 1, "unstructured"),
        (b"well,value\n" * 50, GRID, 1, "not a binary concentration"),
        (
            struct.pack("<2i16s3i", 1, 1, b"FLOW RIGHT FACE ", 4, 2, 3) + bytes(96),
            GRID,
            1,
            "budget",
        ),
        (written()[:76] + bytes(400), GRID, 1, "damaged"),
    ],
    ids=range(8),
)
def test_a_wrong_file_is_told_for_what_it_is(tmp_path, data, grid, layer, message):
    with pytest.raises(InputError, match=message):
        read_maps(index(as_file(tmp_path, data)), grid, layer)


@pytest.mark.parametrize(
    "text",
    [
        "1 2 4\n30 2*10. 2.5D1\n10,40\n8*0\n8*5\n-1 -2\n",
        "# a comment\n1 2 4 1 4 0 NLAY\n0\nINTERNAL 5.0 (FREE) 0\n6 2\n2 5 DELR\nINTERNAL 1 "
        "(2F4.1) 0\n10.0 400\n",
        "1 2 4 1 4 0\n0\n        11        0.(4G5.0)                     -1\n  30.  10.  10.  "
        "25.\nOPEN/CLOSE 'del c.txt' 10 (FREE) 0\n",
        "begin dimensions\n nlay 1\n nrow 2\n ncol 4\nend dimensions\nBEGIN GRIDDATA\nDELR\n "
        "INTERNAL FACTOR 5\n6 2 2 5\nDELC\nOPEN/CLOSE 'del c.txt' FACTOR 10\nEND GRIDDATA\n",
    ],
    ids=["cnf", "free", "fixed", "mf6"],
)
def test_grid_files_as_people_write_them(tmp_path, text):
    as_file(tmp_path, "1 4\n", "del c.txt")
    grid = read_discretization(as_file(tmp_path, text.replace("\n", "\r\n"), "grid.txt"))
    assert (grid.widths.tolist(), grid.heights.tolist()) == (WIDTHS, HEIGHTS)


def test_grid_files_as_flopy_writes_them(tmp_path):
    old = flopy.modflow.Modflow("old", model_ws=tmp_path, exe_name=None)
    flopy.modflow.ModflowDis(
        old, 3, 2, 4, delr=WIDTHS, delc=HEIGHTS, botm=[-1, -2, -3], lenuni=1
    ).write_file(check=False)
    simulation = flopy.mf6.MFSimulation(sim_ws=tmp_path, verbosity_level=0)
    new = flopy.mf6.ModflowGwf(simulation, "gwf6", "new")
    flopy.mf6.ModflowGwfdis(
        new,
        length_units="meters",
        xorigin=5e5,
        yorigin=4e6,
        angrot=30,
        nlay=3,
        nrow=2,
        ncol=4,
        delr=WIDTHS,
        delc=HEIGHTS,
    ).write()
    grids = [read_discretization(tmp_path / name) for name in ("old.dis", "gwf6.dis")]
    for grid in grids:
        assert (grid.widths.tolist(), grid.heights.tolist(), grid.layers) == (WIDTHS, HEIGHTS, 3)
    assert [(grid.metres, grid.origin, grid.rotation) for grid in grids] == [
        (0.3048, (0, 0), 0),
        (1, (5e5, 4e6), 30),
    ]


@pytest.mark.parametrize(
    ("text", "message"),
    [
        ("BEGIN DIMENSIONS\nNLAY 1\nNCPL 8\nEND DIMENSIONS", "unstructured.*DISV"),
        (
            "".join(
                line.ljust(49) + "\n" for line in ("GRID DISU", "VERSION 1", "NTXT 9", "LENTXT 100")
            ),
            "unstructured.*DISU",
        ),
        ("1 2 4\n30 10 10 25\n10", "truncated"),
        ("well,x,y\nA,1,2", "“well” is not a number"),
        ("1 2 4 1 4 0\n0\nCONSTANT 0\nCONSTANT 1", "positive size"),
    ],
)
def test_a_wrong_grid_is_told_for_what_it_is(tmp_path, text, message):
    with pytest.raises(InputError, match=message):
        read_discretization(as_file(tmp_path, text, "grid"))


@given(st.floats(-180, 180), st.sampled_from([None, 2.5, 7.3]))
def test_each_raster_cell_lies_in_the_model_cell_that_flopy_says(rotation, cell_size):
    resampling = ModelGrid(np.array(WIDTHS), np.array(HEIGHTS), 1, (100, 200), rotation).raster(
        cell_size
    )
    peer = flopy.discretization.StructuredGrid(
        np.array(HEIGHTS), np.array(WIDTHS), xoff=100, yoff=200, angrot=rotation
    )
    cells = np.arange(0, resampling.grid.size, 7)
    shown = resampling(np.arange(8).reshape(2, 4)).ravel()[cells]
    inward = resampling.grid.centres(cells) - 1e-6 * resampling.grid.axes.sum(axis=0)
    assert [divmod(cell, 4) for cell in shown] == [
        tuple(peer.intersect(*point)) for point in inward
    ]


@pytest.mark.parametrize(
    ("form", "lines"),
    [
        ("(3(F4.1))", "30.010.010.0\n25.0"),
        ("'(2(2(1x, f3.0)))'", "x30.x10.x10.x25."),
        ("(1P,2E7.1E1)", "3.0E+011.0D+01\n  1.0+1   250."),
        ("(2X,F2.0,2(I3))", "ab30 10 10\n 25"),
        ("(T3,2F3.1/2G2.0)", "ab300100\n1025"),
        ("(BZ,4F2.0)", "3 1 1 25"),
        ("(4F10.0)", "30,10,10,25"),
    ],
)
def test_widths_in_any_fortran_format(tmp_path, form, lines):
    text = f"1 2 4 1 4 0\n0\nINTERNAL 1 {form} -1 DELR (ft)\n{lines}\nINTERNAL 1 (FREE) 0 (2F4.1)\n10 40\n"
    grid = read_discretization(as_file(tmp_path, text, "m.dis"))
    assert (grid.widths.tolist(), grid.heights.tolist()) == (WIDTHS, HEIGHTS)


@pytest.mark.parametrize("form", ["(4A4)", "(2(F4.1)", "(4X)", "(999(999(999F4.1)))", "(F0.1)"])
def test_a_format_that_cannot_be_read_is_named(tmp_path, form):
    with pytest.raises(InputError, match=r"its format \(.* cannot be read"):
        read_discretization(
            as_file(tmp_path, f"1 2 4 1 4 0\n0\nINTERNAL 1 {form} 0\n1 2 3 4\n", "m.dis")
        )
