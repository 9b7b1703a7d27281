# Checks of the arguments, and the way into the C++ code, which trusts their types.

check <- function(holds, name, what) {
  if (!isTRUE(holds)) stop("`", name, "` must be ", what, call. = FALSE)
}

is_text <- function(value) is.character(value) && length(value) == 1 && !is.na(value)

is_number <- function(value) is.numeric(value) && length(value) == 1 && is.finite(value)

is_count <- function(value, most) {
  is_number(value) && value >= 1 && value <= most && value == round(value)
}

# Returns its named arguments as a list, if each is TRUE or FALSE.
flags <- function(...) {
  values <- list(...)
  for (name in names(values)) {
    check(isTRUE(values[[name]]) || isFALSE(values[[name]]), name, "TRUE or FALSE")
  }
  values
}

as_trees <- function(trees, name) {
  if (is_text(trees)) {
    return(path.expand(trees))
  }
  check(
    typeof(trees) == "list" && !is.data.frame(trees), name,
    "a phylo, a multiPhylo, a list of phylo, or one path; read_trees() takes several paths"
  )
  trees
}

# Gives numbers, NULL for no weights, or TRUE for those of a file that is yet to be read.
as_weights <- function(weights, trees) {
  if (is.null(weights) || isFALSE(weights)) {
    return(NULL)
  }
  if (isTRUE(weights) && is.character(trees)) {
    return(TRUE)
  }
  if (isTRUE(weights)) {
    weights <- attr(trees, "weights", exact = TRUE)
    check(!is.null(weights), "weights", "numbers, unless the trees are from a file with weights")
  }
  check(
    is.numeric(weights) && all(is.finite(weights) & weights >= 0), "weights",
    "TRUE, or finite numbers that are not negative"
  )
  as.double(weights)
}

# The options that every comparison takes through its dots. They follow the dots here, so that only
# their full names match.
shared_options <- function(..., same_leaves = FALSE, exact_labels = FALSE, ignore_case = FALSE,
                           threads = getOption("quadrille.threads")) {
  if (...length() > 0) {
    name <- c(...names(), "")[1]
    check(nzchar(name), "...", "named")
    stop("there is no argument `", name, "`; read_trees() has those for files", call. = FALSE)
  }
  check(is.null(threads) || is_count(threads, 4096), "threads", "a whole number from 1 to 4096")
  c(
    flags(same_leaves = same_leaves, exact_labels = exact_labels, ignore_case = ignore_case),
    list(threads = if (is.null(threads)) 0L else as.integer(threads))
  )
}

# The arguments that all routines of a comparison take.
comparison <- function(x, y, rooted, paired, exact, options) {
  check(!isTRUE(paired) || !is.null(y), "y", "given for a paired comparison")
  c(
    list(x = as_trees(x, "x"), y = if (!is.null(y)) as_trees(y, "y")),
    flags(rooted = rooted, paired = paired, exact = exact),
    options
  )
}

# Signals the messages that a routine has collected, and returns its value.
conclude <- function(outcome) {
  for (text in outcome$notes) message(text)
  for (text in outcome$warnings) warning(text, call. = FALSE)
  if (length(outcome$error) > 0) stop(outcome$error, call. = FALSE)
  outcome$value
}
