#include "io/headings/vocabulary.h"

#include "io/text/measures.h"
#include "io/text/text.h"

/* Anything longer is prose. */
enum { MOST_WORDS = 12, LONGEST_WORD = 40 };

/* In lower case without accents. A plural in -s need not be listed. */
static const char *const vocabulary[DS_N_WORDS] = {
    [DS_WORD_FILLER] =
        "order ordered pedido pedida commande commandee bestell total totale totales totais gesamt sum "
        "average avg mean medio media moyen moyenne mittlere durchschnitt durchschnittliche expected "
        "estimated required requested planned candidate candidato potential potencial available "
        "disponivel disponible storage armazenagem almacenamiento stockage row p value valor valeur wert "
        "the of in at for and or only de do da del des du d l la le el em en der im fur decimal deg "
        "degree graus grados degres grad dd dms wgs wgs84 utm geografische geographische",
    [DS_WORD_OTHER] =
        "parameter parametro parametros parametre parametres parameters date data fecha datum start end begin inicio "
        "fim fin debut ende arrival departure close closing minimum minimo minima minimale mindest variable variavel "
        "variabel used usada usado utilisation utilization utilizacao utilizacion auslastung remaining restante "
        "percent pct share ratio rate taxa tasa taux price preco precio prix preis zip postal cep plz zone zona region "
        "priority prioridade prioridad level nivel status stdev deviation variance error offset return penalty "
        "handling holding extra additional growth change",
    [DS_WORD_WINDOW] = "window janela ventana fenetre creneau fenster tw earliest latest ready due",
    [DS_WORD_PICKUP] = "pickup collection collect backhaul coleta recogida collecte enlevement abholung",
    [DS_WORD_UNIT] = "uom currency moeda moneda devise wahrung waehrung",
    [DS_WORD_SCALE] = "k 000 1000 thousand million mil milhares milhoes millones milliers tausend tsd mio millionen "
                      "keur kusd teur meur musd",
    [DS_WORD_PERIOD] = "period periodo periode weekday", /* and the units of periods */
    [DS_WORD_WEEKDAY] =
        "mon tue tues wed thu thur thurs fri sat sun monday tuesday wednesday thursday friday saturday sunday "
        "segunda terca quarta quinta sexta sabado domingo feira lunes martes miercoles jueves viernes lundi mardi "
        "mercredi jeudi vendredi samedi dimanche montag dienstag mittwoch donnerstag freitag samstag sonntag",
    [DS_WORD_PER] = "per por par pro je",
    [DS_WORD_MAX] = "max maximum maximal maximale maximaler maximo maxima limit limite hochst",
    [DS_WORD_COUNT] = "count size nb anzahl",
    [DS_WORD_NUMBER] = "number num no nr n numero nro nummer",
    [DS_WORD_IS] = "is flag eh es est ist",
    [DS_WORD_DEPOT] = "depot warehouse facility facilities hub dc plant factory yard garage distribution deposito "
                      "armazem armazens cd distribuicao instalacao instalacoes fabrica almacen almacenes bodega planta "
                      "distribucion instalacion instalaciones entrepot plateforme usine lager verteilzentrum",
    [DS_WORD_CUSTOMER] = "customer cust client stop store shop outlet retailer delivery deliveries cliente loja "
                         "entrega parada tienda magasin livraison kunde kunden filiale filialen lieferung liefer",
    [DS_WORD_VEHICLE] = "vehicle veh truck van lorry veiculo caminhao vehiculo camion furgoneta vehicule fahrzeug lkw",
    [DS_WORD_FLEET] = "vehicles trucks vans lorries fleet veiculos caminhoes frota vehiculos camiones flota vehicules "
                      "camions flotte fahrzeuge fuhrpark",
    [DS_WORD_ROUTE] = "route tour trip rota viagem ruta viaje tournee trajet touren routen fahrt",
    [DS_WORD_PLACE] = "place site location loc node point city town title description address centre center local "
                      "localizacao ponto cidade municipio endereco centro lugar sitio ubicacion nodo punto ciudad "
                      "direccion lieu emplacement noeud ville adresse ort standort standorte stadt knoten",
    [DS_WORD_TYPE] = "type kind role tipo typ art rolle",
    [DS_WORD_CLASS] = "category class categoria classe clase categorie kategorie",
    [DS_WORD_NAME] = "name label nome nombre nom libelle bezeichnung",
    [DS_WORD_ID] = "id code key ref account acct index idx identifier codigo cod identificador identifiant kennung",
    [DS_WORD_FORCE] = "force forced",
    [DS_WORD_X] = "x easting rechtswert abscisse",
    [DS_WORD_Y] = "y northing hochwert ordonnee",
    [DS_WORD_LAT] = "lat latitude latitud breitengrad breite",
    [DS_WORD_LON] = "lon lng long longitude longitud langengrad laengengrad lange laenge",
    [DS_WORD_POSITION] = "coord coordinate pos position gps geo geometry geom wkt coordenada posicao posicion "
                         "coordonnee koordinate koordinaten",
    [DS_WORD_DEMAND] = "demand demanda demande procura besoin bedarf nachfrage",
    [DS_WORD_QUANTITY] = "quantity qty quantidade qtd qtde cantidad quantite qte menge",
    [DS_WORD_LOAD] = "load weight volume amount orders kg lbs peso carga pedidos volumen poids charge commandes "
                     "gewicht ladung bestellungen",
    [DS_WORD_CAPACITY] = "capacity cap capacities throughput supply payload capacidade capacidad capacite kapazitat "
                         "kapazitaet nutzlast ladekapazitat",
    [DS_WORD_COST] = "cost custo costo coste cout frais kosten",
    [DS_WORD_FIXED] = "fixed fix fixo fijo fixe",
    [DS_WORD_OPENING] = "opening open setup installation operating abertura implantacao apertura ouverture "
                        "implantation eroffnung eroeffnung errichtung betrieb",
    [DS_WORD_DISTANCE] =
        "distance dist length km mi distancia longueur entfernung entfernungen distanz distanzen strecke",
    [DS_WORD_SERVICE] = "service unloading unload dwell stoptime servico atendimento descarga servicio atencion "
                        "dechargement bedien entlade standzeit",
    [DS_WORD_TIME] = "time duration min mins hrs tempo duracao tiempo duracion temps duree zeit dauer",
    [DS_WORD_SHIFT] = "shift working work workday driving jornada turno trabalho trabajo travail schicht arbeit",
    [DS_WORD_SPEED] = "speed velocity velocidade velocidad vitesse geschwindigkeit",
    [DS_WORD_FROM] = "from origin source src origem origen desde origine depart von quelle",
    [DS_WORD_TO] = "to destination dest dst target para destino hasta vers arrivee nach ziel",
    [DS_WORD_MATRIX] = "matrix matriz matrice",
};

