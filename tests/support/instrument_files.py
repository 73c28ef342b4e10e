"""The made-up run as the other programs would write it, and the list of all formats' cases."""

import io
from collections.abc import Callable
from typing import NamedTuple

import numpy as np
from agilent_files import (
    agilent_ch,
    chemstation_csv,
    chemstation_text,
    chemstation_xml,
    masshunter,
    masshunter_trace,
    msd_results,
    openlab_blocks,
    openlab_flat,
)
from made_up_run import (
    BAR,
    NUMBERED,
    PEAKS,
    POINTS,
    SIGNAL,
    STEP_S,
    TIME,
    TOTAL,
    commas,
    text,
)


def shimadzu_lines(run="oil", separator="\t", decimal=".", trace=True):
    def row(*cells):
        return separator.join(
            c if isinstance(c, str) else str(c).replace(".", decimal) for c in cells
        )

    chromatogram = [
        *("[Chromatogram (Ch1)]", row("Interval(msec)", 250), row("# of Points", len(POINTS))),
        row("R.Time (min)", "Intensity"),
        *(row(f"{time:.5f}".replace(".", decimal), value) for time, value in POINTS),
        "",
    ]
    return [
        *("[Header]", row("Application Name", "LabSolutions")),
        *(row("Data File Name", rf"C:\Data\{run}.gcd"), ""),
        *("[Configuration]", row("Detector Name", "FID1"), ""),
        *("[Peak Table(Ch1)]", row("# of Peaks", 4)),
        row("Peak#", "R.Time", "I.Time", "F.Time", "Area", "Height", "Name", "Ret. Index", "k'"),
        *(
            row(n, p.rt, p.rt - 0.125, p.rt + 0.125, p.area, p.height, p.name, 0, 0.5)
            for n, p in NUMBERED
        ),
        row(4, 4.5, 0.0, 0.0, 0, 0, "camphor", 0, 0.0),
        "",
        *(chromatogram if trace else []),
    ]


def shimadzu(separator, decimal):
    return lambda: {"export.txt": text(shimadzu_lines("oil", separator, decimal))}


def chromeleon_rows(injection="oil"):
    return [
        ["Injection Name:", injection, None, "Channel:", "FrontDetector"],
        ["Integration Results"],
        ["No. ", "Peak Name", "Retention Time", "Area ", "Height ", "Amount "],
        [None, None, "min", "pA*min", "pA", None],
        ["FrontDetector"] * 6,
        *([n, p.name, p.rt, p.area / 60, p.height, "n.a."] for n, p in NUMBERED),
        ["n.a.", "camphor", *["n.a."] * 4],
        ["Total:", None, None, TOTAL / 60, None, None],
    ]


def workbook(**sheets):
    import xlsxwriter

    stream = io.BytesIO()
    with xlsxwriter.Workbook(stream) as book:
        for name, rows in sheets.items():
            sheet = book.add_worksheet(name)
            for at, row in enumerate(rows):
                sheet.write_row(at, 0, row)
    return stream.getvalue()


def chromeleon_workbook():
    shapes = [
        chromeleon_rows()[0],
        ["No. ", "Peak Name", "Retention Time", "Width (50%)", "Width (5%)"],
        [None, None, "min", "min", "min"],
        *([n, p.name, p.rt, p.width, p.width * 2] for n, p in NUMBERED),
    ]
    return {"export.xlsx": workbook(Shapes=shapes, Integration=chromeleon_rows())}


def chromeleon_text():
    def cell(value):
        return value if isinstance(value, str) else "" if value is None else commas(str(value))

    return {"export.txt": text("\t".join(map(cell, row)) for row in chromeleon_rows())}


def chromeleon_trace():
    lines = [
        *("File Path\tnone", "Channel\tFID", "", "Injection Information:", "Injection\toil", ""),
        *(f"Data Points\t{len(POINTS)}", "", "Chromatogram Data:"),
        "Time (min)\tStep (s)\tValue (pA)",
        *(
            commas(f"{t:.6f}\t{STEP_S}\t{v:.3f}").replace("\t0,25", "\tn.a.", int(t == 0))
            for t, v in POINTS
        ),
    ]
    return {"export.txt": text(lines, "utf-8-sig")}


def totalchrom():
    """With decimal commas, in which a number with an exponent is left without quotes."""
    rule = ",".join(["------"] * 5)
    lines = [
        f'"{BAR}"',
        '"Software Version:",6.3.2.0646,"Sample Name:","oil"',
        '"Data Acquisition Time:","09-10-2024 15:24:19","Channel:","A"',
        *('"DEFAULT REPORT"', '"Peak","Component","Time","Area","Height"'),
        *('"#","Name","[min]","[µV·s]","[µV]"', rule),
        *(
            commas(f'{n},"{p.name}","{p.rt:.3f}","{p.area:.2f}",{p.height:.2e}')
            for n, p in NUMBERED
        ),
        '-,"camphor","4,500","0,00","0,00"',
        *('"","","",------,------', commas(f'"","","","{TOTAL:.2f}",""')),
    ]
    return {"export.TX0": text(lines, "cp1252")}


