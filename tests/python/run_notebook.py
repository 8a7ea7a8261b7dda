"""Runs a notebook in a Jupyter kernel of this Python. Fails if a cell fails or warns, or if its maps do not show."""

import json
import sys
from pathlib import Path

import nbclient
import nbformat

MAPS = 3

# The system's own kernel would start the system's Python, which does not have the package.
kernel = Path.home() / ".local/share/jupyter/kernels/tested/kernel.json"
kernel.parent.mkdir(parents=True)
command = [sys.executable, "-m", "ipykernel_launcher", "-f", "{connection_file}"]
kernel.write_text(json.dumps({"argv": command, "display_name": "tested", "language": "python"}))

notebook = nbformat.read(sys.argv[1], as_version=4)
nbformat.validate(notebook)
nbclient.NotebookClient(notebook, kernel_name="tested", timeout=120).execute()
outputs = [output for cell in notebook.cells for output in cell.get("outputs", [])]
complaints = [output.text for output in outputs if output.get("name") == "stderr"]
assert not complaints, complaints
maps = [output for output in outputs if "image/png" in output.get("data", {})]
assert len(maps) == MAPS, f"{len(maps)} maps were shown"
