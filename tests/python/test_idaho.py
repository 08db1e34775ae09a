import geopandas
import pytest
import rioxarray

import gwnet


@pytest.mark.slow
def test_frames_and_an_array_get_the_wells_that_their_files_get(data):
    names = {"domain": "inl_outline", "existing_wells": "tritium_wells"}
    names["exclusions"] = "facilities_outline"
    files = {key: data / "inl" / f"{name}.gpkg" for key, name in names.items()}
    frames = {key: geopandas.read_file(path) for key, path in files.items()}
    raster, case = data / "inl" / "tritium_mean_since_2015.tif", {"cover_distance": 750}

    wanted = gwnet.augment_network(concentration=raster, background=150, **files, **case)
    with rioxarray.open_rasterio(raster) as array:
        found = gwnet.augment_network(concentration=array, background=150, **frames, **case)

    assert found["existing_objective"] == pytest.approx(1_619_994.1, abs=0.1)
    assert found["output"].rows == wanted["output"].rows
    assert found["output"].to_geodataframe().crs == frames["domain"].crs
