# Times mclust's default search or its unconstrained model. Prints seconds and the log-likelihood; see peers.ts.
suppressMessages(library(mclust))
arguments <- commandArgs(trailingOnly = TRUE)
rows <- matrix(readBin(arguments[2], "double", file.size(arguments[2]) / 8), ncol = as.integer(arguments[3]))
components <- as.integer(arguments[4])
set.seed(1)

if (arguments[1] == "default") {
  cat(system.time(Mclust(rows, verbose = FALSE))[["elapsed"]], NaN, "\n")
} else if (arguments[1] == "fit") {
  seconds <- system.time(fit <- Mclust(rows, components, "VVV", verbose = FALSE))[["elapsed"]]
  cat(seconds, if (is.null(fit)) NaN else format(fit$loglik, digits = 15), "\n")
} else {
  start <- unmap(suppressWarnings(kmeans(rows, components)$cluster))
  seconds_for <- function(count) {
    control <- emControl(tol = 0, itmax = count)
    system.time(suppressWarnings(meVVV(rows, start, control = control)))[["elapsed"]]
  }
  # The difference of two runs leaves out the copying into Fortran.
  cat((seconds_for(7) - seconds_for(2)) / 5, NaN, "\n")
}
