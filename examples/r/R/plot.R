plot.equilasso <- function(x, which = "prices", ..., n = 30) {
  check_format(x)
  draw <- switch(as_choice(which, c("prices", "signatures", "cv")),
    prices = plot_prices, signatures = plot_signatures, cv = plot_validation
  )
  if (as_count(n) == 0) fail("n must be at least 1")
  draw(x, n, ...)
  invisible(x)
}

# Draws with the caller's graphical parameters in place of the defaults.
draw_with <- function(draw, defaults, ...) do.call(draw, utils::modifyList(defaults, list(...)))

# Widens the left margin for some labels, and returns the parameters as they were.
make_room_for <- function(labels) {
  margins <- graphics::par("mai")
  wanted <- max(graphics::strwidth(labels, "inches")) + 0.4
  margins[2] <- min(wanted, graphics::par("fin")[1] / 2)
  graphics::par(mai = margins)
}

plot_prices <- function(fit, n, ...) {
  table <- fit$features[!is.na(fit$features$price), ]
  if (nrow(table) == 0) fail("the fit has no feature with a price")
  total <- nrow(table)
  table <- utils::tail(table[order(table$price), ], n)
  before <- make_room_for(table$feature)
  on.exit(graphics::par(before))
  draw_with(graphics::barplot, list(
    height = 100 * table$price, names.arg = table$feature, horiz = TRUE, las = 1, border = NA,
    col = ifelse(table$verdict == "irreplaceable", "#D55E00", "#56B4E9"),
    xlim = range(0, 110 * table$price, 110 * fit$tolerance),
    xlab = "Rise in loss without the feature (%); dashed: the tolerance",
    sub = if (total > n) paste("The", n, "highest of", total)
  ), ...)
  graphics::abline(v = 100 * fit$tolerance, lty = 2)
}

plot_signatures <- function(fit, n, ...) {
  names <- rev(fit$reference$features)
  if (length(names) == 0) fail("the fit selects no feature")
  all <- signatures(fit)
  shown <- as.list(all[seq_len(min(n, length(all)))])
  has <- do.call(rbind, lapply(shown, function(signature) names %in% signature$features))
  before <- make_room_for(names)
  on.exit(graphics::par(before))
  draw_with(graphics::image, list(
    x = 0:nrow(has) + 0.5, y = 0:ncol(has) + 0.5, z = 1 * has, zlim = 0:1, axes = FALSE, ylab = "",
    col = c("grey95", "#0072B2"),
    xlab = paste("The smallest", length(shown), "of", counted(length(all), "signature"))
  ), ...)
  graphics::abline(v = 0:nrow(has) + 0.5, h = 0:ncol(has) + 0.5, col = "white")
  graphics::axis(1, seq_along(shown), tick = FALSE)
  graphics::axis(2, seq_along(names), names, las = 1, tick = FALSE)
}

plot_validation <- function(fit, n, ...) {
  validation <- fit$cross_validation
  if (is.null(validation)) fail("the fit's lambda was not chosen by cross-validation here")
  curve <- validation$curve[validation$curve$lambda > 0, ]
  measure <- if (validation$chosen_by == "loss") "loss" else "score"
  mean <- curve[[measure]]
  error <- curve[[paste0(measure, "_se")]]
  draw_with(graphics::plot, list(
    x = curve$lambda, y = mean, log = "x", pch = 20, col = "#0072B2",
    ylim = range(mean, mean - error, mean + error, finite = TRUE),
    xlab = "Lambda; dashed: the one chosen", ylab = paste("Held-out", measure_name(validation))
  ), ...)
  graphics::segments(curve$lambda, mean - error, y1 = mean + error, col = "grey70")
  graphics::abline(v = fit$lambda, lty = 2)
}
