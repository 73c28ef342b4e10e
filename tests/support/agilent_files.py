"""The made-up run as Agilent's programs would write it."""

import struct

from made_up_run import BAR, NUMBERED, PEAKS, POINTS, SIGNAL, TOTAL, Peak, commas, text

DATA_FILE = r"C:\Chem32\1\DATA\oils 2024\oil.D"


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
