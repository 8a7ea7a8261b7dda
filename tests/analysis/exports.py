"""Run by tests/scripts/exports, in a scratch folder."""
import csv
import json
import math
import os
import re
import shutil
import subprocess

import openpyxl

LONG_NAME = "Центр распределения " + " ".join(f"word{i}" for i in range(25))
NAMES = ["=1+1", '<b>&"bold"</b>', "007", "_x0041_", "<r>rich</r>", "Ελληνικά", LONG_NAME]


def run(*words, code=0):
    done = subprocess.run(words, capture_output=True, text=True, check=False)
    assert done.returncode == code, (words, done.returncode, done.stderr)
    return done


def cli(*words, code=0):
    return run("depotscope-cli", *words, code=code)


def write(name, content):
    with open(name, "w", encoding="utf-8") as file:
        file.write(content if isinstance(content, str) else json.dumps(content))


def instance(rule, depots, customers):
    return {"format": "depotscope-instance", "version": 1, "name": "<i>Fiji</i> & co", "vehicle_capacity": 10,
            "route_cost": 5, "distance": rule, "depots": depots, "customers": customers}


def solve(path, routes):
    return cli("solve", path, "--preset", "modern", "--iterations", "2000", "--routes", routes, "--json")


def pdf_words(path):
    return " ".join(run("pdftotext", "-raw", path, "-").stdout.split())


def check_workbook():
    cost = json.loads(solve("fiji.json", "routes.xlsx").stdout)["cost"]
    solve("fiji.json", "routes.csv")
    book = openpyxl.load_workbook("routes.xlsx")
    assert book.sheetnames == ["Stops", "Routes", "Depots", "Costs"]
    assert all(cell.data_type != "f" for sheet in book for row in sheet for cell in row)
    stops = list(book["Stops"].values)
    with open("routes.csv", encoding="utf-8-sig") as file:
        rows = list(csv.reader(file))
    assert stops[0][9:12] == ("On board", "Leg distance (km)", "Distance so far (km)") and len(stops) == len(rows)
    assert all(math.isclose(cell, float(text)) for a, b in zip(stops[1:], rows[1:]) for cell, text in zip(a[6:], b[6:]))
    assert sorted(stop[5] for stop in stops if stop[3] == "deliver") == sorted(NAMES)
    depots = list(book["Depots"].values)
    assert depots[0][8:] == ("Lon", "Lat")
    assert {stop[5:8] for stop in stops if stop[3] == "depart"} == {(d[1], *d[8:]) for d in depots if d[2] == "open"}
    routes = sum(route[6] for route in list(book["Routes"].values)[1:])
    opening = sum(depot[7] for depot in book["Depots"].values if depot[2] == "open")
    assert abs(routes + opening - cost) < 1e-3 and abs(book["Costs"]["F2"].value - cost) < 1e-3


def check_geojson():
    assert solve("fiji.json", "routes.geojson").stderr == ""
    listing = run("ogrinfo", "-al", "routes.geojson").stdout
    assert "WGS 84" in listing and "MULTILINESTRING" in listing and "plan_feasible (Integer(Boolean)) = 1" in listing
    assert sorted(re.findall(r"name \(String\) = (.*)", listing)) == sorted(NAMES + ["Suva", "Levuka", "Lakeba"])
    for line in re.findall(r"LINESTRING (.*)", listing):
        for part in re.findall(r"\(([^()]+)\)", line):
            longitudes = [float(point.split()[0]) for point in part.split(",")]
            assert max(map(abs, longitudes)) <= 180 and max(longitudes) - min(longitudes) < 5, part
    assert "not longitude and latitude" in solve("plane.json", "plane.geojson").stderr
    listing = run("ogrinfo", "-al", "-so", "plane.geojson").stdout
    assert "WGS 84" not in listing and "Plain x and y" in listing


