\name{equilasso_options}
\alias{equilasso_options}
\title{Options of the Search}
\description{
Further arguments of \code{\link{equilasso}}. Features are given by name or by position, and a
factor's name stands for all of its levels.
}
\section{What is sought}{
\describe{
  \item{\code{signals = TRUE}}{Find the \code{\link{signals}}, which takes most of the time.
    \code{level}, \code{least.correlation} and \code{effort} are as there.}
  \item{\code{replacements = TRUE}}{Find prices, stand-ins, groups and the smallest model.}
  \item{\code{smallest = TRUE}}{Seek the smallest model.}
  \item{\code{without}}{Find the best model without these features and their exact copies.}
  \item{\code{alternatives = 0}}{Find this many other equally good models, over all features.}
  \item{\code{costs}}{What each feature costs to measure. Find the cheapest equally good model.}
  \item{\code{bootstrap = 0}}{Count how often each feature is selected over this many resamples.
    \code{subsample = TRUE} draws half the rows instead. A feature is stable at a frequency of
    \code{stability.threshold = 0.8}.}
}
}
\section{The list of signatures}{
The search moves the fit's coefficients along the directions that change its predictions least, and
lists the vertices of the region where no coefficient changes its sign.
\describe{
  \item{\code{max.dimension = 20}}{The most directions.}
  \item{\code{max.vertices = 1e5}}{The most vertices listed for one number of directions.}
  \item{\code{bound = TRUE}}{Past those limits, go on widening \code{ranges} by a bound.}
  \item{\code{strong = FALSE}}{List only the models with exactly the fit's predictions.}
  \item{\code{merge.copies = TRUE}}{Let the first of several identical columns stand for all.}
}
}
\section{The fit}{
\describe{
  \item{\code{nlambda = 100}, \code{lambda.min.ratio}}{The grid of lambdas, as in glmnet.}
  \item{\code{stop.early = TRUE}}{End that grid once large models clearly predict worse than the
    best.}
  \item{\code{maxit = 1e5}}{The most iterations for one lambda.}
  \item{\code{reference}}{Start from these coefficients instead of the Lasso's; the best intercept
    is used. \code{polish = TRUE} solves on from them to the optimum.}
  \item{\code{bootstrap.reference = 0}}{Start from the mean of this many bootstrap fits.}
}
}
\examples{
fit <- equilasso(mpg ~ ., mtcars, lambda = 0.5, without = c("wt", "disp"), alternatives = 2)
fit$without$price
fit$alternatives[[1]]
}
