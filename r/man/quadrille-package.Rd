\name{quadrille-package}
\alias{quadrille-package}
\alias{quadrille}
\docType{package}
\title{Exact Quartet and Triplet Distances}
\description{
Compares phylogenetic trees of any size and degree. Quartets ignore the root, and triplets take it
as given. Branch lengths play no part.

\tabular{ll}{
\code{\link{quartet_dist}} \tab distances\cr
\code{\link{quartet_status}} \tab the five classes of quartets, for each pair of trees\cr
\code{\link{quartet_summary}} \tab their totals for each tree, with the quartet score\cr
\code{\link{quartet_leaves}} \tab their totals for each leaf\cr
\code{\link{quartet_branches}} \tab the quartet support of each branch\cr
\code{\link{read_trees}} \tab reads files, with burn-in and contraction of weak edges
}

The first four have counterparts for triplets.
}
\section{Labels and missing leaves}{
Leaves match by label, once enclosing single quotes are removed. Each pair of trees is compared on
the leaves that it shares, and a warning names some that are left out. A pair that shares fewer than
four leaves (three for triplets) has no quartets, which is an error if it is the only pair.
}
\section{Options of every comparison}{
\describe{
\item{\code{same_leaves = FALSE}}{If \code{TRUE}, differing leaves are an error.}
\item{\code{exact_labels = FALSE}}{If \code{TRUE}, a space differs from an underscore.}
\item{\code{ignore_case = FALSE}}{If \code{TRUE}, labels match whatever their case.}
\item{\code{threads = getOption("quadrille.threads")}}{The number of threads. The default,
  \code{NULL}, takes all cores that the process may use. No result depends on it. Under
  \code{\link[parallel]{mclapply}}, give each process its share.}
}
}
\section{Large counts}{
The quartets of about 21,500 leaves outgrow the whole numbers that a double holds exactly, and totals
over many trees do so sooner. With \code{exact = TRUE}, counts are text such as \code{"1234"}, and
fractions are text such as \code{"2/3"}. The package \pkg{gmp} reads both.
}
\keyword{package}
