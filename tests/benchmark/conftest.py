"""The benchmark needs a later SciPy than the library does, as the extra `bench` says."""

import pytest


@pytest.fixture(autouse=True)
def scipy_of_the_benchmark():
    pytest.importorskip("scipy", minversion="1.15")
