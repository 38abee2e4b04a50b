"""Counts n-grams on a Spark cluster. Every worker needs `tebak` where the driver has it.

    spark-submit count.py corpus/ counts/ --pretokenized --order 3
    tebak train --counts counts/ --pretokenized -o model.tbk

The flags after the two paths go to `tebak count`.
"""

import operator
import os
import shlex
import sys

from pyspark import SparkContext


def parse(line: str) -> tuple[str, int]:
    ngram, _, count = line.rpartition("\t")
    return ngram, int(count)


def main() -> None:
    corpus, counts, *flags = sys.argv[1:]
    command = shlex.join(["tebak", "count", *flags])
    with SparkContext(appName="tebak count") as spark:
        shards = spark.textFile(corpus).pipe(command, {"PATH": os.environ["PATH"]}, checkCode=True)
        sums = shards.map(parse).reduceByKey(operator.add)
        sums.map(lambda pair: f"{pair[0]}\t{pair[1]}").saveAsTextFile(counts)


if __name__ == "__main__":
    main()
