\name{signatures}
\alias{signatures}
\alias{signatures.equilasso}
\alias{coef.equilasso_model}
\title{The Sets of Features that Predict as Well}
\description{
A signature is a subset of a fit's features whose loss is within the tolerance. The search lists
some of them, the smallest first. Each is built when it is asked for, so a million take little
memory.
}
\usage{signatures(object, ...)}
\arguments{
  \item{object}{A fit from \code{\link{equilasso}} or \code{\link{ses}}.}
  \item{...}{Must be empty.}
}
\value{
A sequence that acts as a list under \code{length}, \code{[[}, \code{[}, \code{head}, \code{sample},
\code{lapply} and \code{Map}. \code{for} ignores classes, so write \code{for (s in as.list(x))}.

Each element is a \emph{model}: a list of its \code{features}, the positions of its \code{columns},
their \code{coefficients}, its \code{intercept} and its \code{loss}. The loss is the root mean
squared error, or else half the mean deviance. A signature of \code{ses} has only the first two.
}
\examples{
fit <- equilasso(mpg ~ ., mtcars, lambda = 0.1, tolerance = 0.05)
all <- signatures(fit)
length(all)
all[[1]]
sapply(head(all), function(signature) signature$loss)
}
