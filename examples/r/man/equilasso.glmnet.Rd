\name{equilasso.glmnet}
\alias{equilasso.glmnet}
\alias{equilasso.cv.glmnet}
\title{Start from a glmnet Fit}
\description{Analyses the model of a \code{glmnet} or \code{cv.glmnet} fit, at its lambda.}
\usage{
\method{equilasso}{cv.glmnet}(fit, x, y, ..., s = "lambda.1se")

\method{equilasso}{glmnet}(fit, x, y, ..., s = NULL)
}
\arguments{
  \item{fit}{What \code{glmnet} or \code{cv.glmnet} returned.}
  \item{x, y}{The data that it was fitted to.}
  \item{...}{\code{tolerance}, \code{subject}, \code{seed}, \code{threads}, and the
    \link[=equilasso_options]{options of the search} that leave the model as it is. Also any option
    that glmnet was given, such as \code{weights}, if the name in its call is gone or has changed.}
  \item{s}{The lambda. The default is that of glmnet's own \code{coef}: \code{"lambda.1se"} after
    cross-validation, where \code{"lambda.min"} is the other choice.}
}
\details{
A glmnet fit records its call, and not its options. So they are read from the call, glmnet is run
once more with them and with \code{x} and \code{y}, and it is an error unless that gives the same
fit. Weights, offsets, \code{alpha}, \code{penalty.factor}, \code{exclude}, \code{standardize},
\code{intercept}, strata and ties all carry over.

Limits on the coefficients, ridge and relaxed fits, the grouped multinomial penalty, several
responses and links other than a family's usual one are refused.

The model is then solved exactly. glmnet stops short of the optimum, so on correlated features the
two can select different ones; a message says so. There is a warning if cross-validation put the empty
model within one standard error of the best. Each column of \code{x} is a feature: to treat a
factor as one, give \code{\link{equilasso}} a data frame.
}
\value{As for \code{\link{equilasso}}.}
\examples{
if (requireNamespace("glmnet", quietly = TRUE)) {
  x <- as.matrix(mtcars[-1])
  set.seed(1)
  cv_fit <- glmnet::cv.glmnet(x, mtcars$mpg)
  equilasso(cv_fit, x, mtcars$mpg, s = "lambda.min")
}
}
