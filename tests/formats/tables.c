/* Tables as people keep them. */
#include <stdio.h>

#include "formats/cases.h"
#include "io/import/table.h"
#include "io/text/positions.h"

#define PLAIN_TABLE "type,x,y,demand,capacity,fixed_cost\nvehicle,,,,12,\ndepot,2,3,,1500,40\ncustomer,5,9,6,,\n"
#define GLOBE "type,lat,lon,demand,capacity\nvehicle,,,,12\ndepot,-23.5,-46.75,,\ncustomer,-22.25,-43.125,6,\n"
#define VAN .vehicle_capacity = 12
#define COLUMNS(...)                                                                                                   \
    .columns = (const char *const[]) {                                                                                 \
        __VA_ARGS__, NULL                                                                                              \
    }

static void test_headings(void) {
    static const char *const headings[DS_N_ROLES + 1] = {
        [DS_ROLE_TYPE] = "Kind|role|nodetype|rowtype|Location type|Tipo|Typ|Category|is_depot",
        [DS_ROLE_NAME] = "Label|Nome|Nombre|Nom|customername|Site name|Title|Place|Description|Customer|Stadt",
        [DS_ROLE_ID] = "ID|No.|#|Código|Kundennummer|customer_id|Nº",
        [DS_ROLE_X] = "X (km)|xcoord|XCOORD.|coordinatex|Coordenada X|posx|xposition|Easting|depot_x",
        [DS_ROLE_LAT] = "Latitude (°N)|Latitud|Breitengrad|customerLat|Y (latitude)|lat_wgs84",
        [DS_ROLE_LON] = "Longitude|lng|Long|Longitud|Längengrad|GPS lon",
        [DS_ROLE_LAT_LON] = "Lat/Lon|latlng|Coordinates (lat, long)",
        [DS_ROLE_LON_LAT] = "lon_lat|LngLat",
        [DS_ROLE_DEMAND] =
            ("Demand (kg)|Total demand|demand_kg|Demands|Demanda diária|Quantité|Bedarf [t]|Bestellmenge|Qty|"
             "Order quantity|Weight|Pallets|demand2024|Demand per week|Peso (kg)|Units|Nachfrage"),
        [DS_ROLE_CAPACITY] = ("depot_capacity|Cap|Capacidade do depósito|Capacité (t)|Lagerkapazität|maxload|Max. "
                              "capacity|Capacidad máxima"),
        [DS_ROLE_VEHICLE_CAPACITY] =
            "Truck capacity|Fahrzeugkapazitaet|Capacidade do veículo|Capacity (vehicle)|Capacité du camion",
        [DS_ROLE_OPENING_COST] =
            ("fixed_cost_usd|Depot cost|Opening costs|Custo fixo (R$)|custodeabertura|Coût d'ouverture|Fixkosten|"
             "Coste fijo|Cost|setupcost|Cost per year|Eröffnungskosten|Fixed"),
        [DS_ROLE_ROUTE_COST] = "Vehicle cost|costperroute|routefixedcost|Custo por rota|Fahrzeugkosten",
        [DS_ROLE_COST_PER_DISTANCE] =
            "Cost (per km)|costkm|Cost $/mile|custopordistancia|costperunitdistance|Kosten pro km",
        [DS_ROLE_MAX_VEHICLES] =
            "maximumvehicles|Vehicle limit|maxroutes|Fleet size|Number of trucks|Veículos|Anzahl Fahrzeuge",
        [DS_ROLE_SERVICE_TIME] = "Service time (min)|Tempo de atendimento|Durée de service|Entladezeit|service_minutes",
        [DS_ROLE_MAX_DURATION] =
            "Route time limit|Max route duration|Duração máxima|Time limit (h)|Shift length|Maximale Arbeitszeit",
        [DS_ROLE_SPEED] = "Speed (km/h)|Velocidade média|Vitesse|Geschwindigkeit",
        [DS_N_ROLES] = ("pal|room|tw_start|Due date|Variable cost|Cost (per kg)|Unit cost|Min capacity|Capacity used|"
                        "Demand %|Opening hours|Tax|Postal code|t|Store capacity|Price")};
    for (DsRole role = 0; role <= DS_N_ROLES; role++) {
        g_auto(GStrv) list = g_strsplit(headings[role] ? headings[role] : "", "|", -1);
        for (char **heading = list; *heading; heading++) {
            DsClaim claim = ds_heading_claim(*heading);
            if ((claim.strength == DS_CLAIM_NONE ? DS_N_ROLES : claim.role) != role)
                g_test_fail_printf("“%s” is taken for %s", *heading,
                                   claim.strength ? ds_role_heading(claim.role) : "nothing");
            if (g_test_failed())
                return;
        }
        g_assert_true(role == DS_N_ROLES || !ds_role_heading(role) ||
                      ds_heading_claim(ds_role_heading(role)).role == role);
    }
}

