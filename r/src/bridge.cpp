#include "bridge.hpp"

#include <algorithm>
#include <charconv>
#include <utility>

#include "core/system/progress.hpp"
#include "quadrille/error.hpp"
#include "quadrille/threads.hpp"

namespace quadrille::r {
namespace {

/// While one lives, long work on this thread polls R. On an interrupt, cpp11 turns R's jump into an
/// exception, which ends the library's threads and frees its memory before the jump goes on.
class Interruptible {
public:
    Interruptible() : outer_(set_progress_listener({poll, {}})) {}
    ~Interruptible() { set_progress_listener(std::move(outer_)); }
    Interruptible(const Interruptible&) = delete;
    Interruptible& operator=(const Interruptible&) = delete;

private:
    static void poll(std::string_view, double, double) { cpp11::check_user_interrupt(); }

    ProgressListener outer_;
};

/// The library's messages name flags of the command line. This names the arguments instead.
std::string with_argument_names(std::string message) {
    for (const std::string flag :
         {"burnin", "collapse-below", "collapse-length", "exact-labels", "ignore-case", "outgroup",
          "rename", "support", "threads", "weights"}) {
        std::string argument = " `" + flag + "`";
        std::ranges::replace(argument, '-', '_');
        // An added space lets a flag at the start match too.
        message.insert(0, " ");
        for (std::size_t at = 0; (at = message.find(" --" + flag, at)) != std::string::npos;) {
            message.replace(at, flag.size() + 3, argument);
        }
        message.erase(0, 1);
    }
    return message;
}

cpp11::sexp to_messages(const std::vector<std::string>& messages) {
    cpp11::writable::strings result;
    for (const std::string& message : messages) result.push_back(with_argument_names(message));
    return static_cast<SEXP>(result);
}

}  // namespace

SEXP element(SEXP list, std::string_view name) {
    SEXP names = Rf_getAttrib(list, R_NamesSymbol);
    for (R_xlen_t i = 0; i < Rf_xlength(names); ++i) {
        if (CHAR(STRING_ELT(names, i)) == name) return VECTOR_ELT(list, i);
    }
    return R_NilValue;
}

std::string to_text(SEXP string) { return cpp11::safe[Rf_translateCharUTF8](string); }

SEXP to_string_element(std::string_view utf8) {
    return cpp11::safe[Rf_mkCharLenCE](utf8.data(), static_cast<int>(utf8.size()), CE_UTF8);
}

Ratio to_ratio(double number) {
    char digits[32];
    const char* const end = std::to_chars(digits, digits + sizeof digits, number).ptr;
    const std::string text(std::as_const(digits), end);
    const auto ratio = Ratio::parse(text);
    if (!ratio) throw UsageError("the number " + text + " is out of range");
    return *ratio;
}

bool Call::flag(std::string_view name) const {
    SEXP value = (*this)[name];
    return TYPEOF(value) == LGLSXP && LOGICAL_ELT(value, 0) == TRUE;
}

void Call::warn(const std::string& message) { warnings_.push_back(message); }

void Call::warn(const std::vector<std::string>& messages) {
    warnings_.insert(warnings_.end(), messages.begin(), messages.end());
}

void Call::pass_on(const std::vector<Remark>& remarks) {
    for (const Remark& remark : remarks) {
        (remark.kind == Remark::Kind::warning ? warnings_ : notes_).push_back(remark.text);
    }
}

cpp11::sexp Call::run(const std::function<cpp11::sexp(Call&)>& routine) {
    using namespace cpp11::literals;
    cpp11::sexp value;
    std::vector<std::string> error;
    try {
        const Interruptible interruptible;
        set_thread_count(cpp11::as_cpp<int>((*this)["threads"]));
        value = routine(*this);
    } catch (const Error& failure) {
        error.emplace_back(failure.what());
    } catch (const std::bad_alloc&) {
        error.emplace_back("there is not enough memory");
    }
    return static_cast<SEXP>(cpp11::writable::list(
        {"value"_nm = value, "notes"_nm = to_messages(notes_),
         "warnings"_nm = to_messages(warnings_), "error"_nm = to_messages(error)}));
}

}  // namespace quadrille::r
