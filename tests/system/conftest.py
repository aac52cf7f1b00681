import os
import subprocess

import pytest

pytest.register_assert_rewrite("rig", "old_journal")
from browser import Browser  # noqa: E402
from old_journal import OldStation  # noqa: E402
from rig import Rig  # noqa: E402
from workplace import Workplace  # noqa: E402

# Some tests preload a library ahead of a sanitised build's runtime.
os.environ.setdefault("ASAN_OPTIONS", "verify_asan_link_order=0")
os.environ.setdefault("TSAN_OPTIONS", f"suppressions={os.path.dirname(__file__)}/tsan.supp")


@pytest.fixture
def rig(tmp_path):
    """A broker, a subscriber and a folder. Every message seen is held against its schema."""
    rig = Rig(tmp_path)
    yield rig
    rig.close()
    rig.subscriber.validate_all()


@pytest.fixture
def work(rig):
    return Workplace(rig)


@pytest.fixture
def old(rig):
    return OldStation(rig)


@pytest.fixture(scope="module")
def chromium():
    browser = Browser()
    yield browser
    browser.driver.quit()


@pytest.fixture
def browser(chromium):
    yield chromium
    errors = chromium.script_errors()
    chromium.open("about:blank")
    assert not errors


@pytest.fixture(scope="session")
def german(tmp_path_factory):
    """The environment of a locale with a decimal comma, which few machines have compiled."""
    folder = tmp_path_factory.mktemp("locales")
    subprocess.run(["localedef", "-i", "de_DE", "-f", "UTF-8", folder / "de_DE.UTF-8"], check=True)
    env = {"LOCPATH": str(folder), "LC_ALL": "de_DE.UTF-8"}
    assert subprocess.check_output(["locale", "decimal_point"], env=os.environ | env) == b",\n"
    return env


@pytest.fixture(scope="session")
def keys(tmp_path_factory):
    folder = tmp_path_factory.mktemp("keys")

    def certificate(name, *options):
        request = ["openssl", "req", "-x509", "-newkey", "ec", "-pkeyopt", "ec_paramgen_curve:P-256"]
        files = ["-nodes", "-keyout", f"{name}.key", "-out", f"{name}.crt", "-subj", f"/CN={name}"]
        subprocess.run([*request, *files, *options], cwd=folder, check=True, capture_output=True)

    certificate("ca")
    certificate("other-ca")
    signed = ["-CA", "ca.crt", "-CAkey", "ca.key", "-addext", "basicConstraints=CA:FALSE"]
    certificate("localhost", *signed, "-addext", "subjectAltName=DNS:localhost")
    certificate("station", *signed)
    return folder
