"""What scripts/bench measures. Each experiment gives one table."""

import functools
import os
import re
import statistics
import tempfile
from collections.abc import Callable, Sequence
from pathlib import Path

from . import systems
from .systems import LFC, LFSIM, Bytecode, Workload, has_peer
from .table import Cell, Table, figure

WORKLOADS = [
    Workload("reverse", 50, 1),
    Workload("miniml", 200, 210),
    Workload("typedml", 200, 210),
    Workload("perm", 50, 50),
    Workload("num", 512, 512),
    Workload("infer", 100, 1),
    Workload("queens", 8, 5),
    Workload("normalize", 20, 20),
]

ENCODINGS = ["simple", "optimized", "typed", "indexed"]

# Time relative to Twelf under each encoding, as Snow, Baelde and Nadathur give it (PPDP 2010).
PUBLISHED = {
    Workload("reverse", 50, 1): ["0.46", "0.15", "0.10", "0.08"],
    Workload("miniml", 50, 60): ["0.74", "0.25", "0.18", "0.08"],
    Workload("typedml", 50, 60): ["2.27", "1.07", "0.57", "0.48"],
    Workload("perm", 10, 10): ["overflow", "3.13", "0.94", "0.72"],
    Workload("num", 64, 64): ["158.19", "0.25", "0.23", "0.21"],
}
PAPER_PATIENCE = 3

GROWTH_REPEATS = 20  # the first run alone also pays the kernel for each new page
LEAST_MEGABYTES = 0.3  # an idle simulator's memory varies by about this much
GROWTH = [
    (Workload("reverse", 100, 1), Workload("reverse", 1000, 1)),
    (Workload("num", 200, 200), Workload("num", 2000, 2000)),
]

META_THEORY = re.compile(
    r"%(mode|worlds|total|terminates|reduces|covers|unique|freeze|thaw|subord|trustme)\b[^.]*\."
)


def simulators() -> dict[str, str]:
    return {**({"tjsim": "tjsim"} if has_peer("tjsim") else {}), "lfsim": LFSIM}


def setting() -> str:
    processor = re.search(r"model name\s*: (.*)", Path("/proc/cpuinfo").read_text())
    model = processor[1] if processor else "an unnamed processor"
    return f"Measured on {model}, {os.cpu_count()} cores."


@functools.cache
def lfc_seconds(workload: Workload, simulator: str, *flags: str) -> float:
    return Bytecode(workload, simulator, flags).seconds()


def peers(workloads: Sequence[Workload]) -> Table:
    timers: dict[str, Callable[[Workload], float]] = {}
    if has_peer("twelf-server"):
        timers["Twelf"] = lambda workload: systems.Twelf(workload).seconds()
    if has_peer("tjcc", "tjlink", "tjsim"):
        timers["tjcc, tjsim"] = lambda workload: Bytecode(
            workload, "tjsim", via_tjcc=True
        ).seconds()
    if has_peer("elpi"):
        timers["Elpi"] = lambda workload: systems.Elpi(workload).seconds()
    if has_peer("tjsim"):
        timers["lfc, tjsim"] = lambda workload: lfc_seconds(workload, "tjsim")
        timers["no proofs, tjsim"] = lambda workload: lfc_seconds(workload, "tjsim", "--no-proofs")
    timers["lfc, lfsim"] = lambda workload: lfc_seconds(workload, LFSIM)

    table = Table(
        "Milliseconds for the first solution.",
        "milliseconds (less is better)",
        ["Workload", *timers],
    )
    times = [[timer(workload) * 1000 for timer in timers.values()] for workload in workloads]
    for workload, row in zip(workloads, times):
        table.rows[str(workload)] = [Cell(figure(time), time) for time in row]
    means = dict(zip(timers, map(statistics.geometric_mean, zip(*times))))
    for baseline in ("Twelf", "tjcc, tjsim"):
        if baseline in means:
            table.rows[f"mean speed-up over {baseline.split(',')[0]}"] = [
                Cell(f"{figure(means[baseline] / mean)}×") for mean in means.values()
            ]
    return table


def paper(workloads: Sequence[Workload]) -> Table:
    machine, simulator = next(iter(simulators().items()))
    unit = "time relative to Twelf" if has_peer("twelf-server") else "milliseconds"
    table = Table(
        f"lfc's code on {machine}: {unit}. In brackets, the paper's time relative to Twelf.",
        unit,
        ["Workload", *ENCODINGS, "full"],
    )

    def cell(workload: Workload, encoding: str, published: str, baseline: float) -> Cell:
        note = f" ({published})" if published else ""
        try:
            ratio = (
                Bytecode(
                    workload, simulator, [f"--encoding={encoding}"], patience=PAPER_PATIENCE
                ).seconds()
                / baseline
            )
        except systems.Overflow:
            return Cell(f"overflow{note}")
        except systems.TooSlow:
            return Cell(f"> {figure(PAPER_PATIENCE / baseline)}{note}")
        return Cell(figure(ratio) + note, ratio)

    for workload, published in PUBLISHED.items():
        if any(workload.name == chosen.name for chosen in workloads):
            baseline = systems.Twelf(workload).seconds() if has_peer("twelf-server") else 1e-3
            table.rows[str(workload)] = [
                cell(workload, *column, baseline)
                for column in zip([*ENCODINGS, "full"], [*published, ""])
            ]
    return table


