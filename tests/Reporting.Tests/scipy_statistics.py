"""Reads tables of results, one row for each instance, and prints what SciPy makes of each."""

import json
import sys

import numpy
from scipy import stats

answers = []
for rows in json.load(open(sys.argv[1], encoding="utf-8")):
    table = numpy.array(rows, dtype=float)
    instances, algorithms = table.shape
    friedman = stats.friedmanchisquare(*table.T)
    quantile = stats.studentized_range.ppf(0.95, algorithms, numpy.inf)
    first = table[:, 0]
    low, high = stats.t.interval(0.95, instances - 1, first.mean(), stats.sem(first))
    differences = table[:, 1] - first
    answers.append([
        friedman.statistic,
        friedman.pvalue,
        quantile / 2 ** 0.5 * (algorithms * (algorithms + 1) / (6 * instances)) ** 0.5,
        stats.rankdata(table, axis=1).mean(axis=0)[0],
        (high - low) / 2,
        stats.wilcoxon(differences, method="approx").pvalue,
    ])
print(json.dumps(answers))
