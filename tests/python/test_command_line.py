"""The package gives the command line's results, files, errors and remarks."""

import json
import math
import shutil
from pathlib import Path

import depotscope as ds
from support import SOURCE, Case, cli, cli_message, solve_briefly

STOPS = "x,y,Pal,Cases\n3,0,4,1\n3,4,25,2\n"
SITES = "x,y,capacity,fixed_cost\n0,0,90,10\n"


class Results(Case):
    def test_same_flags_give_the_same_result(self) -> None:
        cli("settings", "--preset", "paper-quick", "--set", "k=9", "--output", "saved.json")
        cli("solve", "town", "--preset", "modern", "--iterations", "99", "--output", "start.sol")
        shutil.copy(SOURCE / "data/plugins/near_neighbour.py", "mine.py")
        cases: list[tuple[str, dict[str, object]]] = [
            ("", {}),
            ("--preset modern --seed 1", {"preset": "modern", "seed": 1}),
            ("--preset modern --seed 0 --threads 2", {"preset": "modern", "seed": 0, "threads": 2}),
            ("--set t0=5 --set local-search=off", {"set": {"t0": 5, "local_search": False}}),
            ("--disable swap,reverse", {"disable": ["swap", "reverse"]}),
            ("--settings saved.json", {"settings": Path("saved.json")}),
            ("--start start.sol", {"start": "start.sol"}),
            ("--plugin mine.py", {"plugin": "mine.py"}),
        ]
        costs = set()
        for flags, keywords in cases:
            with self.subTest(flags):
                expected = json.loads(cli("solve", "town", "--json", "--iterations", "700", *flags.split()).stdout)
                result = ds.solve(ds.read("town"), iterations=700, **keywords)
                routes = [{"depot": route.depot, "customers": route.customers} for route in result.routes]
                self.assertEqual(routes, expected["solution"])
                self.assertEqual(result.open_depots, expected["open_depot_ids"])
                for key in ("instance", "preset", "seed", "feasible", "cost", "routes", "moves", "best_known"):
                    self.assertEqual(result.summary[key], expected[key])
                costs.add(result.cost)
        self.assertEqual(len(costs), len(cases), "some flags changed nothing")

    def test_a_failing_plugin_is_an_error(self) -> None:
        Path("bad.py").write_text("import depotscope as ds\n@ds.operator\ndef bad(vector, search):\n    return 1 / 0\n")
        with self.assertRaisesRegex(ds.Error, "bad.py.*4.*ZeroDivisionError"):
            ds.solve(ds.read("town"), iterations=700, plugin="bad.py")

    def test_same_files(self) -> None:
        saving = "--output a.sol --routes a.csv --record a.run.json"
        cli("solve", "town", "--preset", "modern", "--iterations", "300", *saving.split())
        cli("convert", "town", "a.json")
        cli("render", "town", "a.sol", "--output", "a.png", "--dark", "--labels", "--width", "400", "--height", "300")
        town = ds.read("town")
        result = solve_briefly(town)
        town.save("b.json")
        result.draw("b.png", dark=True, labels=True, width=400, height=300)
        for extension in (".sol", ".csv", ".run.json"):
            result.save(Path("b" + extension))
        for extension in (".sol", ".csv", ".run.json", ".json", ".png"):
            with self.subTest(extension):
                self.assert_same_file("a" + extension, "b" + extension)

    def test_saving_keeps_scenarios(self) -> None:
        shutil.copy(SOURCE / "tests/samples/instance-3.json", "plans.json")
        instance = ds.read("plans.json")
        for saved in (instance, solve_briefly(instance)):
            saved.save("plans.json")
            scenarios = json.loads(Path("plans.json").read_text())["scenarios"]
            self.assertEqual(scenarios[0]["name"], "Cheap rent in the east")

    def test_checking_a_wrong_file(self) -> None:
        Path("wrong.sol").write_text("COST : 5\nDEPOT 1\nROUTE : 6 7 999\n")
        expected = json.loads(cli("check", "dozen", "wrong.sol", "--json").stdout)
        with self.assertWarnsRegex(ds.RemarkWarning, "seems to be a solution of another instance"):
            result = ds.check(ds.read("dozen"), "wrong.sol")
        self.assertFalse(result.feasible)
        self.assertEqual((result.cost, result.violations), (expected["cost"], expected["violations"]))


