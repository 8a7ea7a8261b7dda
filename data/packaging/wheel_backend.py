"""Builds the Python package for pip, as a PEP 517 backend: Meson builds the library, and this packs it in a wheel.

`pip install --config-settings build-dir=FOLDER` uses and keeps that Meson build folder in place of a temporary one.
As a script, `wheel_backend.py LIBRARY FOLDER` packs a library that is already built.
"""

from __future__ import annotations

import base64
import hashlib
import io
import os
import re
import shutil
import subprocess
import sys
import sysconfig
import tarfile
import tempfile
import zipfile
from collections.abc import Mapping
from pathlib import Path

SOURCE = Path(__file__).resolve().parents[2]
LIBRARY = "libdepotscope.so.1"

# The programs and pkg-config modules that the library needs, and Debian's package for each.
PROGRAMS = {
    "cc": "gcc",
    "meson": "meson",
    "ninja": "ninja-build",
    "pkg-config": "pkg-config",
    "glib-compile-resources": "libglib2.0-dev-bin",
}
MODULES = {
    "gio-2.0": "libglib2.0-dev",
    "pangocairo": "libpango1.0-dev",
    "libarchive": "libarchive-dev",
    "libxml-2.0": "libxml2-dev",
    "xlsxwriter": "libxlsxwriter-dev libminizip-dev",
    "cgif": "libcgif-dev",
}


def _version() -> str:
    return str(re.findall(r"^ *version: '(.+)'", (SOURCE / "meson.build").read_text("utf-8"), re.MULTILINE)[0])


def _metadata() -> bytes:
    return (
        "Metadata-Version: 2.1\n"
        "Name: depotscope\n"
        f"Version: {_version()}\n"
        "Summary: Solves, checks and draws capacitated location-routing problems\n"
        "License: MIT\n"
        "Classifier: Typing :: Typed\n"
        "Requires-Python: >=3.9\n"
        "Description-Content-Type: text/markdown\n\n"
    ).encode() + (SOURCE / "docs/reference/python.md").read_bytes()


def _require_packages() -> None:
    programs = {**PROGRAMS}
    if os.environ.get("CC"):
        del programs["cc"]
    missing = {name: package for name, package in programs.items() if not shutil.which(name)}
    for name, package in MODULES.items():
        if "pkg-config" in missing or subprocess.run(["pkg-config", "--exists", name], check=False).returncode != 0:
            missing[name] = package
    if missing:
        raise SystemExit(
            f"Depotscope's library cannot be built without: {', '.join(missing)}.\n"
            "On Debian and Ubuntu, install them with this command, and then run pip again:\n"
            f"    sudo apt install {' '.join(missing.values())}"
        )


def _meson(*arguments: str | Path) -> None:
    # pip isolates a build with these variables, which would also hide Meson's own modules from it.
    environment = {name: value for name, value in os.environ.items() if name not in ("PYTHONPATH", "PYTHONNOUSERSITE")}
    if subprocess.run(["meson", *arguments], env=environment, check=False).returncode != 0:
        raise SystemExit("Meson could not build Depotscope's library; its messages are above.")


def _build_library(folder: Path) -> Path:
    _require_packages()
    if not (folder / "build.ninja").exists():
        _meson("setup", folder, SOURCE, "-Dgtk=disabled", "-Dtests=false")
    _meson("compile", "-C", folder, "library")
    return folder / "app/library" / LIBRARY


def _record_line(name: str, content: bytes) -> str:
    digest = base64.urlsafe_b64encode(hashlib.sha256(content).digest()).rstrip(b"=").decode()
    return f"{name},sha256={digest},{len(content)}\n"


def _files_in(folder: Path) -> list[Path]:
    return sorted(path for path in folder.rglob("*") if path.is_file() and "__pycache__" not in path.parts)


def pack_wheel(library: Path, folder: Path) -> str:
    """Writes the wheel into the folder, and returns its name. Through ctypes, it suits every version of Python."""
    tag = "py3-none-" + re.sub(r"[-.]", "_", sysconfig.get_platform())
    about = f"depotscope-{_version()}.dist-info"
    python = SOURCE / "app/python"
    files = {path.relative_to(python).as_posix(): path.read_bytes() for path in _files_in(python / "depotscope")}
    files[f"depotscope/{LIBRARY}"] = library.read_bytes()
    files[f"{about}/LICENSE"] = (SOURCE / "LICENSE").read_bytes()
    files[f"{about}/METADATA"] = _metadata()
    layout = f"Wheel-Version: 1.0\nGenerator: depotscope\nRoot-Is-Purelib: false\nTag: {tag}\n"
    files[f"{about}/WHEEL"] = layout.encode()
    record = "".join(_record_line(name, content) for name, content in files.items()) + f"{about}/RECORD,,\n"
    files[f"{about}/RECORD"] = record.encode()

    wheel_name = f"depotscope-{_version()}-{tag}.whl"
    with zipfile.ZipFile(folder / wheel_name, "w") as wheel:
        for name, content in files.items():
            entry = zipfile.ZipInfo(name)  # without a date, so that the same files give the same wheel
            entry.external_attr = 0o100644 << 16
            wheel.writestr(entry, content, zipfile.ZIP_DEFLATED)
    return wheel_name


def build_wheel(
    wheel_directory: str, config_settings: Mapping[str, str] | None = None, metadata_directory: str | None = None
) -> str:
    """The hook that pip calls to install from a git URL or a folder."""
    with tempfile.TemporaryDirectory() as temporary:
        folder = Path((config_settings or {}).get("build-dir", temporary))
        return pack_wheel(_build_library(folder), Path(wheel_directory))


def build_sdist(sdist_directory: str, config_settings: Mapping[str, str] | None = None) -> str:
    """The hook that packs all the source that `build_wheel` needs."""
    stem = f"depotscope-{_version()}"
    single = ["LICENSE", "meson.build", "meson_options.txt", "pyproject.toml", "docs/reference/python.md"]
    paths = [SOURCE / name for name in single]
    for folder in ("app", "data", "solver", "ui"):
        paths += _files_in(SOURCE / folder)
    with tarfile.open(Path(sdist_directory) / f"{stem}.tar.gz", "w:gz") as archive:
        for path in paths:
            archive.add(path, f"{stem}/{path.relative_to(SOURCE).as_posix()}")
        entry = tarfile.TarInfo(f"{stem}/PKG-INFO")
        entry.size = len(_metadata())
        archive.addfile(entry, io.BytesIO(_metadata()))
    return f"{stem}.tar.gz"


if __name__ == "__main__":
    if len(sys.argv) != 3:
        raise SystemExit("Usage: wheel_backend.py LIBRARY FOLDER")
    print(Path(sys.argv[2]) / pack_wheel(Path(sys.argv[1]), Path(sys.argv[2])))
