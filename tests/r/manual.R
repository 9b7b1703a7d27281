# Runs the `rconsole` examples of docs/guide/r.md against the installed package, from the root of
# the checkout. Each command must print the lines under it, with its messages and warnings.

page <- readLines("docs/guide/r.md", encoding = "UTF-8")
fences <- matrix(grep("^```", page), nrow = 2)
fences <- fences[, page[fences[1, ]] == "```rconsole", drop = FALSE]
lines <- page[unlist(Map(seq, fences[1, ] + 1, fences[2, ] - 1))]
examples <- split(lines, cumsum(startsWith(lines, "> ")))

printed_by <- function(code) {
  show <- function(prefix, restart) {
    function(condition) {
      writeLines(paste0(prefix, trimws(conditionMessage(condition))))
      invokeRestart(restart)
    }
  }
  output <- utils::capture.output(withCallingHandlers(
    source(exprs = parse(text = code), print.eval = TRUE),
    message = show("", "muffleMessage"),
    warning = show("Warning message:\n", "muffleWarning")
  ))
  trimws(output, "right")
}

passes <- function(example) {
  typed <- grepl("^[>+] ", example)
  output <- printed_by(substring(example[typed], 3))
  if (identical(output, example[!typed])) {
    return(TRUE)
  }
  writeLines(c("The page shows:", example, "But R prints:", output, ""))
  FALSE
}

options(width = 100)
grDevices::pdf(NULL)
stopifnot(length(examples) > 0, vapply(examples, passes, logical(1)))
cat("ok:", length(examples), "examples of the manual\n")
