"""One made-up run, written out as each instrument would write it.

Its three peaks are Gaussian, so that the area, height and width of each follow from one another.
"""

import io
import math
import struct
from collections.abc import Callable
from typing import NamedTuple

import numpy as np


class Peak(NamedTuple):
    rt: float
    height: float
    width: float
    name: str

    @property
    def area(self):
        """In signal times seconds."""
        return self.height * self.width * 60 * math.sqrt(math.pi / (4 * math.log(2)))

    @property
    def share(self):
        return 100 * self.area / sum(peak.area for peak in PEAKS)


PEAKS = [
    Peak(1.25, 400.0, 0.05, "hexanal"),
    Peak(2.5, 2500.0, 0.06, "1,8-cineole"),
    Peak(3.875, 120.0, 0.08, "linalool"),
]
TOTAL = sum(peak.area for peak in PEAKS)
NUMBERED = list(enumerate(PEAKS, 1))
STEP_S = 0.25
TIME = np.arange(1201) * STEP_S / 60
SIGNAL = np.round(
    10
    + np.random.default_rng(1).normal(0, 0.05, len(TIME))
    + sum(p.height * 2 ** (-4 * ((TIME - p.rt) / p.width) ** 2) for p in PEAKS),
    3,
)
POINTS = list(zip(TIME, SIGNAL, strict=True))
DATA_FILE = r"C:\Chem32\1\DATA\oils 2024\oil.D"
BAR = "=" * 69


def text(lines, encoding="utf-8"):
    return "".join(f"{line}\r\n" for line in lines).encode(encoding)


def commas(line):
    return line.replace(".", ",")


def printed_report(*body):
    head = [f"Data File {DATA_FILE}", "Sample Name: oil", "", BAR, "Acq. Operator   : lab", BAR]
    title = ["Area Percent Report".center(69), BAR, "", "Sorted By             :      Signal", ""]
    return text([*head, *title, *body, "", BAR, "*** End of Report ***".center(69)], "utf-16")


def printed_table(signal, peaks, delay=0.0, scale=1.0):
    return [
        f"Signal {signal}",
        "",
        "Peak RetTime Type  Width     Area      Height     Area  ",
        "  #   [min]        [min]   [pA*s]      [pA]         %",
        "----|-------|----|-------|----------|----------|--------|",
        *(
            f"{n:4} {p.rt + delay:7.3f} BB   {p.width:7.4f} {p.area * scale:10.4f} "
            f"{p.height * scale:10.4f} {p.share:8.5f}"
            for n, p in enumerate(peaks, 1)
        ),
        f"Totals :                  {TOTAL:10.4f}",
        "",
    ]


def chemstation_text():
    return {"Report.TXT": printed_report(*printed_table("1: FID1 A, Front Signal", PEAKS))}


def chemstation_csv():
    columns = ["Peak Number", "Retention Time", "Peak Type", "Peak Width", "  Area  ", "Height"]
    description = [
        '"Sample Name","oil",""',
        '"Data File","C:\\Chem32\\1\\DATA\\","oil.D"',
        '"Number of Signals",1,""',
        '"Signal 1","FID1 A, ",""',
        '"Number of Columns",7,""',
        *(
            f'"Column {n}","{title}","{"min" if n in (2, 4) else "   "}"'
            for n, title in enumerate([*columns, "  Area   %"], 1)
        ),
    ]
    rows = [f'{n},{p.rt},"BB  ",{p.width},{p.area},{p.height},{p.share}' for n, p in NUMBERED]
    return {"REPORT01.CSV": text(rows, "utf-16"), "Report00.CSV": text(description, "utf-16")}


def chemstation_xml():
    """Only the calibrated compounds are among the results, one of them not found."""
    sizes = "<Area>{0.area}</Area><Height>{0.height}</Height><Width>{0.width}</Width>".format
    lines = [
        '<?xml version = "1.0" encoding="utf-16"?>',
        "<ChemStationResult><Chromatograms><Signal><Description>FID1 A, Front</Description>",
        f"<RawdataFile>{DATA_FILE}</RawdataFile><YUnits>pA</YUnits>",
        *(
            f"<IntegrationResults><RetTime>{p.rt}</RetTime>{sizes(p)}</IntegrationResults>"
            for p in PEAKS
        ),
        "</Signal></Chromatograms><Results><ResultsGroup>",
        *(
            f'<Peak><SignalDesc>FID1 A, Front</SignalDesc><MeasRetTime Unit="min">{p.rt}'
            f"</MeasRetTime>{sizes(p)}<Name>{p.name}</Name></Peak>"
            for p in [PEAKS[1], Peak(4.5, 0, 0, "camphor")]
        ),
        "</ResultsGroup></Results></ChemStationResult>",
    ]
    return {"Result.xml": text(lines, "utf-16")}


