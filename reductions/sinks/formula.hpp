#pragma once

#include <array>
#include <optional>
#include <string>
#include <string_view>
#include <variant>
#include <vector>

#include "reductions/sinks/sink.hpp"

namespace quadrille {

/// An instance at the far end of any chain of reductions, and the three kinds in the same order.
using AnyInstance = std::variant<Graph, Multigraph, TreePair>;
enum class InstanceKind { graph, multigraph, trees };

/// The problem that a solver of each kind of instance solves, as --plug spells it.
inline constexpr std::array<std::string_view, 3> problem_names = {"cycles", "multigraph",
                                                                  "quartet"};

inline std::string_view problem_name(InstanceKind kind) {
    return problem_names.at(static_cast<std::size_t>(kind));
}

inline Index instance_size(const AnyInstance& instance) {
    return std::visit([](const auto& one) { return instance_size(one); }, instance);
}

/// answer = (constant + Σ coefficient × value of the files) / divisor, in whole numbers.
struct Formula {
    struct Term {
        std::vector<std::string> files;
        Integer coefficient;
        /// The `instance_size`, if it is known.
        std::optional<std::uint64_t> size = {};
    };
    Integer constant;
    Integer divisor;
    std::vector<Term> terms;
};

/// The formula with the least positive divisor. Term i has `files[i]` and `coefficients[i]`.
Formula whole_formula(const Ratio& constant, const std::vector<Ratio>& coefficients,
                      const std::vector<std::vector<std::string>>& files);

/// The sink that stores every instance and keeps the formula that combines their values.
///
/// An instance with fewer than four edges or leaves is left out: its value is 0, and other
/// programs often reject it.
template <class Instance>
class Exporter final : public Sink<Instance> {
public:
    /// Stores the instance of a term, numbered from 1, and returns the names of its files.
    using Store = std::function<std::vector<std::string>(const Instance&, std::size_t number)>;
    explicit Exporter(Store store) : store_(std::move(store)) {}

    void add(const Ratio& constant) override { constant_ = constant_ + constant; }
    void ask(Instance instance, const Ratio& coefficient) override {
        if (instance_size(instance) < 4) return;
        files_.push_back(store_(instance, files_.size() + 1));
        coefficients_.push_back(coefficient);
        sizes_.push_back(instance_size(instance));
    }

    Formula formula() const {
        Formula formula = whole_formula(constant_, coefficients_, files_);
        for (std::size_t i = 0; i < sizes_.size(); ++i) formula.terms[i].size = sizes_[i];
        return formula;
    }

private:
    Store store_;
    Ratio constant_;
    std::vector<Ratio> coefficients_;
    std::vector<std::vector<std::string>> files_;
    std::vector<Index> sizes_;
};

}  // namespace quadrille
