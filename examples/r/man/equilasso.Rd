\name{equilasso}
\alias{equilasso}
\alias{equilasso-package}
\alias{equilasso.default}
\alias{equilasso.formula}
\title{Find What Can Replace the Features of a Lasso Fit}
\description{
Fits the Lasso exactly, lists other sets of features that predict as well, says which features can
be replaced and by what, and proves which cannot. To start from your own \code{glmnet} fit, see
\code{\link{equilasso.glmnet}}.
}
\usage{
equilasso(...)

\method{equilasso}{default}(x, y, family = NULL, ..., tolerance = 0.01, lambda = NULL,
  alpha = 1, weights = NULL, offset = NULL, penalty.factor = NULL,
  exclude = NULL, force = NULL, standardize = TRUE, intercept = TRUE,
  nfolds = 10, foldid = NULL, s = "lambda.min", type.measure = "default",
  strata = NULL, subject = NULL, ties = "breslow", na.impute = FALSE,
  seed = NULL, threads = getOption("equilasso.threads", 1))

\method{equilasso}{formula}(formula, data = NULL, ..., weights = NULL, offset = NULL,
  foldid = NULL, subject = NULL)
}
\arguments{
  \item{x}{The features, with a row for each sample: a numeric matrix, a sparse matrix or a data
    frame. A matrix of doubles and a \code{dgCMatrix} are not copied.}
  \item{y}{The outcome; see Outcomes.}
  \item{family}{\code{"gaussian"}, \code{"binomial"}, \code{"multinomial"}, \code{"poisson"} or
    \code{"cox"}. By default it follows from \code{y}.}
  \item{...}{The \link[=equilasso_options]{options of the search}. A formula also takes the
    arguments of the default method. Any other name is an error.}
  \item{tolerance}{The relative rise in loss that still counts as equally good.}
  \item{lambda}{The penalty, on glmnet's scale. Cross-validation chooses among several values, or
    among its own if there is none.}
  \item{alpha}{1 is the Lasso. Between 0 and 1 is the elastic net, as glmnet states it.}
  \item{weights, offset}{A number for each row. A whole weight equals repeating the row.}
  \item{penalty.factor}{A multiple of the penalty for each feature, by position or by name; those
    not named have 1. As in glmnet, the factors are rescaled to a mean of 1.}
  \item{exclude, force}{Names or positions of features to leave out, and to keep in every model
    with no penalty. \code{force} does not rescale the others' penalties.}
  \item{standardize}{Whether to penalise the coefficients of columns of unit variance.}
  \item{intercept}{Whether to fit an intercept. A Cox model has none.}
  \item{nfolds, foldid}{The number of folds, or your own fold for each row.}
  \item{s}{\code{"lambda.min"} takes the best lambda, and \code{"lambda.1se"} the largest within
    one standard error of it.}
  \item{type.measure}{What ranks the lambdas. The default is \code{"mae"} for the gaussian family,
    \code{"auc"} for two classes, and otherwise \code{"deviance"}, which any family can use.
    For the gaussian family, \code{"deviance"} and \code{"mse"} mean the root mean squared error.}
  \item{strata}{For a Cox model, each row's stratum, which has a baseline hazard of its own.}
  \item{subject}{Each row's subject. A subject's rows stay in one fold.}
  \item{ties}{For a Cox model, \code{"breslow"} or \code{"efron"}.}
  \item{na.impute}{Whether a missing feature takes the mean of the training rows, in
    \code{\link[=predict.equilasso]{predict}} too. Otherwise it is an error.}
  \item{seed}{Of the folds, the resamples and the signals. By default R's generator draws it, so
    that \code{\link{set.seed}} decides.}
  \item{threads}{0 uses every core. Results do not depend on it.}
  \item{formula, data}{A formula, and the data frame where its variables are sought first, as are
    \code{weights}, \code{offset}, \code{foldid} and \code{subject}.}
}
\section{Outcomes}{
\tabular{ll}{
  Numbers \tab gaussian, or binomial if there are two values. Counts need \code{"poisson"}.\cr
  A factor of two levels \tab binomial. The second level is the one that is modelled.\cr
  A factor of more levels \tab multinomial, with glmnet's ungrouped penalty.\cr
  Proportions \tab Give \code{"binomial"}, and the trials as \code{weights}.\cr
  Two columns of counts \tab Give \code{"binomial"}. The second is modelled, as in glmnet.\cr
  A \code{Surv} object \tab cox: right-censored or start-stop, or from \code{stratifySurv}.\cr
  Columns of times and events \tab Give \code{"cox"}. Under a name such as \code{censored}, 1 is
    censored.
}
}
\section{Factors and formulas}{
A factor of two levels becomes one indicator, such as \code{sex=male}. A factor of more has an
indicator for each level, and is one feature: it is counted, left out and priced as a whole. So is
a polynomial or a spline. Dates, identifiers and free text are left out, with a warning.

A formula may have interactions, \code{offset()}, \code{strata()} and \code{cluster()}, which gives
the \code{subject}. A dot does not take in a column that is named as \code{weights}, \code{offset},
\code{foldid} or \code{subject}. It does take in one inside a call, so write
\code{. + offset(log(years)) - years}. With thousands of variables, \code{x} and \code{y} are faster.
}
\section{Conditions}{
Bad input is an error of class \code{equilasso_error}. A reason to doubt the answer is a warning of
class \code{equilasso_warning}, and of a class for its kind, such as
\code{equilasso_no_better_than_empty}. The fit keeps them. Ctrl-C interrupts a search.
}
\value{
A list of class \code{equilasso}. It holds none of the rows, and can be saved with
\code{\link{saveRDS}}. Read it with \code{\link{features}}, \code{\link{signatures}},
\code{\link{signals}}, \code{\link[=summary.equilasso]{summary}} and
\code{\link[=predict.equilasso]{predict}}, or take these elements. A \emph{model} is as described
in \code{\link{signatures}}.
\item{lambda, lambda_max}{The penalty, and the least that selects nothing.}
\item{reference}{The Lasso's own model.}
\item{smallest}{The equally good model with the fewest features that was found, and whether that is
  \code{proven}.}
\item{replacements}{For each selected feature, the best model without it, with its \code{price}.}
\item{stand_ins}{For each feature and stand-in, the \code{share} of its work that is taken over,
  and their \code{correlation}.}
\item{cover_groups}{Features that cover for each other, with the price of losing them all.}
\item{without_droppable}{The best model without all the droppable features at once.}
\item{ranges}{For each selected column, the range of its coefficient over the directions that were
  searched. Its \code{role} is \code{"dispensable"} if that holds 0.}
\item{without, alternatives, cheapest, stability}{Each when it was
  \link[=equilasso_options]{asked for}.}
\item{cross_validation}{Its \code{curve}, \code{lambda.min} and \code{lambda.1se}.}
\item{search, convergence, converged}{How far the search went, and how exact the fits are.}
\item{notices}{The warnings and messages.}
}
\references{
Pantazis, Lagani, Charonyktakis and Tsamardinos (2017). Multiple Equivalent Solutions for the Lasso.
\doi{10.48550/arXiv.1710.04995}
}
\examples{
cancer <- read.csv(system.file("extdata", "breast_cancer.csv", package = "equilasso"))
set.seed(1)
fit <- equilasso(malignant ~ ., cancer, nfolds = 5, signals = FALSE)
fit
fit$smallest

# A factor is one feature.
fit <- equilasso(iris[-1], iris$Sepal.Length, lambda = 0.01)
features(fit)
}
