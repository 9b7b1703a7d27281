\name{quartet_branches}
\alias{quartet_branches}
\title{Quartet Support of Each Branch}
\description{
Four groups of leaves surround an inner branch: two children below it, and its sister and the rest of
the tree above it. This counts how the other trees resolve the quartets that take one leaf from each
group.
}
\usage{
quartet_branches(x, y = NULL, weights = NULL, paired = FALSE, exact = FALSE, ...)
}
\arguments{
\item{x, y}{\treeArguments}
\item{weights}{\weightsArgument}
\item{paired}{\pairedArgument}
\item{exact}{\exactArgument}
\item{...}{\dotsArgument}
}
\details{
The two edges at a root with two children are one branch, which is listed at one of the two. A branch
that ends in a polytomy has more than four groups, and its counts are \code{NA}.

Each other tree has one vote for a branch, or its weight, and splits it evenly among its quartets
around that branch. This is the quartet support of ASTRAL-III.
}
\value{
A data frame with a row for each inner branch of each tree of \code{x}.
\item{tree, name}{The tree's index in \code{x}, and its name or \code{NA}.}
\item{node}{The node below the branch, as \code{\link[ape]{nodelabels}} takes it. For a file, it is
  the number in \code{read_trees(x)}.}
\item{size}{The number of leaves under that node.}
\item{leaf1, leaf2, sister}{The label of a leaf in each of the two children, and in the sister.}
\item{pairs}{The number of trees that have quartets around the branch.}
\item{Q}{The number of those quartets.}
\item{s}{Those that the other trees resolve alike.}
\item{swap1, swap2}{Those in which the group of \code{leaf1}, or of \code{leaf2}, has changed places
  with the sister.}
\item{r1}{Those that the other trees leave unresolved.}
\item{q1, q2, q3}{The shares of \code{s}, \code{swap1} and \code{swap2} in \code{genes}.}
\item{genes}{The effective number of genes: the sum of the votes that go to resolved quartets.}
The last four are always doubles.
}
\seealso{\code{\link{quartet_leaves}}}
\examples{
species <- ape::read.tree(text = "((a,b),c,(d,(e,f)));")
genes <- ape::read.tree(text = "((a,b),c,(d,(e,f))); ((a,c),b,(d,(e,f)));")
branches <- quartet_branches(species, genes)
plot(species)
ape::nodelabels(node = branches$node, pie = as.matrix(branches[c("q1", "q2", "q3")]))
}
