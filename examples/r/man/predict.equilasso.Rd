\name{predict.equilasso}
\alias{predict.equilasso}
\alias{coef.equilasso}
\title{Predictions and Coefficients of a Fit or a Signature}
\description{Applies the Lasso's own model, or another that the search found.}
\usage{
\method{predict}{equilasso}(object, newx, ..., type = "link", signature = NULL,
  newoffset = NULL, newdata = NULL)

\method{coef}{equilasso}(object, ..., signature = NULL)
}
\arguments{
  \item{object}{A fit from \code{\link{equilasso}}.}
  \item{newx, newdata}{The rows to predict, under either name: a matrix or a data frame.}
  \item{...}{Must be empty.}
  \item{type}{\code{"link"} is the linear predictor. \code{"response"} is the value, the
    probability, the expected count or the relative hazard. \code{"class"} is the likeliest class.}
  \item{signature}{By default the Lasso's own model. Otherwise a position among the
    \code{\link{signatures}}, \code{"smallest"}, \code{"cheapest"}, \code{"without"},
    \code{"without_droppable"}, or any model of this fit.}
  \item{newoffset}{Needed if the fit has an offset that is not in its formula.}
}
\details{
Columns are matched by name, in any order, and only those of the chosen model are needed. Levels
are matched by their labels. A missing column, an unseen level, and words where the fit had numbers
are errors. Without names, columns go by position, with a warning if the fit had names.

A missing value gives \code{NA}, unless the fit had \code{na.impute = TRUE}.
}
\value{
\code{predict} gives a vector, or a factor of classes. \code{coef} gives the intercept and a
coefficient for every column, in the data's units. With the multinomial family, each has a column
for each class instead.
}
\examples{
fit <- equilasso(Species ~ ., iris, lambda = 0.05, signals = FALSE)
coef(fit)
predict(fit, iris[c(1, 51, 101), ], type = "response")
predict(fit, iris[c(1, 51, 101), ], type = "class", signature = "smallest")
}
