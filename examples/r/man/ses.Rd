\name{ses}
\alias{ses}
\alias{ses.default}
\alias{ses.formula}
\alias{features.equilasso_ses}
\alias{signatures.equilasso_ses}
\title{Statistically Equivalent Signatures}
\description{
Selects features by tests of conditional independence, and notes which others the tests cannot tell
from each. A signature has each selected feature or one of its equivalents. The test follows from
the family. Each indicator of a factor is tested by itself.
}
\usage{
ses(...)

\method{ses}{default}(x, y, family = NULL, ..., max.k = 3, threshold = 0.05,
  weights = NULL, offset = NULL, strata = NULL, subject = NULL,
  ties = "breslow", na.impute = FALSE,
  threads = getOption("equilasso.threads", 1))

\method{ses}{formula}(formula, data = NULL, ..., weights = NULL, offset = NULL,
  subject = NULL)
}
\arguments{
  \item{...}{With a formula, the arguments of the default method.}
  \item{max.k}{The most features that a test is conditioned on.}
  \item{threshold}{A feature is independent of the outcome when its p-value is above this.}
  \item{x, y, family, weights, offset, strata, subject, ties, na.impute, threads, formula, data}{As
    for \code{\link{equilasso}}.}
}
\value{
A list of class \code{equilasso_ses}. \code{\link{signatures}} lists its signatures.
\code{features} gives a data frame of each selected \code{feature}, the logarithm \code{log_p} of
its largest p-value, and a list of its \code{equivalents}.
}
\references{
Lagani, Athineou, Farcomeni, Tsagris and Tsamardinos (2017). Journal of Statistical Software 80(7).
}
\examples{
fit <- ses(mpg ~ ., mtcars)
fit
signatures(fit)
}
