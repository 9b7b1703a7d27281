kinds <- list(
  quartet = list(size = 4, status = quartet_status, dist = quartet_dist),
  triplet = list(size = 3, status = triplet_status, dist = triplet_dist)
)

for (name in names(kinds)) {
  kind <- kinds[[name]]

  test_that(paste("all pairs of one list have the naive", name, "counts"), {
    set.seed(1)
    trees <- random_trees(5, 8)
    status <- kind$status(trees)
    distances <- as.matrix(kind$dist(trees))
    expect_identical(dimnames(status), list(names(trees), names(trees), classes))
    for (i in names(trees)) {
      for (j in names(trees)) {
        expected <- naive_status(trees[[i]], trees[[j]], kind$size)
        expect_identical(status[i, j, ], expected)
        expect_identical(distances[i, j], distance_in(expected))
      }
    }
  })

  test_that(paste("two lists have the naive", name, "counts of their shared leaves"), {
    set.seed(2)
    x <- random_trees(2, 9)
    y <- random_trees(3, 7)
    expect_warning(status <- kind$status(x, y), "on the leaves that it shares")
    expect_warning(distances <- kind$dist(x, y), "on the leaves that it shares")
    expect_identical(dimnames(distances), list(names(x), names(y)))
    for (i in 1:2) {
      for (j in 1:3) {
        expect_identical(status[i, j, ], naive_status(x[[i]], y[[j]], kind$size))
        expect_identical(distances[i, j], distance_in(status[i, j, ]))
      }
    }
    expect_error(kind$dist(x, y, same_leaves = TRUE), "tree 1 of `x` and tree 1 of `y` have diff")
  })
}

test_that("a single tree, or pairing, takes a dimension away", {
  set.seed(3)
  trees <- random_trees(3, 7)
  all <- quartet_status(trees)
  expect_identical(quartet_status(trees, trees[[2]]), all[, 2, ])
  expect_identical(quartet_status(trees[[2]], trees), all[2, , ])
  expect_identical(quartet_status(trees, trees[2]), all[, 2, , drop = FALSE])
  expect_identical(quartet_status(trees[[1]], trees[[2]]), t(all[1, 2, ]))
  expect_identical(
    quartet_status(trees, trees[c(2, 3, 1)], paired = TRUE),
    rbind(a = all[1, 2, ], b = all[2, 3, ], c = all[3, 1, ])
  )

  square <- as.matrix(quartet_dist(trees))
  expect_identical(quartet_dist(trees, trees[[2]]), square[, 2])
  expect_identical(quartet_dist(trees[[2]], trees), square[2, ])
  expect_identical(quartet_dist(trees[[1]], trees[[2]]), square[1, 2])
  expect_identical(quartet_dist(unname(trees), unname(trees)), unname(square))
  expect_identical(quartet_dist(trees[1:2], trees[2:3], paired = TRUE), square[c(4, 8)],
    ignore_attr = "names"
  )
})

test_that("a dist object serves R's own functions", {
  set.seed(4)
  distances <- quartet_dist(random_trees(4, 9))
  expect_s3_class(distances, "dist", exact = TRUE)
  expect_identical(stats::hclust(distances)$labels, letters[1:4])
  expect_identical(stats::hclust(distances)$dist.method, "quartet distance")
})

test_that("measures are quotients of the classes", {
  x <- newick("((a,b),c,d,e);")
  y <- newick("((a,c),b,(d,e));")
  expect_identical(c(quartet_status(x, y)), c(10, 5, 1, 2, 0, 2, 0))
  expect_identical(quartet_dist(x, y, "normalized"), 4 / 5)
  expect_identical(quartet_dist(x, y, "quartet-divergence"), 6 / 10)
  expect_identical(quartet_dist(x, y, "strict-joint-assertions", exact = TRUE), "2/3")
  expect_identical(quartet_dist(x, star(letters[1:5]), "strict-joint-assertions"), NA_real_)
  expect_error(quartet_dist(x, y, "similarity-to-reference"), "one of distance, normalized, do-not")
})

test_that("a pair that shares too few leaves has no distance", {
  trees <- newick("((a,b),(c,d));", "((a,c),(b,d));", "((a,b),(c,e));")
  expect_match(capture_warnings(distances <- quartet_dist(trees)), "2 pairs share", all = FALSE)
  expect_identical(c(distances), c(1, NA, NA))
  expect_identical(suppressWarnings(quartet_status(trees))[1, , "Q"], c(1, 1, 0))
  expect_error(quartet_dist(trees[[1]], trees[[3]]), "`x` and `y` share 3 leaves")
})

test_that("triplets of a tree that ape calls unrooted get a warning", {
  tree <- newick("((a,b),c,d);")
  expect_warning(triplet_dist(newick("((a,b),(c,d));"), tree), "`y` looks unrooted")
  tree$root.edge <- 0
  expect_silent(triplet_dist(tree, tree))
})

test_that("bad arguments are named", {
  trees <- newick("((a,b),(c,d));", "((a,c),(b,d));")
  expect_error(quartet_dist(trees[[1]]), "`x` has one tree, so `y` must give another")
  expect_error(quartet_dist(trees, list()), "`y` has 0 trees")
  expect_error(quartet_dist(NULL), "`x` must be a phylo")
  expect_error(quartet_dist(trees, c("a", "b")), "`y` must be a phylo")
  expect_error(quartet_dist(trees, paired = TRUE), "`y` must be given")
  expect_error(quartet_dist(trees, trees[1], paired = TRUE), "equally many trees")
  expect_error(quartet_dist(trees, exact = NA), "`exact` must be TRUE or FALSE")
  expect_error(quartet_dist(trees, measure = 1), "`measure` must be")
  expect_error(quartet_dist(trees, threads = 0), "`threads` must be")
  expect_error(quartet_dist(trees, burnin = 1), "no argument `burnin`")
})
