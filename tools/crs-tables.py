"""Writes packages/formats/src/crs/tables from PROJ's database. Needs `pip install pyproj`.

Each table is text, a row to a line, so that it compresses well and only the rows in use are parsed.
packages/formats/src/crs/registry.ts reads them.
"""
import math
import re
import sqlite3
import warnings
from pathlib import Path

import pyproj
from pyproj.transformer import TransformerGroup

warnings.simplefilter("ignore")
FOLDER = Path(__file__).parent.parent / "packages/formats/src/crs/tables"
DATABASE = sqlite3.connect(Path(pyproj.datadir.get_data_dir()) / "proj.db")
VERSIONS = dict(DATABASE.execute("select key, value from metadata"))
EPSG_CODES = {code for (code,) in DATABASE.execute("select code from crs_view where auth_name = 'EPSG'")}
# Steps of a PROJ pipeline that do not move a point on the ground.
NEUTRAL_STEPS = {"pipeline", "axisswap", "unitconvert", "push", "pop", "cart", "noop", "longlat"}


def number(value, digits=12):
    return f"{value + 0:.{digits}g}".replace("e+", "e")


def numbers(values, digits=12):
    return ",".join(number(value, digits) for value in values)


def key(name):
    """The same as `nameKey` in definition.ts."""
    return re.sub(r"[^a-z0-9]", "", re.sub(r"^(d|gcs)_", "", name.lower()))


def systems(table, where="1"):
    """EPSG's and Esri's systems in order of code. EPSG wins where both use one."""
    rows = DATABASE.execute(f"select auth_name, code from {table} where auth_name in ('EPSG', 'ESRI') and {where}")
    found = {int(code): authority for authority, code in rows if authority == "EPSG" or code not in EPSG_CODES}
    return [(code, pyproj.CRS(f"{found[code]}:{code}")) for code in sorted(found)]


def on_earth(crs):
    return abs(crs.ellipsoid.semi_major_metre - 6.375e6) < 5e4


def box(area):
    """Rounded outward to a tenth of a degree."""
    west, south, east, north = (side * 10 for side in (area.bounds if area else (-180, -90, 180, 90)))
    return numbers(side / 10 for side in (math.floor(west), math.floor(south), math.ceil(east), math.ceil(north)))


def helmert_of(pipeline):
    """One position-vector shift for the whole pipeline, or None. Shifts are small enough to add."""
    total = [0.0] * 7
    for step in pipeline.split(" step "):
        terms = dict((term.split("=") + [""])[:2] for term in step.split())
        if terms["proj"] in NEUTRAL_STEPS:
            continue
        if terms["proj"] not in ("helmert", "molobadekas"):
            return None
        x, y, z, rx, ry, rz, s, px, py, pz = (float(terms.get(name, 0)) for name in "x y z rx ry rz s px py pz".split())
        if terms.get("convention") == "coordinate_frame":
            rx, ry, rz = -rx, -ry, -rz
        # Molodensky-Badekas turns about a pivot, which comes to another translation.
        ax, ay, az = (math.radians(angle / 3600) for angle in (rx, ry, rz))
        scale = 1 + s * 1e-6
        x += px - scale * (px - az * py + ay * pz)
        y += py - scale * (az * px + py - ax * pz)
        z += pz - scale * (-ay * px + ax * py + pz)
        sign = -1 if "inv" in terms else 1
        total = [sum + sign * term for sum, term in zip(total, (x, y, z, rx, ry, rz, s))]
    total = [round(term, 3 if i < 3 else 5) for i, term in enumerate(total)]
    return total if any(total[3:]) else total[:3]


def shifts_of(crs):
    """In PROJ's order of preference among those that cover a point."""
    found = []
    for operation in TransformerGroup(crs, 4326).transformers:
        helmert = None if "allpark" in operation.description else helmert_of(operation.definition)
        area = operation.area_of_use
        if helmert is None or area is None:
            continue
        size = ((area.east - area.west) % 360 or 360) * (math.sin(math.radians(area.north)) - math.sin(math.radians(area.south)))
        accuracy = operation.accuracy if operation.accuracy >= 0 else 999
        found.append(("- offshore" in area.name, accuracy, size, area.bounds, helmert))
    kept = []
    for _, accuracy, _, bounds, helmert in sorted(found, key=lambda shift: shift[:3]):
        west, south, east, north = bounds
        hidden = any(w <= west <= east <= e and s <= south and north <= n for (w, s, e, n), _ in kept)
        if not hidden:
            kept.append((bounds, f"{numbers(bounds)},{number(accuracy, 3)},{numbers(helmert)}"))
    return " ".join(text for _, text in kept)


