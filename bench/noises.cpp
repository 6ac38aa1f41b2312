#include "bench/bench.h"
#include "bench/noise_graph.h"
#include "core/base/files.h"
#include "nodes/catalogue.h"

namespace loom::bench {
namespace {

constexpr int octaves = 8;

Graph sumOf(const std::string& type, const Settings& settings, const std::string& output = {}) {
    return noiseGraph(type, settings, octaves, output);
}

/// A view so close up that the filter cuts no octave.
Frame frameOf(const Bench& bench, int side) {
    return {.view = {.zoom = 2048.0 / side},
            .width = bench.scaled(side),
            .height = bench.scaled(side),
            .points = Points::Never};
}

/// Where `./dev bench` installs the package: beside the program.
std::filesystem::path packageFolder() {
    std::error_code unknown;
    return std::filesystem::read_symlink("/proc/self/exe", unknown).parent_path() / "bench/node_modules/glsl-noise";
}

/// The same sum as it would be written by hand, around a function of the package.
Shader glslNoiseSum(const std::filesystem::path& file, const std::string& function) {
    Graph blank;
    blank.nodes["out"] = {.type = std::string(materialNodeType)};
    Shader shader = Bench::compiled(blank);
    std::string library = readFile(file, limits::fileBytes);
    library.erase(std::min(library.find("#pragma glslify"), library.size()));
    shader.code = "#define loom_material blankMaterial\n" + shader.code + "#undef loom_material\n" + library + R"(
        LoomMaterial loom_material(vec3 p, vec3 dpdx, vec3 dpdy, float time) {
            LoomMaterial material = blankMaterial(p, dpdx, dpdy, time);
            float sum = 0.0, weight = 1.0;
            p *= 4.0;
            for (int i = 0; i < )" +
                  std::to_string(octaves) + "; ++i, p *= 2.0, weight *= 0.5) sum += weight * " + function + R"((p);
            material.baseColor = vec3(0.5 * sum + 0.5);
            return material;
        })";
    return shader;
}

void compareWithGlslNoise(Bench& bench) {
    bench.table("Against glsl-noise.", {"noise", "times as fast"});
    const auto compare = [&](const std::string& type, const char* file, const std::string& function) {
        const std::string label = type + " 3D";
        if (!std::filesystem::exists(packageFolder() / file)) {
            bench.row(label + " | skipped: ./dev bench installs the package", {});
            return;
        }
        bench.row(label, {bench.drawRatio(glslNoiseSum(packageFolder() / file, function),
                                          Bench::compiled(sumOf(type, {}), {.filter = false}), frameOf(bench, 1024))});
    };
    compare("noise.perlin", "classic/3d.glsl", "cnoise");
    compare("noise.simplex", "simplex/3d.glsl", "snoise");
}

void measureNoises(Bench& bench) {
    bench.table("Time over that of unfiltered 3D Perlin noise.", {"noise", "unfiltered", "filtered"});
    const Shader perlin = Bench::compiled(sumOf("noise.perlin", {}), {.filter = false});
    const auto row = [&](const std::string& label, const Graph& graph) {
        const auto cost = [&](const CompileOptions& options) {
            return bench.drawRatio(Bench::compiled(graph, options), perlin, frameOf(bench, 384));
        };
        bench.row(label, {cost({.filter = false}), cost({})});
    };
    for (const auto& [name, type] : catalogue().types()) {
        if (type.category() != "noise")
            continue;
        const Bounds allowed = type.input("dimensions")->allowed;
        for (auto dimensions = static_cast<int>(allowed.low); dimensions <= allowed.high; ++dimensions)
            row(name + " " + std::to_string(dimensions) + "D",
                sumOf(name, {{"dimensions", static_cast<double>(dimensions)}}));
    }
    row("noise.perlin 3D, two lattices", sumOf("noise.perlin", {{"two_lattices", true}}));
    row("noise.value 3D, spline", sumOf("noise.value", {{"interpolation", std::string("spline")}}));
    row("noise.wavelet 3D, projected", sumOf("noise.wavelet", {{"projected", true}}));
    row("noise.sparse 3D, ring", sumOf("noise.sparse", {{"shape", std::string("ring")}}));
    for (const std::string output : {"f2", "edge", "cell"})
        row("noise.worley 3D, " + output, sumOf("noise.worley", {}, output));
}

constexpr const char* librariesMethod =
    R"(Eight unfiltered octaves of 3D noise are drawn at 1024². They are compared with a hand-written loop around the same
noise from the npm package glsl-noise, a port of webgl-noise. `./dev bench` installs that package into the build
folder.)";

const Section librariesSection("libraries", "Noise speed against glsl-noise", librariesMethod, compareWithGlslNoise);

constexpr const char* noisesMethod =
    R"(A sum of 8 octaves of each noise, at its defaults, is drawn at 384². The view is so close that the filter cuts no
octave. Further away, a filtered sum gets cheaper.)";

const Section noisesSection("noises", "The cost of each noise", noisesMethod, measureNoises);

} // namespace
} // namespace loom::bench
