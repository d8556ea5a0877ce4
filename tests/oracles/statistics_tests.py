"""The statistical tests by SciPy, statsmodels and MNE. Each result is a flat list, in the order that StatisticsTests gives."""
import json
import sys
from itertools import combinations

import mne
import numpy as np
import pandas as pd
from scipy import optimize, stats
from statsmodels.formula.api import ols
from statsmodels.stats.anova import AnovaRM, anova_lm
from statsmodels.stats.nonparametric import rank_compare_2indep
from statsmodels.stats.weightstats import CompareMeans, DescrStatsW


def d_interval(t, df, scale):
    return [t * scale] + [scale * optimize.brentq(lambda shift: stats.nct.cdf(t, df, shift) - share, t - 6, t + 6) for share in (0.975, 0.025)]


def paired(a, b):
    t, p = stats.ttest_rel(a, b)
    return [t, p, np.mean(a - b), *DescrStatsW(a - b).tconfint_mean(), *d_interval(t, len(a) - 1, len(a) ** -0.5)]


def welch(a, b):
    means = CompareMeans(DescrStatsW(a), DescrStatsW(b))
    t, p, df = means.ttest_ind(usevar="unequal")
    d = (a.mean() - b.mean()) / np.sqrt((a.var(ddof=1) + b.var(ddof=1)) / 2)
    return [t, p, a.mean() - b.mean(), *means.tconfint_diff(usevar="unequal"), *d_interval(t, df, d / t)]


def mann_whitney(a, b):
    u, p = stats.mannwhitneyu(a, b)
    shifts = np.sort(np.subtract.outer(a, b).ravel())
    between = (shifts[1:] + shifts[:-1]) / 2
    plausible = [index for index, shift in enumerate(between) if stats.mannwhitneyu(a - shift, b).pvalue > 0.05]
    ranks = rank_compare_2indep(a, b)
    r = 2 * ranks.prob1 - 1
    margin = stats.norm.ppf(0.975) * 2 * np.sqrt(ranks.var_prob) / (1 - r * r)
    return [u, p, np.median(shifts), shifts[plausible[0]], shifts[plausible[-1] + 1], r, *np.tanh(np.arctanh(r) + np.array([-margin, margin]))]


def pearson(a, b):
    result = stats.pearsonr(a, b)
    return [result.statistic, result.pvalue, result.statistic, *result.confidence_interval()]


def anova(table, levels):
    """For each effect: F, p, epsilon, corrected p, the ends of partial eta squared, and F on the pooled error."""
    people, names = len(table), ["a", "b"][:len(levels)]
    index = pd.MultiIndex.from_product([range(people)] + [range(count) for count in levels], names=["person"] + names)
    frame = pd.DataFrame({"y": table.ravel()}, index).reset_index()
    within = AnovaRM(frame, "y", "person", names).fit().anova_table
    pooled = anova_lm(ols("y ~ C(person) + " + "*".join(f"C({name})" for name in names), frame).fit())
    results = []
    for name, (f, df1, df2, p) in within.iterrows():
        centring = np.ones((1, 1))
        for factor, count in zip(names, levels):
            centring = np.kron(centring, np.eye(count) - 1 / count if factor in name else np.full((count, count), 1 / count))
        roots = np.linalg.eigvalsh(centring @ np.cov(table.T) @ centring)
        epsilon = roots.sum() ** 2 / (df1 * (roots ** 2).sum())
        ends = np.array([optimize.brentq(lambda shift: stats.ncf.cdf(f, df1, df2, shift) - share, 1e-9, 500) if stats.f.cdf(f, df1, df2) > share else 0
                         for share in (0.975, 0.025)])
        results += [f, p, epsilon, stats.f.sf(f, epsilon * df1, epsilon * df2), *(ends / (ends + df1 + df2 + 1))]
        results.append(pooled.F[":".join(f"C({factor})" for factor in name.split(":"))])
    return results


def pairs(table):
    """Bonferroni p for each pair: on the pooled error, then by paired tests."""
    people, count = table.shape
    frame = pd.DataFrame({"y": table.ravel(), "person": np.repeat(range(people), count), "a": np.tile(range(count), people)})
    pooled = ols("y ~ C(person) + C(a)", frame).fit().t_test_pairwise("C(a)", method="bonferroni").result_frame["pvalue-bonferroni"]
    couples = list(combinations(table.T, 2))
    return [*pooled, *(min(1, len(couples) * stats.ttest_rel(a, b).pvalue) for a, b in couples)]


def clusters(found):
    statistic, slices, p, _ = found
    return [value for first, end, chance in sorted((part[0][0], part[0][-1] + 1, chance) for part, chance in zip(slices, p))
            for value in (int(first), int(end), statistic[first:end].sum(), chance)]


mne.set_log_level("error")
given = {name: np.array(values) for name, values in json.load(sys.stdin).items()}
first, second, other, table = (given[name] for name in ("first", "second", "other", "table"))
json.dump({
    "paired": paired(first, second),
    "welch": welch(first, other),
    "mannWhitney": mann_whitney(first, other),
    "mannWhitneyExact": mann_whitney(first[:7], other),
    "mannWhitneyTied": list(stats.mannwhitneyu(np.round(first), np.round(other))),
    "pearson": pearson(first, second),
    "oneFactor": anova(table, [6]),
    "twoFactors": anova(table, [2, 3]),
    "pairs": pairs(table),
    "pairedClusters": clusters(mne.stats.permutation_cluster_1samp_test(given["before"] - given["after"], n_permutations=1000, seed=0)),
    "groupClusters": clusters(mne.stats.permutation_cluster_test([given["before"], given["after"][2:]], n_permutations=4000, seed=0)),
}, sys.stdout)