def aliases(table, authority, code):
    query = "select alt_name from alias_name where table_name = ? and auth_name = ? and code = ?"
    return [name for (name,) in DATABASE.execute(query, (table, authority, code))]


def unit_of(axis, per=1):
    value = number(axis.unit_conversion_factor / per)
    return "" if value == "1" else value


def delta_coded(rows):
    """Puts the step from the code before in front of each row."""
    codes = [0] + [code for code, _ in rows]
    return [f"{code - before}|{text}".rstrip("|") for before, (code, text) in zip(codes, rows)]


def write(name, tables):
    source = f"PROJ {pyproj.proj_version_str} (EPSG {VERSIONS['EPSG.VERSION']}, {VERSIONS['ESRI.VERSION']})"
    parts = [f"// Written by tools/crs-tables.py from the database of {source}. Do not edit."]
    for constant, (comment, rows) in tables.items():
        parts.append(f"/** {comment} */\nexport const {constant}: string = `" + "\n".join(rows) + "`;")
    (FOLDER / f"{name}.ts").write_text("\n\n".join(parts) + "\n")


class Index(dict):
    """Numbers each distinct row in the order of first use."""

    def __missing__(self, row):
        self[row] = len(self)
        return self[row]


def write_datums():
    geographic = [(code, crs) for code, crs in systems("geodetic_crs", "type like 'geographic%'") if on_earth(crs)]
    members = {}
    for code, crs in geographic:
        members.setdefault(datum_id(crs), []).append(crs)
    rows = {}
    for (authority, code), all in members.items():
        main = min(all, key=lambda crs: (crs.is_deprecated, len(crs.axis_info), crs.to_json_dict()["id"]["authority"]))
        names = [main.datum.name, main.name] + aliases("geodetic_datum", authority, code)
        names += aliases("geodetic_crs", *main.to_json_dict()["id"].values())
        keys = dict.fromkeys(key(name.removesuffix(" ensemble")) for name in names)
        meridian = math.degrees(main.prime_meridian.longitude * main.prime_meridian.unit_conversion_factor)
        shape = numbers((main.ellipsoid.semi_major_metre, main.ellipsoid.inverse_flattening))
        text = f"{code}|{main.name}|{' '.join(keys)}|{shape}|{number(meridian)}|{box(main.area_of_use)}|{shifts_of(main)}"
        rows[authority, code] = (main.is_deprecated, authority, text)
    # A name finds its first row, so current EPSG datums lead.
    order = sorted(rows, key=lambda datum: rows[datum][:2])
    index = {datum: i for i, datum in enumerate(order)}
    ellipsoids = [(code, pyproj.crs.Ellipsoid.from_epsg(code)) for (code,) in DATABASE.execute("select code from ellipsoid where auth_name = 'EPSG'")]
    meridians = [(code, pyproj.crs.PrimeMeridian.from_epsg(code)) for (code,) in DATABASE.execute("select code from prime_meridian where auth_name = 'EPSG'")]
    units = DATABASE.execute("select code, conv_factor from unit_of_measure where auth_name = 'EPSG' and type = 'length' order by code")
    write("datums", {
        "DATUMS": ("Code | name | name keys | semi-major axis, inverse flattening | prime meridian | area | shifts, each an area, an accuracy and a Helmert.", [rows[datum][2] for datum in order]),
        "GEOGRAPHIC": ("Step in code | row of DATUMS | degrees in a unit | 3 if it has heights.", delta_coded([
            (code, f"{index[datum_id(crs)]}|{unit_of(crs.axis_info[0], math.pi / 180)}|{'3' if len(crs.axis_info) == 3 else ''}") for code, crs in geographic])),
        "ELLIPSOIDS": ("Step in code | semi-major axis, inverse flattening.", delta_coded([(code, numbers((each.semi_major_metre, each.inverse_flattening))) for code, each in ellipsoids])),
        "MERIDIANS": ("Step in code | degrees east of Greenwich.", delta_coded([(code, number(math.degrees(each.longitude * each.unit_conversion_factor))) for code, each in meridians])),
        "LENGTH_UNITS": ("Step in code | metres.", delta_coded([(code, number(metres)) for code, metres in units])),
    })
    return index


