"""The systems that can run a workload, and how each is timed.

A workload has `bench N R`, and `times N`, which has N solutions and so repeats a goal by
backtracking. Each system runs loops of it in one process, and a shorter loop gives the time to
subtract.
"""

import math
import os
import re
import resource
import shutil
import signal
import subprocess
import sys
import tempfile
from abc import ABC, abstractmethod
from collections.abc import Callable, Sequence
from dataclasses import dataclass
from pathlib import Path

CHECKOUT = Path(__file__).resolve().parents[2]
LFC = str(CHECKOUT / "build" / "bin" / "lfc")
LFLINK = str(CHECKOUT / "build" / "bin" / "lflink")
LFSIM = str(CHECKOUT / "build" / "bin" / "lfsim")
TJSIM_MEMORY = ["-k", "270000"]
# On its default heap, a Poly/ML build mostly collects garbage. Other builds ignore the option.
TWELF = ["twelf-server", "--minheap", "200"]
ELPI_FLAGS = ["-no-tc", "-test", "-delay-problems-outside-pattern-fragment"]
LEAST_SECONDS = 0.05  # of a loop that is timed
SLOW_SECONDS = 0.5  # a solution that takes longer is found only once
RETRY_SECONDS = 0.2  # a loop is not run again once its runs have taken this long
PATIENCE = 10  # CPU seconds for one process
LEAST_MEGABYTES = 0.3  # an idle simulator's memory varies by about this much


class Failure(Exception):
    """Something is so wrong that the figures would mean nothing."""


class Unfinished(Failure):
    """A process gave no result. In a timed run this is a finding, which its cell reports."""

    def __init__(self, verdict: str, detail: str) -> None:
        super().__init__(detail)
        self.verdict = verdict


Outcome = float | Unfinished


@dataclass(frozen=True)
class Workload:
    name: str
    size: int
    result: int

    def __str__(self) -> str:
        return f"{self.name}({self.size})"

    def source(self) -> str:
        return str(CHECKOUT / "examples" / "workloads" / f"{self.name}.elf")


def has_peer(*programs: str) -> bool:
    """Our own programs can stand on PATH under Teyjus's names, and are no peers."""
    paths = [shutil.which(program) for program in programs]
    return all(path and not Path(path).resolve().name.startswith("lf") for path in paths)


def numeral(n: int) -> str:
    return "(s " * n + "z" + ")" * n


def run(
    command: Sequence[str], folder: Path, text: str = "", patience: int = PATIENCE
) -> tuple[str, float]:
    """The output of a command, and its CPU seconds."""
    before = resource.getrusage(resource.RUSAGE_CHILDREN)
    done = subprocess.run(
        ["sh", "-c", f'ulimit -c 0; ulimit -St {patience}; exec "$@"', "sh", *command],
        cwd=folder,
        input=text,
        text=True,
        capture_output=True,
        check=False,
    )
    if done.returncode == -signal.SIGXCPU:
        raise Unfinished("timeout", f"{command[0]} took more than {patience} s")
    after = resource.getrusage(resource.RUSAGE_CHILDREN)
    output = done.stdout + done.stderr
    if re.search("overflow|memory limit|exceeded maximum", output, re.IGNORECASE):
        raise Unfinished("overflow", f"{command[0]} ran out of room: {output[-300:].strip()}")
    if done.returncode != 0 or re.search("rror|ABORT", output):
        detail = f"{command[0]} failed with status {done.returncode}: {output[-300:].strip()}"
        raise Unfinished("error", detail)
    return output, after.ru_utime + after.ru_stime - before.ru_utime - before.ru_stime


