"""The output and grid files of MODFLOW and MT3D."""
