"""A checkpoint survives the death of its sweep at any moment, and is never mistaken."""

import os
import shutil
import signal
import time

import pytest
from stored_objects import FOLDER, with_a_witness

from sage_permbasement import sweep, tabulate
from sage_permbasement.sweeps import _checkpoints

QUIET = {"progress": False}


def predicate(k):
    return k % 7 != 3, k * k


def in_a_fork(job):
    """Return whether the job was killed."""
    pid = os.fork()
    if not pid:
        try:
            job()
        finally:
            os._exit(0)
    return os.WIFSIGNALED(os.waitpid(pid, 0)[1])


def die():
    os.kill(os.getpid(), signal.SIGKILL)


def rerun(path, cases, **options):
    """Return the report, and the cases that had to run."""
    seen = []
    report = sweep(
        lambda k: seen.append(k) or predicate(k), cases=cases, checkpoint=path, **options, **QUIET
    )
    return report, seen


def test_the_same_call_goes_on(tmp_path):
    path, whole = tmp_path / "sweep", sweep(predicate, cases=range(30), **QUIET)
    assert rerun(path, range(30), stop_at_first=True)[1] == [0, 1, 2, 3]
    assert rerun(path, range(30)) == (whole, [*range(4, 30)])
    assert rerun(path, range(30)) == (whole, [])
    assert rerun(path, range(32))[1] == [30, 31] and os.listdir(tmp_path) == ["sweep"]


def test_a_report_starts_a_checkpoint(tmp_path):
    sweep(
        max, 2, 2, resume=sweep(lambda *x: False, 2, 1, **QUIET), checkpoint=tmp_path / "c", **QUIET
    )
    assert len(sweep(max, 2, 3, checkpoint=tmp_path / "c", **QUIET).counterexamples()) == 6


