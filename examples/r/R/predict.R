# `signature` follows the dots, so that glmnet's `s` cannot be taken for a short form of it.

coef.equilasso <- function(object, ..., signature = NULL) {
  refuse_others(...)
  model <- chosen_model(object, signature)
  used <- as.matrix(model$coefficients)
  all <- matrix(0, length(object$recipe$columns), ncol(used),
                dimnames = list(object$recipe$columns, colnames(used)))
  all[model$columns, ] <- used
  with_intercept(if (is.matrix(model$coefficients)) all else all[, 1], model$intercept)
}

coef.equilasso_model <- function(object, ...) with_intercept(object$coefficients, object$intercept)

with_intercept <- function(coefficients, intercept) {
  join <- if (is.matrix(coefficients)) rbind else c
  join("(Intercept)" = intercept, coefficients)
}

chosen_model <- function(fit, signature) {
  check_format(fit)
  if (is.null(signature)) {
    return(fit$reference)
  }
  if (is.numeric(signature)) {
    return(signatures(fit)[[signature]])
  }
  if (inherits(signature, "equilasso_model")) {
    coefficients <- as.matrix(signature$coefficients)
    if (!identical(fit$recipe$columns[signature$columns], as.character(rownames(coefficients))) ||
          !identical(names(signature$intercept), names(fit$reference$intercept))) {
      fail("the signature belongs to another fit")
    }
    return(signature)
  }
  name <- as_choice(signature, c("smallest", "cheapest", "without", "without_droppable"))
  or_else(fit[[name]], fail("the fit has no model called ", quoted(name)))
}

predict.equilasso <- function(object, newx, ..., type = "link", signature = NULL, newoffset = NULL,
                              newdata = NULL) {
  refuse_others(...)
  if (missing(newx) == is.null(newdata)) fail("give the rows to predict once, as newx or newdata")
  if (missing(newx)) newx <- newdata
  model <- chosen_model(object, signature)
  type <- as_choice(type, c("link", "response", if (!is.null(object$classes)) "class"))

  x <- new_columns(object$recipe, model$columns, newx)
  if (!is.null(object$means)) x[is.na(x)] <- object$means[model$columns][col(x)[is.na(x)]]
  link <- x %*% as.matrix(model$coefficients) + new_offset(object, newx, newoffset)
  link <- link + rep(or_else(model$intercept, 0), each = nrow(link))
  rownames(link) <- rownames(newx)
  if (object$family == "multinomial") {
    return(predict_classes(link, type, object$classes))
  }
  link <- stats::setNames(link[, 1], rownames(link))
  switch(type,
    link = link,
    class = class_labels(1 + (link > 0), object$classes, names(link)),
    response = switch(object$family, gaussian = link, binomial = stats::plogis(link), exp(link))
  )
}

predict_classes <- function(link, type, classes) {
  if (type == "response") {
    link[] <- .Call(c_softmax, list(link = link, rows = nrow(link), classes = ncol(link)))
  }
  if (type == "class") class_labels(max.col(link, "first"), classes, rownames(link)) else link
}

class_labels <- function(codes, classes, names) {
  stats::setNames(factor(classes[codes], classes), names)
}

new_offset <- function(fit, newx, newoffset) {
  in_formula <- fit$recipe$offsets
  if (!is.null(newoffset)) {
    if (!fit$has_offset) fail("newoffset is given, but the fit has no offset")
    return(as_row_numbers(newoffset, nrow(newx)))
  }
  if (fit$has_offset && length(in_formula) == 0) {
    fail("the fit has an offset, so newoffset must be given")
  }
  Reduce(`+`, lapply(in_formula, function(offset) {
    as_numbers(evaluate_variable(offset, fit$recipe, newx), offset$name)
  }), 0)
}
