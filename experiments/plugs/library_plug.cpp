#include "experiments/plugs/library_plug.hpp"

#include <dlfcn.h>
#include <fmt/format.h>

#include <array>
#include <filesystem>
#include <mutex>

#include "core/system/affinity.hpp"
#include "core/system/parallel.hpp"
#include "core/system/processes/workers.hpp"
#include "quadrille/error.hpp"
#include "quadrille/kernel.h"

namespace quadrille::plugs {
namespace {

/// The functions of a loaded library, each null if it has none. A library is never unloaded, since
/// its threads may outlive a call.
struct EntryPoints {
    explicit EntryPoints(const std::string& path) {
        const UnboundThread unbound;
        void* const handle = dlopen(path.c_str(), RTLD_NOW | RTLD_LOCAL);
        if (handle == nullptr) {
            const std::string cause = dlerror();
            throw Error(cause.starts_with(path + ": ") ? cause.substr(path.size() + 2) : cause);
        }
        const auto find = [&]<class Function>(Function& function, const char* name) {
            function = reinterpret_cast<Function>(dlsym(handle, name));
        };
        find(simple, "quadrille_count_cycles");
        find(multigraph, "quadrille_count_multigraph_cycles");
        find(set_openmp_threads, "omp_set_num_threads");
        // LLVM's runtime, if it is ours, also takes the calls that a library meant for GCC's.
        if (void* const ours = dlsym(RTLD_DEFAULT, "omp_set_num_threads")) {
            set_openmp_threads = reinterpret_cast<void (*)(int)>(ours);
        }
    }

    decltype(&quadrille_count_cycles) simple = nullptr;
    decltype(&quadrille_count_multigraph_cycles) multigraph = nullptr;
    /// From the OpenMP runtime that the library uses, which need not be ours.
    void (*set_openmp_threads)(int) = nullptr;
};

/// The arrays that a kernel needs beyond those of the Graph itself.
struct KernelArrays {
    std::vector<std::uint64_t> offsets;
    /// Ones, for a simple graph and a library that has only the function for multigraphs.
    std::vector<std::uint64_t> ones;
};

bool squares_fit_a_word(const Multigraph& graph) {
    if (graph.max_multiplicity() > UINT32_MAX) return false;
    UInt128 sum = 0;
    for (const std::uint64_t multiplicity : graph.words()) sum += multiplicity * multiplicity;
    return sum <= UINT64_MAX;
}

/// One lock for all kernels, as two plugs may name one library. A kernel that keeps its tables in
/// static variables is then right as an oracle too, where several threads ask at once.
std::mutex kernel_lock;

class Kernel {
public:
    Kernel(std::string name, std::string path) : name_(std::move(name)), path_(std::move(path)) {}

    PlugCall prepare(AnyGraph graph) {
        const EntryPoints& entries = loaded();
        const Graph& support = graph.support();
        const auto arrays = std::make_shared<KernelArrays>();
        arrays->offsets.resize(std::size_t{support.vertex_count()} + 1);
        for (Index v = 0; v <= support.vertex_count(); ++v)
            arrays->offsets[v] = support.first_arc(v);
        const std::uint64_t* multiplicities = nullptr;
        if (graph.has_parallel_edges()) {
            multiplicities = graph.as_multigraph([&](const Multigraph& multigraph) {
                if (squares_fit_a_word(multigraph)) return multigraph.words().data();
                throw Refusal(fmt::format(
                    "method {} takes multiplicities whose squares add up to less than 2^64; "
                    "method priority takes any",
                    name_));
            });
        } else if (entries.simple == nullptr) {
            arrays->ones.assign(arrays->offsets.back(), 1);
            multiplicities = arrays->ones.data();
        }
        return {[this, &entries, &support, arrays, multiplicities] {
            return call(entries,
                        {QUADRILLE_KERNEL_VERSION, worker_count(), support.vertex_count(),
                         arrays->offsets.data(), support.neighbours(0).data()},
                        multiplicities);
        }};
    }

private:
    const EntryPoints& loaded() {
        const std::lock_guard lock(kernel_lock);
        return entries_ ? *entries_ : entries_.emplace(path_);
    }

    Integer call(const EntryPoints& entries, const quadrille_graph& graph,
                 const std::uint64_t* multiplicities) const {
        const std::lock_guard lock(kernel_lock);
        // So --threads also holds for a kernel whose parallel regions do not name a number.
        if (entries.set_openmp_threads != nullptr) {
            entries.set_openmp_threads(static_cast<int>(graph.threads));
        }
        std::array<std::uint64_t, 2> cycles = {};
        const int status = multiplicities != nullptr
                               ? entries.multigraph(&graph, multiplicities, cycles.data())
                               : entries.simple(&graph, cycles.data());
        if (status == QUADRILLE_REFUSED) {
            throw Refusal(fmt::format("kernel {} refuses this graph", name_));
        }
        if (status != 0) throw Error(fmt::format("kernel {} returned status {}", name_, status));
        return UInt128{cycles[1]} << 64 | cycles[0];
    }

    std::string name_;
    std::string path_;
    std::optional<EntryPoints> entries_;
};

}  // namespace

Plug library_plug(const std::string& name, const std::string& path) {
    // Given a bare name, dlopen would search the system's folders.
    const std::string absolute = std::filesystem::absolute(path).string();
    const WorkerResult inspection = run_in_worker({.seconds = 60}, [&] {
        const EntryPoints entries(absolute);
        if (entries.multigraph != nullptr) return report_step("multigraph");
        if (entries.simple != nullptr) return;
        throw Error(
            "it defines no function quadrille_count_cycles; in C++, include "
            "quadrille/kernel.h first");
    });
    if (inspection.end != WorkerResult::End::finished) {
        throw InputError(path, "cannot be loaded as a kernel: " + inspection.cause);
    }
    return {.name = name,
            .source = path,
            .takes_multigraphs = !inspection.output.empty(),
            .on_graph = [kernel = std::make_shared<Kernel>(name, absolute)](AnyGraph graph) {
                return kernel->prepare(graph);
            }};
}

}  // namespace quadrille::plugs