@pytest.mark.parametrize("share", [0, 0.5, 1])
@pytest.mark.parametrize("call", range(1, 11))
def test_a_kill_in_every_write_of_a_save(tmp_path, monkeypatch, call, share):
    path, write, calls = tmp_path / "sweep", _checkpoints._write, []

    def dying_write(file, position, data):
        calls.append(position)
        if len(calls) == call:
            # The system writes a header whole, or not at all.
            write(file, position, data[: int(len(data) * (share if position else share // 1))])
            die()
        write(file, position, data)

    def job():
        monkeypatch.setattr(_checkpoints, "_write", dying_write)
        monkeypatch.setattr(_checkpoints, "_SECONDS_BETWEEN_SAVES", 0.002)
        sweep(
            lambda k: time.sleep(0.002) or predicate(k), cases=range(60), checkpoint=path, **QUIET
        )

    assert in_a_fork(job)
    report, seen = rerun(path, range(60))
    assert report == sweep(predicate, cases=range(60), **QUIET) == rerun(path, range(60))[0]
    assert call < 7 or 0 not in seen


@pytest.mark.parametrize("options, lost", [({}, range(1, 9)), ({"workers": 2}, [1])])
def test_a_long_case_holds_back_no_other(tmp_path, monkeypatch, options, lost):
    def job():
        sweeper = os.getpid()

        def slow_at_one(k):
            if k == 1:
                time.sleep(4)
                os.kill(sweeper, signal.SIGKILL)
                time.sleep(60)
            return predicate(k)

        monkeypatch.setattr(_checkpoints, "_SECONDS_BETWEEN_SAVES", 0.05)
        sweep(slow_at_one, cases=range(9), checkpoint=tmp_path / "c", **options, **QUIET)

    assert in_a_fork(job)
    report, seen = rerun(tmp_path / "c", range(9))
    assert report == sweep(predicate, cases=range(9), **QUIET)
    # One more case may have been queued behind the long one.
    assert set(lost) <= set(seen) and len(seen) <= len(lost) + bool(options)


def test_time_outs_are_tried_again(tmp_path):
    options = {"cases": [0, 60], "checkpoint": tmp_path / "c", **QUIET}
    assert sweep(lambda k: not time.sleep(k), timeout=0.3, **options).timed_out() == [60]
    assert sweep(bool, timeout=0.3, **options).timed_out() == [60]
    assert sweep(bool, timeout=9, **options) and sweep(lambda k: False, **options)


def test_a_save_adds_only_what_is_new(tmp_path):
    options = {"checkpoint": tmp_path / "c", **QUIET}
    tabulate(str, cases=range(2000), **options)
    before = (tmp_path / "c").read_bytes()
    assert tabulate(str, cases=range(2001), **options).values() == {k: str(k) for k in range(2001)}
    after = (tmp_path / "c").read_bytes()
    assert before[100:] == after[100 : len(before)] and len(after) < len(before) + 300


def test_other_cases_and_every_damage_are_refused(tmp_path):
    path = tmp_path / "my sweep"
    rerun(path, range(5))
    good = path.read_bytes()

    def assert_refused(data, call=sweep, **options):
        path.write_bytes(data)
        with pytest.raises(ValueError, match="my sweep.*left as it is"):
            call(predicate, checkpoint=path, **(options or {"cases": range(5)}), **QUIET)
        assert path.read_bytes() == data

    assert_refused(good, cases=range(1, 6))
    assert_refused(good, cases=range(4))
    assert_refused(good, n=2, max_size=2)
    assert_refused(good, tabulate)
    assert_refused(good + b"\0")
    for k in range(len(good)):
        assert_refused(good[:k] or b"\0")
        assert_refused(good[:k] + bytes([good[k] ^ 1]) + good[k + 1 :])


def test_a_file_in_use_is_refused(tmp_path):
    def second_sweep():
        with pytest.raises(ValueError, match="in use"):
            rerun(tmp_path / "c", range(1))
        die()

    def predicate(k):
        shutil.copy(tmp_path / "c", tmp_path / "backup")
        with pytest.raises(ValueError, match="in use"):
            rerun(tmp_path / "c", range(1))
        return in_a_fork(second_sweep)

    assert sweep(predicate, cases=[0], checkpoint=tmp_path / "c", **QUIET)


def test_a_new_file_is_locked_before_anything_is_written(tmp_path):
    with _checkpoints.Checkpoint(tmp_path / "c"), pytest.raises(ValueError, match="in use"):
        rerun(tmp_path / "c", range(1))
    assert (tmp_path / "c").read_bytes() == b""
    assert rerun(tmp_path / "c", range(2))[1] == [0, 1]
    assert rerun(tmp_path / "c", range(3))[1] == [2]


def test_a_key_says_which_case_is_which(tmp_path):
    def run(predicate, names, **options):
        cases = [(name, (x for x in name)) for name in names]
        return sweep(predicate, cases=cases, checkpoint=tmp_path / "c", **options, **QUIET)

    with pytest.raises(TypeError, match="key="):
        run(lambda name, letters: False, "ab")
    run(lambda name, letters: name == "a", "ab", key=lambda name, letters: name)
    report = run(lambda name, letters: True, "abc", key=lambda name, letters: name)
    assert [(name, *letters) for name, letters in report.counterexamples()] == [("b", "b")]
    with pytest.raises(ValueError, match="other cases.*key="):
        run(max, "ba", key=lambda name, letters: name)


def test_an_error_among_the_cases_loses_no_work(tmp_path):
    with pytest.raises(ZeroDivisionError):
        rerun(tmp_path / "c", (k + 0 // (5 - k) for k in range(9)))
    assert rerun(tmp_path / "c", range(7))[1] == [5, 6]


@pytest.mark.parametrize("name", sorted(os.listdir(FOLDER / "checkpoints")))
def test_stored_checkpoints_open(tmp_path, name):
    cases = [(1, 2), (5, 3), (0, "a")]
    path = shutil.copy(FOLDER / "checkpoints" / name, tmp_path)
    report = sweep(lambda *case: 1 / 0, cases=cases, checkpoint=path, **QUIET)
    assert report == sweep(with_a_witness, cases=cases, **QUIET)
