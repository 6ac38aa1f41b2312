#pragma once

#include <map>
#include <optional>
#include <string>
#include <string_view>

namespace loom::backend {

/// Follows the prefix in the name of each parameter's uniform, and in no other name.
inline constexpr std::string_view parameterStem = "param_";

/// Why `prefix` cannot start the global names of a shader; nothing if it can.
std::optional<std::string> refusePrefix(std::string_view prefix);

/// A name, a comment or a template, with each word that starts with "loom_" or "Loom" made to start with `prefix`
/// instead.
std::string withPrefix(std::string_view text, std::string_view prefix);

/// Makes distinct identifiers from the ids of nodes, which may be any text at all. Each has an underscore in it, so it
/// is no keyword or built-in name, and it starts with nothing that is reserved or that a global name starts with.
class Names {
public:
    explicit Names(std::string prefix) : prefix_(std::move(prefix)) {}

    /// Such as `swirl_weight`, then `swirl_weight2`; without a role, `swirl_1`.
    std::string fresh(std::string_view node, std::string_view role);

private:
    std::string prefix_;
    std::map<std::string, int> counts_;
};

/// Gives each parameter a uniform of its own, whatever text its name holds. Hosts rely on these names.
class ParameterNames {
public:
    /// Such as `loom_param_groutWidth`, then `loom_param_groutWidth_2`.
    std::string fresh(std::string_view parameter);

private:
    std::map<std::string, int> counts_;
};

} // namespace loom::backend
