from gearcalc.cli import run

run()
