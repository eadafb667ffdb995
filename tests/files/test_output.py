import errno
import gzip
import os

import pytest

from speller.files import atomic_output


def test_the_target_changes_only_at_the_end(save):
    path = save("old")
    with atomic_output(path) as file:
        file.write("não\r\n")
        file.flush()
        assert path.read_bytes() == b"old"
    assert path.read_bytes() == "não\r\n".encode()
    assert list(path.parent.iterdir()) == [path]


@pytest.mark.parametrize("fault", [KeyboardInterrupt, SystemExit, ValueError])
def test_a_fault_leaves_the_old_file_and_nothing_else(save, fault):
    path = save("old")
    with pytest.raises(fault), atomic_output(path) as file:
        file.write("new" * 100_000)
        raise fault
    assert path.read_bytes() == b"old"
    assert list(path.parent.iterdir()) == [path]


def test_a_disk_that_fills_at_the_last_moment(save, monkeypatch):
    def full(descriptor):
        raise OSError(errno.ENOSPC, "No space left on device")

    monkeypatch.setattr(os, "fsync", full)
    path = save("old")
    with pytest.raises(OSError) as caught, atomic_output(path) as file:
        file.write("new")
    assert caught.value.filename == str(path)
    assert path.read_bytes() == b"old"


@pytest.mark.skipif(os.name != "posix", reason="needs POSIX permissions and links")
def test_permissions_and_links_survive(save, tmp_path):
    path = save("old")
    path.chmod(0o640)
    link = tmp_path / "link"
    link.symlink_to(path)
    with atomic_output(link) as file:
        file.write("new")
    assert link.is_symlink()
    assert (path.read_text(), path.stat().st_mode & 0o777) == ("new", 0o640)


@pytest.mark.skipif(os.name != "posix", reason="needs named pipes")
def test_a_named_pipe_is_written_to_and_not_replaced(tmp_path):
    pipe = tmp_path / "pipe"
    os.mkfifo(pipe)
    with os.fdopen(os.open(pipe, os.O_RDONLY | os.O_NONBLOCK), "rb") as reader:
        with atomic_output(pipe) as file:
            file.write("new")
        assert reader.read() == b"new"
    assert pipe.is_fifo()


def test_the_name_asks_for_compression(tmp_path):
    with atomic_output(tmp_path / "out.txt.gz") as file:
        file.write("não")
    assert gzip.decompress((tmp_path / "out.txt.gz").read_bytes()).decode() == "não"


def test_a_missing_folder_is_reported_by_the_targets_name(tmp_path):
    target = tmp_path / "absent" / "out.txt"
    with pytest.raises(FileNotFoundError) as caught, atomic_output(target):
        pass
    assert caught.value.filename == str(target)
