"""Pairs a second of `sweep`, with all four ISO 6336 safety factors, beside python-gearbox."""

import sys
import threading
import time
from contextlib import suppress
from pathlib import Path

import numpy as np
import pint
import psutil
from gearbox.standards.iso import Bending, Pitting
from gearbox.transmition.gears import Gear, Lubricant, Material, Tool, Transmition

import gearcalc


def varied_pairs(count: int) -> dict[str, np.ndarray]:
    draw = np.random.default_rng(0)
    module = draw.choice([2, 2.5, 3, 4, 5, 6], count)
    return {
        "z1": draw.integers(18, 40, count).astype(float),
        "z2": draw.integers(40, 120, count).astype(float),
        "x1": draw.uniform(0, 0.5, count),
        "m_n": module,
        "b": module * draw.uniform(10, 20, count),
        "beta": draw.uniform(0, 25, count),
        "T1": draw.uniform(100, 900, count),
        "n1": draw.uniform(300, 3000, count),
    }


def own_rate(pairs: dict[str, np.ndarray]) -> float:
    task = gearcalc.load(Path(__file__).with_name("pair.toml"))
    units = {"m_n": "mm", "b": "mm", "beta": "deg", "T1": "N*m", "n1": "rpm"}
    arrays = {
        name: pint.Quantity(values, units[name]) if name in units else values
        for name, values in pairs.items()
    }
    start = time.perf_counter()
    table = gearcalc.sweep(task, **arrays)
    factors = [table[name].m for name in ("S_H1", "S_H2", "S_F1", "S_F2")]
    seconds = time.perf_counter() - start
    assert all(np.isfinite(each).all() for each in factors)
    return factors[0].size / seconds


def peer_rate(pairs: dict[str, np.ndarray], count: int = 5000) -> float:
    tool = Tool(ha_p=1, hf_p=1.25, rho_fp=0.38, x=0, rho_ao=0, delta_ao=0, nc=10)
    steel, oil = Material(sh_limit=700, sf_limit=290, brinell=280, classification="V"), Lubricant(v40=150)
    rows = np.column_stack([values[:count] for values in pairs.values()]).tolist()
    start = time.perf_counter()
    for z1, z2, x1, m_n, b, beta, T1, n1 in rows:
        shared = {
            "m": m_n,
            "rz": 3.0,
            "precision_grade": 6,
            "shaft_diameter": 50,
            "schema": 3,
            "l": 200,
            "s": 15,
        }
        gears = [Gear(tool, steel, z, beta, b, b, x=x, **shared) for z, x in ((z1, x1), (z2, 0))]
        pair = Transmition(oil, n1, n1 * z1 / z2, 2, T1 * n1 / 9549, 10000, gears, 1, 1, 1)
        Pitting(pair).calculate()
        rating = Bending(pair).calculate
        if callable(rating):
            rating()
    return len(rows) / (time.perf_counter() - start)


def peak_memory(pairs: dict[str, np.ndarray]) -> float:
    """In MB, of this process and its workers, with the pages that they share counted once. A run of its own."""
    peak, done, own = [0], threading.Event(), psutil.Process()

    def watch() -> None:
        while not done.wait(0.05):
            with suppress(psutil.Error):
                peak.append(sum(each.memory_full_info().pss for each in [own, *own.children()]))

    threading.Thread(target=watch).start()
    own_rate(pairs)
    done.set()
    return max(peak) / 1e6


for count in map(int, sys.argv[1:] or [10**6, 10**7]):
    pairs = varied_pairs(count)
    own, peer = own_rate(pairs), peer_rate(pairs)
    asked = (len(pairs) + 4) * count * 8 / 1e6
    print(
        f"{count:.0e} pairs: {count / own:.2f} s, {own:,.0f} a second; python-gearbox {peer:,.0f}; "
        f"{own / peer:.0f} times; {peak_memory(pairs) - asked:.0f} MB beyond the arrays"
    )