def check_what_if_and_its_report():
    study = json.loads(cli("what-if", "fiji.json", "--json", "--output", "best.sol", "--report", "study.pdf").stdout)
    assert math.isclose(study["cost"], json.loads(cli("optimum", "fiji.json", "--json").stdout)["cost"])
    assert [(depot["id"], depot["open"]) for depot in study["depots"]] == [(1, True), (2, False), (3, False)]
    assert study["depots"][0]["cost_if_flipped"] is None and "can ship only" in study["depots"][0]["obstacle"]
    words = pdf_words("study.pdf")
    for depot in study["depots"][1:]:
        rise = 100 * (depot["cost_if_flipped"] / study["cost"] - 1)
        assert f'{depot["cost_if_flipped"]:.2f} +{rise:.1f}% to open' in words
        assert f'(+{depot["cost_if_flipped"] - study["cost"]:.2f})' in words
    for text in NAMES + ["<i>Fiji</i> & co", f'{study["cost"]:.2f}', "cannot close", "heuristic",
                         "Open throughout: Suva."]:
        assert text in words, text
    assert "Latitude Longitude Suva -18.1000 178.4000 What if" in words


def check_fixed_depots_and_routes_in_json() -> None:
    solved = json.loads(cli("solve", "town", "--preset", "paper-quick", "--iterations", "300", "--json",
                            "--output", "own.sol").stdout)
    routes, depot = [], None
    with open("own.sol", encoding="utf-8") as lines:
        for words in map(str.split, lines):
            depot = int(words[1]) if words[0] == "DEPOT" else depot
            if words[0] == "ROUTE":
                routes.append({"depot": depot, "customers": [int(word) for word in words[2:]]})
    assert solved["solution"] == routes and solved["routes"] == len(routes) > 1

    arguments = ["what-if", "town", "--iterations", "500"]
    study = json.loads(cli(*arguments, "--start", "own.sol", "--json").stdout)
    assert study["complete"] and study["stopped_by"] is None
    assert study["fixed_depot_ids"] == solved["open_depot_ids"] != study["open_depot_ids"]
    for fixed, anew in zip(study["by_demand_fixed_depots"], study["by_demand"], strict=True):
        assert fixed["demand_percent"] == anew["demand_percent"] and fixed["searched"]
        if fixed["demand_percent"] <= 0:
            assert fixed["open_depot_ids"] == solved["open_depot_ids"]
            assert anew["cost"] <= fixed["cost"] <= solved["cost"]
    assert "The depots of your plan stay open" in cli(*arguments, "--start", "own.sol").stdout
    assert "The depots of the best plan stay open" in cli(*arguments).stdout


def check_report_of_many_routes(count):
    write("each.sol", "COST : 0\nDEPOT 1\n" + "".join(f"ROUTE : {c + 2}\n" for c in range(count)))
    done = cli("report", "plane.json", "each.sol", "--output", "each.pdf", "--title", "São <b>João</b> & co")
    assert "states a cost of 0" in done.stderr
    words = pdf_words("each.pdf")
    assert "What if" not in words and "Latitude" not in words and "São <b>João</b> & co" in words
    assert re.findall(r"Route (\d+), from depot 1 1 customer .*? 1 shop-(\d+) ", words) == [
        (str(c + 1), str(c)) for c in range(count)]
    write("heavy.sol", "COST : 0\nDEPOT 1\nROUTE : " + " ".join(str(c + 2) for c in range(count)))
    cli("report", "plane.json", "heavy.sol", "--output", "heavy.pdf", code=1)
    words = pdf_words("heavy.pdf")
    assert "This plan is not feasible" in words and "(continued)" in words
    assert "solution of" in cli("report", "fiji.json", "each.sol", "--output", "wrong.pdf", code=2).stderr
    assert ".pdf" in cli("report", "plane.json", "each.sol", "--output", "each.sol", code=2).stderr


