\name{quartet_dist}
\alias{quartet_dist}
\alias{triplet_dist}
\title{Quartet and Triplet Distances}
\description{
Counts the quartets, or rooted triplets, that two trees do not resolve alike: \code{d + r1 + r2} in
the terms of \code{\link{quartet_status}}.
}
\usage{
quartet_dist(x, y = NULL, measure = "distance", paired = FALSE, exact = FALSE, ...)
triplet_dist(x, y = NULL, measure = "distance", paired = FALSE, exact = FALSE, ...)
}
\arguments{
\item{x, y}{\treeArguments}
\item{measure}{One of the names below.}
\item{paired}{\pairedArgument}
\item{exact}{\exactArgument}
\item{...}{\dotsArgument}
}
\details{
With \code{r = r1 + r2}, the measures are:
\tabular{ll}{
\code{"distance"} \tab \code{d + r}\cr
\code{"normalized"}, \code{"steel-penny"} \tab \code{(d + r) / Q}\cr
\code{"quartet-divergence"} \tab \code{(2 * d + r) / (2 * Q)}\cr
\code{"do-not-conflict"} \tab \code{d / Q}\cr
\code{"explicitly-agree"} \tab \code{1 - s / Q}\cr
\code{"strict-joint-assertions"} \tab \code{d / (s + d)}\cr
\code{"semi-strict-joint-assertions"} \tab \code{d / (s + d + u)}\cr
\code{"symmetric-difference"} \tab \code{(2 * d + r) / (2 * s + 2 * d + r)}\cr
\code{"marczewski-steinhaus"} \tab \code{(2 * d + r) / (s + 2 * d + r)}
}
}
\value{
Without \code{y}, a \code{\link[stats]{dist}} object, or with \code{exact = TRUE} a square matrix of
text. A vector if \code{x} or \code{y} is a single tree, or they are paired. Otherwise a matrix of the
trees of \code{x} by those of \code{y}.

A pair that shares too few leaves, or whose measure is 0/0, is \code{NA}.
}
\examples{
set.seed(1)
trees <- ape::rmtree(5, 1000)
quartet_dist(trees[[1]], trees[[2]])
plot(hclust(triplet_dist(trees, measure = "normalized")))
}
