from functools import cache
from pathlib import Path

import pytest

ROOT = Path(__file__).resolve().parent.parent


@pytest.fixture(scope="session")
def shared():
    """The folder of corpora and references that sits beside the checkout."""
    folder = ROOT.parent / "shared"
    if not (folder / "data").is_dir():
        pytest.skip("needs the corpora in ../shared, which are not part of the project")
    return folder


@pytest.fixture(scope="session")
def spellers():
    """The default speller of a language, made once."""
    from speller import Speller

    return cache(Speller)


@pytest.fixture(scope="session")
def browser(tmp_path_factory):
    """One headless Chromium for all the tests of pages."""
    import chromium

    yield from chromium.started(tmp_path_factory)
