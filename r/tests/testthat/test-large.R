# A caterpillar resolves every quartet and a star none, so their distance is choose(n, 4).

test_that("counts above 2^53 are exact on request, and otherwise rounded with a warning", {
  labels <- as.character(1:150003)
  trees <- list(caterpillar(labels), star(labels))
  total <- "21094593760312537500"
  expect_identical(
    c(quartet_status(trees[[1]], trees[[2]], exact = TRUE)),
    c("42189187520625075000", total, "0", "0", total, "0", "0")
  )
  expect_identical(quartet_dist(trees, exact = TRUE), matrix(c("0", total, total, "0"), 2))
  expect_identical(quartet_summary(trees, exact = TRUE)$r2, c("0", total))

  expect_warning(rounded <- quartet_dist(trees), "above 2\\^53 were rounded")
  expect_equal(c(rounded), as.numeric(total))
  expect_length(capture_warnings(quartet_status(trees)), 1)
  expect_length(capture_warnings(quartet_summary(trees)), 1)
  expect_identical(c(expect_silent(quartet_dist(trees, measure = "normalized"))), 1)
})

test_that("every table warns from the first count that a double cannot hold", {
  tree <- newick("((a,b),(c,d));")
  for (count in c(quartet_summary, quartet_leaves, quartet_branches)) {
    total <- function(weights, ...) count(tree, list(tree, tree), weights, ...)$s[1]
    expect_identical(expect_silent(total(c(2^53 - 1, 1))), 2^53)
    expect_identical(expect_silent(total(c(2^53 - 1, 3))), 2^53 + 2)
    expect_warning(total(c(2^53 - 1, 2)), "were rounded")
    expect_identical(total(c(2^53 - 1, 2), exact = TRUE), "9007199254740993")
  }
})

test_that("an exact matrix has the cells of the dist object", {
  set.seed(1)
  trees <- random_trees(4, 10)
  text <- quartet_dist(trees, exact = TRUE)
  expect_type(text, "character")
  storage.mode(text) <- "double"
  expect_identical(text, as.matrix(quartet_dist(trees)))
})