/* A short unit says little by itself: a column headed "t" or "m" could be anything. */
static DsWord meaning_of_unit(const DsUnit *unit, const char *word) {
    if (unit->quantity == DS_PERIOD)
        return DS_WORD_PERIOD;
    if (strlen(word) < 4)
        return DS_WORD_FILLER;
    switch (unit->quantity) {
    case DS_LOAD: return DS_WORD_LOAD;
    case DS_TIME: return DS_WORD_TIME;
    case DS_LENGTH: return DS_WORD_DISTANCE;
    default: return DS_WORD_FILLER;
    }
}

static DsWord look_up(const char *word) {
    for (DsWord meaning = DS_WORD_FILLER; meaning < DS_N_WORDS; meaning++)
        if (ds_text_key_in(word, vocabulary[meaning]))
            return meaning;
    const DsUnit *unit = ds_unit_named(word);
    return unit ? meaning_of_unit(unit, word) : ds_is_unit_word(word) ? DS_WORD_FILLER : DS_WORD_UNKNOWN;
}

/* Most short words would turn up inside others by chance. */
static DsWord look_up_part(const char *start, size_t length) {
    char part[LONGEST_WORD + 1];
    g_strlcpy(part, start, length + 1);
    return length >= 3 || ds_text_key_in(part, "x y id km kg de nr no is") ? look_up(part) : DS_WORD_UNKNOWN;
}

static DsMeaning meaning_of_word(const char *word) {
    size_t length = strlen(word);
    DsWord whole = look_up(word);
    if (whole != DS_WORD_UNKNOWN || length > LONGEST_WORD)
        return (DsMeaning)1 << whole;
    /* up_to[i] is what the first i letters mean, if they are all known words, each perhaps with an s after it. */
    DsMeaning up_to[LONGEST_WORD + 2] = {DS_MEANS(FILLER)};
    for (size_t from = 0; from < length && !up_to[length]; from++)
        for (size_t to = length; up_to[from] && to > from; to--) {
            DsWord part = up_to[to] ? DS_WORD_UNKNOWN : look_up_part(word + from, to - from);
            if (part == DS_WORD_UNKNOWN)
                continue;
            up_to[to] = up_to[from] | (DsMeaning)1 << part;
            if (word[to] == 's' && !up_to[to + 1])
                up_to[to + 1] = up_to[to];
        }
    return up_to[length] ? up_to[length] : DS_MEANS(UNKNOWN);
}

DsMeaning ds_meaning_of(const char *text) {
    g_auto(GStrv) words = ds_text_words(text);
    if (g_strv_length(words) > MOST_WORDS)
        return DS_MEANS(UNKNOWN) | DS_MEANS(OTHER);
    DsMeaning meaning = strchr(text, '%') ? DS_MEANS(OTHER) : 0;
    if (strchr(text, '#'))
        meaning |= DS_MEANS(NUMBER);
    for (char **word = words; *word; word++) {
        bool minimum = word == words && word[1] && g_str_equal(*word, "min");
        meaning |= minimum ? DS_MEANS(OTHER) : meaning_of_word(*word);
    }
    return meaning;
}
