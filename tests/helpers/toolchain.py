"""Runs CMake and the compiler, `$TEST_CXX` or `$CXX`, for the tests. ccache is used if installed."""

import functools
import os
import shutil
import subprocess
import sys
from pathlib import Path

import pytest

ROOT = Path(__file__).resolve().parents[2]
BUILDS = ROOT / "build" / "tests"
COMPILER = os.environ.get("TEST_CXX") or os.environ.get("CXX", "c++")
JOBS = len(os.sched_getaffinity(0)) if hasattr(os, "sched_getaffinity") else os.cpu_count()
# A warning that only a user's compiler gives should not fail that user's tests.
WERROR = "CI" in os.environ

# Most of the time to compile an unoptimized file goes to its headers, so many files are compiled as one.
UNITY = {"CMAKE_UNITY_BUILD": "ON", "CMAKE_UNITY_BUILD_BATCH_SIZE": 40}

needs_compiler = pytest.mark.cpp


def run(*command, timeout=900, **options):
    """The command's standard output. Fails the test, with all that was printed, unless it exits with 0."""
    words = [str(word) for word in command]
    # With paths relative inside the build folders and absolute outside, ccache serves a file to them all.
    options.setdefault("env", os.environ | {"CCACHE_BASEDIR": str(BUILDS)})
    done = subprocess.run(words, capture_output=True, text=True, errors="replace", timeout=timeout, **options)
    if done.returncode != 0:
        report = f"{' '.join(words)} exited with {done.returncode}\n{done.stdout}{done.stderr}"
        pytest.fail(report, pytrace=False)
    return done.stdout


def skip_without_unix_compiler():
    if sys.platform == "win32":
        pytest.skip("uses the flags of GCC and Clang")


def cmake_options(**settings):
    skip_without_unix_compiler()
    settings = {"CMAKE_CXX_COMPILER": COMPILER, "CMAKE_BUILD_TYPE": "Debug"} | UNITY | settings
    if shutil.which("ccache"):
        settings["CMAKE_CXX_COMPILER_LAUNCHER"] = "ccache"
    return [f"-D{name}={value}" for name, value in settings.items()]


def configure(source, build, **settings):
    run("cmake", "-S", source, "-B", build, *cmake_options(**settings))


def compile_targets(build, *targets):
    run("cmake", "--build", build, "--parallel", JOBS, "--target", *(targets or ["all"]))


def compile_file(*arguments):
    skip_without_unix_compiler()
    run(COMPILER, "-std=c++17", "-Wall", "-Wextra", "-Wpedantic", "-Werror", *arguments)


def build_folder(name):
    """A folder that is kept between runs, so that only what has changed is compiled again."""
    return BUILDS / f"{name}-{Path(COMPILER).name}"


@functools.cache
def sanitized_build(sanitizers, *, portable=False):
    """The configured folder of the library and its C++ tests, with assertions on."""
    build = build_folder(sanitizers.replace(",", "-"))
    configure(
        ROOT,
        build,
        CMAKE_CXX_FLAGS_DEBUG="-O0 -g1",
        ORDEREDCUTS_TESTS="ON",
        ORDEREDCUTS_WERROR=WERROR,
        ORDEREDCUTS_SANITIZE=sanitizers,
        ORDEREDCUTS_PORTABLE_INT128="ON" if portable else "OFF",
    )
    return build
