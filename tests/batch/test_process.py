"""What only a real process shows: signals, pipes, terminals and locales."""

import os
import select
import signal
import subprocess
import sys
import time
from contextlib import suppress
from subprocess import DEVNULL, PIPE

import pytest

from tests.inputs.projects import connection, project
from tests.paths import SAMPLES

PUNCH = [sys.executable, "-m", "slabcheck", "punch"]
PATIENCE = 60

pytestmark = pytest.mark.skipif(os.name != "posix", reason="needs signals and named pipes")


def test_the_same_input_gives_the_same_bytes(tmp_path):
    names = ("out.json", "out.toml", "out.csv", "out.md", "out.xml")

    def results(seed):
        command = [*PUNCH, SAMPLES / "building", SAMPLES / "project.toml", "--quiet"]
        environment = os.environ | {"PYTHONHASHSEED": seed}
        (folder := tmp_path / seed).mkdir()
        subprocess.run([*command, *(f"-o{name}" for name in names)], cwd=folder, env=environment)
        return [(folder / name).read_bytes() for name in names]

    assert results("1") == results("2")


@pytest.mark.parametrize("flags", [[], ["--json"]])
def test_a_closed_pipe_leaves_the_verdict_and_the_files(tmp_path, flags):
    reader, writer = os.pipe()
    os.close(reader)
    command = [*PUNCH, project(tmp_path), "-o", tmp_path / "out.json", *flags]
    done = subprocess.run(command, stdout=writer, stderr=PIPE)
    os.close(writer)
    assert (done.returncode, done.stderr) == (0, b"")
    assert (tmp_path / "out.json").exists()


@pytest.mark.parametrize(("word", "status"), [("--help", 0), ("--no-such-flag", 2)])
def test_help_or_usage_into_a_closed_pipe_is_no_failed_design(word, status):
    reader, writer = os.pipe()
    os.close(reader)
    done = subprocess.run([*PUNCH, word], stdout=writer, stderr=writer, timeout=PATIENCE)
    os.close(writer)
    assert done.returncode == status


def test_a_pipe_or_a_dead_link_in_a_folder_does_not_stop_the_rest(run, tmp_path):
    project(tmp_path, name="b/sound.toml")
    os.mkfifo(tmp_path / "b" / "pipe.toml")
    (tmp_path / "b" / "link.toml").symlink_to("gone.toml")
    outcome = run("punch", "b", "--json")
    statuses = {each["file"]: each["status"] for each in outcome.document["files"]}
    assert (outcome.status, statuses.pop("b/sound.toml")) == (2, "pass")
    assert statuses == dict.fromkeys(("b/pipe.toml", "b/link.toml"), "not_checked")


def test_an_ascii_locale_is_no_crash(tmp_path):
    ascii_only = {"LC_ALL": "C", "PYTHONCOERCECLOCALE": "0", "PYTHONUTF8": "0"}
    command = [*PUNCH, project(tmp_path, id='"中柱"'), "-o", tmp_path / "out.json"]
    done = subprocess.run(command, capture_output=True, env=os.environ | ascii_only)
    assert (done.returncode, done.stderr) == (0, b"")
    assert "中柱" in (tmp_path / "out.json").read_text(encoding="utf-8")


@pytest.fixture
def waiting(tmp_path):
    """Starts a run whose input is a named pipe, so that it lasts until the test ends it."""
    os.mkfifo(tmp_path / "slow.toml")

    def start(stderr):
        return subprocess.Popen(
            [*PUNCH, "slow.toml", "-o", "out.json"],
            cwd=tmp_path,
            stdout=DEVNULL,
            stderr=stderr,
            env=os.environ | {"TERM": "xterm"},
            # A shell's background job inherits an ignored Ctrl-C.
            preexec_fn=lambda: signal.signal(signal.SIGINT, signal.SIG_DFL),
        )

    return start


def feeding(process, pipe):
    """Opens the pipe once the process reads it. A plain `open` could wait for ever."""
    deadline = time.monotonic() + PATIENCE
    while process.poll() is None and time.monotonic() < deadline:
        with suppress(OSError):
            return os.fdopen(os.open(pipe, os.O_WRONLY | os.O_NONBLOCK), "w")
        time.sleep(0.02)
    process.kill()
    pytest.fail("the run never opened its input")


@pytest.mark.parametrize("number", [signal.SIGINT, signal.SIGTERM])
def test_an_interrupted_run_leaves_no_traceback_and_no_file(tmp_path, waiting, number):
    with waiting(PIPE) as process:
        # Python heeds a signal that comes just before a read only once that read returns.
        with feeding(process, tmp_path / "slow.toml"):
            process.send_signal(number)
        _, errors = process.communicate(timeout=PATIENCE)
    assert (process.returncode, errors.strip()) == (128 + number, b"")
    assert [path.name for path in tmp_path.iterdir()] == ["slow.toml"]


def test_progress_shows_on_a_terminal(tmp_path, waiting):
    screen, terminal = os.openpty()
    with waiting(terminal) as process, feeding(process, tmp_path / "slow.toml") as file:
        shown = b""
        while b"slow.toml" not in shown and select.select([screen], [], [], PATIENCE)[0]:
            shown += os.read(screen, 4096)
        file.write(connection())
    os.close(screen)
    os.close(terminal)
    assert b"Checking slow.toml (1 of 1)" in shown
    assert process.returncode == 0


def test_progress_stays_out_of_a_log(tmp_path, waiting):
    with waiting(PIPE) as process:
        with feeding(process, tmp_path / "slow.toml") as file:
            select.select([process.stderr], [], [], 1.5)
            file.write(connection())
        assert process.communicate(timeout=PATIENCE) == (None, b"")
