#include "formats/input/bytes.hpp"

#include <fcntl.h>
#include <fmt/format.h>
#include <sys/stat.h>
#include <unistd.h>
#include <zlib.h>

#include <algorithm>
#include <cerrno>
#include <cstring>
#include <new>
#include <system_error>

#include "core/system/files.hpp"
#include "core/system/memory.hpp"
#include "core/system/progress.hpp"
#include "formats/input/limits.hpp"
#include "quadrille/error.hpp"

namespace quadrille {
namespace {

using namespace std::string_view_literals;

constexpr std::string_view gzip_signature = "\x1f\x8b";

void make_room(Bytes& bytes, std::size_t capacity, const std::string& name) {
    if (std::max(bytes.size(), capacity / 2) > max_file_bytes) {
        throw InputError(name, fmt::format("larger than the limit of {} GiB, once unpacked",
                                           max_file_bytes >> 30));
    }
    if (const auto shortfall = memory_shortfall(static_cast<double>(capacity))) {
        throw InputError(name, "reading it " + *shortfall);
    }
    bytes.reserve(capacity);
}

void grow_if_full(Bytes& bytes, const std::string& name) {
    if (bytes.size() < bytes.capacity()) return;
    make_room(bytes, std::clamp<std::size_t>(2 * bytes.size(), 1 << 16, max_file_bytes + 1), name);
}

Bytes read_descriptor(int descriptor, const std::string& name) {
    Bytes bytes;
    struct stat status {};
    if (fstat(descriptor, &status) == 0 && S_ISREG(status.st_mode)) {
        const auto size = static_cast<std::size_t>(status.st_size);
        make_room(bytes, size > max_file_bytes ? SIZE_MAX : size + 1, name);
    }
    while (true) {
        grow_if_full(bytes, name);
        const auto got =
            read_waiting(descriptor, bytes.data() + bytes.size(), bytes.capacity() - bytes.size());
        if (got == 0) return bytes;
        if (got < 0) {
            throw InputError(name, "cannot be read: " + std::generic_category().message(errno));
        }
        bytes.resize(bytes.size() + static_cast<std::size_t>(got));
    }
}

Bytes gunzip(std::string_view packed, const std::string& name) {
    z_stream stream{};
    if (inflateInit2(&stream, MAX_WBITS + 16) != Z_OK) throw std::bad_alloc();
    const std::unique_ptr<z_stream, decltype(&inflateEnd)> owner(&stream, &inflateEnd);
    const std::size_t most = std::max(unchecked_gzip_bytes, packed.size() * max_gzip_factor);
    constexpr std::size_t step = 1 << 22;
    Progress progress("unpacking", packed.size());
    Bytes bytes;
    make_room(bytes, 4 * packed.size(), name);
    while (true) {
        grow_if_full(bytes, name);
        const auto offered = static_cast<uInt>(std::min(packed.size(), step));
        const auto room = static_cast<uInt>(std::min(bytes.capacity() - bytes.size(), step));
        stream.next_in = reinterpret_cast<Bytef*>(const_cast<char*>(packed.data()));
        stream.avail_in = offered;
        stream.next_out = reinterpret_cast<Bytef*>(bytes.data() + bytes.size());
        stream.avail_out = room;
        const int status = inflate(&stream, Z_NO_FLUSH);
        packed.remove_prefix(offered - stream.avail_in);
        progress.advance(offered - stream.avail_in);
        bytes.resize(bytes.size() + room - stream.avail_out);
        if (bytes.size() > most) {
            throw InputError(name, fmt::format("unpacks to over {} times its size, which is the "
                                               "limit; if that is right, pipe it through zcat",
                                               max_gzip_factor));
        }
        if (status == Z_OK) continue;
        if (status == Z_MEM_ERROR) throw std::bad_alloc();
        if (status == Z_BUF_ERROR) throw InputError(name, "the gzip data is cut short");
        if (status != Z_STREAM_END) {
            throw InputError(name, fmt::format("the gzip data is damaged ({})",
                                               stream.msg != nullptr ? stream.msg : "no cause"));
        }
        if (packed.find_first_not_of('\0') == std::string_view::npos) return bytes;
        if (!packed.starts_with(gzip_signature)) {
            throw InputError(name, "other data follows the gzip data");
        }
        inflateReset(&stream);
    }
}

void refuse_containers(std::string_view content, const std::string& name) {
    struct Signature {
        std::size_t offset;
        std::string_view bytes;
        const char* advice;
    };
    static constexpr Signature signatures[] = {
        {0, gzip_signature, "packed with gzip many times over; unpack it first"},
        {0, "PK\x03\x04", "a zip archive, or an Excel or Word file; unpack it, or save it as text"},
        {0, "\xd0\xcf\x11\xe0", "an Excel or Word file; save it as CSV or plain text"},
        {0, "BZh", "packed with bzip2; pipe it through bzcat"},
        {0, "\xfd\x37zXZ", "packed with xz; pipe it through xzcat"},
        {0, "\x28\xb5\x2f\xfd", "packed with zstd; pipe it through zstdcat"},
        {0, "7z\xbc\xaf", "a 7-Zip archive; unpack it first"},
        {257, "ustar\0"sv, "a tar archive; unpack it first"},
        {257, "ustar  \0"sv, "a tar archive; unpack it first"},
        {0, "%PDF-", "a PDF document, not text"},
        {0, "{\\rtf", "rich text (RTF); save it as plain text"},
        {0, "version https://git-lfs", "a Git LFS pointer; `git lfs pull` fetches the data"},
    };
    for (const auto& [offset, bytes, advice] : signatures) {
        // A text could start with "BZh", so the magic number of bzip2's first block is checked too.
        if (bytes == "BZh" && content.substr(0, 10).find("1AY&SY") != 4) continue;
        if (content.size() > offset && content.substr(offset).starts_with(bytes)) {
            throw InputError(name, std::string("this is ") + advice);
        }
    }
}

}  // namespace

Bytes::Bytes(std::string_view content) {
    reserve(content.size());
    std::ranges::copy(content, data());
    size_ = content.size();
}

void Bytes::reserve(std::size_t capacity) {
    if (data_ && capacity <= capacity_) return;
    Buffer<char> larger = make_buffer<char>(capacity + padding);
    std::ranges::copy(view(), larger.get());
    data_ = std::move(larger);
    capacity_ = capacity;
}

void Bytes::seal() {
    reserve(size_);
    std::memset(data() + size_, 0, padding);
}

std::string source_name(const std::string& path) { return path == "-" ? "standard input" : path; }

Bytes load_bytes(const std::string& path) {
    if (path == "-") return read_descriptor(STDIN_FILENO, source_name(path));
    const int descriptor = open(path.c_str(), O_RDONLY | O_CLOEXEC);
    if (descriptor < 0) {
        throw InputError(path, "cannot be opened: " + std::generic_category().message(errno));
    }
    const auto close_file = [](const int* file) { close(*file); };
    const std::unique_ptr<const int, decltype(close_file)> owner(&descriptor, close_file);
    return read_descriptor(descriptor, path);
}

Bytes unpack(Bytes bytes, const std::string& name) {
    // Two layers are allowed, since browsers sometimes compress a compressed download again.
    for (int layer = 0; layer < 2 && bytes.view().starts_with(gzip_signature); ++layer) {
        bytes = gunzip(bytes.view(), name);
    }
    refuse_containers(bytes.view(), name);
    return bytes;
}

}  // namespace quadrille
