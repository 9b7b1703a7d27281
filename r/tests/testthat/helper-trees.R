# Trees for the tests, and naive twins that look at every set of leaves.

classes <- c("N", "Q", "s", "d", "r1", "r2", "u")

newick <- function(...) ape::read.tree(text = c(...))

tree_file <- function(...) {
  path <- tempfile(fileext = ".tre")
  writeLines(c(...), path, useBytes = TRUE)
  path
}

# A rooted tree on the leaves t1, t2, ..., in which a share of the inner edges is contracted.
random_tree <- function(size, contracted = 0.3) {
  tree <- ape::di2multi(ape::rtree(size), tol = contracted)
  tree$root.edge <- 0
  tree
}

random_trees <- function(count, size, ...) {
  trees <- lapply(seq_len(count), function(i) random_tree(size, ...))
  structure(trees, names = letters[seq_len(count)], class = "multiPhylo")
}

# Leaf i hangs from the i-th node of a path.
caterpillar <- function(labels) {
  size <- length(labels)
  path <- size + seq_len(size - 1)
  edge <- cbind(c(path, path), c(seq_len(size - 1), path[-1], size))
  structure(list(edge = edge, Nnode = size - 1, tip.label = labels), class = "phylo")
}

star <- function(labels) {
  edge <- cbind(length(labels) + 1L, seq_along(labels))
  structure(list(edge = edge, Nnode = 1L, tip.label = labels), class = "phylo")
}

# The same tree with its edges in a random order, and its inner nodes numbered at random.
scrambled <- function(tree) {
  size <- length(tree$tip.label)
  numbers <- c(seq_len(size), size + sample.int(tree$Nnode))
  edge <- matrix(numbers[tree$edge[sample.int(nrow(tree$edge)), ]], ncol = 2)
  fields <- list(edge = edge, Nnode = tree$Nnode, tip.label = tree$tip.label, root.edge = 0)
  structure(fields, class = "phylo")
}

leaves_under <- function(tree, node) {
  if (node <= length(tree$tip.label)) {
    return(tree$tip.label[node])
  }
  unlist(lapply(tree$edge[tree$edge[, 1] == node, 2], leaves_under, tree = tree))
}

# For each column of labels, the row of the first label's partner in the tree, or 0 if it has none.
# A triplet is the quartet that it forms with the root, which is no label and comes first.
topologies <- function(tree, sets) {
  if (nrow(sets) == 3) sets <- rbind(rep(NA, ncol(sets)), sets)
  found <- numeric(ncol(sets))
  for (node in tree$edge[, 2]) {
    inside <- matrix(sets %in% leaves_under(tree, node), nrow = 4)
    for (set in which(colSums(inside) == 2)) {
      found[set] <- which(inside[, set] == inside[1, set])[2]
    }
  }
  found
}

naive_status <- function(x, y, size, holding = NULL) {
  sets <- utils::combn(intersect(x$tip.label, y$tip.label), size)
  if (!is.null(holding)) sets <- sets[, colSums(sets == holding) > 0, drop = FALSE]
  a <- topologies(x, sets)
  b <- topologies(y, sets)
  c(
    N = 2 * ncol(sets), Q = ncol(sets), s = sum(a > 0 & a == b), d = sum(a > 0 & b > 0 & a != b),
    r1 = sum(a > 0 & b == 0), r2 = sum(a == 0 & b > 0), u = sum(a == 0 & b == 0)
  )
}

distance_in <- function(status) sum(status[c("d", "r1", "r2")])
