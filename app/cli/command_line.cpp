// The grammar of the command line. CLI11 is slow to compile, so the rest of the grammar is in headers that only
// this file includes.
#include "app/cli/command_line.h"

#include "app/cli/analysis_grammar.h"
#include "app/cli/man_page.h"
#include "app/cli/output_grammar.h"
#include "app/cli/reference.h"
#include "app/cli/shared.h"
#include "app/cli/verbs.h"
#include "app/cli/warnings.h"
#include "core/base/error.h"
#include "core/base/wording.h"
#include "core/compiler/pipeline.h"
#include "core/graph/format/graph_schema.h"
#include "nodes/catalogue.h"
#include "nodes/noise/statistics_table.h"

#include <CLI/CLI.hpp>

#include <filesystem>
#include <iostream>

namespace loom::cli {
namespace {

void addOutput(CLI::App& verb, std::string& output) {
    verb.add_option("-o,--output", output, "The file to write; by default it is printed")->type_name("OUT");
}

void addCheck(CLI::App& program, int& status) {
    const auto files = std::make_shared<std::vector<std::string>>();
    CLI::App& verb = *program.add_subcommand("check", "Validate and compile graphs");
    verb.add_option("FILE", *files, "The graphs")->required()->type_name("");
    const auto settings = std::make_shared<std::vector<std::string>>();
    addSettings(verb, *settings);
    const auto dumpIr = std::make_shared<std::string>();
    std::vector<std::string> stages = passNames();
    stages.emplace_back("all");
    verb.add_option("--dump-ir", *dumpIr, "Print the compiler's IR after this stage")
        ->check(CLI::IsMember(stages))
        ->type_name("STAGE");
    verb.callback([files, settings, dumpIr, &status] { status = check(*files, *settings, *dumpIr) ? Done : Failed; });
}

void addNodes(CLI::App& program) {
    CLI::App& verb = *program.add_subcommand("nodes", "List the node types");
    const CLI::Option* json = verb.add_flag("--json")->description("Print JSON");
    verb.callback([json] { listNodes(json->count() > 0); });
}

void addSchema(CLI::App& program) {
    const auto output = std::make_shared<std::string>("-");
    CLI::App& verb = *program.add_subcommand("schema", "Write the JSON Schema of graph files");
    addOutput(verb, *output);
    verb.callback([output] { writeOutput(*output, graphSchema(catalogue())); });
}

void addExamples(CLI::App& program) {
    const auto name = std::make_shared<std::string>();
    const auto output = std::make_shared<std::string>("-");
    CLI::App& verb = *program.add_subcommand("examples", "List the graphs that the program carries, or write one out");
    verb.add_option("NAME", *name, "The graph, such as marble or examples/wood")->type_name("");
    addOutput(verb, *output);
    verb.callback([name, output] { writeOutput(*output, exampleText(*name)); });
}

void addReference(CLI::App& program) {
    CLI::App& verb = *program.add_subcommand("reference", "Write the node reference, as Markdown with pictures");
    const CLI::Option* folder = verb.add_option("-o,--output")->description("The folder")->required()->type_name("DIR");
    const CLI::Option* bare = verb.add_flag("--no-pictures")->description("Write only the text");
    verb.callback([folder, bare] { writeReference(folder->as<std::string>(), bare->count() == 0); });
}

void addTabulate(CLI::App& program) {
    const auto output = std::make_shared<std::string>("-");
    CLI::App& verb = *program.add_subcommand("tabulate", "Measure every noise, for nodes/noise/statistics.inc");
    addOutput(verb, *output);
    const auto only = std::make_shared<std::string>();
    verb.add_option("--only", *only, "Measure only new kernels, and those with this in their name")->type_name("TEXT");
    verb.callback([output, only] { writeOutput(*output, measureStatisticsTable(*only)); });
}

void addBench(CLI::App& program, const Benchmark& benchmark) {
    const auto sections = std::make_shared<std::vector<std::string>>();
    CLI::App& verb = *program.add_subcommand("bench", "Measure speed and accuracy, and print them as Markdown");
    verb.add_option("SECTION", *sections, "What to measure; everything by default")
        ->check(CLI::IsMember(benchmark.sections))
        ->type_name("");
    const CLI::Option* quick =
        verb.add_flag("--quick")->description("Only show that it runs: the figures mean nothing");
    const auto page = std::make_shared<std::string>("-");
    verb.add_option("-o,--output", *page, "Also renew these sections in this page, and keep its others")
        ->type_name("PAGE");
    verb.callback([sections, quick, page, &benchmark] {
        benchmark.run(*sections, quick->count() > 0, *page == "-" ? std::string() : *page);
    });
}

/// A first word that is no file, and looks like no path, is taken for a misspelt verb.
void refuseUnknownVerb(const CLI::App& program, const std::string& word) {
    std::vector<std::string> verbs;
    for (const CLI::App* verb : program.get_subcommands({}))
        verbs.push_back(verb->get_name());
    std::error_code ignored;
    if (!word.starts_with('-') && word.find_first_of("./\\") == std::string::npos &&
        std::find(verbs.begin(), verbs.end(), word) == verbs.end() && !std::filesystem::exists(word, ignored))
        throw CLI::ValidationError("there is no verb or file " + inQuotes(word) + suggestion(word, verbs));
}

int run(int argc, char** argv, const Benchmark& benchmark) {
    int status = Done;
    std::string file;
    CLI::App program("Noiseloom: procedural textures that filter themselves.\nWith no verb, it opens the editor.",
                     "noiseloom");
    program.set_version_flag("--version", "noiseloom " NOISELOOM_VERSION);
    const auto printManPage = [&program] { throw CLI::CallForVersion(man::page(program), Done); };
    program.add_flag_callback("--man", printManPage, "Print the man page and exit");
    program.get_formatter()->label("SUBCOMMAND", "VERB");
    program.group("Verbs")->require_subcommand(0, 1);
    CLI::Option* graph = program.add_option("FILE", file, "The graph to edit")->type_name("");
    addCheck(program, status);
    addExport(program);
    addBake(program, status);
    addRender(program);
    addNodes(program);
    addSchema(program);
    addExamples(program);
    addReference(program);
    addSpectrum(program);
    addFit(program);
    addRamp(program);
    addTabulate(program);
    addBench(program, benchmark);
    for (CLI::App* verb : program.get_subcommands({}))
        verb->excludes(graph);
    try {
        if (argc > 1)
            refuseUnknownVerb(program, argv[1]);
        program.parse(argc, argv);
    } catch (const CLI::Success& request) {
        return program.exit(request);
    } catch (const CLI::ParseError& error) {
        complain(std::string(error.what()) + "\nRun with --help for the usage.");
        return WrongUsage;
    }
    return program.get_subcommands().empty() ? openEditor(argv[0], file) : status;
}

} // namespace
} // namespace loom::cli

int loom::runCommandLine(int argc, char** argv, const Benchmark& benchmark) {
    try {
        const int status = cli::run(argc, argv, benchmark);
        if (std::cout.flush())
            return status;
        cli::complain("cannot write to standard output");
    } catch (const Error& error) {
        cli::report(error.diagnostic());
    } catch (const std::bad_alloc&) {
        cli::complain("out of memory");
    } catch (const std::exception& error) {
        cli::complain(error.what());
    }
    return cli::Failed;
}
