"""The systems that can run a workload, and how each is timed.

A workload has `bench N R`, and `times N`, which has N solutions and so repeats a goal by
backtracking. Each system runs loops of it in one process, and a loop of none gives the time to
subtract.
"""

import math
import os
import re
import resource
import shutil
import signal
import subprocess
import tempfile
from abc import ABC, abstractmethod
from collections.abc import Sequence
from dataclasses import dataclass
from pathlib import Path

CHECKOUT = Path(__file__).resolve().parents[2]
LFC = str(CHECKOUT / "build" / "bin" / "lfc")
LFSIM = str(CHECKOUT / "build" / "bin" / "lfsim")
TJSIM_MEMORY = ["-k", "270000"]
LEAST_SECONDS = 0.05  # of a loop that is timed
WARM_UP_SECONDS = 0.2
PATIENCE = 20  # CPU seconds for one process


class Failure(Exception):
    """A system did not do what it should, so that a time would mean nothing."""


class Overflow(Failure):
    pass


class TooSlow(Failure):
    pass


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
        raise TooSlow(f"{command[0]} took more than {patience} s")
    after = resource.getrusage(resource.RUSAGE_CHILDREN)
    output = done.stdout + done.stderr
    if re.search("overflow|memory limit", output, re.IGNORECASE):
        raise Overflow(f"{command[0]} ran out of memory")
    if done.returncode != 0 or re.search("rror|ABORT", output):
        raise Failure(f"{command[0]} failed with status {done.returncode}: {output[-300:]}")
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
    def answer(self) -> str:
        """Output that has `R = ` and the first solution of `bench`."""

    @abstractmethod
    def loop(self, counts: Sequence[int]) -> float:
        """The seconds of a process that finds that solution as often as the counts' product."""

    def seconds(self, least_repeats: int = 1) -> float:
        """For one solution, once it is seen to be right."""
        found = re.search(r"^R =([sz()\s]+)", self.answer(), re.MULTILINE)
        if not found or found[1].count("s") != self.workload.result:
            raise Failure(f"{type(self).__name__} gave a wrong answer to {self.workload}")
        # The first round also pays for touching its memory, which would distort a short loop.
        idle = min(self.loop([0]) for _ in range(2))
        first = self.loop([1])
        warm_up = int(first - idle < WARM_UP_SECONDS)
        if warm_up:
            idle = min(first, self.loop([1]))
        counts = [least_repeats + 2 * warm_up]
        while (taken := self.loop(counts) - idle) < max(LEAST_SECONDS, idle):
            if math.prod(counts) > 10**8:
                raise Failure(f"the loop of {self.workload} does not repeat")
            counts.append(min(30, math.ceil(1.2 * max(LEAST_SECONDS, idle) / max(taken, 1e-3))))
        repeats = 2 if taken < 0.5 else 0
        best = min([taken, *(self.loop(counts) - idle for _ in range(repeats))])
        return best / (math.prod(counts) - warm_up)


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
        self.run([LFC, *flags, f"--emit={'lprolog' if via_tjcc else 'lp'}", workload.source()])
        if via_tjcc:
            self.run(["tjcc", workload.name])
            self.run(["tjlink", workload.name])

    def answer(self) -> str:
        return self.run([*self.simulator, "-b", "-s", f"{self.bench_goal('R')}, !."])[0]

    def loop(self, counts: Sequence[int]) -> float:
        return self.run([*self.simulator, "-b", "-e", "1", "-s", f"{self.loop_goal(counts)}."])[1]

    def megabytes(self, count: int) -> float:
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
            raise Failure(f"{command[0]} ended early on {self.workload}")
        return int(found[1]) / 1024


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
        return self.run(["elpi", "-no-tc", "-test", "main.elpi"])

    def answer(self) -> str:
        return self.ask(f'{self.bench_goal("R")}, print "R =" R "."')[0]

    def loop(self, counts: Sequence[int]) -> float:
        return self.ask(self.loop_goal(counts))[1]


def twelf_script(commands: Sequence[str]) -> str:
    return "\n".join(["set chatter 0", *commands, "OS.exit\n"])


class Twelf(System):
    def ask(self, text: str, chatter: int) -> tuple[str, float]:
        shutil.copy(self.workload.source(), self.folder / "spec.elf")
        (self.folder / "ask.elf").write_text(text)
        return self.run(
            ["twelf-server"],
            twelf_script(["loadFile spec.elf", f"set chatter {chatter}", "loadFile ask.elf"]),
        )

    def answer(self) -> str:
        return self.ask(f"%query 1 1 bench {numeral(self.workload.size)} R.", 3)[0]

    def loop(self, counts: Sequence[int]) -> float:
        loops = "".join(f" <- times {numeral(count)}" for count in counts)
        return self.ask(
            "once : type. %deterministic once.\n"
            f"- : once <- bench {numeral(self.workload.size)} R.\n"
            f"never : type. loop : type. - : loop{loops} <- once <- never. %query 0 * loop.",
            0,
        )[1]
