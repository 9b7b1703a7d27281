\name{quartet_status}
\alias{quartet_status}
\alias{triplet_status}
\title{The Five Classes of Quartets or Triplets}
\description{
Counts how each pair of trees resolves the quartets, or rooted triplets, of its shared leaves.
}
\usage{
quartet_status(x, y = NULL, paired = FALSE, exact = FALSE, ...)
triplet_status(x, y = NULL, paired = FALSE, exact = FALSE, ...)
}
\arguments{
\item{x, y}{\treeArguments}
\item{paired}{\pairedArgument}
\item{exact}{\exactArgument}
\item{...}{\dotsArgument}
}
\value{
A matrix with a row for each pair, if \code{x} or \code{y} is a single tree or they are paired.
Otherwise an array of the trees of \code{x} by those of \code{y}, or of \code{x} again, by the
classes. A single tree is a \code{phylo} or a file of one tree, and never a list.

The last dimension has the names of the package \pkg{Quartet}, whose measures take these results:
\item{N}{Twice \code{Q}.}
\item{Q}{All quartets, or triplets.}
\item{s}{Those resolved alike in both trees.}
\item{d}{Those resolved in both, differently.}
\item{r1}{Those resolved in the tree of \code{x} alone. In an array, that is the tree of the row.}
\item{r2}{Those resolved in the other tree alone.}
\item{u}{Those resolved in neither.}
}
\note{
\code{ManyToManyQuartetAgreement(x)} of \pkg{Quartet} 1.4.0 has the tree of the column in \code{r1},
so there \code{r1} and \code{r2} are exchanged.
}
\seealso{\code{\link{quartet_dist}}, \code{\link{quartet_summary}}}
\examples{
trees <- ape::read.tree(text = "((a,b),c,(d,e)); ((a,c),b,(d,e)); ((a,b),c,d,e);")
quartet_status(trees, trees[[1]])
quartet_status(trees)[, , "s"]
}
