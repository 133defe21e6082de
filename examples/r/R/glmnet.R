# Starting from a glmnet fit.
#
# Such a fit does not record its options, but only the call that made it, whose names may mean
# something else by now. So nothing is trusted: glmnet is run again with the options as they were
# read and with the data as given, and must return the same fit. Its coefficients are then checked
# against the optimality conditions of the model that is analysed here.

equilasso.cv.glmnet <- function(fit, x, y, ..., s = "lambda.1se") {
  if (is.character(s)) s <- unlist(fit[as_choice(s, c("lambda.1se", "lambda.min"))])
  from_glmnet(fit$glmnet.fit, x, y, s, list(...), match.call(), parent.frame(), fit$lambda.1se)
}

equilasso.glmnet <- function(fit, x, y, ..., s = NULL) {
  if (is.null(s) && length(fit$lambda) > 1) {
    fail("the glmnet fit has ", length(fit$lambda), " lambdas. Choose one with s, or start from ",
         "cv.glmnet")
  }
  from_glmnet(fit, x, y, or_else(s, fit$lambda), list(...), match.call(), parent.frame())
}

# The arguments of equilasso() that leave the model as it is.
neutral_arguments <- function() {
  changing <- c("reference", "polish", "bootstrap.reference", "nlambda", "lambda.min.ratio",
                "stop.early", "maxit")
  c(setdiff(search_option_names(), changing), "tolerance", "subject", "seed", "threads")
}

from_glmnet <- function(fit, x, y, s, given, call, caller, lambda_1se = NULL) {
  if (missing(x) || missing(y)) fail("a glmnet fit holds no data: give its x and y after it")
  if (!requireNamespace("glmnet", quietly = TRUE)) fail("the package glmnet is not installed")
  lambda <- as_number(s)
  options <- setdiff(names(formals(glmnet::glmnet)), c("x", "y", "family", "relax", "..."))
  check_given(given, options)

  family <- glmnet_family(fit)
  design <- glmnet_design(fit, x)
  arguments <- glmnet_arguments(fit, given[names(given) %in% options], options, caller)
  check_same_fit(fit, c(list(x = design$x, y = y, family = family), arguments))
  model <- glmnet_model(arguments, design$x, y)
  design$origin <- list(
    call = call,
    adjust = function(data) as_in_glmnet(data, design$x, family),
    review = function(result, data) {
      c(review_glmnet(fit, result, data), review_validation(lambda_1se, result$lambda_max))
    }
  )
  own <- given[names(given) %in% neutral_arguments()]
  model <- c(list(design, y, family, lambda = lambda), model)
  analysed <- do.call(equilasso.default, c(model, own), quote = TRUE)
  analysed$lambda_source <- if (!is.null(lambda_1se)) names(s)
  analysed
}

check_given <- function(given, options) {
  if ("lambda" %in% names(given)) fail("choose the lambda of a glmnet fit with s")
  known <- c(options, neutral_arguments())
  of_data <- setdiff(c(names(formals(equilasso.default)), search_option_names()), known)
  changing <- intersect(names(given), of_data)
  if (length(changing) > 0) {
    fail(changing[1], " cannot be given with a glmnet fit, which settles the model. Fit glmnet ",
         "again, or call equilasso(x, y)")
  }
  do.call(refuse_others, c(given, list(known = known)), quote = TRUE)
}

glmnet_family <- function(fit) {
  if (inherits(fit, "relaxed")) fail("a relaxed fit is not supported: fit it with relax = FALSE")
  if (isTRUE(fit$grouped)) fail("type.multinomial = \"grouped\" is not supported")
  families <- c(
    elnet = "gaussian", lognet = "binomial", fishnet = "poisson", multnet = "multinomial",
    coxnet = "cox"
  )
  found <- intersect(class(fit), names(families))
  if (length(found) > 0) {
    return(families[[found[1]]])
  }
  if (!inherits(fit$family, "family")) fail("a fit of class ", class(fit)[1], " is not supported")
  as_family(fit$family) # refuses other links
  fit$family
}

# A matrix for each class, or just one, with a row for each feature and a column for each lambda.
glmnet_betas <- function(fit) if (is.list(fit$beta)) fit$beta else list(fit$beta)

glmnet_design <- function(fit, x) {
  if (is.data.frame(x)) {
    if (!all(vapply(x, is_numbers, NA))) {
      fail("glmnet takes no factors as such: give the numeric matrix that it was fitted to")
    }
    x <- as.matrix(x)
  }
  design <- as_design(x)
  names <- rownames(glmnet_betas(fit)[[1]])
  if (nrow(x) != fit$nobs || ncol(x) != length(names)) {
    fail("glmnet was fitted to ", fit$nobs, " rows and ", length(names), " columns, but x has ",
         nrow(x), " and ", ncol(x))
  }
  if (!identical(names, unique_names(NULL, ncol(x)))) {
    other <- which(colnames(x) != names)
    if (length(other) > 0) {
      fail("column ", other[1], " of x is ", quoted(colnames(x)[other[1]]), ", but glmnet's is ",
           quoted(names[other[1]]))
    }
    design$recipe <- matrix_recipe(names, ncol(x))
  }
  design
}