static void test_tables_that_mean_the_same(void) {
    static const char *const cases[][2] = {
        {"Art;X;Y;Bedarf;Lagerkapazität;Fixkosten\nLager;2;3;;1.500,0;40 €\nKunde;5;9;6;;\n", ""},
        {"Type,X,Y,Demande (kg),Capacité (t),Coût fixe\nEntrepôt,2,3,,1.5,EUR 40\nClient,5,9,6,,\n",
         "converted from t to kg"},
        {"type,x,y,demand,capacity,fixed_cost\ndepot,2,3,,1.5 t,$40\ncustomer,5,9,6 kg,,\n", "converted from t to kg"},
        {"Depot,x,y,demand,capacity,fixed_cost\n-,km,km,[kg],[t],€\n7,2,3,,1.5,40\n7,5,9,6,,\n", "“Depot” has numbers"},
        {"x,y,demand,capacity,Depot cost\n5,9,6,0,0\n2,3,0,1500,40\n", "taken for a depot (line 3)"},
        {"depot,x,y,weight,capacity,cost\n1,2,3,0,1500,40\n0,5,9,6,0,0\n", "“weight” is read as demand"},
        {"id x y demand capacity fixed_cost\n1 2 3 0 1500 40\n2   5\t9 6 0 0\n", "depot"},
        {"type,position,demand,capacity,fixed_cost\ndepot,\"(2, 3)\",,1500,40\ncustomer,\"(5, 9)\",6,,\n",
         "plane x, then y"},
        {"type,x,y,demand,demand_2023,capacity,fixed_cost\ndepot,2,3,,,1500,40\ncustomer,5,9,6,7,,\n",
         "“demand_2023” has numbers"},
        {"type,x,y,demand,capacity,fixed_cost\ndepot,2,3,4,1500,40\ncustomer,5,9,6,,\nSumme,7,12,10,,\n",
         "“demand” is not used in rows that are depots or the vehicle (line 2)"},
        {"Fuel,1.8\ntype,x,y,demand,capacity,Fixed cost (k€)\ndepot,2,3,,1500,40\ncustomer,5,9,6,,\n",
         "Line 1 has numbers"},
        {"type,x,y,demand,capacity,Fixed cost ($000)\ndepot,2,3,,1500,40\ncustomer,5,9,6,,\n", "thousands"},
        {"Customer type,type,x,y,demand,capacity,fixed_cost\n,Candidate warehouse,2,3,,1500,40\nBar,Retail "
         "store,5,9,6,,\n",
         ""}};
    for (size_t i = 0; i < G_N_ELEMENTS(cases); i++)
        assert_reads_as(cases[i][0], (DsReadOptions){VAN}, PLAIN_TABLE, cases[i][1]);
    assert_reads_as("type,x,y,demand,capacity,fixed_cost,Truck capacity\ndepot,2,3,,1500,40,12\ncustomer,5,9,6,,,12\n",
                    (DsReadOptions){0}, PLAIN_TABLE, "");
}

static void test_positions(void) {
    static const char *const cases[] = {
        "lat,lon,demand\n23°30′S,46°45′W,\n22° 15' 00\" S,43°7'30''W,6\n",
        "Latitude;Longitude;Demanda\nS 23 30;O 46 45;\n-22:15:00;43º07,5'O;6\n",
        "lat;lon;demand\n-23,5;-46,75;\n-22.250;-43.125;6\n",
        "GPS,demand\n23°30′S 46°45′W,\n43°07′30″W 22°15′S,6\n",
        "Name;Location;Demand\nYard;-23,5 -46,75;\nShop;-22,25, -43,125;6\n",
        "WKT,demand\nPOINT (-46.75 -23.5),\nPOINT(-43.125 -22.25),6\n",
        "lon/lat,demand\n\"[-46.75, -23.5]\",\n-43.125/-22.25,6\n",
        ("{\"type\":\"FeatureCollection\",\"features\":[{\"geometry\":{\"type\":\"Point\",\"coordinates\":[-46.75,-23."
         "5,"
         "760]},"
         "\"properties\":{\"x\":1,\"y\":1}},{\"geometry\":{\"type\":\"LineString\"}},{\"geometry\":{\"type\":\"Point\","
         "\"coordinates\":[-43.125,-22.25]},\"properties\":{\"Demand\":\"6 kg\"}}]}")};
    for (size_t i = 0; i < G_N_ELEMENTS(cases); i++) {
        assert_reads_as(cases[i], (DsReadOptions){VAN}, GLOBE, "");
        g_auto(DsOpened) opened = {0};
        assert_opens(cases[i], (DsReadOptions){VAN}, &opened);
        assert_close(opened.instance->nodes[1].x, -43.125);
    }
    g_auto(DsOpened) german = {0};
    assert_opens("Breite;Länge;Menge\n47°15′N;8°30′O;\n", (DsReadOptions){VAN}, &german);
    assert_close(german.instance->nodes[0].x, 8.5);
    static const char *const no_angles[] = {"47°75′", "47.5°30′", "-47°N", "47″15′", "N47S", ""};
    for (size_t i = 0; i < G_N_ELEMENTS(no_angles); i++)
        g_assert_false(ds_angle_parse(no_angles[i], &(DsAngle){0}));
}

