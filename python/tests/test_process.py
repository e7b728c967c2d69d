"""The child process: interruptions, kills, threads, forks and memory. These need Linux."""

import concurrent.futures
import contextlib
import errno
import importlib.metadata
import multiprocessing
import os
import pty
import re
import signal
import subprocess
import sys
import tempfile
import threading
import time
from pathlib import Path
from unittest import mock

import hermitian_codes as hc
import numpy as np
import pytest
from hermitian_codes import _channel, _child

# A shell starts a job in the background with SIGINT ignored, which the programs of these tests would inherit too.
signal.signal(signal.SIGINT, signal.default_int_handler)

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
    words = np.random.default_rng(1).integers(1024, size=(30, code.n), dtype=np.uint16)
    threading.Timer(1, os.kill, (os.getpid(), signal.SIGINT)).start()
    with pytest.raises(KeyboardInterrupt):
        slow.decode_many(words)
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


def run(program, **environment):
    command = [sys.executable, "-c", f"import os, signal, time, hermitian_codes as hc\n{program}"]
    environment = {**os.environ, **environment}
    return subprocess.run(command, env=environment, capture_output=True, timeout=100, start_new_session=True)


def test_a_reply_belongs_to_its_request_wherever_an_interruption_strikes():
    code = DECODER.code
    for steps in range(1, 1000):
        left = steps

        def interrupt(frame, event, argument):
            nonlocal left
            left -= event == "line" and frame.f_code.co_filename.endswith(("_child.py", "_process.py"))
            if left == 0:
                raise KeyboardInterrupt
            return interrupt

        assert code.encode([2]).tolist() == [2] * 8
        # A second Ctrl-C keeps the clean-up from running.
        with mock.patch.object(_child, "_end", side_effect=KeyboardInterrupt), contextlib.suppress(KeyboardInterrupt):
            sys.settrace(interrupt)
            try:
                code.encode([1])
            finally:
                sys.settrace(None)
        # A lock that stayed held would stop another thread, and not this one.
        answers = []
        other = threading.Thread(target=lambda found=answers: found.append(code.encode([3]).tolist()), daemon=True)
        other.start()
        other.join(60)
        assert answers == [[3] * 8]
        if left > 0:
            break
    assert steps > 30


def test_a_descriptor_stays_its_own_when_its_permissions_change():
    with tempfile.TemporaryFile() as file:
        descriptor = _channel.Descriptor(os.dup(file.fileno()))
        os.fchmod(file.fileno(), 0o400)
        descriptor.close()
        with pytest.raises(OSError):
            os.fstat(descriptor.number)


def test_on_windows_a_reply_is_awaited_in_sleep_which_ctrl_c_ends():
    winapi = mock.Mock(**{"PeekNamedPipe.side_effect": [(0, 0), (0, 0), (5, 0)]})
    modules = {"_winapi": winapi, "msvcrt": mock.Mock()}
    with mock.patch.dict(sys.modules, modules), mock.patch("sys.platform", "win32"), mock.patch("time.sleep") as sleep:
        _channel.await_data(mock.Mock())
    assert sleep.call_count == 2


def test_what_the_child_prints_is_no_reply(tmp_path):
    noise = "for (;;) { fs.writeSync(1, 'tick'); fs.writeSync(2, 'tock'); Atomics.wait(cell, 0, 0, 0.1); }"
    noise = f"const fs = require('fs'), cell = new Int32Array(new SharedArrayBuffer(4)); {noise}"
    start = (
        f"if (threads.isMainThread) new threads.Worker({noise!r}, {{ eval: true, env: {{}}, execArgv: [] }}).unref()"
    )
    (tmp_path / "noisy.cjs").write_text(f"const threads = require('worker_threads'); {start}")
    program = "print(set(hc.ByteCodec(k=1).encode(b'x' * 20_000)))"
    ended = run(program, NODE_OPTIONS=f"--require {tmp_path}/noisy.cjs")
    assert (ended.stdout, ended.stderr) == (b"{120}\n", b"")


