"""What every test shares."""

from collections.abc import Iterator

import pytest
from browser import Browser, chromium


@pytest.fixture(autouse=True, scope="session")
def own_cache(tmp_path_factory: pytest.TempPathFactory) -> Iterator[None]:
    """The command line keeps a record in the user's cache."""
    with pytest.MonkeyPatch.context() as patch:
        patch.setenv("XDG_CACHE_HOME", str(tmp_path_factory.mktemp("cache")))
        yield


@pytest.fixture(scope="module")
def browser() -> Iterator[Browser]:
    with chromium() as opened:
        yield opened


@pytest.fixture
def without_dictionary(monkeypatch: pytest.MonkeyPatch) -> None:
    """As it is where the extra `english` is not installed."""
    monkeypatch.setattr("chantsvg.languages.english.dictionary.is_installed", lambda: False)