# The options in the fit's call, as they evaluate now, except for those `given` anew.
glmnet_arguments <- function(fit, given, options, caller) {
  call <- if (is.call(fit$call)) as.list(match.call(glmnet::glmnet, fit$call, envir = caller))
  unsaid <- setdiff(intersect(names(call), options), c(names(given), "trace.it"))
  read <- lapply(stats::setNames(nm = unsaid), function(name) {
    tryCatch(eval(call[[name]], caller), error = function(condition) {
      if (name == "lambda") {
        return(fit$lambda)
      }
      fail("glmnet was called with ", name, " = ", deparse1(call[[name]]), ", which cannot be ",
           "evaluated here. Give its value to equilasso() as ", name)
    })
  })
  arguments <- without_nulls(c(read, given))
  if (!is.null(arguments[["lambda"]])) arguments$lambda <- fit$lambda
  if (inherits(fit, "coxnet") && "cox.ties" %in% options && is.null(arguments[["cox.ties"]])) {
    arguments$cox.ties <- eval(formals(glmnet::glmnet)$cox.ties)[1]
  }
  arguments
}

check_same_fit <- function(fit, arguments) {
  advice <- paste0(
    "Give the x and y that it was fitted to. If a name in its call has changed since, give that ",
    "option's old value to equilasso(). If another version of glmnet made it, fit it again"
  )
  # Names stand in for the values, which would otherwise be copied into the call.
  symbols <- lapply(stats::setNames(nm = names(arguments)), as.name)
  again <- tryCatch(
    suppressWarnings(do.call(glmnet::glmnet, symbols, envir = list2env(arguments))),
    error = function(condition) {
      fail("glmnet cannot be fitted again (", conditionMessage(condition), "). ", advice)
    }
  )
  # glmnet.control() decides how early a path ends.
  shared <- seq_len(min(length(fit$lambda), length(again$lambda)))
  traits <- function(path) {
    c(list(path$nulldev, path$dev.ratio[shared], path$lambda[shared], path$a0[shared]),
      lapply(unname(glmnet_betas(path)), function(beta) {
        as.numeric(beta[, shared, drop = FALSE] %*% shared) # a weighted sum for each feature
      }))
  }
  rounding <- 1e-7
  if (!isTRUE(all.equal(traits(fit), traits(again), rounding, check.attributes = FALSE))) {
    read <- setdiff(names(arguments), c("x", "y"))
    fail("these data, with its ", listed(read, Inf), ", do not give the glmnet fit again. ", advice)
  }
}

# glmnet's options as those of equilasso.default().
glmnet_model <- function(arguments, x, y) {
  if (any(is.finite(c(arguments[["lower.limits"]], arguments[["upper.limits"]])))) {
    fail("glmnet was given lower.limits or upper.limits, which are not supported")
  }
  alpha <- min(or_else(arguments[["alpha"]], 1), 1)
  if (alpha <= 0) fail("glmnet was given alpha = 0: a ridge fit selects no features")
  exclude <- arguments[["exclude"]]
  if (is.function(exclude)) {
    exclude <- exclude(x = x, y = y, weights = or_else(arguments[["weights"]], rep(1, nrow(x))))
  }
  factors <- arguments[["penalty.factor"]]
  c(
    arguments[intersect(names(arguments), c("weights", "offset", "standardize", "intercept"))],
    list(
      alpha = alpha, exclude = as.integer(exclude),
      penalty.factor = if (!is.null(factors)) pmax(as.double(factors), 0),
      ties = or_else(arguments[["cox.ties"]], "breslow")
    )
  )
}

# The two ways in which glmnet's model differs from that of the same arguments here.
as_in_glmnet <- function(data, x, family) {
  # With a family object, it does not scale the outcome of an elastic net.
  if (!is.character(family)) data$scale_outcome <- FALSE
  # It leaves out a constant column even if there is no intercept.
  if (!data$intercept) {
    first <- x[1, ]
    likely <- which(first != 0 & first == x[nrow(x), ])
    is_constant <- vapply(likely, function(j) all(x[, j] == first[j]), NA)
    data$penalty_factors[likely[is_constant]] <- Inf
  }
  data
}

review_validation <- function(lambda_1se, lambda_max) {
  # glmnet's own lambda_max is as inexact as its fit of the unpenalised features.
  slack <- 1e-3
  notice_if(lambda_1se >= (1 - slack) * lambda_max, "no_better_than_empty",
            "in glmnet's cross-validation the empty model is within one standard error of the ",
            "best, so any features may have been selected by chance")
}

review_glmnet <- function(fit, result, data) {
  # glmnet's default accuracy leaves a KKT residual of about 1e-3.
  far_from_optimal <- 0.02
  step <- which.min(abs(fit$lambda - result$lambda))
  betas <- vapply(glmnet_betas(fit), function(beta) beta[, step], numeric(data$columns))
  theirs <- list(lambda = fit$lambda[step], coefficients = as.double(betas))
  # The library takes no coefficients of several classes.
  residual <- if (theirs$lambda > 0 && data$family != "multinomial") {
    checked(.Call(c_kkt_residual, data, theirs), data)
  }
  selected <- which(rowSums(betas != 0) > 0)
  exact <- result$reference$columns
  c(
    notice_if(residual > far_from_optimal, "glmnet_not_optimal",
              "glmnet's coefficients are far from optimal for the model analysed here (KKT ",
              "residual ", signif(residual, 2), "). Either glmnet did not converge, or this ",
              "version of it states the model otherwise"),
    if (theirs$lambda == result$lambda && !setequal(selected, exact)) {
      list(new_notice("glmnet_selects_others", is_warning = FALSE, paste0(
        "glmnet selects ", counted(length(selected), "feature"), " at this lambda. The exact ",
        "solution, which is analysed here, selects ", length(exact), ", and has ",
        length(intersect(selected, exact)), " of them"
      )))
    }
  )
}
