library(testthat)
library(quadrille)

options(quadrille.threads = 2)
test_check("quadrille")
