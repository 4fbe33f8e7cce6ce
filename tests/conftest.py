from pathlib import Path

import pytest

SHARED = Path(__file__).resolve().parents[2] / "shared"


@pytest.fixture
def shared():
    """The folder of public files beside the checkout. They are not ours to ship."""
    if not (SHARED / "instances").is_dir():
        pytest.skip("the public benchmark files are not in ../shared")
    return SHARED
