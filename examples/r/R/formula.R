# Formulas. model.frame and model.matrix would code a factor by contrasts, need every variable at
# prediction, and take one that the new data lack from the workspace. So only terms() is used.

# Calls a default method on what a formula describes. `frame` is the formula method's. Its arguments
# that have a value for each row are looked up among the data first, as lm's weights are.
call_with_formula <- function(method, formula, data, frame, caller, ...) {
  if (length(formula) != 3) fail("the formula has no outcome on its left")
  if (any(c("subset", "na.action") %in% ...names())) {
    fail("there is no subset or na.action: give data that have just the rows to fit")
  }
  if (is.matrix(data)) data <- as.data.frame(data)
  if (!is.null(data) && !is.data.frame(data)) {
    fail("data must be a data frame, but is ", described(data))
  }
  arguments <- intersect(c("weights", "offset", "foldid", "subject"), names(frame))
  by_row <- sapply(arguments, function(name) do.call(substitute, list(as.name(name), frame)),
                   simplify = FALSE)
  given <- without_nulls(Map(function(expression, name) {
    is_of_data <- any(all.vars(expression) %in% names(data))
    if (is_of_data) eval(expression, data, caller) else frame[[name]]
  }, by_row, arguments))
  taken <- vapply(Filter(is.name, by_row), as.character, "")
  parts <- read_formula(formula, data, taken)
  twice <- intersect(names(parts), c(names(given), ...names()))
  if (length(twice) > 0) fail(twice[1], " is given both in the formula and as an argument")
  do.call(method, c(parts, given, list(...)), quote = TRUE)
}

# The function that an expression calls, without its package.
function_name <- function(expression) {
  if (is.call(expression)) sub("^\\w+:::?", "", deparse1(expression[[1]])) else ""
}

# The arguments of a default method. A dot does not stand for the columns that are `taken`.
read_formula <- function(formula, data, taken) {
  # terms() warns of a bare name that it does not find among the dot's.
  named <- as.list(attr(stats::terms(formula, allowDotAsName = TRUE), "variables"))[-1]
  taken <- setdiff(taken, vapply(Filter(is.name, named), as.character, ""))
  # Only their names matter to terms().
  dot <- if (!is.null(data)) as.data.frame(data)[0, setdiff(names(data), taken), drop = FALSE]
  if (anyDuplicated(names(data))) {
    fail("several columns of data are called ", quoted(names(data)[anyDuplicated(names(data))]))
  }
  layout <- stats::terms(formula, data = dot)
  expressions <- as.list(attr(layout, "variables"))[-1]
  evaluate <- function(expression) eval(expression, data, environment(formula))
  roles <- vapply(expressions, function_name, "")
  check_variables(expressions, roles, data, environment(formula))
  labels_of <- function(role) {
    arguments <- unlist(lapply(expressions[roles == role], unnamed_arguments))
    if (length(arguments) > 0) interaction(lapply(arguments, evaluate), drop = TRUE, sep = "\r")
  }

  y <- evaluate(expressions[[1]])
  offsets <- lapply(expressions[roles == "offset"], function(call) call[[2]])
  design <- formula_design(layout, roles, data, NROW(y), offsets)
  design$outcome_name <- deparse1(expressions[[1]])
  design$notices <- c(design$notices, review_surv_call(expressions[[1]]))
  without_nulls(list(
    x = design, y = y, offset = Reduce(`+`, lapply(offsets, evaluate)),
    strata = labels_of("strata"), subject = labels_of("cluster"),
    intercept = if (attr(layout, "intercept") == 0) FALSE
  ))
}

check_variables <- function(expressions, roles, data, enclosure) {
  for (name in vapply(Filter(is.name, expressions), as.character, "")) {
    if (!name %in% names(data) && !exists(name, enclosure)) {
      fail("the formula names ", quoted(name), ", which data does not have")
    }
  }
  # R would take (1 | site) for a logical "or", which is a constant.
  for (expression in expressions[roles %in% c("|", "||")]) {
    fail("(", deparse1(expression), ") is a random effect, which is not supported. Give the ",
         "groups as a factor, or as subject. For a logical \"or\", use I()")
  }
}

unnamed_arguments <- function(call) {
  arguments <- as.list(call)[-1]
  arguments[or_else(names(arguments), character(length(arguments))) == ""]
}

