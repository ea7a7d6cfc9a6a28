"""Running a program that prints its result as JSON."""

import json
import os
import subprocess
import time
from dataclasses import dataclass
from typing import Any


@dataclass
class Run:
    result: dict[str, Any]
    # By the program's own clock, so that it is not charged for starting up.
    seconds: float
    whole_seconds: float
    # Of all its threads, and of the whole process unless it counts them itself.
    processor_seconds: float
    megabytes: float


def run_once(command: list[str]) -> Run:
    start = time.time()
    with subprocess.Popen(command, stdout=subprocess.PIPE, stderr=subprocess.DEVNULL, text=True) as process:
        assert process.stdout is not None
        output = process.stdout.read()
        usage = os.wait4(process.pid, 0)[2]
    result = json.loads(output[output.index("{") :])
    processor_seconds = result.get("processor_seconds", usage.ru_utime + usage.ru_stime)
    return Run(result, result.get("seconds", 0), time.time() - start, processor_seconds, usage.ru_maxrss * 1024 / 1e6)


def run(command: list[str]) -> Run:
    """The quickest of three, unless it is slow."""
    first = run_once(command)
    others = [run_once(command) for _ in range(2 if first.processor_seconds < 4 else 0)]
    return min([first, *others], key=lambda other: other.seconds)
