"""Build the compiled kernel. Without a compiler the install goes on, and the plain twin is used."""

import sys

from Cython.Build import cythonize
from setuptools import Extension, setup

flags = [] if sys.platform == "win32" else ["-O3", "-fno-wrapv"]
kernel = Extension(
    "speller.kernel.compiled",
    ["speller/kernel/compiled.pyx"],
    depends=["speller/kernel/multiply.h"],
    extra_compile_args=flags,
)
extensions = cythonize([kernel])
for extension in extensions:
    extension.optional = True
setup(ext_modules=extensions)
