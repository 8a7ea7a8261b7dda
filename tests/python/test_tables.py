"""Instances and routes go in and come out as lists, dicts and data frames."""

import copy
import math
import pickle
import struct
import unittest

import depotscope as ds
from support import CUSTOMERS, DEPOTS, VEHICLES, Case, solve_briefly

try:
    import pandas as pd
except ImportError:
    pd = None


class Lists(Case):
    def test_every_form_gives_the_same_instance(self) -> None:
        forms = [
            CUSTOMERS,
            iter(CUSTOMERS),
            [("demand", "x", "y"), (4, 3, 0), (5, 3, 4)],
            {"x": 3, "y": [0, 4], "demand": range(4, 6)},
            [{"x": 3, "y": 0, "demand": 4}, {"demand": "5", "y": 4, "x": 3.0}],
        ]
        for customers in forms:
            with self.subTest(customers):
                instance = ds.build(customers, DEPOTS, {"capacity": 9, "fixed_cost": 2})
                self.assertEqual([(row["x"], row["y"], row["demand"]) for row in instance.customers], CUSTOMERS)
                self.assertEqual(solve_briefly(instance).cost, 24)

    def test_records_build_the_same_instance(self) -> None:
        customers = [{"id": "007", "name": "=São <b>", "x": 0.1 + 0.2, "y": 1.25, "demand": 1, "service_time": 2}]
        depots = {"x": [0, 1], "y": 0, "capacity": [5, math.inf], "opening_cost": 1, "force": ["open", None]}
        depots["max_duration"] = [math.inf, None]
        own = ds.build(customers, depots, {"capacity": 9, "fixed_cost": 2, "max_duration": 50, "speed": 2})
        self.assertEqual(own.customers, [{**customers[0], "id": 3, "own_id": "007"}])
        self.assertEqual([depot["max_duration"] for depot in own.depots], [math.inf, 50])
        for first in (own, ds.read("town"), ds.read("south-america")):
            with self.subTest(first.name):
                again = ds.build(first.customers, first.depots, first.vehicles)
                self.assertEqual(again.customers, first.customers)
                self.assertEqual(again.depots, first.depots)
                self.assertEqual(solve_briefly(again).cost, solve_briefly(first).cost)

    def test_changing_the_vehicle_changes_the_cost(self) -> None:
        first = ds.build(CUSTOMERS, DEPOTS, VEHICLES)
        dearer = ds.build(first.customers, first.depots, {**first.vehicles[0], "route_cost": 3})
        self.assertEqual(solve_briefly(dearer).cost, 25)

    def test_units(self) -> None:
        instance = ds.build({"x": 3, "y": 0, "Demand (kg)": 400}, DEPOTS, {"capacity": "1.5 t", "fixed_cost": 2})
        self.assertEqual((instance.vehicles[0]["vehicle_capacity"], instance.units["demand"]), (1500, "kg"))

    def test_distances_go_from_row_to_column(self) -> None:
        with self.assertWarnsRegex(ds.AssumptionWarning, "depots first"):
            instance = ds.build(CUSTOMERS, DEPOTS[:1], VEHICLES, distances=[[0, 9, 1], [1, 0, 9], [9, 1, 0]])
        self.assertEqual(solve_briefly(instance).routes, [ds.Route(1, 1, [3, 2], 9, 3, 3, 5)])

    def test_bad_tables(self) -> None:
        cases = {
            "customers.*line 3.*demand.*negative": [(1, 2, 3), (1, 2, -3)],
            "line 2.*“y” is missing": [(1, None, 3)],
            "differ in length: x has 2, y has 1": {"x": [1, 2], "y": [1]},
            "x, y, demand; one has 4 values": [(1, 2, 3, 4)],
            "null character": {"name": "a\0b"},
            "is empty": {},
        }
        for message, customers in cases.items():
            self.assertRaisesRegex(ds.InputError, message, ds.build, customers, DEPOTS, VEHICLES)
        self.assertRaisesRegex(TypeError, "not str", ds.build, "stops.csv")
        self.assertRaisesRegex(TypeError, "all dicts or all lists", ds.build, [1, 2, 3])
        self.assertRaisesRegex(TypeError, "an Instance is needed", ds.solve, "town")

    def test_checking_routes(self) -> None:
        instance = ds.build(CUSTOMERS, DEPOTS, VEHICLES)
        self.assertEqual(ds.check(instance, [(1, [3]), (2, [4])]).cost, 20 + 4 + 6 + 10)
        self.assertEqual(ds.check(instance, [(1, [3])]).violations, ["customer 4 is on no route"])
        self.assertRaisesRegex(ds.InputError, "route 2: .* no depot 3", ds.check, instance, [(1, [3]), (3, [4])])
        with self.assertWarnsRegex(ds.RemarkWarning, "mended"):
            self.assertEqual(ds.solve(instance, iterations=1, start=[(1, [3])]).cost, 24)

    def test_maps_for_jupyter(self) -> None:
        instance = ds.build(CUSTOMERS, DEPOTS, VEHICLES)
        places, routes = instance._repr_png_(), solve_briefly(instance)._repr_png_()
        self.assertNotEqual(places, routes)
        for picture in (places, routes):
            self.assertEqual(struct.unpack(">x3s12xII", picture[:24]), (b"PNG", 900, 600))

    def test_copies_outlive_the_original(self) -> None:
        copied = copy.deepcopy(solve_briefly(ds.build(CUSTOMERS, DEPOTS, VEHICLES)))
        self.assertEqual((copied.cost, copied.instance.name), (24, "instance"))
        self.assertRaisesRegex(TypeError, "cannot be pickled", pickle.dumps, copied)


