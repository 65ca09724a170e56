from robust_morph.cli.main import run

run()
