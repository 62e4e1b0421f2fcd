"""Runs a command, and measures its time and the memory of all its processes."""

import compileall
import subprocess
import sys
import time
from pathlib import Path

import psutil

GEARCALC = [sys.executable, "-m", "gearcalc"]


def compile_package() -> None:
    """As an install does."""
    compileall.compile_dir(Path(__file__).parent.parent / "gearcalc", quiet=1)


def measured(command: list[str], folder: Path, status: int = 0) -> tuple[float, float, str]:
    """Seconds, the peak of the summed resident memory in MB, and the output: if refused, the message."""
    with (folder / "out").open("w") as out, (folder / "err").open("w") as err:
        start, peak = time.perf_counter(), 0
        process = psutil.Popen(command, cwd=folder, stdout=out, stderr=err)
        while process.poll() is None:
            peak = max(peak, resident(process))
            time.sleep(0.02)
        seconds = time.perf_counter() - start
    if process.returncode != status:
        raise SystemExit(
            f"{' '.join(command)} ended with {process.returncode}: {(folder / 'err').read_text()}"
        )
    return seconds, peak / 1e6, (folder / ("err" if status else "out")).read_text(encoding="utf-8")


def resident(process: psutil.Process) -> int:
    try:
        return sum(each.memory_info().rss for each in [process, *process.children(recursive=True)])
    except psutil.NoSuchProcess:
        return 0


def write_example(name: str, folder: Path) -> Path:
    path = folder / f"{name}.toml"
    path.write_bytes(subprocess.check_output([*GEARCALC, "example", name]))
    return path
