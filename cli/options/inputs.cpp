#include "cli/options/inputs.hpp"

#include "cli/framework/same_file.hpp"
#include "quadrille/error.hpp"

namespace quadrille::cli {

void refuse_to_overwrite(const Arguments& arguments, const std::string& input) {
    for (const char* option : {"--output", "--annotate", "--draw", "--refinement"}) {
        const auto output = arguments.text_if_declared(option);
        if (output && would_overwrite(*output, input)) {
            throw UsageError(option + (" would overwrite the input " + input));
        }
    }
}

void print_remarks(const std::vector<Remark>& remarks) {
    for (const Remark& remark : remarks) {
        (remark.kind == Remark::Kind::note ? note : warn)(remark.text);
    }
}

}  // namespace quadrille::cli
