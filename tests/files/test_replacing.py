import os
import stat
import subprocess
import sys
import time
from contextlib import closing, contextmanager
from pathlib import Path

import numpy as np
import pytest

from checkout import ROOT
from disks import contents, held_open, room_for, small_disk
from gwnet.gwnet_plugin.core.ensembles.ensemble import Layout
from gwnet.gwnet_plugin.core.errors import InputError
from gwnet.gwnet_plugin.core.grid import Grid
from gwnet.gwnet_plugin.files.destinations import Destinations, Place
from gwnet.gwnet_plugin.files.ensembles.writer import EnsembleWriter
from gwnet.gwnet_plugin.files.replacing import check_destination

PARTS = ("w.dbf", "w.shp", "w.shx")
RUN = """
import os, pathlib, sys, checkout
from gwnet.gwnet_plugin.files.staging import Staging

staging, moves, replace = Staging(), int(sys.argv[2]), pathlib.Path.replace
for ending in (".dbf", ".shp", ".shx"):
    staging.path_for(pathlib.Path(sys.argv[1])).with_suffix(ending).write_text("new")
print(flush=True)
sys.stdin.readline()

def until_killed(source, target):
    global moves
    replace(source, target)
    moves -= 1
    if not moves:
        os.kill(os.getpid(), 9)

pathlib.Path.replace = until_killed
staging.commit()
staging.close()
"""


def another_run(folder, moves):
    """Start a run that stages a shapefile, waits for a line, and is killed after some `moves`."""
    for name in PARTS:
        (folder / name).write_text("old")
    command = [sys.executable, "-c", RUN, folder / "w.shp", str(moves)]
    run = subprocess.Popen(
        command, cwd=ROOT / "tests", stdin=subprocess.PIPE, stdout=subprocess.PIPE
    )
    run.stdout.readline()
    return run


@contextmanager
def replacing(*paths):
    with closing(Destinations(list)) as destinations:
        destinations.places = {path.name: Place(path) for path in paths}
        yield list(map(destinations.scratch, destinations.places))
        destinations.commit()


def age(folder):
    for path in (folder, *folder.rglob("*")):
        os.utime(path, (time.time() - 1e6,) * 2)


@pytest.mark.parametrize(("moves", "kept"), [(1, b"old"), (3, b"old"), (4, b"old"), (6, b"new")])
def test_what_a_killed_run_left_is_cleared_and_the_files_match(tmp_path, moves, kept):
    another_run(tmp_path, moves).communicate(b"\n")
    assert list(tmp_path.glob(".gwnet-*"))
    check_destination(tmp_path / "other.tif")
    assert contents(tmp_path) == dict.fromkeys(PARTS, kept)


def test_a_file_written_since_the_kill_is_not_undone(tmp_path):
    another_run(tmp_path, 3).communicate(b"\n")
    (tmp_path / "w.shp").write_text("later")
    check_destination(tmp_path / "other.tif")
    assert contents(tmp_path) == {"w.shp": b"later"}


def test_a_run_that_is_still_going_is_left_alone_however_long_it_takes(tmp_path):
    run = another_run(tmp_path, 99)
    age(tmp_path)
    check_destination(tmp_path / "other.tif")
    run.communicate(b"\n")
    assert contents(tmp_path) == dict.fromkeys(PARTS, b"new")


@pytest.mark.parametrize("lock", [None, "another machine\n"])
def test_where_no_lock_tells_a_folder_goes_only_when_long_idle(tmp_path, lock):
    (left := tmp_path / ".gwnet-k3_x9a0z" / "new").mkdir(parents=True)
    (own := tmp_path / ".gwnet-my_notes" / "notes").mkdir(parents=True)
    if lock:
        left.with_name("lock").write_text(lock)
    check_destination(tmp_path / "w.tif")
    assert left.exists()
    age(tmp_path)
    check_destination(tmp_path / "w.tif")
    assert (left.parent.exists(), own.exists()) == (False, True)


def test_files_are_staged_under_the_permissions_of_their_folder(tmp_path):
    """Windows gives a folder of mode 700 an access list of its own, which its files take along."""
    (tmp_path / "usual").mkdir()
    with replacing(tmp_path / "r.html") as (path,):
        path.write_text("")
        folders = (tmp_path / "usual", path.parent, path.parent.parent)
        assert len({stat.S_IMODE(each.stat().st_mode) for each in folders}) == 1


def test_a_forbidden_folder_that_claims_to_be_writable_is_tried_once(tmp_path, monkeypatch):
    tries = []

    def forbidden(path):
        tries.append(path)
        raise PermissionError(13, "Access is denied")

    monkeypatch.setattr(Path, "mkdir", forbidden)
    with pytest.raises(InputError, match=r"r\.html.*forbids it \(Access is denied\)"):
        check_destination(tmp_path / "r.html")
    assert len(tries) == 1


def test_a_file_that_is_opened_during_the_work_is_named_and_the_rest_are_put_back(
    tmp_path, monkeypatch
):
    paths = [tmp_path / "a.tif", tmp_path / "b.csv"]
    for path in paths:
        path.write_text("old")

    def work():
        with replacing(*paths) as staged:
            for path in staged:
                path.write_text("new")
            held_open(monkeypatch, paths[1])

    with pytest.raises(InputError, match=r"b\.csv is open in QGIS or in another program"):
        work()
    assert contents(tmp_path) == {"a.tif": b"old", "b.csv": b"old"}


def test_an_ensemble_on_a_disk_that_fills_keeps_its_whole_realizations(tmp_path):
    layout = Layout(Grid.north_up(0, 0, 1, (50, 50)), np.array([1.0]))
    with small_disk(tmp_path / "disk") as disk:
        with room_for(0, disk), pytest.raises(InputError, match="the disk is full"):
            EnsembleWriter(disk / "e.partial", layout, 9, {})
        assert contents(disk) == {}
        file = EnsembleWriter(disk / "e.partial", layout, 9, {})
        file.append(np.ones((2, *layout.shape)))
        with room_for(15_000, disk), pytest.raises(InputError, match="the disk is full"):
            file.append(np.ones((7, *layout.shape)))
        assert EnsembleWriter(disk / "e.partial", layout, 9, {}).count == 2