class System(ABC):
    def __init__(self, workload: Workload, patience: int = PATIENCE) -> None:
        self.workload = workload
        self.patience = patience
        self.scratch = tempfile.TemporaryDirectory()
        self.folder = Path(self.scratch.name)

    def run(self, command: Sequence[str], text: str = "") -> tuple[str, float]:
        return run(command, self.folder, text, self.patience)

    @abstractmethod
    def answer(self) -> tuple[str, float]:
        """The output and seconds of a process that prints `R = ` and the first solution."""

    @abstractmethod
    def loop(self, counts: Sequence[int]) -> float:
        """The seconds of a process that finds that solution as often as the counts' product."""

    def code(self) -> bytes:
        """Of a system that has written a `.lp`."""
        return (self.folder / f"{self.workload.name}.lp").read_bytes()

    def result_in(self, output: str) -> int | None:
        found = re.search(r"^R =([sz()\s]+)", output, re.MULTILINE)
        return found[1].count("s") if found else None

    def checked_answer(self) -> float:
        output, seconds = self.answer()
        result = self.result_in(output)
        if result is None:
            raise Unfinished("no answer", f"no result in: {output[-300:].strip()}")
        if result != self.workload.result:
            raise Failure(f"{type(self).__name__} gave a wrong answer to {self.workload}")
        return seconds

    def best_loop(self, counts: Sequence[int], first_run: float) -> float:
        runs = [first_run]
        while len(runs) < 3 and sum(runs) < RETRY_SECONDS:
            runs.append(self.loop(counts))
        return min(runs)

    def seconds(self, least_rounds: int = 2) -> float:
        """For one solution, once it is seen to be right."""
        first = self.checked_answer()
        if first > SLOW_SECONDS and (alone := first - self.loop([0])) > SLOW_SECONDS:
            return alone
        # The first round also pays for touching its memory, which would distort a short loop.
        start = self.best_loop([1], first)
        enough = max(LEAST_SECONDS, start)
        counts = [1 + least_rounds]
        while (whole := self.loop(counts)) - start < enough:
            if math.prod(counts) > 10**8:
                raise Failure(f"the loop of {self.workload} does not repeat")
            counts.append(min(30, math.ceil(1.2 * enough / max(whole - start, 1e-3))))
        return (self.best_loop(counts, whole) - start) / (math.prod(counts) - 1)

    def attempt(self, measure: Callable[[], float] | None = None) -> Outcome:
        """The seconds for one solution or, if given, another measure of this system."""
        try:
            return (measure or self.seconds)()
        except Unfinished as failure:
            print(f"bench: note: {self.workload}: {failure}", file=sys.stderr)
            return failure


class Prolog(System):
    """Runs an encoding, whose flags for lfc decide how a goal is written."""

    def __init__(self, workload: Workload, flags: Sequence[str], patience: int) -> None:
        super().__init__(workload, patience)
        self.flags = flags

    def goal(self, family: str, indices: str) -> str:
        if "--no-proofs" in self.flags:
            return f"{family} {indices}"
        if "--encoding=simple" in self.flags or "--encoding=optimized" in self.flags:
            return f"hastype _ ({family} {indices})"
        return (
            f"{family} _ {indices}" if "--encoding=typed" in self.flags else f"{family} {indices} _"
        )

    def bench_goal(self, result: str) -> str:
        return self.goal("bench", f"{numeral(self.workload.size)} {result}")

    def loop_goal(self, counts: Sequence[int]) -> str:
        loops = "".join(f"{self.goal('times', numeral(count))}, " for count in counts)
        return f"not ({loops}not ({self.bench_goal('_')}))"


class Bytecode(Prolog):
    """Code from lfc or, if `via_tjcc`, from tjcc on the same encoding."""

    def __init__(
        self,
        workload: Workload,
        simulator: str,
        flags: Sequence[str] = (),
        via_tjcc: bool = False,
        patience: int = PATIENCE,
    ) -> None:
        super().__init__(workload, flags, patience)
        self.simulator = [simulator, *([] if simulator == LFSIM else TJSIM_MEMORY), workload.name]
        # The appendix names the options, so with it no two settings would share a measurement.
        output = "--emit=lprolog" if via_tjcc else "--strip"
        self.run([LFC, *flags, output, workload.source()])
        if via_tjcc:
            self.run(["tjcc", workload.name])
            self.run(["tjlink", workload.name])

    def answer(self) -> tuple[str, float]:
        return self.run([*self.simulator, "-b", "-s", f"{self.bench_goal('R')}, !."])

    def loop(self, counts: Sequence[int]) -> float:
        return self.run([*self.simulator, "-b", "-e", "1", "-s", f"{self.loop_goal(counts)}."])[1]

    def megabytes(self) -> float:
        """What one solution adds to the peak memory."""
        return max(self.peak_megabytes(1) - self.peak_megabytes(0), LEAST_MEGABYTES)

    def peak_megabytes(self, count: int) -> float:
        """Peak resident memory, read while the simulator waits at its prompt after the loop."""
        command = [*self.simulator, "-s", f"{self.loop_goal([count])}."]
        with subprocess.Popen(
            command, cwd=self.folder, stdin=subprocess.PIPE, stdout=subprocess.PIPE
        ) as process:
            assert process.stdout
            output = b""
            while not output.endswith(b"?- ") and (piece := os.read(process.stdout.fileno(), 4096)):
                output += piece
            found = re.search(r"VmHWM:\s*(\d+)", Path(f"/proc/{process.pid}/status").read_text())
            process.communicate()
        if not found:
            raise Unfinished("error", f"{command[0]} ended early")
        return int(found[1]) / 1024


