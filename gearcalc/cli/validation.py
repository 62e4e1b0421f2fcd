"""The `validate` command."""

import json

from gearcalc.cli.outputs import Outputs, announce
from gearcalc.cli.summary import plain_console, table
from gearcalc.files import write_files
from gearcalc.validate.report import Report, by_topic, causes, figure_row, validation_report


def validate(outputs: Outputs) -> int:
    notes, report = outputs.notes("validation"), validation_report()
    files = outputs.rendered(report.document, notes)
    write_files(files)
    if outputs.as_json:
        print(json.dumps(report.to_dict(), allow_nan=False, indent=1))
    else:
        _print(report)
    announce(files)
    return 0 if report.passed else 1


def _print(report: Report) -> None:
    console = plain_console()
    for case in report.cases:
        console.print(f"\n{case.name}: {case.title}", style="bold")
        console.print(f"Source: {case.source}\nStanding: {case.standing}", soft_wrap=True)
        rows = [[*figure_row(figure), figure.status] for figure in case.figures]
        print("\n".join("  {:34}{:12}{:>14}{:>14}{:>11}  {}".format(*row) for row in [_HEADINGS, *rows]))
        for cause, symbols in causes(case).items():
            console.print(f"Known difference in {', '.join(symbols)}: {cause}", soft_wrap=True)
    console.print("\nFormulas that no published case reaches", style="bold")
    for topic, gaps in by_topic(report.coverage.unreached).items():
        print(f"  {topic}: {', '.join(gap.formula.name for gap in gaps)}")
    console.print("\nBranches and table rows that no published case reaches", style="bold")
    for gap in report.coverage.partly_reached:
        print(f"  {gap.formula.name} ({gap.formula.source}): {'; '.join(gap.ways)}")
    counts = [
        [
            case.name,
            *map(case.count, ("agrees", "known difference", "mismatch")),
            f"{100 * case.largest_deviation:.2f} %",
        ]
        for case in report.cases
    ]
    console.print(table(["Case", "Agree", "Known", "Mismatch", "Largest beyond rounding"], counts))
    console.print(
        f"{report.totals} {report.reach}", style="bold" if report.passed else "bold red", soft_wrap=True
    )


_HEADINGS = ["Symbol", "Unit", "Published", "Computed", "Deviation", ""]
