#!/usr/bin/python3 -I
"""Runs the example notebook, and checks that it shows its pictures: tests/checks/notebook.py BUILD"""
import os
import pathlib
import sys
import tempfile

import nbclient
import nbformat
from jupyter_client import AsyncKernelManager

ROOT = pathlib.Path(__file__).resolve().parents[2]

notebook = nbformat.read(ROOT / "examples" / "tour.ipynb", as_version=4)
library = pathlib.Path(sys.argv[1]).resolve() / "libagnesi.so"
with tempfile.TemporaryDirectory() as folder:
    os.environ.update(PYTHONPATH=str(ROOT / "python"), AGNESI_LIBRARY=str(library), IPYTHONDIR=folder,
                      PYTHONDONTWRITEBYTECODE="1")
    kernel = AsyncKernelManager(transport="ipc", ip=f"{folder}/kernel")
    kernel.kernel_spec.argv[0] = sys.executable
    nbclient.NotebookClient(notebook, km=kernel, timeout=300).execute(cleanup_kc=True)
shown = [kind for cell in notebook.cells for output in cell.get("outputs", ())
         for kind in output.get("data", ()) if kind.startswith("image/")]
if sorted(shown) != ["image/png", *["image/svg+xml"] * 4]:
    sys.exit(f"notebook: it shows {shown}")
print("notebook: it runs, and shows its five pictures")
