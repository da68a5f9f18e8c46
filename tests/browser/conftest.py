import os

import pytest

from tests.browser.driver import Dashboard, chromium, find_chromium, serving


@pytest.fixture(scope="session")
def browser():
    if find_chromium() is None:
        reason = "no Chromium or Chrome on the PATH; LINKCALC_CHROMIUM can name one"
        (pytest.fail if os.environ.get("CI") else pytest.skip)(reason)
    with chromium() as started:
        yield started


@pytest.fixture(scope="session")
def server(browser):
    with serving() as started:
        yield started


@pytest.fixture(scope="session")
def profile(browser):
    """Shared, because a fresh one costs seconds. Each tab is still a session of its own."""
    shared = browser.new_context()
    shared.new_page()  # keeps its window open
    return shared


@pytest.fixture
def new_user(browser, profile, server):
    """Opens a tab. In every test, no script fails and no request goes elsewhere."""
    users = []

    def start(url=server.url, fresh=False, **options):
        users.append(Dashboard(browser if fresh else profile, url, **options))
        return users[-1]

    yield start
    for each in users:
        each.close()
        ours = (each.url, each.url.replace("http", "ws"), "data:", "blob:")
        assert [url for url in each.requests if not url.startswith(ours)] == []
        assert each.script_errors == []


@pytest.fixture
def user(new_user):
    return new_user()
