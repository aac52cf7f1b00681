import sys

from benchmark import archive, load, plant, rivals, scaling, verdict
from benchmark.lab import Lab, machine_ticks, print_row

PARTS = {"rivals": rivals, "verdict": verdict, "load": load, "archive": archive, "plant": plant, "scaling": scaling}

if unknown := set(sys.argv[1:]) - set(PARTS):
    print(f"{', '.join(unknown)}: choose from {', '.join(PARTS)}", file=sys.stderr)
    sys.exit(2)
for name in sys.argv[1:] or PARTS:
    print(f"\n{name}: {PARTS[name].__doc__}", flush=True)
    before = machine_ticks()
    with Lab() as lab:
        PARTS[name].measure(lab)
    used, stolen = (end - start for start, end in zip(before, machine_ticks(), strict=True))
    print_row("CPU time that the host withheld, %", round(100 * stolen / (used + stolen)))
