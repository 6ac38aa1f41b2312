#include "tests/support/harness.h"

#include <algorithm>
#include <iostream>
#include <map>

namespace loom::test {
namespace {

std::map<std::string, Main>& registeredTests() {
    static std::map<std::string, Main> tests;
    return tests;
}

} // namespace

Registration::Registration(Main main, std::source_location place) {
    std::string name = place.file_name();
    std::ranges::replace(name, '\\', '/');
    constexpr std::string_view folder = "tests/";
    name = name.substr(name.rfind(folder) + folder.size());
    name.resize(name.rfind('.'));
    std::ranges::replace(name, '/', '_');
    if (!registeredTests().emplace(name, main).second)
        qFatal("%s is registered twice", name.c_str());
}

} // namespace loom::test

int main(int argc, char** argv) {
    using loom::test::registeredTests;
    const auto test = registeredTests().find(argc > 1 ? argv[1] : "");
    if (test == registeredTests().end()) {
        std::cerr << "The first argument must name a test whose file holds a Registration:\n";
        for (const auto& [name, main] : registeredTests())
            std::cerr << "  " << name << '\n';
        return 2;
    }
    // Every compile then verifies its IR after each pass, here and in any program that a test starts.
    qputenv("NOISELOOM_VERIFY_IR", "1");
    argv[1] = argv[0];
    return test->second(argc - 1, argv + 1);
}
