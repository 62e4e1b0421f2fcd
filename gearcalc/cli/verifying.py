"""The `verify` command."""

import json
from dataclasses import asdict
from pathlib import Path

from gearcalc.task.base import FORMAT
from gearcalc.units import few_units
from gearcalc.verify import SCOPE, verify


@few_units()
def verify_note(note: Path, as_json: bool) -> int:
    found = verify(note)
    if as_json:
        print(
            json.dumps(
                {"format": FORMAT, "passed": not found.differences, **asdict(found), "scope": SCOPE}, indent=1
            )
        )
        return 1 if found.differences else 0
    print(f"Recorded by gearcalc {found.recorded_version}; recomputed by gearcalc {found.version}.")
    for each in found.differences:
        print(f"  {each.name!r}: recorded {each.recorded!r}, recomputed {each.recomputed!r}")
    print(
        f"MISMATCH: {len(found.differences)} differ."
        if found.differences
        else f"All {found.compared} figures match."
    )
    print(SCOPE)
    return 1 if found.differences else 0