def datum_id(crs):
    identifier = (crs.geodetic_crs if crs.is_projected else crs).to_json_dict().get("id")
    if not identifier:
        return None
    query = "select datum_auth_name, datum_code from geodetic_crs where auth_name = ? and code = ?"
    return DATABASE.execute(query, (identifier["authority"], identifier["code"])).fetchone()


def write_projected(datums):
    methods, conversions, codes, rows = Index(), Index(), {}, []
    bases = "select geodetic_crs_auth_name || ':' || geodetic_crs_code from projected_crs where code = ? order by auth_name"
    for code, crs in systems("projected_crs"):
        (base,) = DATABASE.execute(bases, (code,)).fetchone()
        datum = datums.get(datum_id(pyproj.CRS(base) if base else crs))
        if datum is None:
            continue
        operation = crs.coordinate_operation
        method = methods["|".join([operation.method_name] + [parameter.name for parameter in operation.params])]
        values = [parameter.value * parameter.unit_conversion_factor for parameter in operation.params]
        values = [math.degrees(value) if parameter.unit_category == "angular" else value for value, parameter in zip(values, operation.params)]
        known = len(conversions)
        conversion = conversions[f"{method}|{numbers(values, 11)}"]
        identifier = operation.to_json_dict().get("id", {})
        if identifier.get("authority") == "EPSG":
            codes[identifier["code"]] = str(conversion)
        axes = "".join(axis.direction[0] for axis in crs.axis_info[:2])
        reversed = axes if "w" in axes else ""
        rows.append((code, f"{datum}|{'' if conversion == known else conversion}|{box(crs.area_of_use)}|{unit_of(crs.axis_info[0])}|{reversed}"))
    write("projected", {
        "METHODS": ("Name | the names of its parameters.", list(methods)),
        "CONVERSIONS": ("Row of METHODS | values, in degrees and metres.", list(conversions)),
        "CONVERSION_CODES": ("Step in code | row of CONVERSIONS.", delta_coded(sorted(codes.items()))),
        "PROJECTED": ("Step in code | row of DATUMS | row of CONVERSIONS, blank for the next unused one | area | metres in a unit | axes, if one runs west.", delta_coded(rows)),
    })


def write_vertical():
    def scale(axis):
        return number(axis.unit_conversion_factor * (-1 if axis.direction == "down" else 1))

    compounds = "select code, horiz_crs_code, vertical_crs_code from compound_crs where auth_name = 'EPSG' order by code"
    write("vertical", {
        "VERTICAL": ("Step in code | metres upward in a unit | e if measured from the ellipsoid.", delta_coded([
            (code, f"{scale(crs.axis_info[0])}|{'e' if 'llipsoid' in crs.axis_info[0].name else ''}") for code, crs in systems("vertical_crs")])),
        "COMPOUND": ("Step in code | horizontal code | vertical code.", delta_coded([(code, f"{first}|{second}") for code, first, second in DATABASE.execute(compounds)])),
    })


def write_axis_order():
    """Polar systems have no axis that runs north, so the name tells. Those with one that runs west are in PROJECTED."""
    query = """
        select crs.code from projected_crs crs
        join axis on axis.coordinate_system_auth_name = crs.coordinate_system_auth_name
            and axis.coordinate_system_code = crs.coordinate_system_code
        where crs.auth_name = 'EPSG' and axis.coordinate_system_order = 2 and axis.name = 'Easting'"""
    runs = []
    for code in sorted(int(code) for (code,) in DATABASE.execute(query)):
        if runs and runs[-1][1] == code - 1:
            runs[-1][1] = code
        else:
            runs.append([code, code])
    write("axis-order", {
        "NORTHING_FIRST": ("Step in code | how many projected systems from there on list northing before easting.", delta_coded([
            (first, last - first + 1) for first, last in runs])),
    })


write_axis_order()
write_vertical()
write_projected(write_datums())