static void test_times_in_their_units(void) {
    const char *plain =
        "type,lat,lon,demand,capacity,service_time,max_duration,speed,cost_per_distance\nvehicle,,,,12,,8,80.4672,1\n"
        "depot,1,1,,,,,,\ndepot,1,2,,,,6.5,,\ncustomer,2,2,6,,0.25,,,\n";
    assert_reads_as(
        "type,lat,lon,demand,Service time (min),Max duration (h),Speed (mph),Cost per mile\nvehicle,,,,,8,50,1.609344\n"
        "depot,1,1,,,,,\ndepot,1,2,,,6:30,,\ncustomer,2,2,6,15,,,\n",
        (DsReadOptions){VAN}, plain, "converted from min to h");
    assert_reads_as("type,x,y,demand,service_time\ndepot,0,0,,\ncustomer,1,1,1,5\n", (DsReadOptions){VAN},
                    "type,x,y,demand,capacity,service_time\nvehicle,,,,12,\ndepot,0,0,,,\ncustomer,1,1,1,,5\n",
                    "No max_duration");
}

static void test_choosing_columns(void) {
    assert_reads_as("d,2,3,0,1500,40\nc,5,9,6,0,0\n",
                    (DsReadOptions){VAN, COLUMNS("x=2", "y=3", "demand=4", "capacity=5", "opening_cost=6")},
                    PLAIN_TABLE, "depot");
    assert_reads_as("a;b;Größe (t);d;e\n2;3;;1500;40\n5;9;6;;\n",
                    (DsReadOptions){VAN, COLUMNS("x=A", "y=b", "demand=größe", "capacity=d", "fixed_cost=e")},
                    PLAIN_TABLE, "");
    const char *depots = scratch_path("depots.csv", "2,3,1500,40\n");
    assert_reads_as("5,9,6\n",
                    (DsReadOptions){VAN, .depot_files = LIST(depots),
                                    COLUMNS("x=1", "y=2", "demand=3", "capacity=3", "fixed_cost=4")},
                    PLAIN_TABLE, "");
    depots = scratch_path("depots.csv", "Site;Type;X;Y;Capacity;Rent\nYard;Cross-dock;2;3;1500;40\n");
    assert_reads_as("type,x,y,kg,pallets,cost\nPharmacy,5,9,1,6,3\n",
                    (DsReadOptions){VAN, .depot_files = LIST(depots), COLUMNS("demand=pallets", "fixed_cost=rent")},
                    PLAIN_TABLE, "Column “cost” looks like a cost");
}

