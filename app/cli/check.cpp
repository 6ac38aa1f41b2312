#include "app/cli/shared.h"
#include "app/cli/verbs.h"
#include "app/cli/warnings.h"
#include "core/base/error.h"

#include <iostream>

namespace loom::cli {

bool check(const std::vector<std::string>& files, const std::vector<std::string>& settings) {
    bool sound = true;
    for (const std::string& file : files) {
        try {
            compileFile(file, loadFile(file, settings), {});
            std::cout << file << ": ok\n";
        } catch (const Error& error) {
            report(error.diagnostic());
            sound = false;
        }
    }
    return sound;
}

} // namespace loom::cli
