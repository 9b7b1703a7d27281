% The descriptions of the arguments that all comparisons share.
\newcommand{\treeArguments}{Trees: a \code{phylo}, a \code{multiPhylo}, a list of \code{phylo}, or the path of a file or folder that \code{\link{read_trees}} takes. Each tree of \code{x} is compared with each of \code{y} or, without \code{y}, with the others of \code{x}.}
\newcommand{\pairedArgument}{If \code{TRUE}, the i-th tree of \code{x} is compared with the i-th of \code{y} alone.}
\newcommand{\exactArgument}{If \code{TRUE}, counts are text with all their digits. Otherwise they are doubles, and a warning says if one above \eqn{2^{53}}{2^53} was rounded.}
\newcommand{\dotsArgument}{The options \code{same_leaves}, \code{exact_labels}, \code{ignore_case} and \code{threads}; see \link{quadrille-package}.}
\newcommand{\weightsArgument}{A number for each tree of \code{y}, or of \code{x} if there is no \code{y}, by which the counts against that tree are multiplied. \code{TRUE} takes the weights \code{[&W ...]} of a file, or those that \code{\link{read_trees}} has kept.}
