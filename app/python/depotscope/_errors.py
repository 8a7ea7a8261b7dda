"""The package's exceptions and warnings. Their messages are those of depotscope-cli."""


class Error(Exception):
    """The base of all the errors that Depotscope reports."""


class InputError(Error, ValueError):
    """A bad file, table or flag, or a file that cannot be read or written."""


class InfeasibleError(Error):
    """The instance can have no feasible solution."""


class LibraryError(Error, OSError):
    """The shared library could not be loaded."""


class RemarkWarning(UserWarning):
    """Something that the command line would remark on, such as what a saved file leaves out."""


class AssumptionWarning(RemarkWarning):
    """Reading an instance had to assume something that can change the answer."""
