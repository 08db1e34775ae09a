"""The output of MODFLOW and MT3D, on the map."""