def bytecode_of(workload: Workload, *flags: str) -> bytes:
    compiled = Bytecode(workload, LFSIM, flags)
    return (compiled.folder / f"{workload.name}.lp").read_bytes()


def passes(workloads: Sequence[Workload]) -> Table:
    machines = simulators()
    columns = [f"{machine}, {summary}" for machine in machines for summary in ("mean", "worst")]
    table = Table(
        "How many times as long the workloads take without a pass.",
        "slow-down without the pass",
        ["Without", *columns],
    )
    names = [
        line.split()[0] for line in systems.run([LFC, "--list-passes"], Path())[0].splitlines()
    ]
    for name, flag in [*((name, f"--disable={name}") for name in names), ("any (-O0)", "-O0")]:
        changed = [
            workload
            for workload in workloads
            if bytecode_of(workload, flag) != bytecode_of(workload)
        ]
        row = table.rows[name] = []
        for simulator in machines.values():
            ratios = {workload: 1.0 for workload in workloads}
            for workload in changed:
                ratios[workload] = lfc_seconds(workload, simulator, flag) / lfc_seconds(
                    workload, simulator
                )
            mean = statistics.geometric_mean(ratios.values())
            worst = max(ratios, key=ratios.__getitem__)
            row += [
                Cell(f"{mean:.2f}", mean),
                Cell(f"{ratios[worst]:.2f} ({worst.name})", ratios[worst]),
            ]
    return table


def growth(workloads: Sequence[Workload]) -> Table:
    machines = simulators()
    columns = [f"{machine}, {unit}" for machine in machines for unit in ("ms", "MB")]
    table = Table(
        "Time, and peak memory above that of an idle simulator, as n grows tenfold.",
        "milliseconds, and megabytes",
        ["Workload", *columns],
    )

    def costs(workload: Workload, simulator: str) -> list[float]:
        system = Bytecode(workload, simulator)
        return [
            system.seconds(GROWTH_REPEATS) * 1000,
            max(system.megabytes(1) - system.megabytes(0), LEAST_MEGABYTES),
        ]

    for pair in GROWTH:
        if any(pair[0].name == chosen.name for chosen in workloads):
            small, large = (
                [cost for simulator in machines.values() for cost in costs(workload, simulator)]
                for workload in pair
            )
            table.rows[str(pair[0])] = [Cell(figure(cost), cost) for cost in small]
            table.rows[str(pair[1])] = [
                Cell(f"{figure(cost)} ({figure(cost / before)}×)", cost)
                for before, cost in zip(small, large)
            ]
    return table


def files_of(path: Path) -> list[Path]:
    if path.suffix != ".cfg":
        return [path]
    names = re.sub("%.*", "", path.read_text()).split()
    return list(
        dict.fromkeys(file for name in names for file in files_of((path.parent / name).resolve()))
    )


def compile_time(configuration: Path) -> Table:
    """Twelf gets the files without the directives that lfc does not check."""
    configuration = configuration.resolve()
    with tempfile.TemporaryDirectory() as scratch:
        folder = Path(scratch)
        size = systems.run([LFC, "--check", str(configuration)], folder)[0].split()[0]
        commands = {"lfc --check": [LFC, "--check"], "lfc, to a .lp": [LFC]}
        times = {
            name: min(systems.run([*command, str(configuration)], folder)[1] for _ in range(5))
            for name, command in commands.items()
        }
        if has_peer("twelf-server"):
            loads = []
            for number, file in enumerate(files_of(configuration)):
                text = file.read_text(errors="replace")
                (folder / f"{number}.elf").write_text(META_THEORY.sub("", text))
                loads.append(f"loadFile {number}.elf")
            twelf = systems.run(
                ["twelf-server"], folder, systems.twelf_script(loads), patience=120
            )[1]
            times = {"Twelf, types only": twelf, **times}

    table = Table(
        f"`{configuration.parent.name}/{configuration.name}`, {int(size):,} declarations.",
        "seconds",
        ["Task", "Seconds", "Speed-up"],
    )
    first = next(iter(times.values()))
    for name, seconds in times.items():
        table.rows[name] = [Cell(figure(seconds), seconds), Cell(f"{figure(first / seconds)}×")]
    return table
