"""Long calls, threads, processes and pickles."""
import concurrent.futures
import gc
import io
import itertools
import multiprocessing
import os
import pickle
import signal
import subprocess
import sys
import threading
from pathlib import Path

import pytest
import tqdm

import polyad


@pytest.fixture(scope="module")
def endless():
    """A context with billions of concepts."""
    return polyad.generate("uniform", (500, 500))


def answers():
    context = polyad.Context([("ann", 1, "é"), ("ann", 2, "é"), ("bob", 2, "é"), ("bob", 2, 0.5)], names=["a", "b", 3])
    return [context, context.introducers(), context.cover(top=1), context.rules(), context.order("b")]


def assert_are_the_answers(restored):
    assert list(map(repr, restored)) == list(map(repr, answers()))
    assert repr(list(map(list, restored))) == repr(list(map(list, answers())))
    assert restored[0].introducers() == restored[1]


def test_answers_can_be_pickled():
    assert_are_the_answers(pickle.loads(pickle.dumps(answers())))


def test_a_stored_pickle_opens():
    assert_are_the_answers(pickle.loads(Path("samples/answers.pickle").read_bytes()))


@pytest.mark.parametrize("method", ["fork", "spawn"])
def test_processes_take_contexts_and_give_results(method):
    contexts = [polyad.generate("uniform", (12, 12, 12), seed=seed) for seed in (1, 2)]
    expected = [context.introducers(threads=2) for context in contexts]
    with multiprocessing.get_context(method).Pool(2) as pool:
        assert pool.map_async(polyad.Context.introducers, contexts).get(timeout=120) == expected


def test_threads_share_a_context():
    context = polyad.generate("latin", (7, 7, 7))
    with concurrent.futures.ThreadPoolExecutor(4) as pool:
        assert set(pool.map(lambda _: len(context.introducers()), range(8))) == {2502}


def test_answers_outlive_their_context():
    context = polyad.generate("latin", (5, 5, 5))
    result, stream = context.introducers(), context.stream_introducers()
    del context
    gc.collect()
    assert sorted(stream) == sorted(result) and stream.complete


def test_leaving_a_stream_ends_its_search(endless):
    with endless.stream_concepts() as stream:
        assert len(list(itertools.islice(stream, 3))) == 3
    assert not stream.complete and next(stream, None) is None


@pytest.mark.parametrize("call", ["count_concepts", "concepts", "rules"])
def test_ctrl_c_ends_a_call_and_leaves_the_context_whole(endless, call):
    others = set(threading.enumerate())
    with pytest.raises(KeyboardInterrupt):
        getattr(endless, call)(progress=lambda _: os.kill(os.getpid(), signal.SIGINT))
    for thread in set(threading.enumerate()) - others:
        thread.join(120)
        assert not thread.is_alive()
    assert endless.count_introducers() == 1000


def test_the_interpreter_can_exit_during_a_call():
    program = ("import threading, polyad; context = polyad.generate('uniform', (500, 500)); began = threading.Event()\n"
               "stream = context.stream_concepts(); next(stream)\n"
               "threading.Thread(target=lambda: context.count_concepts(progress=lambda _: began.set()), "
               "daemon=True).start(); began.wait()")
    finished = subprocess.run([sys.executable, "-c", program], capture_output=True, timeout=120)
    assert (finished.returncode, finished.stderr) == (0, b"")


def test_a_time_limit_gives_a_part_or_raises(endless):
    assert not endless.concepts(time_limit=0.01).complete
    with pytest.warns(polyad.PolyadWarning, match="incomplete"):
        endless.count_concepts(time_limit=0.01)
    with pytest.raises(TimeoutError):
        endless.order(of="concepts", time_limit=0.01)


def test_every_long_call_takes_both_limits():
    limits = {"time_limit": 3600, "memory_limit": 1 << 40}
    context = polyad.Context([("ann", 1), ("ann", 2), ("bob", 2)], **limits)
    for name in ("introducers concepts count_introducers count_concepts stream_introducers stream_concepts cover rules "
                 "count_rules order estimate reduce reducible").split():
        assert getattr(context, name)(**limits) is not None
    for write, file in [(context.write, "c.json"), (context.introducers().write, "r.jsonl"),
                        (context.order().write, "o.dot"), (context.explore, "p.html")]:
        write(file, **limits)
        assert Path(file).stat().st_size > 0
    assert context.verify("r.jsonl", **limits) and polyad.read("c.json", **limits) == context
    assert len(context.introducers().to_frame(**limits)) > 0


def test_a_write_that_runs_out_of_time_leaves_no_file(endless):
    with pytest.raises(TimeoutError):
        endless.write("late.json", time_limit=0)
    assert not Path("late.json").exists()


def test_rules_that_run_out_of_time_at_once_are_incomplete(endless):
    assert not endless.rules(time_limit=0).complete


def test_an_unproven_cover_warns():
    context = polyad.generate("uniform", (90, 90))
    for top, words in (None, "only an upper bound"), (9, "may cover more"):
        with pytest.warns(polyad.PolyadWarning, match=words):
            assert not context.cover(top=top, time_limit=0.001).optimal
    with pytest.warns(polyad.PolyadWarning, match="more tuples may be"):
        assert not context.cover(min_size=6, time_limit=0.001).optimal


def test_a_context_outlives_its_binary_file():
    original = polyad.generate("uniform", (30, 30, 30))
    original.write("cube.pctx")
    context = polyad.read("cube.pctx")
    Path("cube.pctx").write_bytes(b"")
    assert context.count_introducers() == original.count_introducers()


def test_a_result_too_large_for_memory_names_the_stream(endless):
    with pytest.raises(MemoryError, match="stream_concepts"):
        endless.concepts(memory_limit=1 << 20)


def test_progress_goes_to_a_bar():
    with tqdm.tqdm(file=io.StringIO()) as bar:
        polyad.generate("latin", (5, 5, 5)).count_introducers(progress=bar)
        assert bar.n == bar.total == 100