def netcdf(attributes, **variables):
    from scipy.io import netcdf_file

    stream = io.BytesIO()
    file = netcdf_file(stream, "w")
    for name, value in attributes.items():
        setattr(file, name, value)
    for name, values in variables.items():
        array = np.atleast_1d(values if isinstance(values, np.ndarray) else np.float32(values))
        for size in array.shape:
            if f"n{size}" not in file.dimensions:
                file.createDimension(f"n{size}", size)
        kind = "c" if array.dtype.kind == "S" else "f"
        file.createVariable(name, kind, [f"n{size}" for size in array.shape])[:] = array
    file.flush()
    return stream.getvalue()


def andi(unit, per_minute, *, area_per=1, times_listed=False):
    def build():
        listed = {"raw_data_retention": TIME * per_minute}
        data = netcdf(
            {"retention_unit": unit, "detector_unit": "pA", "detector_name": "FID"},
            **(listed if times_listed else {"actual_sampling_interval": STEP_S * per_minute / 60}),
            ordinate_values=SIGNAL,
            peak_retention_time=[p.rt * per_minute for p in PEAKS],
            peak_width=[p.width * per_minute for p in PEAKS],
            peak_area=[p.area / area_per for p in PEAKS],
            peak_height=[p.height for p in PEAKS],
            peak_name=np.array([p.name for p in PEAKS], "S32").view("S1").reshape(3, 32),
        )
        return {"oil.cdf": data}

    return build


def time_signal():
    return {"oil.xy": text(f"{time:.5f}\t{value:.3f}" for time, value in POINTS)}


def time_signal_in_seconds():
    rows = (commas(f"{time * 60:.2f};{value:.3f}") for time, value in POINTS)
    return {"oil.csv": text(["Zeit (s);Signal (pA)", *rows])}


def amdis_cal():
    rows = (f"{p.rt} {700 + 100 * n} 100 500 KW {700 + 100 * n}" for n, p in NUMBERED)
    return {"oil.cal": text(["#COLUMN_NAME=WAX", *rows])}


def msp_ladder():
    records = (
        [f"NAME: {name}", f"RETENTIONTIME: {p.rt}", "Num Peaks: 2", "43 999; 57 800;", ""]
        for name, p in zip(["Octane", "NONANE", "n-decane"], PEAKS, strict=True)
    )
    return {"oil.msp": text(line for record in records for line in record)}


class Case(NamedTuple):
    module: str
    build: Callable[[], dict[str, bytes]]
    """The files by name. The first is the one to read."""
    gives: str
    """Which of area, width (at half height), name and trace the file gives."""
    area_unit: str | None = None
    counted: bool = True
    """Whether the format shows that whole lines are missing from its end."""


CASES = {
    "Report.TXT": Case("chemstation_text", chemstation_text, "area width", "pA*s"),
    "REPORT01.CSV": Case("chemstation_csv", chemstation_csv, "area width", "signal*s"),
    "Result.xml": Case("chemstation_xml", chemstation_xml, "area width", "pA*s"),
    "RESULTS.CSV": Case("msd_results", msd_results, "area name", "counts"),
    "MassHunter": Case("masshunter", masshunter, "area width", "counts*s", counted=False),
    "MassHunter trace": Case("masshunter", masshunter_trace, "area width trace", "Counts*s", False),
    "OpenLab": Case("openlab", openlab_flat, "area name", "signal*s", counted=False),
    "OpenLab by signal": Case("openlab", openlab_blocks, "area name", "signal*s", counted=False),
    "Shimadzu": Case("shimadzu", shimadzu("\t", "."), "area name trace", "uV*s"),
    "Shimadzu commas": Case("shimadzu", shimadzu(",", "."), "area name trace", "uV*s"),
    "Shimadzu decimal commas": Case("shimadzu", shimadzu("\t", ","), "area name trace", "uV*s"),
    "Chromeleon": Case("chromeleon_report", chromeleon_workbook, "area width name", "pA*min"),
    "Chromeleon text": Case("chromeleon_report", chromeleon_text, "area name", "pA*min"),
    "Chromeleon trace": Case("chromeleon_trace", chromeleon_trace, "area width trace", "pA*s"),
    "TX0": Case("totalchrom", totalchrom, "area name", "µV*s"),
    "ANDI": Case("andi", andi("time in seconds", 60), "area width name trace", "pA*s"),
    "ANDI minutes": Case(
        "andi", andi("Minutes", 1, area_per=60), "area width name trace", "pA*min"
    ),
    "ANDI times": Case("andi", andi("s", 60, times_listed=True), "area width name trace", "pA*s"),
    **{
        f".ch {version}": Case("agilent_ch", agilent_ch(version), "area width trace", "pA*s")
        for version in (30, 81, 130, 179, 181)
    },
    "xy": Case("time_signal", time_signal, "area width trace", "signal*s", counted=False),
    "xy seconds": Case("time_signal", time_signal_in_seconds, "area width trace", "pA*s", False),
    "AMDIS": Case("amdis_cal", amdis_cal, "", counted=False),
    "MSP": Case("msp_ladder", msp_ladder, "", counted=False),
}