class Messages(Case):
    def setUp(self) -> None:
        super().setUp()
        Path("stops.csv").write_text(STOPS)
        Path("sites.csv").write_text(SITES)

    def test_errors(self) -> None:
        Path("unknown.sol").write_text("COST : 5\nDEPOT 1\nROUTE : 999\n")
        town = ds.read("town")
        cases = {
            "info missing.csv": lambda: ds.read("missing.csv"),
            "info stops.csv": lambda: ds.read("stops.csv"),
            "info town --vehicle-capacity=-1": lambda: ds.read("town", vehicle_capacity=-1),
            "solve town --seed=1.5": lambda: ds.solve(town, seed=1.5),
            "solve town --preset=best": lambda: ds.solve(town, "best"),
            "solve town --set=alpha=7": lambda: ds.solve(town, set={"alpha": 7}),
            "solve town --sed=1": lambda: ds.solve(town, sed=1),
            "solve town --start=unknown.sol": lambda: ds.solve(town, start="unknown.sol"),
            "solve town --solution-format=cvrplib": lambda: solve_briefly(town).save("x", solution_format="cvrplib"),
            "render town --output=x.png --width=5": lambda: town.draw("x.png", width=5),
            "convert town nowhere/x.json": lambda: town.save("nowhere/x.json"),
            "convert town x.vrp": lambda: town.save("x.vrp"),
        }
        for command, action in cases.items():
            with self.subTest(command):
                with self.assertRaises(ds.InputError) as raised:
                    action()
                self.assertEqual(str(raised.exception), cli_message(*command.split()))

    def test_impossible_instance(self) -> None:
        with self.assertRaises(ds.InfeasibleError) as raised:
            ds.solve(ds.read("town", vehicle_capacity=1))
        self.assertEqual(str(raised.exception), cli_message("solve", "town", "--vehicle-capacity", "1"))

    def test_nothing_found(self) -> None:
        instance = ds.build([(1, 1, 6), (2, 1, 6), (2, 2, 6)], [(0, 0, 10, 1), (3, 3, 10, 1)], [(10, 1)], name="full")
        instance.save("full.json")
        with self.assertWarns(ds.RemarkWarning) as warned:
            result = ds.solve(instance, iterations=200)
        self.assertEqual(str(warned.warning), cli_message("solve", "full.json", "--iterations", "200"))
        self.assertEqual((result.feasible, result.cost, result.routes), (False, math.inf, []))
        self.assertRaisesRegex(ds.InputError, "none to save", result.save, "none.sol")
        self.assertFalse(Path("none.sol").exists())

    def test_assumptions_warn_and_notes_do_not(self) -> None:
        flags = "--depot-file sites.csv --column demand=Pal --vehicle-capacity 10 --split-demands"
        said = cli("info", "stops.csv", *flags.split()).stderr.replace("depotscope-cli: ", "").splitlines()
        with self.assertWarns(ds.AssumptionWarning) as warned:
            instance = ds.read(
                "stops.csv", depot_file=["sites.csv"], column={"demand": "Pal"}, vehicle_capacity=10, split_demands=True
            )
        assumptions = [str(warning.message) for warning in warned.warnings]
        self.assertEqual(assumptions, [f"stops.csv: {text}" for text in instance.assumptions])
        self.assertCountEqual(assumptions + [f"stops.csv: {note}" for note in instance.notes], said)
        self.assertEqual(warned.filename, __file__)
        self.assertEqual(sorted(customer["demand"] for customer in instance.customers), [4, 5, 10, 10])

    def test_saving_warns_of_losses(self) -> None:
        with self.assertWarns(ds.RemarkWarning) as warned:
            ds.read("south-america").save("lossy.dat", force=True)
        self.assertEqual(str(warned.warning), cli_message("convert", "south-america", "lossy.dat", "--force"))
