#include "core/backend/inlining.h"

#include "core/backend/names.h"

#include <algorithm>
#include <map>
#include <vector>

namespace loom::emit {
namespace {

// What these cost llvmpipe to compile, beside a sum or a product.
constexpr double textureOperations = 20;
constexpr double liveOperations = 6;
constexpr double choiceOperations = 15;
constexpr double loopOperations = 100;

/// So many loops may follow one another as they are.
constexpr double harmlessLoops = 8;

/// A function's body outside its loops, or all that is inside one of its outermost loops.
struct Scope {
    std::size_t firstLine = 0;
    std::size_t lastLine = 0;
    double loops = 0; ///< That follow one another in it, with those of its callees.
    std::vector<std::size_t> callees;
};

struct Function {
    Inlined size;
    std::vector<Scope> scopes{Scope{}}; ///< The body comes first.
};

std::size_t indentOf(std::string_view line) {
    return std::min(line.find_first_not_of(' '), line.size());
}

/// The word that ends where `end` is.
std::string_view wordBefore(std::string_view line, std::size_t end) {
    std::size_t start = end;
    while (start > 0 && isWordCharacter(line[start - 1]))
        --start;
    return line.substr(start, end - start);
}

double operationsOfBuiltIn(std::string_view name) {
    if (name.starts_with("tex"))
        return textureOperations;
    if (name.ends_with("_live"))
        return liveOperations;
    return name.empty() || name.starts_with("vec") ? 0 : 1;
}

/// Goes by the layout of the emitter and the library: a block ends at the indent at which it began.
class Outline {
public:
    explicit Outline(std::string_view source) {
        while (!source.empty()) {
            lines.push_back(source.substr(0, source.find('\n')));
            source.remove_prefix(std::min(lines.back().size() + 1, source.size()));
            read(lines.back().substr(0, lines.back().find("//")));
        }
    }

    std::vector<std::string_view> lines;
    std::vector<Function> functions; ///< Each comes after those that it calls.

private:
    void read(std::string_view line) {
        const std::size_t indent = indentOf(line);
        const std::string_view code = line.substr(indent);
        if (indent > 0 && inside_) {
            readStatement(code, indent);
        } else if (indent == 0 && !code.empty()) {
            const std::size_t open = code.find('(');
            inside_ = open != std::string_view::npos && !code.starts_with('#') && !code.starts_with("const ") &&
                      !code.ends_with(';');
            if (inside_) {
                byName_[wordBefore(code, open)] = functions.size();
                functions.emplace_back();
            }
        }
    }

    void readStatement(std::string_view code, std::size_t indent) {
        Function& function = functions.back();
        if (code.starts_with("for (") || code.starts_with("do {")) {
            ++scope().loops;
            if (openLoops_.empty())
                function.scopes.push_back({.firstLine = lines.size() - 1});
            openLoops_.push_back(indent);
            function.size = {function.size.operations + loopOperations, std::max(function.size.depth, depth())};
        }
        function.size.operations += code.starts_with("if (") ? choiceOperations : 0;
        for (std::size_t i = 0; i < code.size(); ++i) {
            if (code[i] == '(')
                call(wordBefore(code, i));
            else if (code[i] == '?')
                function.size.operations += choiceOperations;
            else if (std::string_view("+-*/^&|<>").find(code[i]) != std::string_view::npos)
                ++function.size.operations;
        }
        if (code.starts_with('}') && !openLoops_.empty() && openLoops_.back() == indent) {
            scope().lastLine = lines.size() - 1;
            openLoops_.pop_back();
        }
    }

    void call(std::string_view name) {
        Inlined& size = functions.back().size;
        const auto found = byName_.find(name);
        if (found == byName_.end()) {
            size.operations += operationsOfBuiltIn(name);
            return;
        }
        const Function& callee = functions[found->second];
        size = {size.operations + callee.size.operations, std::max(size.depth, depth() + callee.size.depth)};
        scope().loops += callee.scopes.front().loops;
        scope().callees.push_back(found->second);
    }

    Scope& scope() { return openLoops_.empty() ? functions.back().scopes.front() : functions.back().scopes.back(); }
    int depth() const { return static_cast<int>(openLoops_.size()); }

    std::map<std::string_view, std::size_t> byName_;
    std::vector<std::size_t> openLoops_; ///< Their indents.
    bool inside_ = false;
};

/// The last line of each loop that stands in a long row of them, by its first. No others are set apart, since the time
/// to compile doubles with each loop round another too.
std::map<std::size_t, std::size_t> crowdedLoops(const Outline& outline) {
    std::map<std::size_t, std::size_t> loops;
    std::vector<bool> crowded(outline.functions.size());
    for (std::size_t i = crowded.size(); i-- > 0;) {
        const std::vector<Scope>& scopes = outline.functions[i].scopes;
        const bool inRow = crowded[i] || scopes.front().loops > harmlessLoops;
        for (const Scope& scope : scopes) {
            const bool body = &scope == &scopes.front();
            if (!body && inRow)
                loops[scope.firstLine] = scope.lastLine;
            for (const std::size_t callee : scope.callees)
                crowded[callee] = crowded[callee] || (body ? inRow : scope.loops > harmlessLoops);
        }
    }
    return loops;
}

} // namespace

Inlined inlinedSizeOf(std::string_view source) {
    return Outline(source).functions.back().size;
}

// A count of turns is never negative, but a driver cannot tell. If it unrolls the loop it can, and then drops both.
std::string withLoopsApart(std::string_view source) {
    const Outline outline(source);
    std::string text;
    std::size_t next = 0;
    const auto add = [&](std::string_view margin, std::string_view line) {
        text.append(line.empty() ? "" : margin).append(line).append("\n");
    };
    const auto copyUpTo = [&](std::size_t end, std::string_view margin) {
        for (; next < end; ++next)
            add(margin, outline.lines[next]);
    };
    int serial = 0;
    for (const auto& [first, last] : crowdedLoops(outline)) {
        const std::string margin(indentOf(outline.lines[first]), ' ');
        const std::string count = "taken" + std::to_string(++serial);
        copyUpTo(first, "");
        add(margin, "float " + count + " = 0.0;");
        add(margin, "do { // Runs once: some drivers are very slow to compile loops that follow one another.");
        copyUpTo(first + 1, "    ");
        add(margin, "        " + count + " += 1.0;");
        copyUpTo(last + 1, "    ");
        add(margin, "} while (" + count + " < 0.0);");
    }
    copyUpTo(outline.lines.size(), "");
    return text;
}

} // namespace loom::emit
