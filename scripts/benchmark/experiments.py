"""What scripts/bench measures. Each experiment gives one table."""

import os
import re
import tempfile
from collections.abc import Callable, Mapping, Sequence
from functools import partial
from pathlib import Path

from . import systems
from .comparison import Comparison
from .record import Record
from .systems import LFC, LFLINK, LFSIM, Bytecode, Outcome, Unfinished, Workload, has_peer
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
    Workload("nested", 200, 200),
    Workload("context", 60, 60),
    Workload("flatten", 60, 60),
    Workload("branch", 15, 1),
    Workload("cps", 50, 50),
    Workload("closure", 40, 40),
    Workload("sequent", 16, 16),
    Workload("definitions", 100, 100),
    Workload("checker", 10, 24),
]

CLASSICS = [
    Workload("nrev", 100, 100),
    Workload("sorts", 300, 149),
    Workload("tak", 14, 386),
    Workload("queens", 8, 4),
    Workload("primes", 500, 95),
    Workload("deriv", 4, 6336),
    Workload("zebra", 1, 5),
    Workload("folds", 500, 21083500),
    Workload("lambda", 30, 450),
]

MILLISECOND = 1e-3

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

GROWTH_ROUNDS = 20
GROWTH_PATIENCE = 20
GROWTH = [
    (Workload("reverse", 100, 1), Workload("reverse", 1000, 1)),
    (Workload("num", 200, 200), Workload("num", 2000, 2000)),
]
GROWTH_UNDER_BINDERS = [
    (Workload("nested", 200, 200), Workload("nested", 2000, 2000)),
    (Workload("context", 60, 60), Workload("context", 600, 600)),
]

META_THEORY = re.compile(
    r"%(mode|worlds|total|terminates|reduces|covers|unique|freeze|thaw|subord|trustme)\b[^.]*\."
)


def is_among(workload: Workload, chosen: Sequence[Workload]) -> bool:
    return any(workload.name == other.name for other in chosen)


def simulators() -> dict[str, str]:
    return {**({"tjsim": "tjsim"} if has_peer("tjsim") else {}), "lfsim": LFSIM}


def setting() -> str:
    processor = re.search(r"model name\s*: (.*)", Path("/proc/cpuinfo").read_text())
    model = processor[1] if processor else "an unnamed processor"
    return f"Measured on {model}, {os.cpu_count()} cores."


Timer = Callable[[Workload], Outcome]
Column = dict[Workload, Outcome]

record = Record()


def side_by_side(timers: Mapping[str, Timer], workloads: Sequence[Workload]) -> dict[str, Column]:
    """One workload at a time, so that a slow spell of the machine hits both sides of a ratio."""
    columns: dict[str, Column] = {name: {} for name in timers}
    for workload in workloads:
        for name, timer in timers.items():
            columns[name][workload] = timer(workload)
    return columns


def peer_seconds(system: systems.System) -> Outcome:
    return record.least((system.workload, type(system)), system.attempt)


def lfc_seconds(workload: Workload, simulator: str, *flags: str) -> Outcome:
    """Flags that lead to the same bytecode share one measurement."""
    system = Bytecode(workload, simulator, flags)
    return record.least((workload, simulator, system.code()), system.attempt)


def classic_seconds(workload: Workload, *steps: Sequence[str]) -> Outcome:
    system = systems.Classic(workload, steps)
    return record.least((workload, system.code()), system.attempt)


def cell(outcome: Outcome, unit: float = 1) -> Cell:
    if isinstance(outcome, Unfinished):
        return Cell(outcome.verdict, unfinished=True)
    return Cell(figure(outcome / unit), outcome / unit)


def race(
    title: str,
    timers: Mapping[str, Timer],
    baselines: Mapping[str, str],
    workloads: Sequence[Workload],
) -> Table:
    """A column for each timer. `baselines` gives short names to those that all are held against."""
    table = Table(title, "milliseconds (less is better)", ["Workload", *timers])
    times = side_by_side(timers, workloads)
    for workload in workloads:
        table.rows[str(workload)] = [cell(times[name][workload], MILLISECOND) for name in times]
    for name, baseline in baselines.items():
        if baseline in times:
            comparisons = [Comparison(times[baseline], column) for column in times.values()]
            table.summary[f"mean speed-up over {name}"] = [each.mean() for each in comparisons]
            table.summary[f"worst case over {name}"] = [each.worst() for each in comparisons]
    return table


