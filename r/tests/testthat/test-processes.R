# The result of a forked job, or NULL if it hangs.
collect <- function(job) {
  result <- parallel::mccollect(job, wait = FALSE, timeout = 120)
  if (is.null(result)) tools::pskill(job$pid, tools::SIGKILL)
  result[[1]]
}

test_that("forked processes count on threads, also after their parent has", {
  set.seed(1)
  trees <- random_trees(6, 3000)
  count <- function(i) quartet_leaves(trees[[i]], trees, threads = 2)
  expected <- lapply(1:4, count)
  job <- parallel::mcparallel({
    count(1)
    parallel::mclapply(1:4, count, mc.cores = 2)
  })
  expect_identical(collect(job), expected)
  expect_identical(quartet_leaves(trees[[1]], trees, threads = 1), expected[[1]])
  expect_identical(count(1), expected[[1]])
})

test_that("an interrupt stops the work, and the next call succeeds", {
  set.seed(2)
  # Without the interrupt, each of these counts would take many minutes.
  trees <- replicate(300, caterpillar(as.character(sample.int(5000))), simplify = FALSE)
  trees <- c(trees, lapply(trees, function(tree) caterpillar(sample(tree$tip.label))))
  for (count in c(quartet_dist, quartet_summary, quartet_leaves, quartet_branches)) {
    job <- parallel::mcparallel({
      outcome <- tryCatch(
        {
          system(paste("(sleep 1; kill -INT", Sys.getpid(), ")"), wait = FALSE)
          count(trees, threads = 2)
        },
        interrupt = function(condition) "interrupted"
      )
      list(outcome, count(trees[1:2], threads = 2))
    })
    expect_identical(collect(job), list("interrupted", count(trees[1:2])))
  }
})
