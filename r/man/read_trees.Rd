\name{read_trees}
\alias{read_trees}
\title{Read the Topologies of Trees}
\description{
Reads Newick, NEXUS or TNT, plain or compressed with gzip. It keeps the topologies and the labels of
the leaves, and no branch lengths or supports. A comparison that is given a path reads it in the same
way, with no option set.
}
\usage{
read_trees(file, burnin = 0, collapse_below = NULL, collapse_length = NULL,
           support = NULL, rename = NULL, outgroup = NULL, rooted = FALSE,
           weights = FALSE, exact_labels = FALSE, ignore_case = FALSE)
}
\arguments{
\item{file}{The paths of files, or of folders whose tree files are read in natural order. Among several
  files, a tree without a name gets that of its file.}
\item{burnin}{The number of trees to drop from the start of each file and run or, below 1, their
  share.}
\item{collapse_below}{Contracts each inner edge with less support, on the scale of the file.}
\item{collapse_length}{Contracts each inner edge that is shorter.}
\item{support}{Which of several supports such as \code{88.5/97} counts. The default is the last.}
\item{rename}{New labels, as \code{c(old = "new")} or as the path of a table of two columns.}
\item{outgroup}{Roots each tree on the edge above the first of these leaves that it has, after any
  renaming.}
\item{rooted}{Set it when contracting edges for triplets. Otherwise the two edges at a root with two
  children are contracted as one.}
\item{weights}{If \code{TRUE}, the comments \code{[&W ...]} become the attribute \code{"weights"}.}
\item{exact_labels, ignore_case}{How labels match; see \link{quadrille-package}.}
}
\value{
A \code{phylo} if there is one tree, and otherwise a \code{multiPhylo}. A tree without a name is named
after its position in the file, unless that is its index for all trees.

If trees are missing, or several runs have lost their burn-in, the attribute \code{"positions"} holds
the positions. A paired comparison then refuses trees whose positions differ.
}
\examples{
file <- tempfile()
writeLines(c("((a,c)99,b,(d,e)99);", "((a,b)98,c,(d,e)40);", "((a,b)35,c,(d,e)97);"), file)
trees <- read_trees(file, burnin = 1, collapse_below = 50)
quartet_status(trees[[1]], trees[[2]])
}
