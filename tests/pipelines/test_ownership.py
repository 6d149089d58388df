import threading
import time

from marcal.audit import names
from marcal.pipelines.migration import ownership
from marcal.storage.folder import LocalFolder


class SlowToRenew(LocalFolder):
    def __init__(self, root):
        super().__init__(root)
        self.renewing, self.renewed = threading.Event(), threading.Event()

    def create(self, name):
        if not self.exists(name):
            return super().create(name)
        self.renewing.set()
        time.sleep(0.2)
        file = super().create(name)
        self.renewed.set()
        return file


def test_a_lease_that_is_being_renewed_as_the_run_ends_is_given_up(tmp_path, monkeypatch):
    monkeypatch.setattr(ownership, "_RENEW_SECONDS", 0.01)
    monkeypatch.setattr(ownership, "_locked", ownership._leased)  # as on an object store
    folder = SlowToRenew(tmp_path)
    with ownership.owning(folder):
        assert folder.renewing.wait(30)
    assert folder.renewed.wait(30)
    assert not folder.exists(names.OWNER)
