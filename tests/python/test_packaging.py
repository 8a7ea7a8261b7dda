"""Loading the library, and the wheel. tests/python/installed tests pip itself."""

import os
import re
import runpy
import subprocess
import sys
import tarfile
import zipfile
from pathlib import Path
from unittest import mock

import depotscope as ds
from depotscope._library import _SIGNATURES
from support import SOURCE, Case, cli

BACKEND = runpy.run_path(str(SOURCE / "data/packaging/wheel_backend.py"))


def python(code: str, **environment: str) -> subprocess.CompletedProcess[str]:
    return subprocess.run([sys.executable, "-SBc", code], env=environment, capture_output=True, text=True, check=False)


class Packaging(Case):
    def test_declarations_match_the_header(self) -> None:
        header = (SOURCE / "app/library/depotscope.h").read_text()
        declared = dict(re.findall(r"\bdepotscope_(\w+)\(([^)]*)\);", header))
        for name, (_, *parameters) in _SIGNATURES.items():
            self.assertEqual(len(parameters), 0 if declared[name] == "void" else declared[name].count(",") + 1, name)
        self.assertEqual(cli("--version").stdout.split()[1], ds.version())

    def test_importing_needs_no_library(self) -> None:
        code = "import depotscope; print('imported'); depotscope.read('town')"
        done = python(code, PYTHONPATH=str(SOURCE / "app/python"), DEPOTSCOPE_LIBRARY="./missing.so")
        self.assertEqual(done.stdout, "imported\n")
        self.assertRegex(done.stderr, "(?s)LibraryError: .*missing.so.*apt install")

    def test_wheel_needs_nothing_else(self) -> None:
        name = BACKEND["pack_wheel"](Path(os.environ["DEPOTSCOPE_LIBRARY"]), Path())
        self.assertTrue(name.startswith(f"depotscope-{ds.version()}-py3-none-"), name)
        with zipfile.ZipFile(name) as wheel:
            wheel.extractall("unpacked")
            about = Path(f"unpacked/depotscope-{ds.version()}.dist-info")
            listed = [line.split(",")[0] for line in (about / "RECORD").read_text().splitlines()]
            self.assertCountEqual(listed, wheel.namelist())
        self.assertIn("depotscope/py.typed", listed)
        self.assertNotIn("Requires-Dist", (about / "METADATA").read_text())
        done = python("import depotscope; print(depotscope.read('town').name)", PYTHONPATH="unpacked")
        self.assertEqual((done.stdout, done.stderr), ("town\n", ""))

    def test_source_archive_has_what_the_build_reads(self) -> None:
        with tarfile.open(BACKEND["build_sdist"](".")) as archive:
            names = {name.split("/", 1)[1] for name in archive.getnames()}
        folders = re.findall(r"^subdir\('(\w+)'\)", (SOURCE / "meson.build").read_text(), re.MULTILINE)
        needed = {"PKG-INFO", "pyproject.toml", "data/packaging/wheel_backend.py", "docs/reference/python.md"}
        self.assertLessEqual(needed | {f"{folder}/meson.build" for folder in folders}, names)

    def test_missing_packages_are_named(self) -> None:
        cases = [
            ({"PKG_CONFIG_LIBDIR": "nowhere", "PKG_CONFIG_PATH": ""}, "apt install libglib2.0-dev .*libcgif-dev"),
            ({"PATH": "nowhere"}, "apt install .*meson ninja-build"),
        ]
        for environment, advice in cases:
            with mock.patch.dict(os.environ, environment):
                self.assertRaisesRegex(SystemExit, advice, BACKEND["build_wheel"], ".")
