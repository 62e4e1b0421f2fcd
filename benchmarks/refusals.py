"""Time and memory that the commands take to refuse what lies beyond each limit on input."""

import io
import tempfile
import zipfile
from pathlib import Path

from measuring import GEARCALC, compile_package, measured, write_example
from pypdf import PdfWriter
from pypdf.generic import DecodedStreamObject, DictionaryObject, NameObject

MB = 2**20


def workbook(part: bytes) -> bytes:
    with zipfile.ZipFile(file := io.BytesIO(), "w", zipfile.ZIP_DEFLATED) as archive:
        archive.writestr("xl/worksheets/sheet1.xml", part)
    return file.getvalue()


def swollen_pdf(*, page: bool) -> bytes:
    writer, stream = PdfWriter(), DecodedStreamObject()
    stream.set_data(b" " * 1000 * MB)
    writer.add_blank_page(100, 100)["/Resources"][NameObject("/Font")] = DictionaryObject()
    attached = writer.add_attachment("result.json", b"{}").pdf_object["/EF"]
    holder, key = (writer.pages[0], "/Contents") if page else (attached, "/F")
    holder[NameObject(key)] = writer._add_object(stream.flate_encode())
    writer.write(file := io.BytesIO())
    return file.getvalue()


def cases(folder: Path) -> dict[str, tuple[str, bytes]]:
    """The command, in which `input` is the file, and the file's content."""
    pair, gearbox, transmission = (
        write_example(name, folder).read_bytes() for name in ("m62", "three-shaft", "mt-lb")
    )
    kind = b'kind = "pair"\n'
    gears = b'[mesh]\nmodule = "2 mm"\n[wheel]\nteeth = 40\n[pinion]\n'
    wide = b"teeth = { min = 1, max = 10000 }\nprofile_shift = { min = 0, max = 1, step = 0.0001 }\n"
    step = b'{ torque = "1 Nm", share = "1 %" },'
    return {
        "task file of 200 MB": ("check input", pair + b"#" * 200 * MB),
        "dotted key, 400 000 deep": ("check input", kind + b"a." * 400_000 + b"a = 1"),
        "quoted key, 200 000 deep": ("check input", kind + b'"a".' * 200_000 + b"a = 1"),
        "lists, 400 000 deep": ("check input", kind + b"a = " + b"[" * 400_000 + b"]" * 400_000),
        "80 000 unknown keys": ("check input", kind + b"".join(b"k%d = 1\n" % n for n in range(80_000))),
        "list of 300 000 choices": ("optimize input", kind + gears + b"teeth = [" + b"20," * 300_000 + b"]"),
        "range of 10⁹ steps": (
            "optimize input",
            kind + gears + b"teeth = 20\nprofile_shift = { min = 0, max = 1, step = 1e-9 }",
        ),
        "spectrum of 20 000 steps": (
            "check input",
            kind + gears + b"teeth = 20\n[load]\nspectrum = [" + step * 20_000 + b"]",
        ),
        "pair, 10¹⁶ candidates": (
            "optimize input",
            kind + b'[mesh]\nmodule = "2 mm"\n[pinion]\n' + wide + b"[wheel]\n" + wide,
        ),
        "three-shaft, up to 10 000 teeth": ("optimize input", gearbox.replace(b"max = 80", b"max = 10000")),
        "two-flow, up to 300 teeth": (
            "optimize input",
            transmission.replace(b"max = 80", b"max = 300").replace(b"max = 120", b"max = 300"),
        ),
        "table of 200 MB": ("audit m62.toml input", b"symbol,value\n" + b"u,2\n" * 50 * MB),
        "table of 500 000 rows": ("audit m62.toml input", b"symbol,value\n" + b"u,2\n" * 500_000),
        "XLSX that unpacks to 1 GB": ("audit m62.toml input", workbook(bytes(1000 * MB))),
        "XLSX of a million rows": ("audit m62.toml input", workbook(b"<row/>" * 10**6)),
        "PDF of 200 MB": ("verify input", b"%PDF-1.7\n" + bytes(200 * MB)),
        "damaged PDF of 99 MB": (
            "verify input",
            b"%PDF-1.7\n" + b"1 0 obj\n" * (99 * MB // 8) + b"startxref\n5\n%%EOF\n",
        ),
        "PDF whose attachment unpacks to 1 GB": ("verify input", swollen_pdf(page=False)),
        "PDF whose page unpacks to 1 GB": ("verify input", swollen_pdf(page=True)),
    }


compile_package()
with tempfile.TemporaryDirectory() as name:
    folder = Path(name)
    for case, (command, content) in cases(folder).items():
        (folder / "input").write_bytes(content)
        (seconds,), megabytes, said = measured([*GEARCALC, *command.split()], folder, status=2)
        print(f"{case:40}{seconds:5.2f} s {megabytes:5.0f} MB  {said.splitlines()[0][:110]}", flush=True)
