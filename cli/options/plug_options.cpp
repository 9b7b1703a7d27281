#include "cli/options/plug_options.hpp"

#include <algorithm>

#include "experiments/plugs/request.hpp"
#include "methods/plug.hpp"
#include "quadrille/error.hpp"

namespace quadrille::cli {

Parameters plug_parameters() {
    return {{.name = "--plug",
             .value = "NAME=WHAT",
             .help = "Add your own solver, so that NAME can be used like a built-in method. WHAT "
                     "is a shared library, "
                     "PATH.so, or a program, PROBLEM:COMMAND, where PROBLEM is cycles, multigraph, "
                     "quartet or triplet. May be repeated",
             .repeats = true}};
}

void add_plugs(const Arguments& arguments) {
    if (!arguments.declares("--plug")) return;
    for (const std::string& request : arguments.all("--plug")) {
        add_plug(plugs::requested_plug(request));
    }
}

void warn_of_unused_plugs(const std::vector<std::string>& used, const std::string& options) {
    for (const Plug* plug : added_plugs()) {
        if (std::ranges::count(used, plug->name) > 0) continue;
        warn("the plug " + plug->name + " is not used; name it in " + options);
    }
}

void warn_of_unused_plugs(const Arguments& arguments) {
    std::vector<std::string> used = arguments.list("--oracle");
    if (const auto method = arguments.text("--method")) used.push_back(*method);
    warn_of_unused_plugs(used, "--method or --oracle");
}

WorkerLimits worker_limits(const Arguments& arguments, WorkerLimits defaults) {
    if (const auto seconds = arguments.ratio("--time-limit")) {
        if (*seconds <= Ratio(0))
            throw UsageError("--time-limit takes a positive number of seconds");
        defaults.seconds = seconds->to_double();
    }
    if (const auto megabytes = arguments.number("--memory-limit", 16, 1'000'000'000)) {
        defaults.bytes = 1e6 * static_cast<double>(*megabytes);
    }
    return defaults;
}

}  // namespace quadrille::cli
