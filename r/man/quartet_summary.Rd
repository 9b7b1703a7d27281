\name{quartet_summary}
\alias{quartet_summary}
\alias{triplet_summary}
\alias{quartet_leaves}
\alias{triplet_leaves}
\title{Totals for Each Tree or Leaf}
\description{
Adds up the classes of \code{\link{quartet_status}} over all trees that a tree of \code{x} is compared
with. The \code{_summary} functions give a row for each tree. The \code{_leaves} functions give a row
for each of its leaves that is in a shared quartet or triplet, and count those that hold the leaf. A
rogue taxon has the highest \code{distance}.
}
\usage{
quartet_summary(x, y = NULL, weights = NULL, paired = FALSE, exact = FALSE, ...)
triplet_summary(x, y = NULL, weights = NULL, paired = FALSE, exact = FALSE, ...)

quartet_leaves(x, y = NULL, weights = NULL, paired = FALSE, exact = FALSE, ...)
triplet_leaves(x, y = NULL, weights = NULL, paired = FALSE, exact = FALSE, ...)
}
\arguments{
\item{x, y}{\treeArguments}
\item{weights}{\weightsArgument}
\item{paired}{\pairedArgument}
\item{exact}{\exactArgument}
\item{...}{\dotsArgument}
}
\value{
A data frame.
\item{tree, name}{The tree's index in \code{x}, and its name or \code{NA}.}
\item{tip, label}{For a leaf: its number, as \code{\link[ape]{tiplabels}} takes it, and its label.}
\item{pairs}{The number of trees that were added up.}
\item{N, Q, s, d, r1, r2, u}{The totals. \code{r1} counts what this row's tree alone resolves.}
\item{distance, normalized}{\code{d + r1 + r2}, and that divided by \code{Q}.}
\item{score}{\code{s / (s + d + r2)}: of what the other trees resolve, the share that this tree agrees
  with. For a species tree against its gene trees, that is the normalised quartet score.}
\code{normalized} and \code{score} are always doubles.
}
\seealso{\code{\link{quartet_branches}}}
\examples{
species <- ape::read.tree(text = "((a,b),c,(d,(e,f)));")
genes <- ape::read.tree(text = "((a,b),c,(d,(e,f))); ((a,(b,f)),c,(d,e));")
quartet_summary(species, genes)
quartet_leaves(species, genes)
}