def peers(workloads: Sequence[Workload]) -> Table:
    timers: dict[str, Timer] = {}
    if has_peer("twelf-server"):
        timers["Twelf"] = lambda workload: peer_seconds(systems.Twelf(workload))
    if has_peer("tjcc", "tjlink", "tjsim"):
        timers["tjcc, tjsim"] = lambda workload: peer_seconds(
            Bytecode(workload, "tjsim", via_tjcc=True)
        )
    if has_peer("elpi"):
        timers["Elpi"] = lambda workload: peer_seconds(systems.Elpi(workload))
    if has_peer("tjsim"):
        timers["lfc, tjsim"] = lambda workload: lfc_seconds(workload, "tjsim")
        timers["compact, tjsim"] = lambda workload: lfc_seconds(
            workload, "tjsim", "--proofs=compact"
        )
        timers["no proofs, tjsim"] = lambda workload: lfc_seconds(workload, "tjsim", "--no-proofs")
    timers["lfc, lfsim"] = lambda workload: lfc_seconds(workload, LFSIM)

    baselines = {"Twelf": "Twelf", "tjcc": "tjcc, tjsim"}
    return race("Milliseconds for the first solution.", timers, baselines, workloads)


def classic(workloads: Sequence[Workload]) -> Table:
    if not has_peer("tjcc", "tjlink", "tjsim"):
        raise systems.Failure("the experiment 'classic' needs tjcc, tjlink and tjsim")
    timers: dict[str, Timer] = {
        "tjcc, tjlink": lambda workload: classic_seconds(workload, ["tjcc"], ["tjlink"]),
        "lfc, tjlink": lambda workload: classic_seconds(workload, [LFC], ["tjlink"]),
        "lfc, lflink": lambda workload: classic_seconds(workload, [LFC], [LFLINK]),
    }
    title = "Milliseconds for the first solution, on tjsim."
    return race(title, timers, {"tjcc": "tjcc, tjlink"}, workloads)


def paper(workloads: Sequence[Workload]) -> Table:
    machine, simulator = next(iter(simulators().items()))
    unit = "time relative to Twelf" if has_peer("twelf-server") else "milliseconds"
    table = Table(
        f"lfc's code on {machine}: {unit}. In brackets, the paper's time relative to Twelf.",
        unit,
        ["Workload", *ENCODINGS, "full"],
    )

    def relative(workload: Workload, encoding: str, baseline: Outcome) -> Cell:
        if isinstance(baseline, Unfinished):
            return Cell(f"Twelf: {baseline.verdict}")
        system = Bytecode(workload, simulator, [f"--encoding={encoding}"], patience=PAPER_PATIENCE)
        return cell(record.least((workload, encoding), system.attempt), baseline)

    for workload, published in PUBLISHED.items():
        if is_among(workload, workloads):
            has_twelf = has_peer("twelf-server")
            twelf = peer_seconds(systems.Twelf(workload)) if has_twelf else MILLISECOND
            row = [relative(workload, encoding, twelf) for encoding in table.columns[1:]]
            for ours, theirs in zip(row, published):
                ours.text += f" ({theirs})"
            table.rows[str(workload)] = row
    return table


def gains_of_passes(
    machines: Mapping[str, Callable[[str, Workload], Outcome]], workloads: Sequence[Workload]
) -> Table:
    """Each machine times a workload under a flag. A pass that changes no code gets no row."""
    summaries = ("mean gain", "best gain", "worst loss")
    table = Table(
        "The speed-up that a pass gives when all the others are on. Below 1 it is a loss.",
        "speed-up from the pass",
        ["Pass", *(f"{machine}, {summary}" for machine in machines for summary in summaries)],
    )
    listing = systems.run([LFC, "--list-passes"], Path())[0]
    switches = {name: f"--disable={name}" for name in re.findall(r"^\S+", listing, re.MULTILINE)}
    switches["all, over -O0"] = "-O0"
    flags = ["-O2", *switches.values()]
    times = [
        side_by_side({flag: partial(timer, flag) for flag in flags}, workloads)
        for timer in machines.values()
    ]
    for name, switch in switches.items():
        if any(columns[switch] != columns["-O2"] for columns in times):
            comparisons = [Comparison(columns[switch], columns["-O2"]) for columns in times]
            table.rows[name] = [gain for each in comparisons for gain in each.gains()]
    return table


