# Writes least-squares.json. Run it in this folder.
cases <- list(
  c("mtcars.csv", "mpg ~ factor(carb) + wt"),
  c("mtcars.csv", "mpg ~ poly(hp, 3) + wt * factor(am)"),
  c("hills.csv", "time ~ dist + climb + knock"),
  c("warpbreaks.csv", "breaks ~ wool * tension"),
  c("longley.csv", "Employed ~ ."),
  c("ais.csv", "log(BMI) ~ sex * Ht * Wt + poly(SSF, 2)"),
  c("faithful.csv", "waiting ~ 0 + eruptions")
)
numbers <- function(x) paste(sprintf("%.10g", x), collapse = ", ")
rows <- function(m) paste(sprintf('"%s": [%s]', rownames(m), apply(m, 1, numbers)), collapse = ", ")
one <- function(case) {
  data <- read.csv(if (file.exists(case[1])) case[1] else file.path("../../../public/examples", case[1]))
  fit <- lm(as.formula(case[2]), data)
  labels <- attr(terms(fit), "term.labels")
  parts <- strsplit(labels, ":")
  # drop1 tests a term that no interaction contains. For the others, those interactions are dropped first.
  tests <- t(sapply(seq_along(labels), function(k) {
    above <- labels[sapply(parts, function(p) length(p) > length(parts[[k]]) && all(parts[[k]] %in% p))]
    base <- lm(update(formula(fit), paste(c(". ~ .", above), collapse = " - ")), data)
    f <- drop1(base, labels[k], test = "F")[2, ]
    ratio <- if (length(above)) f$`Sum of Sq` / f$Df / sigma(fit)^2 else f$`F value`
    c(f$Df, ratio, pf(ratio, f$Df, df.residual(fit), lower.tail = FALSE), drop1(base, labels[k], test = "Chisq")[2, "Pr(>Chi)"])
  }))
  rownames(tests) <- labels
  sprintf('{"data": "%s", "formula": "%s", "logLik": %s, "sigma": [%s], "estimates": {%s}, "tests": {%s}}',
    case[1], case[2], numbers(logLik(fit)),
    numbers(sqrt(deviance(fit) / qchisq(c(0.975, 0.025), df.residual(fit)))),
    rows(cbind(coef(fit), confint(fit), coef(summary(fit))[, 4])), rows(tests))
}
cat(sprintf('{"source": "%s: lm, confint and drop1, by least-squares.R. Estimates are value, lower, upper and p. Tests are degrees of freedom, F, its p, and the p of the likelihood ratio.", "cases": [%s]}\n',
  R.version.string, paste(sapply(cases, one), collapse = ", ")), file = "least-squares.json")
