"""Generates classes, with which it reads each document and writes it to NAME.copy.

tests/cli/support/server.rs has the protocol.
"""

import importlib
import subprocess
import sys
from pathlib import Path

from xsdata.formats.dataclass.context import XmlContext
from xsdata.formats.dataclass.parsers import XmlParser
from xsdata.formats.dataclass.serializers import XmlSerializer

OPTIONS = ["--structure-style", "single-package", "--compound-fields"]


def generate(schema: Path, package: str) -> XmlContext:
    command = ["xsdata", "generate", "--package", package, *OPTIONS, schema.name]
    run = subprocess.run(command, cwd=schema.parent, capture_output=True, text=True)
    if run.returncode:
        raise RuntimeError(run.stderr)
    sys.path.insert(0, str(schema.parent))
    importlib.invalidate_caches()
    importlib.import_module(package)
    return XmlContext(models_package=package)


def copy(context: XmlContext, document: Path) -> None:
    root: object = XmlParser(context=context).from_bytes(document.read_bytes())
    text = XmlSerializer(context=context).render(root)
    Path(f"{document}.copy").write_text(text, encoding="utf-8")


def main() -> None:
    for number, request in enumerate(sys.stdin):
        schema, *documents = map(Path, request.rstrip("\n").split("\t"))
        try:
            context = generate(schema, f"bound_{number}_classes")
        except Exception as complaint:
            print(repr(complaint), flush=True)
            continue
        print(flush=True)
        for document in documents:
            try:
                copy(context, document)
                print(flush=True)
            except Exception as complaint:
                print(repr(complaint), flush=True)


if __name__ == "__main__":
    main()
