# Writes seasons.json and the example series-air.csv. Run it in this folder.
write.csv(data.frame(month = sprintf("%d-%02d", floor(time(AirPassengers) + 1e-6), cycle(AirPassengers)),
                     passengers = c(AirPassengers)), "../../../public/examples/series-air.csv", row.names = FALSE, quote = FALSE)
y <- log(c(AirPassengers))
dummies <- function(t) contr.sum(12)[(t - 1) %% 12 + 1, ]
ahead <- 145:156
summary <- function(fit, names) {
  effects <- unname(tail(coef(fit), 11))
  forecast <- predict(fit, 12, newxreg = dummies(ahead))
  list(logLik = fit$loglik, coefficients = unname(coef(fit)[names]), variance = fit$sigma2,
       effects = c(effects, -sum(effects)), forecast = c(forecast$pred), error = c(forecast$se))
}
exact <- list(reltol = 1e-14, maxit = 2000)
fit <- function(order, method) arima(y, order, xreg = dummies(1:144), method = method, optim.control = exact)
t <- 3:144
line <- lm(y[t] ~ y[t - 1] + y[t - 2] + dummies(t))
smooth <- lm(y[t] ~ y[t - 1] + y[t - 2] + cos(2 * pi * (t - 1) / 12.5) + sin(2 * pi * (t - 1) / 12.5))
out <- list(
  lm = list(logLik = c(logLik(line)), lags = unname(coef(line)[2:3])),
  oneWave = list(logLik = c(logLik(smooth)), coefficients = unname(coef(smooth))),
  ar = summary(fit(c(2, 0, 0), "CSS"), c("ar1", "ar2")),
  arState = summary(fit(c(1, 0, 1), "ML"), "ar1"),
  level = summary(fit(c(0, 1, 1), "ML"), "ma1"))
text <- function(x) if (is.list(x)) paste0("{", paste0('"', names(x), '":', sapply(x, text), collapse = ","), "}") else
  if (length(x) > 1) paste0("[", paste(signif(x, 10), collapse = ","), "]") else as.character(signif(x, 10))
writeLines(text(out), "seasons.json")
