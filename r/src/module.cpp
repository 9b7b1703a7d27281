// Registers the routines with R. Each takes one named list of arguments.
#include <R_ext/Visibility.h>

#include <cpp11/declarations.hpp>

#include "bridge.hpp"

namespace quadrille::r {
namespace {

template <cpp11::sexp (*routine)(Call&)>
SEXP entry_point(SEXP arguments) {
    BEGIN_CPP11
    return Call(arguments).run(routine);
    END_CPP11
}

template <cpp11::sexp (*routine)(Call&)>
R_CallMethodDef routine_named(const char* name) {
    // Compilers let any function pass through the type void (*)() without a warning.
    const auto untyped = reinterpret_cast<void (*)()>(entry_point<routine>);
    return {name, reinterpret_cast<DL_FUNC>(untyped), 1};
}

}  // namespace
}  // namespace quadrille::r

extern "C" attribute_visible void R_init_quadrille(DllInfo* library) {
    using namespace quadrille::r;
    static const R_CallMethodDef routines[] = {routine_named<read_file>("read_file"),
                                               routine_named<pair_classes>("pair_classes"),
                                               routine_named<pair_distances>("pair_distances"),
                                               routine_named<tree_table>("tree_table"),
                                               routine_named<leaf_table>("leaf_table"),
                                               routine_named<branch_table>("branch_table"),
                                               {}};
    R_registerRoutines(library, nullptr, routines, nullptr, nullptr);
    R_useDynamicSymbols(library, FALSE);
    R_forceSymbols(library, TRUE);
}