static void test_doubts_are_not_settled_in_silence(void) {
    static const struct {
        const char *text;
        DsErrorCode code;
        const char *words;
    } cases[] = {
        {"x,y,Demand (kg),Demand (m³)\n1,1,1,1\n", DS_ERROR_COLUMNS, "“Demand (kg)” and “Demand (m³)”"},
        {"x,y,weight,volume\n1,1,1,1\n", DS_ERROR_COLUMNS, "the headings are “x”, “y”, “weight”, “volume”"},
        {"a,b,c\n1,2,3\n4,5,6\n", DS_ERROR_COLUMNS, "“a”, “b”, “c”"},
        {"1,2,3,4\n2,5,6,7\n", DS_ERROR_COLUMNS, "no headings"},
        {"x,y,demand,capacity\n1,1,1,9\n", DS_ERROR_COLUMNS, "“type” is missing"},
        {"x,y,capacity\n1,1,9\n", DS_ERROR_DEPOTS_ALONE, "“demand” is missing"},
        {"x,y,demand\n1,1,5 kg\n2,2,3 pallets\n", DS_ERROR_INVALID,
         "line 3: the value in column “demand” is in pallets"},
        {"type,x,y,demand\ndepot,0,0,\npickup,1,1,2\n", DS_ERROR_OTHER_PROBLEM, "pickups"},
        {"type,x,y,demand,fixed_cost\ndepot,0,0,,US$ 5\ndepot,1,1,,C$ 5\n", DS_ERROR_INVALID, "others are in US$"},
        {"x,y,demand\n1,1,5q\n", DS_ERROR_INVALID, "“5q”"},
        {"x,y,demand\n1,1,5 min\n", DS_ERROR_INVALID, "“5 min”"},
        {"x,y,demand\n1,1,5-7\n", DS_ERROR_INVALID, "“5-7”"},
        {"type,x,y,demand,fixed_cost\ndepot,0,0,,$5\ndepot,1,1,,€5\n", DS_ERROR_INVALID, "others are in $"},
        {"lat,lon,demand\n8°E,47°N,1\n", DS_ERROR_INVALID, "swapped"},
        {"x,y,demand,speed\n1,1,1,40\n2,2,1,50\n", DS_ERROR_INVALID, "all vehicles are alike"}};
    for (size_t i = 0; i < G_N_ELEMENTS(cases); i++)
        assert_refused(cases[i].text, (DsReadOptions){VAN}, cases[i].code, cases[i].words);
    assert_refused("id x y demand\nMill 2 2 1\nStop 7 1 1 1\n", (DsReadOptions){VAN}, DS_ERROR_INVALID,
                   "line 3: the row has 5 values");
    assert_refused(PLAIN_TABLE, (DsReadOptions){COLUMNS("demand=load")}, DS_ERROR_COLUMNS, "no column “load”");
    assert_refused(PLAIN_TABLE, (DsReadOptions){COLUMNS("dmand=x")}, DS_ERROR_COLUMNS, "the roles are type");
    const char *depots = scratch_path("depots.csv", "lat,lon\n1,1\n");
    assert_refused("x,y,demand\n1,1,1\n", (DsReadOptions){VAN, .depot_files = LIST(depots)}, DS_ERROR_COLUMNS,
                   "depots.csv: line 1: one table");
    assert_refused("1\n1\n0 0\n3 4\n9\n9\n3\n7\n1\n1\n", (DsReadOptions){.depot_files = LIST(depots)}, DS_ERROR_INVALID,
                   "only with a table");
}

static void test_a_failed_reading_leaves_the_rows_and_their_problems(void) {
    g_auto(DsOpened) opened = {0};
    g_assert_false(open_text("Stops\nx,y,Load\n1,1,one\n2,2,2\n3,,3\n", (DsReadOptions){VAN}, &opened, NULL));
    const DsTable *table = ds_import_table(opened.import, 0);
    g_assert_cmpstr(ds_table_heading(table, table->at[DS_ROLE_DEMAND]), ==, "Load");
    g_assert_cmpint(ds_table_count(table, DS_STATUS_FAULTY), ==, 2);
    g_assert_cmpint(ds_table_mark(table, 4)->column, ==, 1);
}

static void test_reopening_needs_no_file(void) {
    g_auto(DsOpened) opened = {0};
    g_autoptr(GError) error = NULL;
    g_assert_false(open_text("x,y,demand\n0,0,\n1,1,30\n", (DsReadOptions){0}, &opened, &error));
    g_assert_error(error, DS_ERROR, DS_ERROR_NO_VEHICLE);
    g_assert_cmpint(remove(opened.path), ==, 0);
    g_assert_true(ds_reopen(&opened, &(DsReadOptions){VAN, .split_demands = true}, NULL));
    g_assert_cmpint(opened.instance->n_customers, ==, 3);
    g_assert_cmpstr(opened.instance->name, ==, "places");
}

int main(int argc, char **argv) {
    static const Test tests[] = {
        {"/tables/headings", test_headings},
        {"/tables/that-mean-the-same", test_tables_that_mean_the_same},
        {"/tables/positions", test_positions},
        {"/tables/times-in-their-units", test_times_in_their_units},
        {"/tables/choosing-columns", test_choosing_columns},
        {"/tables/doubts-are-not-settled-in-silence", test_doubts_are_not_settled_in_silence},
        {"/tables/a-failed-reading-leaves-the-rows-and-their-problems",
         test_a_failed_reading_leaves_the_rows_and_their_problems},
        {"/tables/reopening-needs-no-file", test_reopening_needs_no_file},
        {0},
    };
    return run_tests(argc, argv, tests);
}
