\name{summary.equilasso}
\alias{summary.equilasso}
\alias{print.equilasso}
\alias{plot.equilasso}
\alias{report}
\title{Summaries, Plots and the Report}
\description{
\code{summary} shows a fit's signals, verdicts, groups and smallest model. \code{report} writes
them, with figures, as one HTML page that needs no other file.
}
\usage{
\method{summary}{equilasso}(object, ...)

\method{plot}{equilasso}(x, which = "prices", ..., n = 30)

report(fit, file)
}
\arguments{
  \item{object, x, fit}{A fit from \code{\link{equilasso}}.}
  \item{which}{\code{"prices"} of the features, which features the \code{"signatures"} have, or the
    \code{"cv"} curve.}
  \item{...}{For \code{plot}, graphical parameters.}
  \item{n}{The most prices or signatures to draw.}
  \item{file}{The path to write.}
}
\value{
\code{summary} gives an object that prints. \code{plot} and \code{report} give the fit and the path,
invisibly.
}
\examples{
fit <- equilasso(mpg ~ ., mtcars, lambda = 0.1, tolerance = 0.05)
summary(fit)
plot(fit)
plot(fit, "signatures")
report(fit, file.path(tempdir(), "report.html"))
}