class Classic(System):
    """A hand-written module of examples/classic, on tjsim. Its `bench` takes and gives integers."""

    def __init__(self, workload: Workload, steps: Sequence[Sequence[str]]) -> None:
        super().__init__(workload)
        for source in (CHECKOUT / "examples" / "classic").glob(f"{workload.name}.*"):
            shutil.copy(source, self.folder)
        for step in steps:
            self.run([*step, workload.name])

    def ask(self, query: str) -> tuple[str, float]:
        return self.run(["tjsim", *TJSIM_MEMORY, self.workload.name, "-b", "-e", "1", "-s", query])

    def result_in(self, output: str) -> int | None:
        found = re.search(r"^R = (\d+)", output, re.MULTILINE)
        return int(found[1]) if found else None

    def answer(self) -> tuple[str, float]:
        return self.ask(f"bench {self.workload.size} R, !.")

    def loop(self, counts: Sequence[int]) -> float:
        loops = "".join(f"({'true ; ' * count}fail), " for count in counts)
        return self.ask(f"not ({loops}not (bench {self.workload.size} _)).")[1]


class Elpi(Prolog):
    def __init__(self, workload: Workload) -> None:
        super().__init__(workload, (), PATIENCE)
        self.run([LFC, "--emit=lprolog", workload.source(), "-o", "spec.mod"])

    def ask(self, goal: str) -> tuple[str, float]:
        """Each predicate gets a prefix, since Elpi has built-in ones such as `var`."""
        predicates = re.findall(
            r"^type (\S+) .*\bo\.$", (self.folder / "spec.sig").read_text(), re.MULTILINE
        )
        text = f"{(self.folder / 'spec.mod').read_text()}\nmain :- {goal}.\n"
        text = re.sub(r"[\w'/]+", lambda name: "lf_" * (name[0] in predicates) + name[0], text)
        (self.folder / "main.elpi").write_text(text)
        return self.run(["elpi", *ELPI_FLAGS, "main.elpi"])

    def answer(self) -> tuple[str, float]:
        return self.ask(f'{self.bench_goal("R")}, print "R =" R "."')

    def loop(self, counts: Sequence[int]) -> float:
        return self.ask(self.loop_goal(counts))[1]


def twelf_script(commands: Sequence[str]) -> str:
    return "\n".join(["set chatter 0", *commands, "OS.exit\n"])


class Twelf(System):
    def ask(self, text: str, chatter: int) -> tuple[str, float]:
        shutil.copy(self.workload.source(), self.folder / "spec.elf")
        (self.folder / "ask.elf").write_text(text)
        commands = ["loadFile spec.elf", f"set chatter {chatter}", "loadFile ask.elf"]
        return self.run(TWELF, twelf_script(commands))

    def answer(self) -> tuple[str, float]:
        return self.ask(f"%query 1 1 bench {numeral(self.workload.size)} R.", 3)

    def loop(self, counts: Sequence[int]) -> float:
        loops = "".join(f" <- times {numeral(count)}" for count in counts)
        return self.ask(
            "once : type. %deterministic once.\n"
            f"- : once <- bench {numeral(self.workload.size)} R.\n"
            f"never : type. loop : type. - : loop{loops} <- once <- never. %query 0 * loop.",
            0,
        )[1]
