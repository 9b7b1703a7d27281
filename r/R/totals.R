# The totals for each tree, leaf or branch. Their routines return the columns of a data frame.

quartet_summary <- function(x, y = NULL, weights = NULL, paired = FALSE, exact = FALSE, ...) {
  arguments <- comparison(x, y, rooted = FALSE, paired, exact, shared_options(...))
  as_table(.Call(native_tree_table, with_weights(arguments, weights)))
}

triplet_summary <- function(x, y = NULL, weights = NULL, paired = FALSE, exact = FALSE, ...) {
  arguments <- comparison(x, y, rooted = TRUE, paired, exact, shared_options(...))
  as_table(.Call(native_tree_table, with_weights(arguments, weights)))
}

quartet_leaves <- function(x, y = NULL, weights = NULL, paired = FALSE, exact = FALSE, ...) {
  arguments <- comparison(x, y, rooted = FALSE, paired, exact, shared_options(...))
  as_table(.Call(native_leaf_table, with_weights(arguments, weights)))
}

triplet_leaves <- function(x, y = NULL, weights = NULL, paired = FALSE, exact = FALSE, ...) {
  arguments <- comparison(x, y, rooted = TRUE, paired, exact, shared_options(...))
  as_table(.Call(native_leaf_table, with_weights(arguments, weights)))
}

quartet_branches <- function(x, y = NULL, weights = NULL, paired = FALSE, exact = FALSE, ...) {
  arguments <- comparison(x, y, rooted = FALSE, paired, exact, shared_options(...))
  as_table(.Call(native_branch_table, with_weights(arguments, weights)))
}

with_weights <- function(arguments, weights) {
  others <- if (is.null(arguments$y)) arguments$x else arguments$y
  c(arguments, list(weights = as_weights(weights, others)))
}

as_table <- function(outcome) list2DF(conclude(outcome))
