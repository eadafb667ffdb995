"""Compile the hot modules into one library. `speller/kernel/__init__.py` says which, and loads it.

Without a compiler the install goes on, and the same modules run as plain Python.
"""

import sys
import zlib
from pathlib import Path

from Cython.Build import cythonize
from setuptools import Extension, setup

GENERATED = Path("build", "generated")
DIRECTIVES = {
    "language_level": 3,
    "annotation_typing": False,  # the annotations are for mypy, and the .pxd files for Cython
    "infer_types": True,
    "binding": False,
    "auto_pickle": False,
}
# Fusing a multiplication with an addition would round otherwise than Python does.
FLAGS = [] if sys.platform == "win32" else ["-O3", "-fno-wrapv", "-g0", "-ffp-contract=off"]


def kernel() -> Extension:
    typed = sorted(Path("speller").rglob("*.pxd"))
    headers = sorted(Path("speller").rglob("*.h"))
    hot = [path.with_suffix(".py") for path in typed if path.with_suffix(".h") not in headers]
    checksums = {path.as_posix(): zlib.crc32(path.read_bytes()) for path in hot + typed + headers}
    index = GENERATED / "compiled.py"
    GENERATED.mkdir(parents=True, exist_ok=True)
    index.write_text(f"SOURCES = {checksums!r}\n", "utf-8")
    modules = [Extension(".".join(path.with_suffix("").parts), [str(path)]) for path in hot]
    modules.append(Extension("speller.kernel.compiled", [str(index)]))
    translated = cythonize(
        modules, quiet=True, build_dir=str(GENERATED), compiler_directives=DIRECTIVES
    )
    return Extension(
        "speller.kernel.compiled",
        [source for module in translated for source in module.sources],
        include_dirs=["."],
        depends=list(map(str, headers)),
        extra_compile_args=FLAGS,
        optional=True,
    )


setup(ext_modules=[kernel()])
