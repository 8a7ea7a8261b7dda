"""Starts a plug-in's process. Depotscope passes this text to ``python -c``, and sends the other modules over the pipe.

So nothing has to be installed, and the modules always match the program.
"""

import sys

# The working folder comes first on the path, where a user's operator.py or random.py would replace Python's own.
if __name__ == "__main__" and sys.path[0] == "":
    del sys.path[0]


def main() -> None:
    """Takes the pipes for the messages, makes the modules, and serves."""
    import json
    import os
    import struct
    import types

    # The plug-in gets other standard streams, so that nothing it reads or writes can mix with the messages.
    reader = os.fdopen(os.dup(0), "rb")
    writer = os.fdopen(os.dup(1), "wb")
    os.dup2(os.open(os.devnull, os.O_RDONLY), 0)
    os.dup2(2, 1)

    _, size = struct.unpack("=ii", reader.read(8))
    sources = json.loads(reader.read(size))
    package = sys.modules["depotscope"] = types.ModuleType("depotscope")
    plugins = sys.modules["depotscope.plugins"] = types.ModuleType("depotscope.plugins")
    package.__path__ = []
    plugins.__path__ = []
    for name, source in sources.items():
        module = plugins if name == "__init__" else types.ModuleType(f"depotscope.plugins.{name}")
        module.__package__ = plugins.__name__
        sys.modules[module.__name__] = module
        exec(compile(source, f"<depotscope>/{name}.py", "exec"), vars(module))
    vars(package).update({name: getattr(plugins, name) for name in plugins.__all__}, plugins=plugins)
    sys.modules["depotscope.plugins.child"].serve(reader, writer, sys.argv[1], float(sys.argv[2]))


if __name__ == "__main__":
    main()
