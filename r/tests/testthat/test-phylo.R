test_that("the order of edges, the numbers of nodes and compressed labels change nothing", {
  set.seed(1)
  trees <- random_trees(4, 12)
  expected <- triplet_status(trees)
  expect_identical(triplet_status(lapply(trees, scrambled)), expected)
  expect_identical(triplet_status(lapply(trees, ape::reorder.phylo, "postorder")), expected)

  compressed <- ape::.compressTipLabel(trees)
  expect_null(unclass(compressed)[[2]]$tip.label)
  expect_identical(triplet_status(compressed), expected)
  by_label <- function(table) table$s[order(table$tree, table$label)]
  expect_identical(by_label(quartet_leaves(compressed)), by_label(quartet_leaves(trees)))
})

test_that("labels match as those of files do", {
  path <- tree_file("(('Homo sapiens',caf\u00e9),('it''s',d));")
  tree <- newick("((a,b),(c,d));")
  tree$tip.label <- c("Homo_sapiens", iconv("caf\u00e9", "UTF-8", "latin1"), "'it''s'", "d")
  expect_identical(quartet_leaves(tree, path)$label, tree$tip.label)
  expect_identical(quartet_leaves(path, tree)$label, c("Homo sapiens", "caf\u00e9", "it's", "d"))
  expect_error(quartet_dist(tree, path, exact_labels = TRUE), "would match without `exact_labels`")
  tree$tip.label[4] <- "D"
  expect_error(quartet_dist(tree, path), "see `ignore_case`")
  expect_identical(quartet_dist(tree, path, ignore_case = TRUE), 0)
})

test_that("a malformed tree is named, with its fault", {
  good <- newick("((a,b),(c,d),e);")
  expect_fault <- function(fault, ...) {
    bad <- utils::modifyList(good, list(...))
    expect_error(quartet_dist(good, bad), paste0("^`y` is not a valid tree: .*", fault))
    expect_error(quartet_branches(list(good, bad)), paste0("^tree 2 of `x` is not .*", fault))
  }
  # The rows are 6-7, 7-1, 7-2, 6-8, 8-3, 8-4 and 6-5.
  edge_with <- function(row, column, value) replace(good$edge, cbind(row, column), value)

  expect_fault("`edge` must be a numeric matrix", edge = NULL)
  expect_fault("`edge` must be a numeric matrix", edge = c(good$edge))
  expect_fault("`edge` must be a numeric matrix", edge = t(good$edge))
  expect_fault("`edge` must be a numeric matrix", edge = edge_with(1, 1, "6"))
  expect_fault("need 7 edges, but `edge` has 6 rows", edge = good$edge[-1, ])
  for (value in list(NA, NaN, 0L, -1L, 9L, 1.5, Inf, 2^32 + 1)) {
    expect_fault("row 2 of `edge` must hold two node numbers", edge = edge_with(2, 2, value))
  }
  expect_fault("row 3 of `edge` gives tip 1 a child", edge = edge_with(3, 1, 1))
  expect_fault("row 3 of `edge` gives node 1 a second parent", edge = edge_with(3, 2, 1))
  expect_fault("inner node 7 has no child", edge = edge_with(2:3, 1, 6))
  expect_fault("cycle", edge = edge_with(c(1, 4), 1, 8:7))
  expect_fault("cycle", edge = edge_with(1, 1, 7))
  for (value in list(NULL, NA_integer_, "3", c(3, 3), -3, 2^40)) {
    expect_fault("`Nnode` must be", Nnode = value)
  }
  expect_fault("5 tips and 4 inner nodes need 8 edges", Nnode = 4)
  expect_fault("`tip.label` must be a character vector", tip.label = NULL)
  expect_fault("`tip.label` must be a character vector", tip.label = factor(letters[1:5]))
  expect_fault("no tips", tip.label = character())
  expect_fault("tip 2 has no label", tip.label = c("a", NA, "c", "d", "e"))
  expect_fault("tip 3 has no label", tip.label = c("a", "b", "", "d", "e"))
  expect_fault("tips 2 and 5 both have the label 'b'", tip.label = c("a", "b", "c", "d", "b"))

  expect_error(quartet_dist(list(good, NULL)), "tree 2 of `x` .* of class \"phylo\"")
  expect_error(quartet_dist(good, unclass(good)), "tree 1 of `y` .* of class \"phylo\"")
  expect_error(quartet_dist(good, structure(list(1), class = "phylo")), "`tip.label` must be")
  network <- ape::evonet(newick("((a,b),(c,d));"), 6, 7)
  expect_error(quartet_dist(good, network), "it is a network")
})