@unittest.skipIf(pd is None, "pandas is not installed")
class DataFrames(Case):
    def test_in(self) -> None:
        customers = pd.DataFrame(CUSTOMERS, columns=["x", "y", "demand"], index=pd.Index(["a", "b"], name="name"))
        depots = pd.DataFrame(DEPOTS, columns=["x", "y", "capacity", "opening_cost"]).assign(name=["c", "d"])
        depots["capacity"] = pd.array([20, None], dtype="Int64")
        with self.assertWarnsRegex(ds.AssumptionWarning, "without a capacity"):
            instance = ds.build(customers, depots, VEHICLES)
        self.assertEqual([customer["name"] for customer in instance.customers], ["a", "b"])
        self.assertEqual([depot["capacity"] for depot in instance.depots], [20, math.inf])
        self.assertEqual(solve_briefly(instance).cost, 24)
        self.assertEqual(solve_briefly(ds.build(customers.to_numpy(), DEPOTS, VEHICLES)).cost, 24)

        square = pd.DataFrame([[0, 1, 9], [9, 0, 1], [1, 9, 0]], index=list("bac"), columns=list("bac"))
        legs = square.rename_axis(index="from", columns="to").stack().rename("distance").reset_index()
        for distances in (square, legs):
            result = solve_briefly(ds.build(customers, depots[:1], VEHICLES, distances=distances))
            self.assertEqual([stop["name"] for stop in result.stops], list("cbac"))

    def test_out(self) -> None:
        result = solve_briefly(ds.read("town"))
        routes = pd.DataFrame(result.routes)
        self.assertAlmostEqual(routes["cost"].sum() + result.summary["opening_cost"], result.cost)
        self.assertCountEqual(routes["customers"].sum(), pd.DataFrame(result.instance.customers)["id"])
        self.assertEqual(pd.DataFrame(result.stops)["delivered"].sum(), routes["load"].sum())
        self.assertEqual(pd.DataFrame(result.depots)["load"].sum(), routes["load"].sum())
        self.assertAlmostEqual(pd.DataFrame(result.trace)["best"].min(), result.cost)
        self.assertAlmostEqual(ds.check(result.instance, routes).cost, result.cost)
