from contextlib import suppress

with suppress(ImportError):  # Needed only while the fixture is not in tests/conftest.py.
    from package.conftest import installed  # noqa: F401
