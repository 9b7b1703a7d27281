# The routine returns a plain list of `trees`, and their `names`, `weights` and `positions`. Each of
# the last three is empty where it would say nothing.

read_trees <- function(file, burnin = 0, collapse_below = NULL, collapse_length = NULL,
                       support = NULL, rename = NULL, outgroup = NULL, rooted = FALSE,
                       weights = FALSE, exact_labels = FALSE, ignore_case = FALSE) {
  check(are_texts(file) && length(file) > 0, "file", "the paths of files or folders")
  check(is_number(burnin), "burnin", "a number of trees, or a share below 1")
  check(is.null(outgroup) || are_texts(outgroup), "outgroup", "the labels of leaves")
  result <- conclude(.Call(native_read_file, c(
    list(file = path.expand(file), burnin = burnin, outgroup = outgroup),
    list(rename = as_renaming(rename)),
    collapse_options(collapse_below, collapse_length, support),
    flags(rooted = rooted, weights = weights),
    shared_options(exact_labels = exact_labels, ignore_case = ignore_case)
  )))
  trees <- if (length(result$trees) == 1) {
    result$trees[[1]]
  } else {
    structure(result$trees, names = result$names, class = "multiPhylo")
  }
  for (name in c("weights", "positions")) {
    if (length(result[[name]]) > 0) attr(trees, name) <- result[[name]]
  }
  trees
}

are_texts <- function(value) is.character(value) && !anyNA(value) && all(nzchar(value))

as_renaming <- function(rename) {
  if (is_text(rename) && is.null(names(rename))) {
    return(path.expand(rename))
  }
  check(
    is.null(rename) || (are_texts(rename) && are_texts(names(rename))), "rename",
    "a vector such as c(old = \"new\"), or the path of a table"
  )
  rename
}

collapse_options <- function(below, length, support) {
  check(is.null(below) || is_number(below), "collapse_below", "one number")
  check(is.null(length) || is_number(length), "collapse_length", "one number")
  check(is.null(support) || is_count(support, 1000), "support", "a whole number from 1 to 1000")
  check(is.null(support) || !is.null(below), "collapse_below", "given with `support`")
  list(collapse_below = below, collapse_length = length, support = support)
}
