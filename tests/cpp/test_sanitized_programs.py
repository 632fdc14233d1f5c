"""Builds the programs of tests/cpp under the sanitizers, and runs them."""

import pytest

from toolchain import ROOT, compile_targets, needs_compiler, run, sanitized_build

pytestmark = needs_compiler

PROGRAMS = sorted(path.stem for path in (ROOT / "tests" / "cpp").rglob("test_*.cpp"))


def selected_programs(request):
    """The programs of all selected cases of the calling test. Building them together keeps each core busy."""
    items = request.session.items
    return [item.callspec.params["name"] for item in items if getattr(item, "obj", None) is request.function]


def build_and_run(request, build, name):
    compile_targets(build, *selected_programs(request))
    run(build / "tests" / "cpp" / name)


@pytest.mark.parametrize("name", PROGRAMS)
def test_address_and_undefined_sanitizers(request, name):
    # Every other build uses the compiler's own 128-bit arithmetic.
    build_and_run(request, sanitized_build("address,undefined", portable=True), name)


@pytest.mark.parametrize("name", [name for name in PROGRAMS if name.startswith("test_threads")])
def test_thread_sanitizer(request, name):
    build_and_run(request, sanitized_build("thread"), name)
