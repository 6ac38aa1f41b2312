#pragma once

#include "app/cli/bake.h"
#include "app/cli/options.h"
#include "core/render/camera.h"

#include <numbers>

// The options of the verbs that write what a graph makes: export, bake and render.
namespace loom::cli {

inline constexpr double degree = std::numbers::pi / 180;

inline void addExport(CLI::App& program) {
    const auto request = std::make_shared<ExportRequest>();
    CompileOptions& options = request->options;
    CLI::App& verb = addGraphVerb(program, "export", "Write a graph as a shader", *request);
    verb.add_option("-o,--output", request->output, "The file to write, or - to print")->required()->type_name("OUT");
    addChoice<std::size_t>(verb, "--target", request->target, exporterNames(),
                           "The host to write for; glsl by default");
    addChoice<Mapping>(verb, "--mapping", request->mapping, mappingNames, "By default, whichever suits the graph");
    verb.add_option("--name", options.prefix, "Replaces \"loom\" in every global name")
        ->check([](const std::string& name) { return refuseExportPrefix(name).value_or(""); })
        ->type_name("NAME");
    verb.add_flag_callback(
        "--no-filter", [&options] { options.filter = false; }, "Ignore the pixel's footprint");
    verb.add_flag_callback(
        "--no-bounding", [&options] { options.bounding = false; }, "Evaluate every octave");
    addChoice<Quality>(verb, "--quality", options.quality, qualityNames, "Overrides the graph's filter quality");
    verb.callback([request] { exportShader(*request); });
}

inline void addStorage(CLI::App& verb, BakeRequest& request) {
    bake::Settings& settings = request.settings;
    addChoice<bake::Format>(verb, "--format", request.format, bake::formatNames, "By default, that of the extension");
    verb.add_option_function<int>(
            "--depth", [&settings](int bits) { settings.depth = bits; },
            "Bits a value; 8, or 32 in OpenEXR, by default")
        ->check(CLI::IsMember({8, 16, 32}))
        ->type_name("BITS");
    verb.add_flag("--linear", settings.linear, "Store colours without the sRGB curve");
    verb.add_flag("--alpha", settings.alpha, "Give the base colour the opacity as its alpha");
    addChoice<bake::Normals>(verb, "--normals", settings.normals, bake::normalsNames, "Green is up, or down");
    addParsed(verb, "--levels", settings, parseLevels,
              "What black and white stand for in a height, a density or a node")
        ->type_name("fit|LOW,HIGH");
}

inline void addParts(CLI::App& verb, bake::Settings& settings) {
    addParsed(verb, "--frames", settings, parseFrames, "Write an animation as numbered files")->type_name("N|FROM-TO");
    addNumber(verb, "--fps", settings.framesPerSecond, {1e-3, 1e4}, "Frames a second; 24 by default");
    verb.get_option("--fps")->needs("--frames");
    addCount(verb, "--slices", settings.slices, bake::mostSlices, "Write the unit cube as an atlas of slices");
    addCount(verb, "--columns", settings.columns, bake::mostSlices, "Of that atlas")->needs("--slices");
    addParsed(verb, "--region", settings, parseRegion, "Write only these pixels, counted from the top left")
        ->type_name("X,Y,W,H");
}

inline void addBake(CLI::App& program, int& status) {
    const auto request = std::make_shared<BakeRequest>();
    bake::Settings& settings = request->settings;
    CLI::App& verb = *program.add_subcommand("bake", "Write the unit square of graphs as textures");
    verb.add_option("FILE", request->files, "The graphs")->required()->type_name("");
    addSettings(verb, request->parameters);
    verb.add_option("-o,--output", request->output,
                    "A .png, .exr or .gltf file, or a folder.\nIt may hold {graph}, {map} and {frame}")
        ->required()
        ->type_name("OUT");
    verb.add_option("--channel", settings.maps,
                    "What to draw; base_color by default.\nAny of: " + CLI::detail::join(bake::mapNames(), ", "))
        ->delimiter(',')
        ->allow_extra_args(false)
        ->type_name("NAME,...");
    verb.add_option_function<std::string>(
            "--node", [&settings](const std::string& id) { settings.node = {id}; }, "Draw this node, not the material")
        ->type_name("ID");
    verb.add_option_function<std::string>(
            "--port",
            [&settings](const std::string& name) {
                settings.node = {settings.node.value_or(Wire()).from, name};
            },
            "Its output; the first by default")
        ->needs("--node")
        ->type_name("NAME");
    addSizeAndSampling(verb, settings, settings.quality);
    addCount(verb, "--supersample", settings.supersample, bake::mostSupersampling, "Take N by N samples a pixel")
        ->excludes("--samples");
    verb.add_flag("--progress", request->showProgress, "Report progress even if not on a terminal");
    verb.option_defaults()->group("Storage");
    addStorage(verb, *request);
    verb.option_defaults()->group("Frames, volumes and parts");
    addParts(verb, settings);
    verb.callback([request, &status] {
        if (const std::optional<std::string> refusal = refuseBake(*request))
            throw CLI::ValidationError(*refusal);
        status = bakeFiles(*request) ? Done : Failed;
    });
}

/// Options are applied in the order in which they were added, so those of the camera override the view's own.
inline void addCamera(CLI::App& verb, PictureRequest& request) {
    View& view = request.frame.view;
    const std::vector<std::string> names(viewNames.begin(), viewNames.end());
    const auto store = [&view, &request, names](const std::string& word) {
        const auto found = std::ranges::find(names, word);
        if (found == names.end() && word.find_first_of("./\\") == std::string::npos)
            throw CLI::ValidationError("--view", inQuotes(word) + " is no view or mesh file" + suggestion(word, names));
        request.mesh = found == names.end() ? word : "";
        view = defaultView(found == names.end() ? ViewKind::Mesh : static_cast<ViewKind>(found - names.begin()));
    };
    view = defaultView(ViewKind::Sphere);
    verb.add_option_function<std::string>("--view", store,
                                          "What to look at; the sphere by default.\nAn OBJ, glTF or FBX file, or: " +
                                              CLI::detail::join(names, ", "))
        ->type_name("NAME|MESH");
    addNumber(verb, "--zoom", view.zoom, {1e-6, 1e6}, "Magnifies the plane");
    addNumber(verb, "--yaw", view.yaw, {-360, 360}, "Turns the camera round, in degrees", degree);
    addNumber(verb, "--pitch", view.pitch, {-90, 90}, "Tilts the camera down, in degrees", degree);
    addNumber(verb, "--distance", view.distance, {1e-3, 1e4}, "From the camera to the middle, in units; about 2");
}

inline void addScene(CLI::App& verb, PictureRequest& request) {
    Scene& scene = request.frame.scene.emplace();
    verb.add_flag("--lit")->description("Light the plane or the ground, as any option of this group does");
    verb.add_flag_callback(
            "--unlit", [&scene] { scene.lit = false; }, "Show the base colour as it is")
        ->excludes("--lit");
    addChoice<Mapping>(verb, "--mapping", request.mapping, mappingNames, "By default, whichever suits the graph");
    addNumber(verb, "--repeats", scene.repeats, {1e-3, 1e3}, "Repeats the texture this many times as often");
    addNumber(verb, "--displacement", scene.displacement, {-100, 100}, "Moves the surface by the height times this");
    addNumber(verb, "--bump", scene.bump, {-100, 100}, "Scales the slopes that the light sees; 1 by default");
    addChoice<Environment>(verb, "--environment", scene.environment, environmentNames, "The light; studio by default");
    addNumber(verb, "--light", scene.lightTurn, {-360, 360}, "Turns the light to the right, in degrees", degree);
    addNumber(verb, "--exposure", scene.exposure, {-20, 20}, "Brightens the picture, in stops");
}

inline void addRender(CLI::App& program) {
    const auto request = std::make_shared<PictureRequest>();
    CLI::App& verb = addGraphVerb(program, "render", "Write a picture of the material", *request);
    verb.add_option("-o,--output", request->output, "The PNG to write")
        ->required()
        ->check(refuseOtherFormats)
        ->type_name("OUT");
    addChoice<Channel>(verb, "--channel", request->frame.channel, channelNames, "What to draw; base_color by default");
    verb.add_option("--depth", request->depth, "Bits a value; 8 by default")
        ->check(CLI::IsMember({8, 16}))
        ->type_name("BITS");
    addSizeAndSampling(verb, request->frame, request->options.quality);
    verb.add_flag("--as-exported", request->asExported, "Keep parameters as uniforms, as an export does");
    verb.option_defaults()->group("Camera");
    addCamera(verb, *request);
    verb.option_defaults()->group("Scene");
    addScene(verb, *request);
    verb.callback([request, &verb] {
        const auto setsScene = [](const CLI::Option* option) { return option->get_group() == "Scene" && *option; };
        if (!isObject(request->frame.view.kind) && std::ranges::none_of(verb.get_options(), setsScene))
            request->frame.scene.reset();
        drawPicture(*request);
    });
}

} // namespace loom::cli
