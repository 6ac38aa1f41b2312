#pragma once

#include <stdexcept>
#include <string>

namespace loom {

/// Where a fault lies. Parts that do not apply stay empty or zero.
struct Place {
    std::string file;
    int line = 0;
    int column = 0;
    std::string node;
    std::string input;
    std::string group; ///< The definition that the node lies in.
};

/// A fault that the user can mend: bad input, a limit, a file that cannot be written.
/// what() gives the place and the cause, as in `oak.loom.json:7:12: node "sum", input "octaves": ...`.
class Error : public std::runtime_error {
public:
    explicit Error(std::string cause, Place place = {});

    const std::string& cause() const { return cause_; }
    const Place& place() const { return place_; }

    /// The same fault, said to lie in `file`.
    Error inFile(std::string file) const;
    /// The same fault, said to lie in `group` unless it names one already.
    Error inGroup(const std::string& group) const;

private:
    std::string cause_;
    Place place_;
};

} // namespace loom