formula_design <- function(layout, roles, data, rows, offsets) {
  if (length(attr(layout, "term.labels")) == 0) fail("the formula has no feature on its right")
  # A row for each variable and a column for each term. 2 means that all of its levels are needed.
  uses <- attr(layout, "factors")
  if (any(uses[1, ] > 0)) fail("the outcome is on both sides of the formula")
  is_special <- colSums(uses[roles %in% c("strata", "cluster", "offset"), , drop = FALSE]) > 0
  if (any(is_special & attr(layout, "order") > 1)) {
    fail("strata(), cluster() and offset() cannot be part of an interaction")
  }
  uses <- uses[, !is_special, drop = FALSE]
  used <- rowSums(uses) > 0
  uses <- uses[used, , drop = FALSE]
  expressions <- as.list(attr(layout, "variables"))[-1][used]
  names(expressions) <- vapply(expressions, deparse1, "")

  terms <- lapply(seq_len(ncol(uses)), function(term) {
    variables <- unname(which(uses[, term] > 0))
    list(variables = variables, all_levels = length(variables) > 1 & uses[variables, term] == 2)
  })
  names(terms) <- vapply(terms, function(term) {
    paste(names(expressions)[term$variables], collapse = ":")
  }, "")

  scope <- read_scope(c(expressions, offsets), data, environment(layout), rows)
  values <- lapply(expressions, eval, scope$inputs, scope$environment)
  if (attr(layout, "intercept") == 0) {
    # As in lm, the first factor then has every level. Otherwise one of two would be held at 0.
    first <- Position(function(term) {
      length(term$variables) == 1 && is_words(values[[term$variables]])
    }, terms)
    if (!is.na(first)) terms[[first]]$all_levels <- TRUE
  }
  design <- terms_design(list(terms = terms), values, rows)
  design$recipe$variables <- Map(with_expression, design$recipe$variables, expressions, values,
                                 list(scope))
  design$recipe$offsets <- lapply(offsets, function(offset) {
    value <- eval(offset, scope$inputs, scope$environment)
    with_expression(list(name = deparse1(offset)), offset, value, scope)
  })
  design$recipe$inputs <- names(scope$inputs)
  design$recipe$input_factors <- lapply(Filter(is.factor, scope$inputs), function(f) f[0])
  design$recipe$environment <- scope$environment
  design
}

# Parts the names in some expressions into `inputs`, which have a value for each row and must come
# with new data, and the rest. Those are kept as they are now, in an environment without the rows.
read_scope <- function(expressions, data, enclosure, rows) {
  top <- topenv(enclosure)
  kept <- new.env(parent = top)
  variables <- unique(unlist(lapply(expressions, all.vars)))
  inputs <- as.list(data)[intersect(variables, names(data))]
  for (name in setdiff(variables, names(data))) {
    value <- get0(name, enclosure)
    if (is.null(value)) next
    if (NROW(value) == rows) inputs[[name]] <- value else kept[[name]] <- value
  }
  for (name in setdiff(unlist(lapply(expressions, all.names)), variables)) {
    value <- get0(name, enclosure, mode = "function")
    if (!is.null(value)) kept[[name]] <- value
  }
  list(inputs = inputs, environment = kept)
}

with_expression <- function(variable, expression, value, scope) {
  # This fixes the centre of scale(), the knots of a spline, and the like.
  variable$expression <- if (is.call(expression)) {
    stats::makepredictcall(value, expression)
  } else {
    expression
  }
  variable$needs_all_rows <- is.call(expression) &&
    depends_on_other_rows(variable$expression, value, scope)
  variable
}

row_of <- function(values, i) if (length(dim(values)) == 2) values[i, , drop = FALSE] else values[i]

# Whether some row alone gets another value than it got among the others, as in x - mean(x).
depends_on_other_rows <- function(expression, value, scope) {
  tried_rows <- 10
  inputs <- scope$inputs[intersect(all.vars(expression), names(scope$inputs))]
  plain <- function(values) as.vector(if (is.factor(values)) values else unclass(values))
  rows <- unique(round(seq(1, NROW(value), length.out = tried_rows)))
  any(vapply(rows, function(i) {
    among_others <- row_of(value, i)
    alone <- tryCatch(
      suppressWarnings(eval(expression, lapply(inputs, row_of, i), scope$environment)),
      error = function(condition) among_others # an error at prediction misleads nobody
    )
    !isTRUE(all.equal(plain(alone), plain(among_others)))
  }, NA))
}

evaluate_variable <- function(variable, recipe, newx) {
  if (variable$needs_all_rows) {
    fail(quoted(variable$name), " depends on all the rows that were fitted, so new rows cannot be ",
         "given it. Make it a column of the data")
  }
  if (is.null(colnames(newx))) fail("newx needs column names, as the fit has a formula")
  positions <- which(recipe$inputs %in% all.vars(variable$expression))
  inputs <- stats::setNames(new_inputs(recipe, positions, newx), recipe$inputs[positions])
  # An expression may read a factor's codes, or its order.
  for (name in intersect(names(inputs), names(recipe$input_factors))) {
    fitted <- recipe$input_factors[[name]]
    codes <- level_codes(inputs[[name]], levels(fitted), name)
    inputs[[name]] <- structure(codes, levels = levels(fitted), class = class(fitted))
  }
  eval(variable$expression, inputs, recipe$environment)
}
