#include "app/cli/command_line.h"
#include "bench/run.h"

int main(int argc, char** argv) {
    return loom::runCommandLine(argc, argv, {loom::bench::sectionNames(), loom::bench::run});
}
