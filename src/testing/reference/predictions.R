# Writes predictions.json and oats.csv. Run it in this folder.
library(splines); library(survival); library(nlme)
read <- function(name) read.csv(if (file.exists(name)) name else file.path("../../../public/examples", name), stringsAsFactors = TRUE)
numbers <- function(x) paste0("[", paste(sprintf("%.10g", x), collapse = ", "), "]")
texts <- function(x) paste0("[", paste(sprintf('"%s"', x), collapse = ", "), "]")
columns <- function(d) paste0("{", paste(sprintf('"%s": %s', names(d), sapply(d, function(x) if (is.numeric(x)) numbers(x) else texts(x))), collapse = ", "), "}")
json <- function(text) encodeString(text, quote = '"')

linear <- function(name, formula, stretched, weights = "") {
  data <- read(name)
  w <- if (weights == "") rep(1, nrow(data)) else data[[weights]]
  fit <- do.call(lm, list(as.formula(formula), data, weights = w))
  rows <- round(seq(1, nrow(data), length.out = 4))
  new <- data[rows, unique(c(all.vars(delete.response(terms(fit))), if (weights != "") weights)), drop = FALSE]
  new[[stretched]] <- mean(data[[stretched]]) + c(-3, -0.3, 0.4, 4) * sd(data[[stretched]])
  p <- suppressWarnings(predict(fit, new, interval = "prediction", weights = w[rows]))
  f <- drop1(fit, test = "F")
  sprintf('{"data": "%s", "formula": %s, "weights": "%s", "rows": %s, "fitted": %s, "lower": %s, "upper": %s, "logLik": %.10g, "names": %s, "coefficients": %s, "lowest": %s, "p": %s, "lastTest": %.10g}',
    name, json(formula), weights, columns(new), numbers(p[, 1]), numbers(p[, 2]), numbers(p[, 3]), logLik(fit),
    paste0("[", paste(json(names(coef(fit))), collapse = ", "), "]"), numbers(coef(fit)), numbers(confint(fit)[, 1]), numbers(coef(summary(fit))[, 4]), tail(f$`Pr(>F)`, 1))
}
lms <- c(
  linear("mtcars.csv", "mpg ~ poly(hp, 3) + wt * as.factor(am)", "hp"),
  linear("mtcars.csv", 'mpg ~ relevel(factor(cyl), ref = "8") + offset(-0.02 * hp) + scale(wt)', "wt"),
  linear("mtcars.csv", "mpg ~ factor(gear, levels = c(5, 3, 4)) + hp", "hp", "wt"),
  linear("mtcars.csv", "mpg ~ ns(carb, df = 4)", "carb"),
  linear("hills.csv", "time ~ dist + climb", "dist", "climb"),
  linear("hills.csv", "time ~ bs(dist, knots = c(5, 10), degree = 2) + climb", "dist"),
  linear("longley.csv", "Employed ~ .", "GNP"),
  linear("ais.csv", 'log(BMI) ~ relevel(sex, "male") * ns(Wt, df = 3) + Ht', "Wt"),
  linear("faithful.csv", "waiting ~ bs(eruptions, df = 6)", "eruptions"),
  linear("faithful.csv", "waiting ~ 0 + ns(eruptions, knots = c(2, 3, 4), intercept = TRUE, Boundary.knots = c(1.8, 5))", "eruptions"))

veteran <- read("veteran.csv")
veteran$from <- ifelse(veteran$time < 20, NA, 20 * (veteran$time %/% 20))
veteran$to <- ifelse(veteran$status == 1, 20 * (veteran$time %/% 20) + 20, NA)
veteran$code <- ifelse(is.na(veteran$to), 0, ifelse(veteran$time > 100, 3, ifelse(veteran$time > 10, 1, 2)))
lifetimes <- sapply(c("Surv(time, status) ~ karno", "Surv(time, event = status + 1) ~ karno", 'Surv(time, status == 1, type = "left") ~ karno',
  'Surv(from, to, type = "interval2") ~ karno', 'Surv(time, 2 * time, code, type = "interval") ~ karno'), function(formula) {
  fit <- survreg(as.formula(formula), veteran, dist = "lognormal")
  sprintf('{"formula": %s, "logLik": %.10g, "estimates": %s, "median": %.10g}', json(formula), logLik(fit), numbers(c(coef(fit), fit$scale)), predict(fit, data.frame(karno = 60)))
})

oats <- as.data.frame(Oats)[-c(3, 14, 15, 40), ]
write.csv(oats, "oats.csv", row.names = FALSE, quote = FALSE)
nested <- lme(yield ~ nitro, oats, ~ 1 | Block/Variety, method = "ML", control = lmeControl(msTol = 1e-12, tolerance = 1e-10, niterEM = 500))
levels <- predict(nested, data.frame(nitro = 0.5, Block = "I", Variety = "Victory"), level = 0:2)
cat(sprintf('{"source": "%s: lm, predict, splines, survreg and lme, by predictions.R.", "linear": [%s], "lifetimes": [%s], "nested": {"logLik": %.10g, "estimates": %s, "levels": %s, "own": %s}}\n',
  R.version.string, paste(lms, collapse = ", "), paste(lifetimes, collapse = ", "), logLik(nested),
  numbers(c(fixef(nested), nested$sigma^2 * c(1, sapply(as.matrix(nested$modelStruct$reStruct), c)[c("Block", "Variety")]))), numbers(tail(unlist(levels), 3)), numbers(fitted(nested)[1:4])), file = "predictions.json")
