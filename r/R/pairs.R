# The results that have a cell for each pair of trees. Their routines return the `cells` in R's
# order, and for each of `x` and `y` its `size`, its `names` and whether it is a `single` tree.

quartet_status <- function(x, y = NULL, paired = FALSE, exact = FALSE, ...) {
  pair_classes(comparison(x, y, rooted = FALSE, paired, exact, shared_options(...)))
}

triplet_status <- function(x, y = NULL, paired = FALSE, exact = FALSE, ...) {
  pair_classes(comparison(x, y, rooted = TRUE, paired, exact, shared_options(...)))
}

quartet_dist <- function(x, y = NULL, measure = "distance", paired = FALSE, exact = FALSE, ...) {
  pair_distances(comparison(x, y, rooted = FALSE, paired, exact, shared_options(...)), measure)
}

triplet_dist <- function(x, y = NULL, measure = "distance", paired = FALSE, exact = FALSE, ...) {
  pair_distances(comparison(x, y, rooted = TRUE, paired, exact, shared_options(...)), measure)
}

# The inputs that give a result a dimension: both, unless they are paired or one is a single tree.
spanning_inputs <- function(result, paired) {
  if (paired || result$y$single) {
    return(list(result$x))
  }
  if (result$x$single) list(result$y) else list(result$x, result$y)
}

as_array <- function(cells, dimensions) {
  names <- lapply(dimensions, `[[`, "names")
  structure(
    cells,
    dim = vapply(dimensions, `[[`, integer(1), "size"),
    dimnames = if (any(lengths(names) > 0)) names
  )
}

pair_classes <- function(arguments) {
  result <- conclude(.Call(native_pair_classes, arguments))
  classes <- list(size = 7L, names = c("N", "Q", "s", "d", "r1", "r2", "u"))
  as_array(result$cells, c(spanning_inputs(result, arguments$paired), list(classes)))
}

pair_distances <- function(arguments, measure) {
  check(is_text(measure), "measure", "the name of one measure")
  result <- conclude(.Call(native_pair_distances, c(arguments, list(measure = measure))))
  inputs <- spanning_inputs(result, arguments$paired)
  if (length(inputs) == 1) {
    return(structure(result$cells, names = if (!inputs[[1]]$single) inputs[[1]]$names))
  }
  if (!is.null(arguments$y)) {
    return(as_array(result$cells, inputs))
  }
  if (arguments$exact) {
    return(as_array(symmetric_text(result$cells, result$x$size), inputs))
  }
  structure(
    result$cells,
    Size = result$x$size, Labels = result$x$names, Diag = FALSE, Upper = FALSE,
    method = paste(if (arguments$rooted) "triplet" else "quartet", measure), class = "dist"
  )
}

# The methods of `dist` need numbers, so exact distances fill a whole matrix.
symmetric_text <- function(lower, size) {
  square <- matrix("0", size, size)
  square[lower.tri(square)] <- lower
  square <- t(square)
  square[lower.tri(square)] <- lower
  square
}