def passes(workloads: Sequence[Workload]) -> Table:
    def seconds(simulator: str, flag: str, workload: Workload) -> Outcome:
        return lfc_seconds(workload, simulator, flag)

    machines = {name: partial(seconds, simulator) for name, simulator in simulators().items()}
    return gains_of_passes(machines, workloads)


def classic_passes(workloads: Sequence[Workload]) -> Table:
    def seconds(flag: str, workload: Workload) -> Outcome:
        return classic_seconds(workload, [LFC, "--emit=lp", "--strip", flag])

    if not has_peer("tjsim"):
        raise systems.Failure("the experiment 'classic-passes' needs tjsim")
    return gains_of_passes({"tjsim": seconds}, workloads)


def growth(workloads: Sequence[Workload]) -> Table:
    machines = simulators()
    columns = [f"{machine}, {unit}" for machine in machines for unit in ("ms", "MB")]
    table = Table(
        "Time, and peak memory above that of an idle simulator, as n grows tenfold.",
        "milliseconds, and megabytes",
        ["Workload", *columns],
    )

    def costs(workload: Workload, simulator: str, proofs: bool) -> list[Cell]:
        if not proofs and simulator != LFSIM:
            return [Cell(""), Cell("")]
        flags = [] if proofs else ["--no-proofs"]
        system = Bytecode(workload, simulator, flags, patience=GROWTH_PATIENCE)
        seconds = record.least(
            (workload, simulator, "growth"),
            lambda: system.attempt(lambda: system.seconds(GROWTH_ROUNDS)),
        )
        memory = seconds if isinstance(seconds, Unfinished) else system.attempt(system.megabytes)
        return [cell(seconds, MILLISECOND), cell(memory)]

    for pair in [*GROWTH, *GROWTH_UNDER_BINDERS]:
        if is_among(pair[0], workloads):
            proofs = pair in GROWTH
            small, large = (
                [cost for each in machines.values() for cost in costs(workload, each, proofs)]
                for workload in pair
            )
            for before, after in zip(small, large):
                if before.value and after.value:
                    after.text += f" ({figure(after.value / before.value)}×)"
            for workload, row in zip(pair, (small, large)):
                table.rows[str(workload) if proofs else f"{workload}, no proofs"] = row
    return table


def files_of(path: Path) -> list[Path]:
    if path.suffix != ".cfg":
        return [path]
    names = re.sub("%.*", "", path.read_text()).split()
    return list(
        dict.fromkeys(file for name in names for file in files_of((path.parent / name).resolve()))
    )


def compile_time(configuration: Path) -> Table:
    """Each task of lfc's is compared with Twelf doing the same checks."""
    configuration = configuration.resolve()
    with tempfile.TemporaryDirectory() as scratch:
        folder = Path(scratch)
        size = systems.run([LFC, "--check", str(configuration)], folder)[0].split()[0]

        def seconds(command: list[str], script: str = "") -> Cell:
            def measure() -> Outcome:
                return systems.run(command, folder, script, patience=120)[1]

            return cell(record.least((*command, script), measure))

        def twelf(commands: list[str]) -> Cell:
            if not has_peer("twelf-server"):
                return Cell("")
            return seconds(systems.TWELF, systems.twelf_script(commands))

        loads = []
        for number, file in enumerate(files_of(configuration)):
            text = file.read_text(errors="replace")
            (folder / f"{number}.elf").write_text(META_THEORY.sub("", text))
            loads.append(f"loadFile {number}.elf")
        types, proofs = twelf(loads), twelf([f"make {configuration}"])
        tasks: dict[str, tuple[list[str], Cell]] = {
            "Check types": (["--check"], types),
            "Check types and proofs": (["--check", "--meta"], proofs),
            "Check types, and compile to a .lp": ([], types),
        }
        times = {
            name: (theirs, seconds([LFC, *flags, str(configuration)]))
            for name, (flags, theirs) in tasks.items()
        }

    table = Table(
        f"`{configuration.parent.name}/{configuration.name}`, {int(size):,} declarations.",
        "seconds",
        ["Task", "Twelf", "lfc", "Speed-up"],
    )
    for name, (theirs, ours) in times.items():
        ratio = f"{figure(theirs.value / ours.value)}×" if theirs.value and ours.value else ""
        table.rows[name] = [theirs, ours, Cell(ratio)]
    return table
