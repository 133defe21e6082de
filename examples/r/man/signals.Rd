\name{signals}
\alias{signals}
\alias{signals.default}
\alias{signals.equilasso}
\alias{signals.formula}
\title{Groups of Features that Truly Matter}
\description{
A signal is a group of correlated features, of which at least one truly matters, with a stated
probability. They come from Bayesian variable selection, and need no Lasso. The probabilities
assume independent rows, and speak of association given the measured features, not of cause.
}
\usage{
signals(...)

\method{signals}{equilasso}(object, ...)

\method{signals}{default}(x, y, family = NULL, ..., level = 0.95,
  least.correlation = 0.5, effort = 1, weights = NULL, offset = NULL,
  exclude = NULL, force = NULL, intercept = TRUE, strata = NULL,
  subject = NULL, ties = "breslow", na.impute = FALSE, seed = NULL,
  threads = getOption("equilasso.threads", 1))

\method{signals}{formula}(formula, data = NULL, ..., weights = NULL, offset = NULL,
  subject = NULL)
}
\arguments{
  \item{object}{A fit from \code{\link{equilasso}}.}
  \item{...}{With a formula, the arguments of the default method.}
  \item{level}{The least probability of a group.}
  \item{least.correlation}{Any two features of a group are correlated at least this much.}
  \item{effort}{Multiplies the length of the sampler's chains.}
  \item{x, y, family, weights, offset, exclude, force, intercept, strata, subject, ties, na.impute,
    seed, threads, formula, data}{As for \code{\link{equilasso}}.}
}
\value{
A data frame with a row for each signal, and the attributes \code{level}, \code{converged} and
\code{probability_of_any}, the probability that any feature matters.
\item{features}{A list: its members, the most probable first.}
\item{probability}{That at least one of them matters.}
\item{price}{From a fit: the relative rise in its loss without them all.}
\item{least_correlation}{Between two of them.}
\item{inclusion}{A list: for each member, the probability that it matters.}
}
\examples{
set.seed(1)
x <- matrix(rnorm(1000), 100)
x[, 2] <- x[, 1] + rnorm(100, sd = 0.02)
signals(x, x[, 1] - x[, 5] + rnorm(100))
}
