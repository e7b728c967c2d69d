"""The child process: interruptions, kills, threads, forks and memory. These need Linux."""

import concurrent.futures
import multiprocessing
import os
import pty
import signal
import subprocess
import sys
import threading
import time
from pathlib import Path

import hermitian_codes as hc
import numpy as np
import pytest
from hermitian_codes import _child

DECODER = hc.UniqueDecoder(hc.HermitianCode(q=2, m=0))
ENDLESS = "hc.simulate(hc.HermitianCode(q=4, m=15), errors=24, trials=10**11, threads=1)"


def decode(symbol, decoder=DECODER):
    return int(decoder.decode([symbol] * 7 + [0]).message[0])


def is_running(pid):
    try:
        return Path(f"/proc/{pid}/stat").read_text().split()[2] != "Z"
    except OSError:
        return False


def test_ctrl_c_stops_a_long_decode_and_the_next_call_works():
    code = hc.HermitianCode(q=32, k=16384)
    slow = hc.PowerDecoder(code, minimiser="mulders-storjohann")
    pid = _child._child.process.pid
    threading.Timer(0.3, os.kill, (os.getpid(), signal.SIGINT)).start()
    with pytest.raises(KeyboardInterrupt):
        slow.decode_many(np.random.default_rng(1).integers(1024, size=(100, code.n)))
    assert (is_running(pid), decode(3)) == (False, 3)


def test_the_next_call_works_after_a_kill():
    for _ in range(3):
        assert decode(2) == 2
        os.kill(_child._child.process.pid, signal.SIGKILL)


def test_threads():
    with concurrent.futures.ThreadPoolExecutor(8) as pool:
        assert list(pool.map(decode, [1, 2, 3] * 300)) == [1, 2, 3] * 300


@pytest.mark.parametrize("method", ["fork", "spawn"])
def test_workers(method):
    assert decode(1) == 1
    pid = _child._child.process.pid
    with multiprocessing.get_context(method).Pool(2) as pool:
        assert pool.starmap(decode, [(symbol, DECODER) for symbol in [1, 2, 3] * 20]) == [1, 2, 3] * 20
    assert (decode(2), _child._child.process.pid) == (2, pid)


def test_no_child_outlives_its_parent_even_when_busy():
    program = (
        f"import hermitian_codes as hc; hc.ByteCodec(); print(hc._child._child.process.pid, flush=True); {ENDLESS}"
    )
    with subprocess.Popen([sys.executable, "-c", program], stdout=subprocess.PIPE) as parent:
        pid = int(parent.stdout.readline())
        time.sleep(0.5)
        parent.kill()
        deadline = time.monotonic() + 30
        while is_running(pid):
            assert time.monotonic() < deadline
            time.sleep(0.05)


def test_long_work_has_a_bar_on_a_terminal():
    ours, theirs = pty.openpty()
    with subprocess.Popen([sys.executable, "-c", f"import hermitian_codes as hc; {ENDLESS}"], stderr=theirs) as parent:
        shown = os.read(ours, 100)
        parent.kill()
    assert shown.startswith(b"simulating [...")


def test_a_notebook_shows_a_bar_and_the_plot():
    from jupyter_client.manager import run_kernel

    outputs = []
    program = "import hermitian_codes as hc; hc._progress._QUIET_SECONDS = 0\n" + ENDLESS.replace("10**11", "50_000")
    with run_kernel() as client:
        client.execute_interactive(
            program, output_hook=lambda message: outputs.append(message["content"].get("data", {})), timeout=120
        )
    assert any("<progress" in output.get("text/html", "") for output in outputs)
    assert any("<svg" in output.get("image/svg+xml", "") for output in outputs)


def test_it_needs_no_other_node_and_takes_the_one_that_is_named(tmp_path):
    command = [Path(sys.executable).with_name("hermitian"), "info", "--q", "2", "--m", "1"]
    assert b"Hermitian code" in subprocess.check_output(command, env={"PATH": str(tmp_path)})
    named = subprocess.run(command, env={"HERMITIAN_NODE": "/bin/echo"}, capture_output=True)
    assert b"main.js info" in named.stdout
    limited = f"ulimit -v {8 * 2**20}; '{sys.executable}' -c 'import hermitian_codes as hc; print(hc.ByteCodec().k)'"
    assert subprocess.check_output(["bash", "-c", limited]) == b"3582\n"
