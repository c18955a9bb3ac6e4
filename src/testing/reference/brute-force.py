"""Writes brute-force.json: filters and a posterior by enumeration and dense quadrature. Run it in this folder."""
import itertools
import json

import numpy as np
from scipy import integrate, stats


def column(name, index):
    return np.loadtxt(f"../../../public/examples/series-{name}.csv", delimiter=",", skiprows=1, usecols=index)


def dynamics():
    """Every path of regimes, each as one joint normal law."""
    y = np.array([0.3, -0.4, 0.1, 2.9, 1.2, np.nan, 3.4, 0.6, 0.2, -0.5])
    mean, phi, Q, R = np.array([0, 2.0]), np.array([0.8, -0.4]), np.array([0.2, 1.0]), 0.3
    move, seen, n = np.array([[0.9, 0.1], [0.3, 0.7]]), ~np.isnan(y), len(y)
    weights, states, variances = [], [], []
    paths = np.array(list(itertools.product([0, 1], repeat=n)))
    for path in paths:
        m, A = np.zeros(n), np.zeros((n, n))
        m[0], A[0, 0] = 0.5, np.sqrt(2)
        for t in range(1, n):
            k = path[t]
            m[t], A[t] = mean[k] + phi[k] * (m[t - 1] - mean[k]), phi[k] * A[t - 1]
            A[t, t] = np.sqrt(Q[k])
        C = A @ A.T
        S = C[seen][:, seen] + R * np.eye(seen.sum())
        chance = [0.75, 0.25][path[0]] * move[path[:-1], path[1:]].prod()
        weights.append(chance * stats.multivariate_normal(m[seen], S).pdf(y[seen]))
        gain = C[:, seen] @ np.linalg.inv(S)
        states.append(m + gain @ (y - m)[seen])
        variances.append(np.diag(C - gain @ C[seen]))
    w, states = np.array(weights) / sum(weights), np.array(states)
    return dict(y=[None if np.isnan(v) else v for v in y], logLik=np.log(sum(weights)), smoothed=list(w @ states),
                deviation=list(np.sqrt(w @ (variances + states**2) - (w @ states) ** 2)), second=list(w @ paths))


def extended():
    """A grid over the hidden v and the regime."""
    random = np.random.default_rng(1)
    l, sigma, R, move = [0.2, 0.9], [0.6, 1.2], 0.4, np.array([[0.95, 0.05], [0.1, 0.9]])
    y, v, k = [], 0, 0
    for _ in range(80):
        k, eta = random.choice(2, p=move[k]), random.normal()
        y.append(round(3 + sigma[k] * eta + l[k] * abs(v) + np.sqrt(R) * random.normal(), 3))
        v = sigma[k] * eta - l[k] * v
    x = np.linspace(-14, 14, 561)
    h, first = x[1] - x[0], np.array([2, 1]) / 3
    V = sum(first[k] * sigma[k] ** 2 / (1 - l[k] ** 2) for k in (0, 1))
    p, logLik, signal = np.outer(first, stats.norm.pdf(x, 0, np.sqrt(V)) * h), 0, []
    shocks = [x[None, :] + l[k] * x[:, None] for k in (0, 1)]
    s = [3 + shocks[k] + l[k] * abs(x)[:, None] for k in (0, 1)]
    kernels = [stats.norm.pdf(shocks[k], 0, sigma[k]) * h / np.sqrt(2 * np.pi * R) for k in (0, 1)]
    for value in y:
        p = move.T @ p
        joint = np.array([p[k][:, None] * kernels[k] * np.exp(-((value - s[k]) ** 2) / (2 * R)) for k in (0, 1)])
        logLik += np.log(joint.sum())
        signal.append((joint * s).sum() / joint.sum())
        p = joint.sum(1) / joint.sum()
    return dict(y=y, logLik=logLik, filtered=signal)


def closed_skew_t():
    """The Nile as a local level, with the noise's density from the non-central t."""
    lam, kappa, nu, sigma, Q = -1.5, 0.8, 6, 130, 1469.1

    def density(z):
        skewing = stats.nct.cdf(lam * z * np.sqrt((nu + 1) / (nu + z * z)), nu + 1, kappa)
        return stats.t.pdf(z, nu) * skewing / stats.norm.cdf(-kappa / np.hypot(1, lam))

    centre = integrate.quad(lambda z: z * density(z), -np.inf, np.inf)[0]
    x = np.arange(-200, 2400, 8.0)
    p, T, logLik, level = stats.norm.pdf(x, 1100, 200) * 8, stats.norm.pdf(x[:, None] - x, 0, np.sqrt(Q)) * 8, 0, []
    for value in column("nile", 1):
        p = p * density((value - x) / sigma + centre) / sigma
        logLik += np.log(p.sum())
        level.append(p @ x / p.sum())
        p = T @ p / p.sum()
    return dict(logLik=logLik, filtered=level)


def volatility():
    """The posterior of phi and sigmaEta on 120 days of the DAX, at mu = -0.5, by the midpoint rule."""
    with open("../../../public/examples/series-dax.csv") as file:
        y = column("dax", file.readline().strip().split(",").index("returnPercent"))[:120]
    y = y - y.mean()
    edges = dict(phi=np.linspace(-0.8, 1, 61), sigmaEta=np.linspace(0.1, 2.2, 43))
    phis, sigmas = [(e[1:] + e[:-1]) / 2 for e in edges.values()]
    x = np.arange(-12, 11, 0.1)
    observed = stats.norm.pdf(y[:, None], 0, np.exp(x / 2))
    log = np.zeros((len(phis), len(sigmas)))
    for (i, phi), (j, sigma) in itertools.product(enumerate(phis), enumerate(sigmas)):
        T = np.exp(-(((x[:, None] + 0.5 - phi * (x + 0.5)) / sigma) ** 2) / 2) * 0.1 / (sigma * np.sqrt(2 * np.pi))
        p = stats.norm.pdf(x, -0.5, sigma / np.sqrt(1 - phi**2)) * 0.1
        log[i, j] = stats.beta.logpdf((1 + phi) / 2, 5, 1.5) - sigma**2 / 2
        for f in observed:
            log[i, j] += np.log(p @ f)
            p = T @ (p * f) / (p @ f)
    mass = np.exp(log - log.max())
    mass /= mass.sum()
    return {name: list(np.interp([0.025, 0.5, 0.975], np.append(0, own.cumsum()), edges[name]))
            for name, own in zip(edges, [mass.sum(1), mass.sum(0)])}


with open("brute-force.json", "w") as out:
    results = dict(dynamics=dynamics(), extended=extended(), closedSkewT=closed_skew_t(), volatility=volatility())
    json.dump(json.loads(json.dumps(results), parse_float=lambda text: round(float(text), 8)), out)
