#include "core/system/memory.hpp"

#include <fmt/format.h>
#include <sys/resource.h>
#include <unistd.h>

#ifdef __GLIBC__
#include <malloc.h>
#endif

#include <algorithm>
#include <filesystem>
#include <fstream>
#include <vector>

#include "core/system/control_groups.hpp"
#include "core/system/files.hpp"

namespace quadrille {
namespace {

/// A size in a process's status file, such as "VmRSS:".
std::optional<double> status_bytes(int process, const std::string& key) {
    const auto kibibytes = number_in(fmt::format("/proc/{}/status", process), key);
    return kibibytes ? std::optional(*kibibytes * 1024) : std::nullopt;
}

std::string in_units(double bytes) {
    if (bytes >= 1e12) return fmt::format("{:.1f} TB", bytes / 1e12);
    if (bytes >= 1e9) return fmt::format("{:.1f} GB", bytes / 1e9);
    return fmt::format("{:.0f} MB", bytes / 1e6);
}

}  // namespace

double available_bytes() {
    const auto page = static_cast<double>(sysconf(_SC_PAGESIZE));
    const double physical = page * static_cast<double>(sysconf(_SC_PHYS_PAGES));
    double bytes = number_in("/proc/meminfo", "MemAvailable:").value_or(physical / 1024) * 1024;

    bytes = std::min(bytes, group_free_bytes().value_or(bytes));

    rlimit address_space{};
    if (getrlimit(RLIMIT_AS, &address_space) == 0 && address_space.rlim_cur != RLIM_INFINITY) {
        const double mapped = page * number_in("/proc/self/statm").value_or(0);
        bytes = std::min(bytes, static_cast<double>(address_space.rlim_cur) - mapped);
    }
    return std::max(bytes, 0.0);
}

double resident_bytes(int process) { return status_bytes(process, "VmRSS:").value_or(0); }

double resident_bytes_with_descendants(int process) {
    namespace fs = std::filesystem;
    double bytes = 0;
    for (std::vector<int> waiting = {process}; !waiting.empty();) {
        const int next = waiting.back();
        waiting.pop_back();
        bytes += resident_bytes(next);
        std::error_code gone;
        for (fs::directory_iterator thread(fmt::format("/proc/{}/task", next), gone);
             !gone && thread != fs::directory_iterator(); thread.increment(gone)) {
            std::ifstream children(thread->path() / "children");
            for (int child = 0; children >> child;) waiting.push_back(child);
        }
    }
    return bytes;
}

double peak_resident_bytes(int process) { return status_bytes(process, "VmHWM:").value_or(0); }

MemoryMeter::MemoryMeter() {
#ifdef __GLIBC__
    // Free blocks that stayed resident could be used again without showing.
    malloc_trim(0);
#endif
    // Writing 5 sets the peak back to the present level.
    if (std::ofstream("/proc/self/clear_refs") << 5 << std::flush) {
        start_bytes_ = status_bytes(getpid(), "RssAnon:");
    }
}

std::optional<double> MemoryMeter::peak_bytes() const {
    if (!start_bytes_) return std::nullopt;
    const double peak = peak_resident_bytes(getpid());
    return std::max(0.0, peak - status_bytes(getpid(), "RssFile:").value_or(0) - *start_bytes_);
}

std::optional<std::string> memory_shortfall(double bytes) {
    if (bytes < 32e6) return std::nullopt;
    const double available = available_bytes();
    if (bytes <= available) return std::nullopt;
    return fmt::format("needs {} of memory, and {} is available", in_units(bytes),
                       in_units(available));
}

}  // namespace quadrille
