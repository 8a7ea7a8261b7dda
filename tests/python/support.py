"""What the Python package's tests share. tests/python/run starts them in a scratch folder."""

import os
import subprocess
import unittest
import warnings
from pathlib import Path

import depotscope as ds

SOURCE = Path(os.environ["DEPOTSCOPE_SOURCE"])

# The best plan opens depot 1 for 10, and drives 3 + 4 + 5 with one vehicle that costs 2.
CUSTOMERS = [(3, 0, 4), (3, 4, 5)]
DEPOTS = [(0, 0, 20, 10), (6, 8, 20, 10)]
VEHICLES = [(9, 2)]


def cli(*words: str) -> subprocess.CompletedProcess[str]:
    return subprocess.run([os.environ["DEPOTSCOPE_CLI"], *words], capture_output=True, encoding="utf-8", check=False)


def cli_message(*words: str) -> str:
    """The last thing that the command line says on standard error."""
    return cli(*words).stderr.split("depotscope-cli: ")[-1].strip()


def solve_briefly(instance: ds.Instance) -> ds.Result:
    return ds.solve(instance, "modern", iterations=300)


class Case(unittest.TestCase):
    """A warning that a test does not expect fails it."""

    def setUp(self) -> None:
        warnings.simplefilter("error", ds.RemarkWarning)

    def assert_same_file(self, first: str, second: str) -> None:
        self.assertEqual(Path(first).read_bytes(), Path(second).read_bytes())
