#include "app/built_in.h"
#include "app/cli/verbs.h"
#include "core/base/error.h"
#include "core/base/wording.h"

namespace loom::cli {

std::string exampleText(const std::string& name) {
    std::string list;
    std::vector<std::string> known;
    for (const auto& [shelf, folder] : {std::pair{Shelf::Materials, "materials/"}, {Shelf::Examples, "examples/"}}) {
        for (const std::string& each : builtInNames(shelf)) {
            const std::string path = folder + each;
            if (name == each || name == path)
                return builtInText(shelf, each);
            list += path + "\n";
            known.insert(known.end(), {each, path});
        }
    }
    if (!name.empty())
        throw Error("there is no example " + inQuotes(name) + suggestion(name, known));
    return list;
}

} // namespace loom::cli
