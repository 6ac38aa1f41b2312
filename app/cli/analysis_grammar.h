#pragma once

#include "app/cli/fit.h"
#include "app/cli/options.h"
#include "app/cli/ramp.h"

// The options of the verbs that take a field or a file apart: spectrum, fit and ramp.
namespace loom::cli {

inline void addSpectrum(CLI::App& program) {
    const auto request = std::make_shared<SpectrumRequest>();
    CLI::App& verb = addGraphVerb(program, "spectrum", "Measure the power spectrum of a node", *request);
    verb.add_option("--node", request->wire.from, "The node to measure")->required()->type_name("ID");
    verb.add_option("--port", request->wire.output, "Its output; the first by default")->type_name("NAME");
    verb.add_option("--dimensions", request->options.dimensions, "2 for the plane (the default), 1 for lines along u")
        ->check(CLI::IsMember({1, 2}))
        ->type_name("N");
    addNumber(verb, "--threshold", request->options.threshold, {1e-12, 1e12},
              "T, the energy too small to see; (2/255)^2 by default");
    verb.add_flag("--predict", request->predict, "Also predict the spectrum from that of the base noise");
    verb.add_flag("--json", request->json, "Print JSON");
    verb.add_option("-o,--output", request->plot, "Also plot to this PNG")->check(refuseOtherFormats)->type_name("OUT");
    verb.callback([request] { reportSpectrum(*request); });
}

inline void addFit(CLI::App& program) {
    const auto request = std::make_shared<FitRequest>();
    FitOptions& options = request->options;
    CLI::App& verb = *program.add_subcommand("fit", "Make a procedural material that looks like a photo");
    verb.add_option("IMAGE", request->image, "The photo; its width becomes one unit")->required()->type_name("");
    verb.add_option("-o,--output", request->output, "The graph to write, or - to print")->required()->type_name("OUT");
    addChoice<FitMode>(verb, "--mode", options.mode, fitModeNames,
                       "How the photo is taken apart; automatic by default");
    verb.add_option("--layers", options.layers, "Fit in the layered mode, with 2 to 4 layers")
        ->check(CLI::Range(2, 4).description(""))
        ->type_name("N");
    const auto storeCrop = [&crop = request->crop](const std::vector<double>& fractions) {
        crop = {fractions.at(0), fractions.at(1), fractions.at(2), fractions.at(3)};
    };
    verb.add_option_function<std::vector<double>>("--crop", storeCrop, "The part to fit, in fractions from 0 to 1")
        ->expected(4)
        ->allow_extra_args(false)
        ->delimiter(',')
        ->check(CLI::Range(0.0, 1.0).description(""))
        ->type_name("LEFT,TOP,WIDTH,HEIGHT");
    verb.add_flag("--even-lighting", request->evenLighting, "First divide out slow changes of brightness");
    addChoice<Envelope>(verb, "--kernel", options.envelope, std::array{"gabor", "sinc"},
                        "Of the noises; gabor by default");
    verb.add_flag("--solid", options.solid, "Make noises that fill space");
    verb.add_flag("--tile", options.tile, "Make a material that repeats without seams");
    verb.add_option("--pattern", request->pattern, "Fit in the regular mode, with this graph as the regular part")
        ->excludes("--layers")
        ->type_name("GRAPH");
    verb.add_option("--node", request->patternOutput.from, "The pattern's node; by default, what feeds its base colour")
        ->needs("--pattern")
        ->type_name("ID");
    verb.add_option("--port", request->patternOutput.output, "That node's output; the first by default")
        ->needs("--node")
        ->type_name("NAME");
    verb.callback([request, &verb, &mode = options.mode] {
        for (const auto& [flag, implied] : {std::pair{"--layers", FitMode::Layered}, {"--pattern", FitMode::Regular}}) {
            if (verb.count(flag) == 0)
                continue;
            if (mode != FitMode::Automatic && mode != implied)
                throw CLI::ValidationError(flag, std::string("it is only for the mode ") +
                                                     fitModeNames.at(static_cast<std::size_t>(implied)));
            mode = implied;
        }
        fitImage(*request);
    });
}

inline void addRamp(CLI::App& program) {
    const auto request = std::make_shared<RampRequest>();
    CLI::App& verb = *program.add_subcommand("ramp", "Print a gradient, a palette or an image as a ramp's inputs");
    verb.add_option("FILE", request->file, "A .ggr, a .gpl or an image")->required()->type_name("");
    verb.add_option("--line", request->line, "Sample an image from (u, v) to (u, v); by default along its middle")
        ->expected(4)
        ->delimiter(',')
        ->check(CLI::Range(0.0, 1.0).description(""))
        ->type_name("U,V,U,V");
    verb.add_flag("--luminance", request->byLuminance, "Order an image's colours from dark to light")
        ->excludes("--line");
    verb.callback([request] { printRamp(*request); });
}

} // namespace loom::cli