def check_units_outlast_saving():
    write("firm.csv", "type,name,lat,lon,Demand (kg),Fixed cost (£),Service time (min),Speed (km/h),vehicle_capacity\n"
          "depot,North,53,-1,,5,,52,30\ndepot,South,51,-1,,5,,,\n"
          + "".join(f"customer,C{c},{53.1 - 2 * (c % 2 == 0)},{c / 10 - 1},30,,20,,\n" for c in range(4)))
    cli("convert", "firm.csv", "firm.json")
    cli("solve", "firm.json", "--preset", "modern", "--iterations", "2000", "--routes", "firm.xlsx",
        "--output", "firm.sol")
    routes = list(openpyxl.load_workbook("firm.xlsx")["Routes"].values)
    assert routes[0][3:] == ("Load (kg)", "Capacity (kg)", "Distance (km)", "Cost (£)", "Duration (min)")
    assert all(abs(route[7] - 20 - 60 * route[5] / 52) < 1e-3 for route in routes[1:])
    assumed = json.loads(cli("check", "firm.json", "firm.sol", "--json").stdout)["assumptions"]
    said = cli("report", "firm.json", "firm.sol", "--output", "firm.pdf").stderr
    assert said.splitlines() == [f"depotscope-cli: firm.json: {text}" for text in assumed]
    words = pdf_words("firm.pdf")
    assert "Total cost (£)" in words and "A vehicle drives 52 km/h." in words
    # The numbers of the routes outlast the .sol file too.
    assert re.findall(r"Route (\d), from (\w+)", words) == [(str(route[0]), route[1]) for route in routes[1:]]
    assert "the names of the units are left out" in cli("convert", "firm.json", "plain.csv").stderr


def check_assumptions_go_with_every_result() -> None:
    assumed = ["=Handling costs are left out.", "Each shop is taken to be open."]
    write("weekly.json", {
        **instance("exact", [{"name": "Leeds", "x": 0, "y": 0, "opening_cost": 1200},
                             {"name": "Hull", "x": 90, "y": 0, "opening_cost": 1300}],
                   [{"name": "York", "x": 30, "y": 40, "demand": 6}]),
        "units": {"money": "£", "period": "week", "load": "t"}, "assumptions": [{"text": text} for text in assumed]})
    quickly = ["--preset", "modern", "--iterations", "200"]
    summary = "First line.\n" + " ".join(f"word{i}" for i in range(1200))
    for command in (["solve", "weekly.json", *quickly, "--output", "weekly.sol", "--record", "weekly.run.json",
                     "--routes", "weekly.xlsx"],
                    ["what-if", "weekly.json", *quickly, "--report", "weekly.pdf", "--summary", summary,
                     "--routes", "weekly.geojson"],
                    ["check", "weekly.json", "weekly.sol"], ["optimum", "weekly.json"], ["replay", "weekly.run.json"]):
        result = json.loads(cli(*command, "--json").stdout)
        assert result["assumptions"] == assumed and result["cost"] == 1305, command
        assert result["units"] == {"load": "t", "money": "£", "time": None, "length": None, "period": "week"}
    first_page = " ".join(run("pdftotext", "-raw", "-l", "1", "weekly.pdf", "-").stdout.split())
    for text in assumed + ["Total cost (£ per week) £1,305.00", "Summary First line. word0"]:
        assert text in first_page, text
    words = pdf_words("weekly.pdf")
    assert all(f"word{i} " in words for i in range(1200))
    for text in ["1 trip of up to 10 t", "2 depots Leeds, Hull £2,500.00", "the depots stayed?",
                 "and no others: Leeds."]:
        assert text in words, text
    book = openpyxl.load_workbook("weekly.xlsx")
    assert [row[0] for row in book["Assumptions"].values][1:] == assumed and book["Assumptions"]["A2"].data_type == "s"
    assert book["Costs"]["F1"].value == "Total cost (£ per week)" and book["Costs"]["G2"].value.startswith("2,")
    assert " ".join(assumed) in run("ogrinfo", "-al", "-so", "weekly.geojson").stdout
    assert "no place for the assumptions" in solve("weekly.json", "weekly.csv").stderr
    cli("report", "weekly.json", "weekly.sol", "--output", "short.pdf", "--summary", "Stay in Leeds.")
    assert "Summary Stay in Leeds." in pdf_words("short.pdf")
    assert "the assumptions are left out" in cli("convert", "weekly.json", "weekly.tsv").stderr
    compared = json.loads(
        cli("experiment", "weekly.json", *quickly, "--seeds", "1..2", "--without", "reverse", "--json").stdout)
    assert compared["by_instance"][0]["assumptions"] == assumed
    assert "need --report" in cli("what-if", "weekly.json", "--summary", "Lost", code=2).stderr


