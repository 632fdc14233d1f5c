"""The C++ library as an outside project meets it, by the commands and the examples of the manual."""

import functools
import json
import os
import re
import shlex
import shutil
import sys

import pytest

from manual import PAGES, examples
from toolchain import (
    ROOT,
    WERROR,
    build_folder,
    cmake_options,
    compile_file,
    compile_targets,
    configure,
    needs_compiler,
    run,
)

pytestmark = needs_compiler

INSTALL, PKG_CONFIG = (example.code for example in examples("docs/cpp.md", "sh"))
FIND_PACKAGE, ADD_SUBDIRECTORY = (example.code for example in examples("docs/cpp.md", "cmake"))
MAIN = examples("README.md", "cpp")[0].code
HEADERS = sorted(path.name for path in (ROOT / "cpp" / "include" / "orderedcuts").iterdir())
SHARED_SUFFIX = ".dylib" if sys.platform == "darwin" else ".so"

each_kind = pytest.mark.parametrize("kind", ["static", "shared"])


def settings(kind):
    """Unoptimized, and with the same compiler flags for all builds, so that ccache compiles a file once."""
    return {"CMAKE_BUILD_TYPE": "None", "BUILD_SHARED_LIBS": kind == "shared", "ORDEREDCUTS_WERROR": WERROR}


@pytest.fixture(scope="module")
def installed(tmp_path_factory):
    """Gives the prefix of an installed library, which was moved after its installation."""

    @functools.cache
    def install(kind):
        home = tmp_path_factory.mktemp(kind)
        script = INSTALL.replace("build/cpp", shlex.quote(str(build_folder(kind))))
        script = script.replace("-S .", shlex.join(["-S", ".", *cmake_options(**settings(kind))]))
        run("bash", "-ec", script.replace("$HOME", str(home / "first")), cwd=ROOT)
        return (home / "first" / ".local").rename(home / ".local")

    return install


def library_folder(prefix):
    return next(prefix.rglob("liborderedcuts.*")).parent


def write_project(folder, cmake_lists):
    folder.mkdir(parents=True, exist_ok=True)
    (folder / "CMakeLists.txt").write_text(cmake_lists)
    (folder / "main.cpp").write_text(MAIN)


def check_output(program, source, **options):
    """A comment `// prints X` in an example stands for a line X."""
    expected = re.findall(r"// prints (.*)", source)
    assert expected, "the example does not say what it prints"
    assert run(program, **options).splitlines() == expected


def check_app(program, kind, **options):
    check_output(program, MAIN, **options)
    assert (b"liborderedcuts." in program.read_bytes()) == (kind == "shared")


@each_kind
def test_installs_the_public_files_only(installed, kind):
    prefix = installed(kind)
    library = library_folder(prefix)
    files = {path for path in prefix.rglob("*") if path.is_file()}
    assert {path for path in files if library not in path.parents} == {
        prefix / "include" / "orderedcuts" / name for name in HEADERS
    }
    assert library / f"liborderedcuts{SHARED_SUFFIX if kind == 'shared' else '.a'}" in files
    assert not any(path.suffix == ".hpp" for path in library.rglob("*"))


@each_kind
def test_find_package(installed, kind, tmp_path):
    write_project(tmp_path, FIND_PACKAGE)
    configure(tmp_path, tmp_path / "build", CMAKE_PREFIX_PATH=installed(kind), **settings(kind))
    compile_targets(tmp_path / "build")
    check_app(tmp_path / "build" / "app", kind)


def test_the_package_knows_its_version(installed, tmp_path):
    version = re.search(r"project\(orderedcuts VERSION (\S+)", (ROOT / "CMakeLists.txt").read_text())[1]
    checks = f"""
        find_package(orderedcuts 99 CONFIG QUIET)
        if(orderedcuts_FOUND)
          message(FATAL_ERROR "took version ${{orderedcuts_VERSION}} for 99")
        endif()
        find_package(orderedcuts {version} EXACT CONFIG REQUIRED)
    """
    write_project(tmp_path, FIND_PACKAGE + checks)
    configure(tmp_path, tmp_path / "build", CMAKE_PREFIX_PATH=installed("static"))
    description = library_folder(installed("static")) / "pkgconfig" / "orderedcuts.pc"
    assert f"\nVersion: {version}\n" in description.read_text()


@each_kind
def test_add_subdirectory(kind, tmp_path):
    project = build_folder(f"subdirectory-{kind}")
    write_project(project, ADD_SUBDIRECTORY.replace("(orderedcuts)", f'("{ROOT}" orderedcuts)'))
    configure(project, project / "build", CMAKE_EXPORT_COMPILE_COMMANDS=True, **settings(kind))
    compile_targets(project / "build")
    check_app(project / "build" / "app", kind)

    commands = json.loads((project / "build" / "compile_commands.json").read_text())
    (command,) = (entry["command"] for entry in commands if "/app.dir/" in entry["command"])
    assert "-Wpedantic" not in command
    assert "cpp/src" not in command
    run("cmake", "--install", project / "build", "--prefix", tmp_path)
    assert list(tmp_path.iterdir()) == []


@pytest.mark.skipif(not shutil.which("pkg-config"), reason="needs pkg-config")
@each_kind
def test_pkg_config(installed, kind, tmp_path):
    prefix = installed(kind)
    (tmp_path / "main.cpp").write_text(MAIN)
    run("bash", "-ec", PKG_CONFIG.replace("$HOME", str(prefix.parent)), cwd=tmp_path)
    search = dict.fromkeys(["LD_LIBRARY_PATH", "DYLD_LIBRARY_PATH"], str(library_folder(prefix)))
    check_app(tmp_path / "app", kind, env=os.environ | search)


@pytest.mark.parametrize("header", HEADERS)
def test_header_compiles_alone(header, tmp_path):
    source = tmp_path / "alone.cpp"
    source.write_text(f"#include <orderedcuts/{header}>\n" * 2)
    strict = ["-Wshadow", "-Wconversion", "-Wsign-conversion", "-Wold-style-cast"]
    compile_file("-fsyntax-only", *strict, "-I", ROOT / "cpp" / "include", source)


def test_the_headers_compile_after_the_macros_of_windows(tmp_path):
    folder = ROOT / "cpp" / "include"
    text = "".join((folder / "orderedcuts" / name).read_text(encoding="utf-8") for name in HEADERS)
    macros = ["min(a, b)", "max(a, b)", "near", "far", "small", "interface", "IN", "OUT", "ERROR"]
    # The standard headers come first, as libstdc++ removes some of these macros.
    lines = re.findall(r"#include <.*>", text) + [f"#define {macro} @" for macro in macros]
    (tmp_path / "main.cpp").write_text("\n".join([*lines, "#include <orderedcuts/orderedcuts.hpp>\n"]))
    compile_file("-fsyntax-only", "-I", folder, tmp_path / "main.cpp")


@pytest.mark.parametrize("example", [e for page in PAGES for e in examples(page, "cpp")], ids=str)
def test_example(installed, example, tmp_path):
    prefix = installed("static")
    (tmp_path / "main.cpp").write_text(example.code)
    link = [library_folder(prefix) / "liborderedcuts.a", "-pthread"]
    compile_file("-I", prefix / "include", tmp_path / "main.cpp", *link, "-o", tmp_path / "example")
    check_output(tmp_path / "example", example.code, cwd=tmp_path)
