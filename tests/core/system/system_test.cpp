#include <gmock/gmock.h>
#include <unistd.h>

#include <algorithm>
#include <cerrno>
#include <csignal>
#include <cstdint>
#include <cstdio>
#include <filesystem>
#include <thread>

#include "core/system/buffer.hpp"
#include "core/system/files.hpp"
#include "core/system/host.hpp"
#include "core/system/processes/process.hpp"
#include "core/system/processes/signals.hpp"
#include "core/system/processes/workers.hpp"

namespace quadrille {
namespace {

TEST(Buffer, IsAlignedAndWritableAtEverySize) {
    for (const std::size_t size : {std::size_t{1}, huge_page_bytes - 1, huge_page_bytes + 1}) {
        const Buffer<char> buffer = make_buffer<char>(size);
        const std::size_t alignment = size < huge_page_bytes ? cache_line_bytes : huge_page_bytes;
        EXPECT_EQ(reinterpret_cast<std::uintptr_t>(buffer.get()) % alignment, 0U);
        std::fill_n(buffer.get(), size, 'x');
    }
    EXPECT_THROW(allocate_buffer(SIZE_MAX), std::bad_alloc);
    EXPECT_EQ(large_vector<int>(3), std::vector<int>(3));
}

TEST(Files, KnowsThePathsOfDescriptors) {
    EXPECT_EQ(descriptor_named("/dev/stderr"), 2);
    EXPECT_EQ(descriptor_named("/dev/fd/17"), 17);
    for (const char* path : {"17", "/dev/fd/", "/dev/fd/-0", "/dev/fd/1x", "/dev/fd/4294967297"}) {
        EXPECT_EQ(descriptor_named(path), -1) << path;
    }
}

TEST(Files, AClosedPipeIsAnErrorAndNoSignal) {
    int ends[2];
    ASSERT_EQ(pipe(ends), 0);
    close(ends[0]);
    EXPECT_FALSE(write_whole(ends[1], "x"));
    EXPECT_EQ(errno, EPIPE);
    close(ends[1]);
}

TEST(Host, NamesTheProcessorAndInstalledFiles) {
    EXPECT_NE(processor_name(), "");
    EXPECT_TRUE(installed_file("share/x").is_absolute());
    EXPECT_THAT(installed_file("share/x").string(), testing::EndsWith("/share/x"));
}

TEST(SignalsDeathTest, ASignalWaitsForTheLastHolder) {
    GTEST_FLAG_SET(death_test_style, "threadsafe");
    const auto hold = [] {
        static_cast<void>(std::signal(SIGTERM, SIG_DFL));
        const PostponedSignals outer;
        {
            const PostponedSignals inner;
            static_cast<void>(std::raise(SIGTERM));
        }
        if (PostponedSignals::pending()) static_cast<void>(std::fputs("still running", stderr));
    };
    EXPECT_EXIT(hold(), testing::KilledBySignal(SIGTERM), "still running");
}

TEST(Process, SplitsAndQuotesWords) {
    EXPECT_THAT(split_command(" a 'b c'\"d\" ''"), testing::ElementsAre("a", "b cd", ""));
    EXPECT_THROW(split_command("a 'b"), UsageError);
    EXPECT_THROW(split_command(" "), UsageError);
    EXPECT_EQ(shell_quoted("a/b.c"), "a/b.c");
    EXPECT_EQ(shell_quoted("it's"), "'it'\\''s'");
}

TEST(Process, RunsOnFilesAndRemovesThem) {
    EXPECT_EQ(run_on_files({"cat"}, {{".a", "one "}, {".b", "two"}}, 60), "one two");
    const std::string path = run_on_files({"printf", "%s"}, {{".a", ""}}, 60);
    EXPECT_THAT(path, testing::EndsWith(".a"));
    EXPECT_FALSE(std::filesystem::exists(path));
}

TEST(Process, ReportsEachKindOfFailure) {
    EXPECT_THROW(run_on_files({"./no-such-program"}, {}, 60), CannotRun);
    EXPECT_THROW(run_on_files({"sleep", "60"}, {}, 0.01), TimedOut);
    const auto fail = [] { run_on_files({"sh", "-c", "echo why >&2; exit 3"}, {}, 60); };
    EXPECT_THAT(fail, testing::ThrowsMessage<Error>(testing::EndsWith("status 3: why")));
}

TEST(Workers, AReplyThatLiesUnreadIsNoTimeOut) {
    using namespace std::chrono_literals;
    // Each `wait` takes one reply, so the last lies unread for longer than the limit.
    constexpr unsigned tasks = 3;
    Workers workers(tasks, {.seconds = 0.3}, [](const std::string&) {});
    for (unsigned task = 0; task < tasks; ++task) workers.start("");
    while (workers.busy() > 0) {
        std::this_thread::sleep_for(200ms);
        EXPECT_EQ(workers.wait().end, WorkerResult::End::finished);
    }
}

}  // namespace
}  // namespace quadrille
