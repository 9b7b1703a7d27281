// The `quadrille` program: parses the command line, runs the command, and reports its errors.
#include <fmt/format.h>

#include <exception>
#include <new>

#include "cli/cluster/ranks.hpp"
#include "cli/framework/parser.hpp"
#include "cli/framework/progress_bar.hpp"
#include "cli/options/plug_options.hpp"
#include "core/system/files.hpp"
#include "core/system/processes/signals.hpp"
#include "formats/output/output_file.hpp"
#include "quadrille/error.hpp"
#include "quadrille/threads.hpp"

namespace {

using namespace quadrille;

int fail(const char* message, cli::ExitStatus status) {
    if (cli::MpiLink* world = cli::ranks()) {
        write_to_standard_error(
            fmt::format("quadrille: error on rank {}: {}\n", world->rank(), message));
        world->abort(status);
    }
    cli::print_message(fmt::format("quadrille: error: {}", message));
    return status;
}

cli::ExitStatus run(int argc, const char* const* argv) {
    const auto invocation = cli::parse_command_line(argc, argv);
    if (!invocation) return cli::done;
    constexpr unsigned most_threads = 1024;
    const auto threads = invocation->arguments.number("--threads", 1, most_threads);
    set_thread_count(static_cast<unsigned>(threads.value_or(0)));
    cli::add_plugs(invocation->arguments);
    cli::join_ranks(invocation->command.name, invocation->arguments);
    if (cli::is_first_rank()) cli::show_progress_on_terminal();
    // Under MPI, only rank 0 runs a command that cannot be split into shards.
    const bool takes_part = cli::is_first_rank() || invocation->arguments.declares("--shard");
    const auto status = takes_part ? invocation->command.run(invocation->arguments) : cli::done;
    if (cli::ranks() != nullptr) cli::ranks()->finish();
    return status;
}

}  // namespace

int main(int argc, char** argv) {
    try {
        return run(argc, argv);
    } catch (const ClosedPipe&) {
        end_by_closed_pipe();
    } catch (const UsageError& error) {
        return fail(error.what(), cli::wrong_usage);
    } catch (const std::bad_alloc&) {
        return fail("out of memory", cli::bad_input);
    } catch (const std::exception& error) {
        return fail(error.what(), cli::bad_input);
    }
}
