/* Every figure that describes a problem, one row each. DsFieldInfo in fields.h explains the columns.
 *
 * A row is all that a new figure needs outside costing. From it follow its member of DsNode or DsInstance, its DsField
 * and its DsRole, our JSON, the tables that we read and write, the import dialog, the Tables and Inspect pages, the
 * comparison of scenarios and the fingerprint. Add a row after the last of its kind, since the fingerprint of a saved
 * sweep depends on the order of the older ones. Its `version` is one above the newest in docs/formats.md.
 *
 * This file is included several times, with DS_PLACE_FIELD and DS_VEHICLE_FIELD defined to pick from each row. */

/* clang-format off */
DS_PLACE_FIELD(X, double, x,
    .label = N_("x or longitude"), .heading = "x", .owners = DS_OF_PLACES,
    .quantity = DS_LENGTH, .range = DS_SIGNED, .is_required = true)
DS_PLACE_FIELD(Y, double, y,
    .label = N_("y or latitude"), .heading = "y", .owners = DS_OF_PLACES,
    .quantity = DS_LENGTH, .range = DS_SIGNED, .is_required = true)
DS_PLACE_FIELD(DEMAND, double, demand,
    .label = N_("Demand"), .heading = "demand", .owners = DS_OF_CUSTOMER,
    .quantity = DS_LOAD, .per = DS_PERIOD, .is_required = true)
DS_PLACE_FIELD(SERVICE_TIME, double, service_time,
    .label = N_("Service time"), .heading = "service_time", .owners = DS_OF_CUSTOMER,
    .quantity = DS_TIME, .in_vehicle_row = DS_FIELD_SERVICE_TIME, .topic = DS_TOPIC_TIMES, .version = 2)
DS_PLACE_FIELD(CAPACITY, double, capacity,
    .label = N_("Capacity"), .heading = "capacity", .owners = DS_OF_DEPOT,
    .quantity = DS_LOAD, .per = DS_PERIOD, .standard = INFINITY, .in_vehicle_row = DS_FIELD_VEHICLE_CAPACITY)
DS_PLACE_FIELD(OPENING_COST, double, opening_cost,
    .label = N_("Opening cost"), .heading = "fixed_cost", .owners = DS_OF_DEPOT,
    .synonyms = "rent|rental|lease|aluguel|alquiler|loyer|miete",
    .quantity = DS_MONEY, .per = DS_PERIOD, .is_required = true, .in_vehicle_row = DS_FIELD_VEHICLE_COST)
/* A depot's own cost of a route, which starts as VEHICLE_COST. */
DS_PLACE_FIELD(ROUTE_COST, double, route_cost,
    .label = N_("Vehicle cost"), .heading = "route_cost", .owners = DS_OF_DEPOT,
    .quantity = DS_MONEY, .in_vehicle_row = DS_FIELD_VEHICLE_COST, .inherits = true)
DS_PLACE_FIELD(MAX_DURATION, double, max_duration,
    .label = N_("Route time limit"), .heading = "max_duration", .owners = DS_OF_DEPOT,
    .quantity = DS_TIME, .range = DS_POSITIVE, .standard = INFINITY,
    .in_vehicle_row = DS_FIELD_VEHICLE_DURATION, .inherits = true, .topic = DS_TOPIC_TIMES, .version = 2)
DS_PLACE_FIELD(MAX_VEHICLES, int, max_vehicles,
    .label = N_("Vehicles"), .heading = "max_vehicles", .owners = DS_OF_DEPOT,
    .range = DS_WHOLE, .standard = INFINITY)
DS_PLACE_FIELD(FORCE, DsForce, force,
    .label = N_("Open or shut"), .heading = "force", .owners = DS_OF_DEPOT,
    .choices = forces, .topic = DS_TOPIC_OWN)

DS_VEHICLE_FIELD(VEHICLE_CAPACITY, double, vehicle_capacity,
    .label = N_("Vehicle capacity"), .heading = "vehicle_capacity",
    .quantity = DS_LOAD, .range = DS_POSITIVE, .is_required = true)
DS_VEHICLE_FIELD(VEHICLE_COST, double, route_cost,
    .label = N_("Vehicle cost"),
    .quantity = DS_MONEY)
DS_VEHICLE_FIELD(COST_PER_DISTANCE, double, cost_per_distance,
    .label = N_("Cost per distance"), .heading = "cost_per_distance",
    .quantity = DS_MONEY, .per = DS_LENGTH, .standard = 1)
DS_VEHICLE_FIELD(VEHICLE_DURATION, double, max_duration,
    .label = N_("Route time limit"),
    .quantity = DS_TIME, .range = DS_POSITIVE, .standard = INFINITY, .topic = DS_TOPIC_TIMES, .version = 2)
DS_VEHICLE_FIELD(SPEED, double, speed,
    .label = N_("Speed"), .heading = "speed",
    .quantity = DS_LENGTH, .per = DS_TIME, .range = DS_POSITIVE, .standard = 1, .topic = DS_TOPIC_TIMES, .version = 2)
/* clang-format on */

#undef DS_PLACE_FIELD
#undef DS_VEHICLE_FIELD
