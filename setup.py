"""Compile the hot modules into one library. `speller/kernel/__init__.py` says which, and loads it.

Without a compiler the install goes on, and the same modules run as plain Python.

SPELLER_EXCLUDE_PACKS=gl leaves that pack out of the build, and its licence out of the metadata.
"""

import os
import re
import shutil
import sys
import zlib
from concurrent.futures import ThreadPoolExecutor
from pathlib import Path

from Cython.Build import cythonize
from Cython.Compiler import Options
from setuptools import Extension, setup
from setuptools.command.build_ext import build_ext
from setuptools.command.build_py import build_py
from setuptools.command.sdist import sdist

GENERATED = Path("build", "generated")
DIRECTIVES = {
    "language_level": 3,
    "annotation_typing": False,  # the annotations are for mypy, and the .pxd files for Cython
    "infer_types": True,
    "binding": False,
    "auto_pickle": False,
}
# No object of these modules' classes can be part of a cycle, so the garbage collector need not
# watch them. Cython ignores `@cython.no_gc` in a .pxd file. It takes the directive for a whole
# module, but only once it has a default.
Options.get_directive_defaults().setdefault("no_gc", False)
ACYCLIC = {"changes", "lines", "method", "proposal", "protocol", "reader", "records", "revision"}
GCC_FLAGS = [
    "-O2",  # as fast here as -O3, once loops are vectorised, and quicker to compile
    "-ftree-vectorize",
    "-fno-wrapv",
    "-g0",
    "-DNDEBUG",
    "-ffp-contract=off",  # a fused multiplication and addition would round otherwise than Python
]
FLAGS = {"win32": [], "linux": [*GCC_FLAGS, "-fno-plt"]}.get(sys.platform, GCC_FLAGS)
MOST_COMPILERS = 4

PACKS = Path("speller", "data")
# The terms of the code and of the small models, then those of each pack. NOTICE gives the reasons.
LICENCES = ["MIT", "Apache-2.0", "BSD-3-Clause", "CC-BY-SA-4.0"]
PACK_LICENCES = {
    "es-MX": ["LGPL-3.0-only"],
    "gl": ["GPL-3.0-only", "MPL-2.0"],
    "pt-BR": ["LGPL-3.0-only"],
}
EXCLUDED = os.environ.get("SPELLER_EXCLUDE_PACKS", "").replace(",", " ").split()


def licence_expression() -> str:
    if unknown := sorted(set(EXCLUDED) - set(PACK_LICENCES)):
        sys.exit(f"SPELLER_EXCLUDE_PACKS names {unknown}; the packs are {list(PACK_LICENCES)}")
    shipped = [tag for tag in PACK_LICENCES if tag not in EXCLUDED and (PACKS / tag).is_dir()]
    return " AND ".join(LICENCES + sorted({name for tag in shipped for name in PACK_LICENCES[tag]}))


class BuildWithoutExcluded(build_py):
    def run(self) -> None:
        super().run()
        # Removed after the copy, since an earlier build may have left one there too.
        for tag in EXCLUDED:
            if (folder := Path(self.build_lib, PACKS, tag)).exists():
                shutil.rmtree(folder)


class BuildInParallel(build_ext):
    """Setuptools compiles the files of one extension one by one, and we have only one."""

    def build_extensions(self) -> None:
        compile_files = self.compiler.compile

        def compile_at_once(sources: list[str], **options: object) -> list[str]:
            def compile_one(source: str) -> str:
                return compile_files([source], **options)[0]

            first = compile_one(
                sources[0]
            )  # alone, since a compiler may set itself up on first use
            with ThreadPoolExecutor(min(os.cpu_count() or 1, MOST_COMPILERS)) as pool:
                return [first, *pool.map(compile_one, sources[1:])]

        self.compiler.compile = compile_at_once
        super().build_extensions()


class SourcesWithoutExcluded(sdist):
    def make_release_tree(self, base_dir: str, files: list[str]) -> None:
        kept = [f for f in files if not any(PACKS / tag in Path(f).parents for tag in EXCLUDED)]
        super().make_release_tree(base_dir, kept)


def cimported(types: Path, found: set[Path]) -> set[Path]:
    """`found`, with a .pxd file and all that it cimports."""
    if types.exists() and types not in found:
        found.add(types)
        for module, names in re.findall(r"from (\S+) cimport (.+)", types.read_text("utf-8")):
            for name in [module, *(f"{module}.{inner}" for inner in names.split(", "))]:
                cimported(Path(*name.split(".")).with_suffix(".pxd"), found)
    return found


def forget_if_stale(source: Path) -> None:
    """Cython overlooks `from package cimport module`, and would keep C that has old types."""
    translation = GENERATED / source.with_suffix(".c")
    newest = max(path.stat().st_mtime for path in cimported(source.with_suffix(".pxd"), set()))
    if translation.exists() and translation.stat().st_mtime < newest:
        translation.unlink()


def kernel() -> Extension:
    typed = sorted(Path("speller").rglob("*.pxd"))
    headers = sorted(Path("speller").rglob("*.h"))
    hot = [path.with_suffix(".py") for path in typed if path.with_suffix(".h") not in headers]
    checksums = {path.as_posix(): zlib.crc32(path.read_bytes()) for path in hot + typed + headers}
    index = GENERATED / "compiled.py"
    GENERATED.mkdir(parents=True, exist_ok=True)
    index.write_text(f"SOURCES = {checksums!r}\n", "utf-8")
    for source in hot:
        forget_if_stale(source)
    named = {path: ".".join(path.with_suffix("").parts) for path in hot}
    named[index] = "speller.kernel.compiled"
    translated = [
        cythonize(
            Extension(name, [str(path)]),
            quiet=True,
            build_dir=str(GENERATED),
            compiler_directives=DIRECTIVES | {"no_gc": path.stem in ACYCLIC},
        )[0]
        for path, name in named.items()
    ]
    return Extension(
        "speller.kernel.compiled",
        [source for module in translated for source in module.sources],
        include_dirs=["."],
        depends=list(map(str, headers)),
        extra_compile_args=FLAGS,
        optional=True,
    )


setup(
    license_expression=licence_expression(),
    ext_modules=[kernel()],
    cmdclass={
        "build_ext": BuildInParallel,
        "build_py": BuildWithoutExcluded,
        "sdist": SourcesWithoutExcluded,
    },
)
