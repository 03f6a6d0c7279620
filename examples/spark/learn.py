"""Learns one xsdinfer model from a list of files, on Spark.

Each shard of the list is learned by `xsdinfer learn` on a worker, and the models
are merged there as a tree, so the driver receives only the last.
"""

from __future__ import annotations

import argparse
import gzip
import subprocess
import sys
import tempfile
from collections.abc import Iterable, Sequence
from dataclasses import dataclass
from pathlib import Path

from pyspark import RDD, SparkContext

MODELS_PER_MERGE = 8
# The exit status of xsdinfer for bad input. Trying again would not help.
REFUSED = 2
# With --skip-bad, this is no failure of the whole.
ALL_SKIPPED = "error: no document could be read"


@dataclass(frozen=True)
class Outcome:
    """What some shards came to."""

    model: bytes | None
    """Gzipped. None if they held no document that could be read."""
    messages: list[str]
    failed: bool = False


@dataclass(frozen=True)
class Job:
    """The work of one task."""

    executable: str
    learning_flags: list[str]
    limit_flags: list[str]
    shards: int

    def learn(self, number: int, paths: Sequence[str]) -> Outcome:
        name = f"shard {number + 1} of {self.shards} ({paths[0]} to {paths[-1]})"
        return self.run(name, self.learning_flags, paths)

    def merge(self, parts: Iterable[Outcome]) -> Outcome:
        outcomes = list(parts)
        messages = [line for outcome in outcomes for line in outcome.messages]
        models = [outcome.model for outcome in outcomes if outcome.model]
        failed = any(outcome.failed for outcome in outcomes)
        if failed or not models:
            return Outcome(None, messages, failed)
        with tempfile.TemporaryDirectory() as folder:
            paths = [f"{folder}/{number}.model" for number in range(len(models))]
            for path, model in zip(paths, models, strict=True):
                Path(path).write_bytes(model)
            merged = self.run("a merge of shards", ["--quiet"], paths)
        return Outcome(merged.model, messages + merged.messages, merged.failed)

    def run(self, name: str, flags: list[str], paths: Sequence[str]) -> Outcome:
        command = [self.executable, "learn", "-j", "1", "--files-from", "-", "-o", "-"]
        try:
            run = subprocess.run(
                command + flags + self.limit_flags,
                input="\n".join(paths).encode(errors="surrogateescape"),
                capture_output=True,
                check=False,
            )
        except OSError as error:
            return Outcome(None, [f"{name} failed: {error}"], failed=True)
        said = run.stderr.decode(errors="replace").rstrip()
        # The last line only sums the shard up.
        *warnings, last = said.split("\n")
        if run.returncode == 0:
            return Outcome(gzip.compress(run.stdout, 1), warnings)
        if last.startswith(ALL_SKIPPED):
            return Outcome(None, warnings)
        if run.returncode == REFUSED:
            return Outcome(None, [f"{name} failed:\n{said}"], failed=True)
        # Killed, perhaps with its machine: Spark tries again elsewhere.
        raise RuntimeError(f"{name} ended with status {run.returncode}:\n{said}")


def merge_level(job: Job, level: RDD[tuple[int, Outcome]]) -> RDD[tuple[int, Outcome]]:
    """Merges neighbours. Each partition holds one outcome, under its own number."""
    merges = -(-level.getNumPartitions() // MODELS_PER_MERGE)
    return (
        level.map(lambda item: (item[0] // MODELS_PER_MERGE, item))
        .groupByKey(merges, int)
        .mapValues(lambda items: job.merge(dict(sorted(items)).values()))
    )


def learn(job: Job, paths: list[str]) -> Outcome:
    bounds = [len(paths) * number // job.shards for number in range(job.shards + 1)]
    shards = [paths[bounds[n] : bounds[n + 1]] for n in range(job.shards)]
    with SparkContext(appName="xsdinfer learn") as spark:
        level = spark.parallelize(list(enumerate(shards)), job.shards).map(
            lambda shard: (shard[0], job.learn(*shard))
        )
        while level.getNumPartitions() > 1:
            level = merge_level(job, level)
        return level.values().collect()[0]


def main() -> int:
    parser = argparse.ArgumentParser(
        description=__doc__,
        epilog="Other flags, such as --recover or -l 3, go to `xsdinfer learn`.",
        allow_abbrev=False,
    )
    add = parser.add_argument
    add("--files-from", required=True, type=Path, help="one input on each line")
    add("-o", "--output", required=True, help="the model to write, on the driver")
    add("--shards", required=True, type=int, help="a few for each core of the cluster")
    add("--xsdinfer", default="xsdinfer", help="the executable, on every machine")
    add("--max-transitions", help="holds for the merges too")
    arguments, learning_flags = parser.parse_known_args()

    try:
        listed = arguments.files_from.read_text("utf-8", "surrogateescape")
    except OSError as error:
        parser.error(str(error))
    paths = [line for line in listed.split("\n") if line.strip()]
    if not paths or arguments.shards < 1:
        parser.error("there must be at least one file and one shard")
    limit = arguments.max_transitions
    limit_flags = ["--max-transitions", limit] if limit else []
    # No shard may be empty: learning from nothing is an error.
    shards = min(arguments.shards, len(paths))
    outcome = learn(Job(arguments.xsdinfer, learning_flags, limit_flags, shards), paths)

    for message in outcome.messages:
        print(message, file=sys.stderr)
    if outcome.model is None:
        print("error: no model is written", file=sys.stderr)
        return REFUSED
    # xsdinfer writes the file whole or not at all, and spares samples.
    save = [arguments.xsdinfer, "learn", "-o", arguments.output, *limit_flags, "-"]
    return subprocess.run(save, input=outcome.model, check=False).returncode


if __name__ == "__main__":
    sys.exit(main())