def msd_results():
    lines = [
        *("[contents]", "count=2", f"Name=,{DATA_FILE}"),
        *(r"1=,INT TIC: oil.D\data.ms", "2=,PBM Apex", r"[INT TIC: oil.D\data.ms]"),
        'Header=,"Peak","R.T.","PK  TY","Height","Area","Pct Max","Pct Total"',
        *(f'{n}=, {n}, {p.rt},"BB ",{p.height}, {p.area},1.00,{p.share:7.3f}' for n, p in NUMBERED),
        "[PBM Apex]",
        'Header=,"PK","RT","Area Pct","Library/ID","Qual"',
        *(f'{n}=, {n}, {p.rt + 0.0003:.4f},{p.share:.4f},"{p.name}",91' for n, p in NUMBERED),
    ]
    return {"RESULTS.CSV": text(lines)}


def masshunter():
    lines = [
        *("#Peaks: + TIC Scan - oil.D (oil.D)", "#"),
        "Peak,Center X,Area,Height,Type,Saturated,Width,FWHM,SNR",
        *(f"{n},{p.rt},{p.area},{p.height},,,{p.width * 4},{p.width},," for n, p in NUMBERED),
    ]
    return {"export.csv": text([*lines, ""], "utf-8-sig")}


def masshunter_trace():
    points = (f"{n},{time:.5f},{value}" for n, (time, value) in enumerate(POINTS))
    return {"export.csv": text(['#"+ TIC Scan oil.D"', "#Point,X(Minutes),Y(Counts)", *points])}


def openlab_flat():
    header = "Injection Data File Name,Signal Name,RT,Area,Height,Compound Name"
    rows = (f'oil.D,FID1A,{p.rt},{p.area},{p.height},"{p.name}"' for p in PEAKS)
    return {"export.csv": text([header, *rows, "oil.D,FID1A,4.500,0.0000,0.0000,camphor"])}


def openlab_blocks():
    lines = [
        *("Single Injection Report", "Data file:;oil.dx;Injection volume:;1,000", "Signal:;FID1A"),
        "RT [min];Type;Width [min];Area;Height;Area%;Name",
        *(
            commas(f"{p.rt};BB;{p.width * 4};{p.area};{p.height};{p.share};") + p.name
            for p in PEAKS
        ),
        commas(f";;Sum;{TOTAL};;;"),
    ]
    return {"export.csv": text(lines, "cp1252")}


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


def ch_bytes(version, values=SIGNAL):
    wide, last_ms = version > 100, 300_250 if version == 81 else 300_000
    head = bytearray(0x1800 if wide else 0x400)
    head[:4] = bytes([len(str(version))]) + str(version).encode().ljust(3, b"\0")
    struct.pack_into(">2i" if version in (30, 130) else ">2f", head, 0x11A, 0, last_ms)
    struct.pack_into(">2H", head, 0x101A if wide else 0x212, 1, 4)
    struct.pack_into(">2d", head, 0x1274 if wide else 0x27C, 0, 0.001)
    at, unit = (0x104C, b"\x02p\0A\0") if wide else (0x244, b"\x02pA")
    head[at : at + len(unit)] = unit
    counts = [round(value * 1000) for value in values]
    if version == 179:
        return bytes(head) + struct.pack(f"<{len(counts)}d", *counts)
    if version in (30, 130):
        return bytes(head) + _segments(counts)
    return bytes(head) + _second_differences(counts) + (b"\0\0" if version == 181 else b"")


def _segments(counts):
    body, last = b"", 0
    for start in range(0, len(counts), 200):
        body += bytes([16, len(counts[start : start + 200])])
        for count in counts[start : start + 200]:
            small = abs(count - last) < 0x8000
            body += struct.pack(">h", count - last) if small else struct.pack(">hi", -0x8000, count)
            last = count
    return body + b"\0\0"


def _second_differences(counts):
    body, last, step = b"", 0, 0
    for count in counts:
        if abs(count - last - step) < 0x7FFF:
            body, step = body + struct.pack(">h", count - last - step), count - last
        else:
            body, step = body + b"\x7f\xff" + count.to_bytes(6, "big", signed=True), 0
        last = count
    return body


def agilent_ch(version):
    return lambda: {"FID1A.ch": ch_bytes(version)}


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


def write_files(folder, files):
    """The path of the first of the files."""
    folder.mkdir(parents=True, exist_ok=True)
    for name, data in files.items():
        (folder / name).write_bytes(data)
    return folder / next(iter(files))