def test_a_crash_shows_what_the_child_wrote(tmp_path):
    (tmp_path / "broken.cjs").write_text("throw new Error('no such logger')")
    assert b"no such logger" in run("hc.ByteCodec()", NODE_OPTIONS=f"--require {tmp_path}/broken.cjs").stderr


def test_the_host_is_left_alone():
    program = """hc.simulate(hc.HermitianCode(q=2, m=1), errors=1, trials=9000, threads=2)
print(os.get_blocking(1), os.get_blocking(2), signal.set_wakeup_fd(-1))"""
    assert run(program).stdout == b"True True -1\n"


def test_a_daemon_may_close_its_descriptors(tmp_path):
    program = f"""hc.ByteCodec(); os.closerange(3, 100)
files = [open({str(tmp_path)!r} + f"/{{i}}", "w") for i in range(9)]
signal.signal(signal.SIGUSR1, lambda *_: None); signal.raise_signal(signal.SIGUSR1)
print(hc.ByteCodec().k, [os.fstat(file.fileno()).st_size for file in files] == [0] * 9)"""
    assert run(program).stdout == b"3582 True\n"


def test_a_reply_of_more_than_2_gib_and_a_stream_of_as_much():
    codec = hc.ByteCodec(k=1)
    data = bytes(2**19) + b"x"
    assert codec.encode(data)[-4096:] == b"x" * 4096
    assert max(map(len, codec.encode_stream([data[:20_000]]))) <= 2**25


def test_ctrl_c_stops_a_call_on_another_thread():
    program = f"""import concurrent.futures, contextlib
with contextlib.suppress(KeyboardInterrupt), concurrent.futures.ThreadPoolExecutor(2) as pool:
    futures = [pool.submit(lambda: {ENDLESS}) for _ in range(2)]
    time.sleep(2)
    os.killpg(0, signal.SIGINT)
    time.sleep(60)
print([type(future.exception()).__name__ for future in futures], hc.ByteCodec().k)"""
    assert run(program).stdout == b"['KeyboardInterrupt', 'KeyboardInterrupt'] 3582\n"


def test_a_program_with_its_own_handler_keeps_its_child():
    program = """signal.signal(signal.SIGINT, lambda *_: None); hc.ByteCodec(); child = hc._child._child
os.killpg(0, signal.SIGINT); time.sleep(0.5); print(hc.ByteCodec().k, hc._child._child is child)"""
    assert run(program).stdout == b"3582 True\n"


def test_a_dead_child_is_replaced_under_sigpipe_and_under_the_error_code_of_windows():
    program = """signal.signal(signal.SIGPIPE, signal.SIG_DFL); hc.ByteCodec()
hc._child._child.process.kill(); hc._child._child.process.wait(); print(hc.ByteCodec().k)"""
    assert run(program).stdout == b"3582\n"
    assert decode(1) == 1
    _child._child.stream = mock.Mock(write=mock.Mock(side_effect=OSError(errno.EINVAL, "Invalid")))
    assert decode(2) == 2


def test_paths_under_a_latin_1_locale(tmp_path):
    subprocess.run(["localedef", "-i", "en_US", "-f", "ISO-8859-1", tmp_path / "latin"], check=True)
    program = f"""os.chdir({str(tmp_path)!r}); open("caf\\xe9", "w").write("x"); report = hc.protect("caf\\xe9")
print(ascii(os.path.basename(report.parity)), os.path.exists(b"caf\\xe9.hecc"))"""
    assert run(program, LOCPATH=str(tmp_path), LC_ALL="latin", PYTHONUTF8="0").stdout == b"'caf\\xe9.hecc' True\n"


def test_the_licence_expression_names_all_that_is_bundled():
    licences = (Path(hc.__file__).parent / "_bundle" / "LICENCES.txt").read_text(encoding="utf-8")
    bundled = set(re.findall(r"^\S+ \d+\.\d+\.\d+ \((.+)\)$", licences, re.M)) - {"see below"}
    assert bundled | {"MIT"} == set(importlib.metadata.metadata("hermitian-codes")["License-Expression"].split(" AND "))
