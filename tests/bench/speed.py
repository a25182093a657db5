#!/usr/bin/env python3
"""Time `fieldc check` beside gzip and xmllint, measure its memory, and fail when a target is missed."""

import argparse
import os
import shlex
import shutil
import subprocess
import sys
import tempfile
import time
from collections.abc import Iterator
from dataclasses import dataclass
from pathlib import Path

import large

MB = 1_000_000
LEAST_SPEED_UP = 1.7
COPIES = 8  # of a folder, to see whether memory grows with the number of files
MOST_GROWTH = 1.2  # the allocator's heap settles only after some passes


@dataclass(frozen=True)
class Work:
    format: str
    yardstick: str
    most: float  # times the yardstick
    generated_files: int
    generated_bytes: int  # of each file


WORKS = [
    Work("gsd", "gzip -1 -c", 1.3, 40, MB // 2),
    Work("eds", "gzip -1 -c", 2.0, 24, MB // 2),
    Work("esi", "xmllint --noout", 0.7, 24, 2 * MB),
]


@dataclass(frozen=True)
class Row:
    what: str
    measured: str
    target: str
    is_met: bool | None  # None when this machine cannot tell


def run(command: list[str], output: int = subprocess.DEVNULL) -> bytes:
    """Defects in vendor files are no failure, and xmllint has several statuses for them."""
    result = subprocess.run(command, stdout=output, stderr=subprocess.DEVNULL, check=False)
    if not 0 <= result.returncode <= (4 if command[0] == "xmllint" else 1):
        sys.exit(f"speed.py: status {result.returncode} from: {' '.join(command[:8])}")
    return result.stdout


def best_seconds(commands: list[list[str]], rounds: int) -> list[float]:
    """The commands take turns, so that a slow spell of the machine falls on them all."""
    best = [float("inf")] * len(commands)
    for _ in range(rounds):
        for i, command in enumerate(commands):
            start = time.perf_counter()
            run(command)
            best[i] = min(best[i], time.perf_counter() - start)
    return best


def peak_bytes(command: list[str]) -> int:
    """Through GNU time, since a child of this process would inherit Python's peak."""
    with tempfile.NamedTemporaryFile("r") as report:
        run(["time", "-f", "%M", "-o", report.name, *command])
        return int(report.read().split()[-1]) * 1024


def check(fieldc: str, threads: int, *arguments: str | Path) -> list[str]:
    return [fieldc, "check", "--no-config", "-j", str(threads), *map(str, arguments)]


def files_in(folder: Path) -> list[Path]:
    return sorted(path for path in folder.rglob("*") if path.is_file())


def generate(work: Work, folder: Path) -> Path:
    folder.mkdir()
    text = large.FORMATS[work.format](work.generated_bytes)
    for number in range(work.generated_files):
        (folder / f"{number}.{work.format}").write_text(text, encoding="utf-8")
    return folder


def time_rows(fieldc: str, work: Work, folder: Path, rounds: int) -> Iterator[Row]:
    yardstick = work.yardstick.split() + [str(path) for path in files_in(folder)]
    alone = check(fieldc, 1, folder)
    # What the machine's second core is worth at the time, with nothing shared between the two.
    twice = ["sh", "-c", f"{shlex.join(alone)} & {shlex.join(alone)}; wait"]
    theirs, one, two, pair = best_seconds([yardstick, alone, check(fieldc, 2, folder), twice], rounds)
    yield Row(
        f"`-j 1` against `{work.yardstick}`",
        f"{one / theirs:.2f} x ({one * 1000:.0f} ms, {theirs * 1000:.0f} ms)",
        f"at most {work.most} x",
        one / theirs <= work.most,
    )
    yield Row(
        "speed-up of `-j 2`",
        f"{one / two:.2f} x ({two * 1000:.0f} ms); two processes {2 * one / pair:.2f} x",
        f"at least {LEAST_SPEED_UP} x",
        one / two >= LEAST_SPEED_UP if len(os.sched_getaffinity(0)) > 1 else None,
    )


def output_row(fieldc: str, folder: Path) -> Row:
    one, two = (run(check(fieldc, n, "--notes", "--all", folder), subprocess.PIPE) for n in (1, 2))
    return Row("output of `-j 2`", "the same" if one == two else "differs", "the same", one == two)


def memory_rows(fieldc: str, folder: Path, scratch: Path) -> Iterator[Row]:
    limit = 4 * max(path.stat().st_size for path in files_in(folder)) + 10 * MB
    peaks = {threads: peak_bytes(check(fieldc, threads, folder)) for threads in (1, 2)}
    for threads, peak in peaks.items():
        yield Row(
            f"peak memory, `-j {threads}`",
            f"{peak / MB:.1f} MB",
            f"at most {threads * limit / MB:.1f} MB",
            peak <= threads * limit,
        )
    copies = [scratch / f"copy{number}" for number in range(COPIES)]
    for copy in copies:
        copy.symlink_to(folder.resolve())
    many = peak_bytes(check(fieldc, 1, *copies))
    yield Row(
        f"peak memory, `-j 1`, {COPIES} x the files",
        f"{many / MB:.1f} MB",
        f"at most {MOST_GROWTH * peaks[1] / MB:.1f} MB",
        many <= MOST_GROWTH * peaks[1],
    )


def measure(work: Work, options: argparse.Namespace) -> bool:
    """Prints the rows of one format, and returns whether none misses its target."""
    with tempfile.TemporaryDirectory() as name:
        scratch = Path(name)
        folder, origin = options.corpus / work.format / "files", "vendor"
        if not folder.is_dir():
            folder, origin = generate(work, scratch / "files"), "generated"
        sizes = [path.stat().st_size for path in files_in(folder)]
        rows = [
            *time_rows(options.fieldc, work, folder, options.rounds),
            output_row(options.fieldc, folder),
            *memory_rows(options.fieldc, folder, scratch),
        ]
    files = f"{len(sizes)} {origin} {work.format.upper()}, {sum(sizes) / MB:.0f} MB"
    for row in rows:
        verdict = {True: "ok", False: "MISSED", None: "needs 2 cores"}[row.is_met]
        print(f"| {files} | {row.what} | {row.measured} | {row.target} | {verdict} |", flush=True)
        files = ""
    return all(row.is_met is not False for row in rows)


def main() -> int:
    parser = argparse.ArgumentParser(description=__doc__)
    parser.add_argument("--fieldc", default="build/fieldc")
    parser.add_argument("--corpus", type=Path, default=Path("../shared/corpus"))
    parser.add_argument("--rounds", type=int, default=21, help="runs of which the best counts")
    options = parser.parse_args()
    if options.rounds < 1:
        parser.error("--rounds must be at least 1")
    for tool in (options.fieldc, "gzip", "xmllint", "time"):
        if not shutil.which(tool):
            parser.error(f"{tool} is missing; docs/performance.md lists the packages")
    print("| files | what | measured | target | result |\n| --- | --- | --- | --- | --- |")
    results = [measure(work, options) for work in WORKS]
    return 0 if all(results) else 1


if __name__ == "__main__":
    sys.exit(main())
