#include "cli/framework/output_folder.hpp"

#include <fmt/format.h>
#include <unistd.h>

#include <cerrno>
#include <cstring>
#include <fstream>

#include "quadrille/error.hpp"

namespace quadrille::cli {

namespace fs = std::filesystem;

OutputFolder::OutputFolder(const std::string& path, bool overwrite) : target_(path) {
    if (path.empty() || path == "-") throw UsageError("--out must name a folder");
    if (!target_.has_filename()) target_ = target_.parent_path();
    try {
        existed_ = fs::exists(fs::symlink_status(target_));
        if (existed_ && !fs::is_directory(target_)) fail("is not a folder");
        if (existed_ && !overwrite && !fs::is_empty(target_)) {
            fail("already holds files; --overwrite replaces those of an earlier run");
        }
    } catch (const fs::filesystem_error& error) {
        fail(error.code().message());
    }
}

OutputFolder::~OutputFolder() {
    std::error_code ignored;
    if (!staging_.empty()) fs::remove_all(staging_, ignored);
}

void OutputFolder::open_staging() {
    signals_.emplace();
    const fs::path home = existed_ ? target_ : target_.parent_path();
    std::error_code error;
    if (!home.empty()) fs::create_directories(home, error);
    for (unsigned attempt = 0; !error; ++attempt) {
        const fs::path name = home / fmt::format(".quadrille-{}-{}", getpid(), attempt);
        if (!fs::create_directory(name, error)) continue;
        staging_ = name;
        return;
    }
    fail(error.message());
}

void OutputFolder::write(const std::string& name, std::string_view bytes) {
    if (staging_.empty()) open_staging();
    if (PostponedSignals::pending()) fail("interrupted");
    std::ofstream file(staging_ / name, std::ios::binary);
    file << bytes;
    file.close();
    if (!file) fail(fmt::format("cannot write {}: {}", name, std::strerror(errno)));
    names_.push_back(name);
}

void OutputFolder::commit(IsOurs is_ours) {
    try {
        if (existed_) return move_into_existing(is_ours);
        fs::rename(staging_, target_);
        staging_.clear();
    } catch (const fs::filesystem_error& error) {
        fail(error.code().message());
    }
}

void OutputFolder::move_into_existing(IsOurs is_ours) {
    std::vector<fs::path> old = {target_ / names_.back()};
    for (const fs::directory_entry& entry : fs::directory_iterator(target_)) {
        const std::string name = entry.path().filename().string();
        if (name != names_.back() && !is_ours(name)) continue;
        if (fs::is_directory(entry.symlink_status())) fail(name + " is a folder, and in the way");
        old.push_back(entry.path());
    }
    for (const fs::path& file : old) fs::remove(file);
    for (const std::string& name : names_) fs::rename(staging_ / name, target_ / name);
}

void OutputFolder::fail(const std::string& cause) const {
    throw Error(fmt::format("{}: {}", target_.string(), cause));
}

}  // namespace quadrille::cli
