test_that("a file gives the trees and the node numbers of ape", {
  set.seed(1)
  path <- tempfile()
  ape::write.tree(unname(random_trees(5, 11)), path)
  theirs <- ape::read.tree(path)
  ours <- read_trees(path)
  expect_s3_class(ours, "multiPhylo")
  for (field in c("edge", "Nnode", "tip.label")) {
    expect_identical(lapply(ours, `[[`, field), lapply(theirs, `[[`, field))
  }
  expect_identical(quartet_status(path), quartet_status(theirs))
  expect_identical(quartet_status(theirs, path), quartet_status(path, theirs))
  expect_identical(quartet_leaves(path), quartet_leaves(theirs))
  expect_identical(quartet_branches(path), quartet_branches(theirs))
})

test_that("a file of one tree is a single tree, and a folder is a list", {
  path <- tree_file("((a,b),(c,d));")
  expect_identical(read_trees(path), newick("((a,b),(c,d));"))
  expect_identical(quartet_dist(newick("((a,c),(b,d));", "((a,b),c,d);"), path), c(1, 0))
  expect_identical(read_trees(tree_file("(a);"))$edge, cbind(2L, 1L))

  folder <- tempfile()
  dir.create(folder)
  copies <- file.path(folder, c("locus10.nwk", "locus2.nwk"))
  file.copy(c(path, path), copies)
  expect_identical(quartet_dist(folder, path), c(locus2 = 0, locus10 = 0))
  expect_named(read_trees(copies), c("locus10", "locus2"))
})

test_that("every option of the readers takes effect", {
  path <- tree_file(
    "(((a,b)40/99:1,c)90/10:0.1,(d,e)95/95:1);", "(((a,c),b),(d,e));", "(((b,c),a),(d,e));"
  )
  read <- function(...) suppressMessages(read_trees(path, ...))
  first <- function(...) ape::write.tree(read(...)[[1]])
  expect_message(read_trees(path, burnin = 1), "dropped the first 1 of 3")
  expect_named(read(burnin = 0.4), c("2", "3"))
  expect_identical(first(collapse_below = 50, support = 1), "((a,b,c),(d,e));")
  expect_identical(first(collapse_below = 50, support = 2, rooted = TRUE), "((a,b),c,(d,e));")
  expect_identical(first(collapse_length = 0.5), "(((a,b),c),(d,e));")
  expect_identical(first(collapse_length = 0.5, rooted = TRUE), "((a,b),c,(d,e));")
  expect_identical(first(outgroup = c("z", "a")), "(a,(b,(c,(d,e))));")
  expect_identical(first(rename = c(a = "x")), "(((x,b),c),(d,e));")
  expect_identical(first(rename = tree_file("a,x", "b,y")), "(((x,y),c),(d,e));")
  expect_identical(first(rename = c(A = "x"), ignore_case = TRUE), "(((x,b),c),(d,e));")

  alike <- tree_file("('a b',a_b,c);")
  expect_error(read_trees(alike), "duplicate leaf")
  expect_identical(read_trees(alike, exact_labels = TRUE)$tip.label, c("a b", "a_b", "c"))
  expect_true(ape::is.rooted(read_trees(tree_file("[&R] ((a,b),c,d);"))))
})

test_that("the weights of a file count on request", {
  path <- tree_file("[&W 0.15] ((a,b),(c,d));", "[&W 0.85] ((a,c),(b,d));")
  tree <- newick("((a,b),(c,d));")
  trees <- read_trees(path, weights = TRUE)
  expect_identical(attr(trees, "weights"), c(0.15, 0.85))
  expect_identical(quartet_summary(tree, path, weights = TRUE, exact = TRUE)$s, "3/20")
  expect_identical(quartet_summary(tree, trees, weights = TRUE, exact = TRUE)$s, "3/20")
  expect_identical(expect_silent(quartet_summary(tree, path, weights = 2:3))$s, 2)
  expect_warning(quartet_summary(tree, path), "count equally without `weights`")
})

test_that("a missing tree never shifts the pairs", {
  x <- tree_file("((a,b),(c,d));", "NA", "((a,c),(b,d));")
  y <- tree_file("((a,b),(c,d));", "((a,c),(b,d));", "NA")
  whole <- tree_file("((a,b),(c,d));", "((a,c),(b,d));", "((a,d),(b,c));")
  suppressWarnings({
    expect_identical(quartet_dist(x, whole, paired = TRUE), c("1" = 0, "3" = 1))
    expect_error(quartet_dist(read_trees(x), read_trees(y), paired = TRUE), "trees are missing")
  })
})

test_that("bad files and options get clear errors", {
  expect_error(quartet_dist(tree_file("((a,b),(c,d));", "((a,b),(c,a));")), "tre:2:11: duplicate")
  expect_error(quartet_dist(file.path(tempdir(), "absent.nwk")), "absent.nwk")
  path <- tree_file("((a,b),(c,d));", "((a,c),(b,d));")
  expect_error(read_trees(path, burnin = 2), "`burnin` 2 leaves nothing")
  expect_error(read_trees(path, burnin = -1), "^`burnin` takes")
  expect_warning(read_trees(path, collapse_below = 50), "`collapse_below` changes nothing")
  expect_error(read_trees(path, collapse_below = NA), "`collapse_below` must be one number")
  expect_error(read_trees(path, support = 1), "`collapse_below` must be given")
  expect_error(read_trees(path, rename = c("a", "b")), "`rename` must be")
  expect_error(read_trees(path, outgroup = 1), "`outgroup` must be")
  expect_error(read_trees(character()), "`file` must be")
})
