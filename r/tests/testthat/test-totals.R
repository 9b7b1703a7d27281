counts_in <- function(table, columns = classes) unname(as.matrix(table[columns]))

test_that("a summary adds up the pairs of each tree", {
  set.seed(1)
  trees <- random_trees(4, 8)
  weights <- c(0.5, 2, 0, 0.25)
  for (kind in list(c(quartet_summary, quartet_status), c(triplet_summary, triplet_status))) {
    status <- kind[[2]](trees)
    totals <- function(others, weights) {
      add_up <- function(i) colSums(status[i, others(i), ] * weights[others(i)])
      unname(t(vapply(1:4, add_up, numeric(7))))
    }
    table <- kind[[1]](trees)
    expect_named(table, c("tree", "name", "pairs", classes, "distance", "normalized", "score"))
    expect_identical(table[1:3], data.frame(tree = 1:4, name = letters[1:4], pairs = 3L))
    expect_identical(counts_in(table), totals(function(i) -i, rep(1, 4)))
    expect_identical(table$distance, table$d + table$r1 + table$r2)
    expect_identical(table$normalized, table$distance / table$Q)
    expect_identical(table$score, table$s / (table$s + table$d + table$r2))
    expect_identical(counts_in(kind[[1]](trees, NULL, weights)), totals(function(i) -i, weights))
    expect_identical(counts_in(kind[[1]](trees, trees, weights)), totals(function(i) 1:4, weights))
    expect_identical(
      counts_in(kind[[1]](trees, rev(trees), paired = TRUE)),
      unname(kind[[2]](trees, rev(trees), paired = TRUE))
    )
  }
})

test_that("weights are decimals, and are checked", {
  trees <- newick("((a,b),(c,d));", "((a,c),(b,d));")
  table <- quartet_summary(trees[[1]], trees, weights = c(0.1, 0.2), exact = TRUE)
  expect_identical(unlist(table[c("Q", "s", "d")]), c(Q = "3/10", s = "1/10", d = "1/5"))
  expect_identical(table$name, NA_character_)
  expect_equal(quartet_summary(trees[[1]], trees, weights = c(1e-300, 3e-300))$score, 0.25)
  expect_identical(quartet_summary(trees, weights = c(0, 0))$score, c(NA_real_, NA_real_))
  expect_error(quartet_summary(trees, weights = 1), "1 value for the 2 trees of `x`")
  expect_error(quartet_summary(trees, weights = c(1, -1)), "not negative")
  expect_error(quartet_summary(trees, weights = c(1, NA)), "finite")
  expect_error(quartet_summary(trees, weights = TRUE), "from a file with weights")
})

test_that("a leaf has the naive counts of the sets that hold it", {
  set.seed(2)
  x <- random_trees(2, 8)
  y <- list(random_tree(7), random_tree(6))
  for (size in 3:4) {
    count <- if (size == 3) triplet_leaves else quartet_leaves
    expect_warning(table <- count(x, y), "on the leaves that it shares")
    expect_identical(table$tree, rep(1:2, each = 7))
    for (row in split(table, seq_len(nrow(table)))) {
      expect_identical(row$label, x[[row$tree]]$tip.label[row$tip])
      expect_identical(row$pairs, if (row$label == "t7") 1L else 2L)
      pairs <- vapply(y, naive_status, numeric(7), x = x[[row$tree]], size, row$label)
      expect_identical(unlist(row[classes]), rowSums(pairs))
    }
  }
})

# The counts s, swap1, swap2 and r1 of a row, from the groups of leaves that its columns point to.
naive_branch <- function(row, x, y) {
  below <- leaves_under(x, row$node)
  clades <- lapply(x$edge[, 2], leaves_under, tree = x)
  sides <- c(clades, lapply(clades, setdiff, x = x$tip.label))
  group_of <- function(leaf, side) {
    fits <- function(group) leaf %in% group && all(group %in% side) && !all(side %in% group)
    groups <- Filter(fits, sides)
    groups[[which.max(lengths(groups))]]
  }
  above <- setdiff(x$tip.label, below)
  sister <- group_of(row$sister, above)
  groups <- list(
    group_of(row$leaf1, below), group_of(row$leaf2, below), sister, setdiff(above, sister)
  )
  partner <- topologies(y, t(expand.grid(groups)))
  c(s = sum(partner == 2), swap1 = sum(partner == 4), swap2 = sum(partner == 3), r1 = sum(!partner))
}

test_that("a branch has the naive counts at its node, however the nodes are numbered", {
  set.seed(3)
  for (trial in 1:12) {
    tree <- random_tree(9, contracted = if (trial %% 2 == 0) 0.15 else 0)
    x <- scrambled(tree)
    y <- random_tree(9)
    table <- quartet_branches(x, y)
    tree$root.edge <- NULL
    expect_identical(nrow(table), ape::unroot(tree)$Nnode - 1L)
    expect_false(is.unsorted(table$node, strictly = TRUE))
    expect_identical(table$size, lengths(lapply(table$node, leaves_under, tree = x)))
    for (row in split(table, seq_len(nrow(table)))[!is.na(table$sister)]) {
      expect_equal(unlist(row[c("s", "swap1", "swap2", "r1")]), naive_branch(row, x, y))
    }
  }
})

test_that("nodes of one child keep their numbers, and a polytomy has no counts", {
  x <- newick("((((a,b))),c,((d,(e,f,g)),h));")
  table <- quartet_branches(x, x)
  clades <- list(c("a", "b"), c("d", "h"), c("d", "e"), c("e", "f"))
  expect_identical(table$node, vapply(clades, ape::getMRCA, integer(1), phy = x))
  expect_identical(table$s, c(5, 8, 9, NA))
  expect_identical(table$genes, c(1, 1, 1, NA))
  expect_identical(quartet_branches(x, x, exact = TRUE)$Q, c("5", "8", "9", NA))
  expect_identical(dim(quartet_branches(star(letters[1:8]), x)), c(0L, ncol(table)))
})

test_that("each tree has one vote for a branch, or its weight", {
  genes <- newick("((a,b),(c,d));", "((a,c),(b,d));", "((a,b),(c,d));", "(a,b,c,d);")
  support <- function(...) unlist(quartet_branches(genes[[1]], genes, ...)[c("q1", "q3", "genes")])
  expect_equal(support(), c(q1 = 2 / 3, q3 = 1 / 3, genes = 3))
  expect_equal(support(weights = c(1, 6, 1, 5)), c(q1 = 1 / 4, q3 = 3 / 4, genes = 8))
})
