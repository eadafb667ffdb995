"""The mark of a test that takes seconds, and so runs only when CI=true."""

import os

import pytest

slow = pytest.mark.skipif(os.environ.get("CI") != "true", reason="slow; set CI=true")