def check_travel_times_are_not_called_distances() -> None:
    write("timed.json", {**instance("matrix", [{"x": 0, "y": 0, "opening_cost": 1}], [{"x": 1, "y": 1, "demand": 6}]),
                         "units": {"length": "min", "time": "min"}, "matrix": [[0, 160], [159, 0]]})
    table = cli("what-if", "timed.json", "--report", "timed.pdf", "--routes", "timed.xlsx").stdout
    headings = " ".join(cell.value for sheet in openpyxl.load_workbook("timed.xlsx") for cell in sheet[1])
    words = pdf_words("timed.pdf")
    assert "distance" not in (headings + words).lower() and "Distance" not in table + cli("info", "timed.json").stdout
    assert "5 h 19 min driven" in words and "Driving time (min)" in headings


def check_conversion_of_scenarios():
    shutil.copy(os.path.join(os.environ["DEPOTSCOPE_SOURCE"], "tests/samples/instance-3.json"), "kept.json")
    cli("convert", "kept.json", "copy.json")
    with open("kept.json", encoding="utf-8") as kept, open("copy.json", encoding="utf-8") as copy:
        assert json.load(kept) == json.load(copy)
    with open("copy.json", encoding="utf-8") as copy:
        planned = {**json.load(copy), "scenarios": []}
    cli("solve", "kept.json", "--iterations", "99", "--output", "kept.sol")
    with open("kept.sol", encoding="utf-8") as plan:
        write("planned.json", json.dumps({**planned, "solution": plan.read()}))
    cli("convert", "planned.json", "copy.json")
    with open("copy.json", encoding="utf-8") as copy:
        assert "ROUTE :" in json.load(copy)["solution"]
    assert "without the saved routes" in cli("convert", "planned.json", "copy.txt").stderr
    assert "the scenarios are left out" in cli("convert", "kept.json", "copy.txt").stderr


write("fiji.json", instance(
    "great-circle",
    [{"name": "Suva", "x": 178.4, "y": -18.1, "opening_cost": 10},
     {"name": "Levuka", "x": 178.8, "y": -17.7, "opening_cost": 900, "capacity": 6},
     {"name": "Lakeba", "x": 181.2, "y": -18.2, "opening_cost": 900, "capacity": 6}],
    [{"name": name, "x": [179.5, -179.5, 180, 180.7][i % 4], "y": -16 - i / 4, "demand": 3}
     for i, name in enumerate(NAMES)]))
SHOPS = 200
write("plane.json", instance(
    "exact", [{"x": 0, "y": 0, "opening_cost": 1}],
    [{"name": f"shop-{c}", "x": 100 * (c % 15), "y": 100 * (c // 15), "demand": 6} for c in range(SHOPS)]))
check_workbook()
check_geojson()
check_what_if_and_its_report()
check_fixed_depots_and_routes_in_json()
check_report_of_many_routes(SHOPS)
check_units_outlast_saving()
check_conversion_of_scenarios()
check_assumptions_go_with_every_result()
check_travel_times_are_not_called_distances()
