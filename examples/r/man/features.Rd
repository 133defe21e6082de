\name{features}
\alias{features}
\alias{features.equilasso}
\title{The Verdict on Each Selected Feature}
\description{
A model is \emph{equally good} when its loss on the training rows is within the tolerance of the
fit's, and it has no more total penalty. A feature's \emph{price} is the relative rise in loss of
the best such model without it, which may use any other feature.
}
\usage{features(object, ...)}
\arguments{
  \item{object}{A fit from \code{\link{equilasso}}. For one from \code{\link{ses}}, see there.}
  \item{...}{Must be empty.}
}
\details{
\tabular{ll}{
  \code{irreplaceable} \tab Proved: no equally good model does without it.\cr
  \code{replaceable} \tab A copy, or features that were not selected, can take its place.\cr
  \code{droppable} \tab The other selected features are enough without it, perhaps only with more
    total penalty. Its price is then above the tolerance.\cr
  \code{forced} \tab It has no penalty, and is in every model.\cr
  \code{undecided} \tab Replacements were not sought, or its price is not known well enough.
}
A verdict is for one feature at a time: two droppable features may not be droppable together. It is
about prediction on these rows, and not about causes or chance; for chance, see
\code{\link{signals}}.
}
\value{
A data frame with a row for each selected feature and each exact copy of one.
\item{feature, verdict, price}{As above. A price of 0.05 is 5\%.}
\item{coefficient}{\code{NA} for a feature of several columns; see
  \code{\link[=coef.equilasso]{coef}}. With several classes, the largest of its coefficients less
  the smallest.}
\item{signal}{The row of \code{signals(object)} that holds it, or \code{NA}.}
\item{stand_ins}{A list: the features that take over a tenth or more of its work.}
\item{copies}{A list: its exact copies.}
}
\examples{
fit <- equilasso(mpg ~ ., mtcars, lambda = 0.5)
features(fit)
}
