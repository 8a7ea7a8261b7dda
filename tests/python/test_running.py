"""A search can be watched and stopped, and other threads run meanwhile."""

import math
import signal
import threading
from concurrent.futures import ThreadPoolExecutor

import depotscope as ds
from support import Case

ENDLESS = {"preset": "modern", "iterations": 10**12, "threads": 1}


class Running(Case):
    def tearDown(self) -> None:
        for thread in threading.enumerate():
            if thread.name == "depotscope":
                thread.join(20)
                self.assertFalse(thread.is_alive(), "a search is still running")

    def test_progress_can_stop_the_search(self) -> None:
        seen: list[ds.Progress] = []

        def watch(progress: ds.Progress) -> bool | None:
            self.assertIs(threading.current_thread(), threading.main_thread())
            seen.append(progress)
            return None if len(seen) < 3 or math.isinf(progress.best_cost) else False

        result = ds.solve(ds.read("town"), progress=watch, **ENDLESS)
        self.assertTrue(result.feasible and result.summary["stopped"])
        self.assertGreaterEqual(len(seen), 3)
        self.assertLess(seen[0].moves, seen[-1].moves)
        self.assertLessEqual(result.cost, seen[-1].best_cost + 1e-6)

    def test_an_error_in_progress_stops_it(self) -> None:
        self.assertRaises(ZeroDivisionError, ds.solve, ds.read("town"), progress=lambda _: 1 / 0, **ENDLESS)

    def test_time_limit(self) -> None:
        result = ds.solve(ds.read("town"), time_limit=0.05, set={"cooling": "hold"})
        self.assertGreaterEqual(result.summary["seconds"], 0.05)
        self.assertFalse(result.summary["stopped"])

    def test_another_thread_runs_and_presses_ctrl_c(self) -> None:
        is_feasible = threading.Event()

        def watch(progress: ds.Progress) -> None:
            if math.isfinite(progress.best_cost):
                is_feasible.set()

        def press() -> None:
            is_feasible.wait()
            signal.pthread_kill(threading.main_thread().ident, signal.SIGINT)

        # A process that a shell starts in the background ignores the signal.
        self.addCleanup(signal.signal, signal.SIGINT, signal.signal(signal.SIGINT, signal.default_int_handler))
        threading.Thread(target=press, daemon=True).start()
        with self.assertRaises(KeyboardInterrupt) as raised:
            ds.solve(ds.read("town"), progress=watch, **ENDLESS)
        self.assertTrue(raised.exception.result.feasible)

    def test_threads_share_an_instance(self) -> None:
        town = ds.read("town")

        def cost(seed: int) -> float:
            return ds.solve(town, seed=seed, iterations=20000).cost

        with ThreadPoolExecutor(4) as pool:
            self.assertEqual(list(pool.map(cost, range(4))), [cost(seed) for seed in range(4)])
