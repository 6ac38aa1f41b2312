#include "core/export/job.h"

#include "core/backend/expression.h"
#include "core/backend/glsl_writer.h"
#include "core/backend/names.h"
#include "core/base/error.h"
#include "core/base/wording.h"

#include <QCryptographicHash>

#include <algorithm>
#include <numbers>

namespace loom::exporting {
namespace {

/// The step of a march through a volume. It grows with the graph's loops, so that a ray takes no more iterations than
/// llvmpipe allows, which is also about what a graphics card can afford. Only a driver that has a limit refuses any.
double marchStride(const Shader& shader, const backend::Driver& driver) {
    constexpr double finest = 1.0 / 64;
    constexpr double fewestSteps = 16;
    constexpr double shadowSamples = 4; // As in march.glsl.
    const auto stepsWithin = [&](double limit) {
        return std::floor(limit / (shader.loopIterations + 1)) - shadowSamples;
    };
    if (stepsWithin(driver.mostIterations) < fewestSteps)
        throw Error(DiagnosticCode::LimitExceeded,
                    "the graph has too many octaves to be marched as a volume; use fewer, or a lower quality");
    return std::max(finest, std::numbers::sqrt3 / std::max(stepsWithin(backend::llvmpipe.mostIterations), fewestSteps));
}

std::string digestOf(std::string_view text) {
    return QCryptographicHash::hash(QByteArrayView(text), QCryptographicHash::Sha256).left(6).toHex().toStdString();
}

} // namespace

Job::Job(const Exporter& exporter, const Graph& graph, const Registry& registry, ShaderExportOptions options,
         std::filesystem::path path)
    : exporter_(exporter), options_(std::move(options)), path_(std::move(path)) {
    if (options_.title.empty())
        options_.title = path_.stem().string();
    options_.compile.driver = exporter.target->driver;
    shader_ = compile(graph, registry, options_.compile);

    const auto variesIn = [&](ChannelDomain domain) {
        return std::ranges::any_of(shader_.channels, [&](Channel channel) {
            return infoOf(channel).domain == domain && infoOf(channel).hasSocket() && varies(channel);
        });
    };
    const bool hasDensity = !exporter.returnsMaterial && variesIn(ChannelDomain::Volume);
    volume_ = hasDensity && !variesIn(ChannelDomain::Surface);
    if (volume_) {
        options_.compile.forVolume = true;
        shader_ = compile(graph, registry, options_.compile);
    }
    result_.warnings = warningsAmong(shader_.diagnostics);
    if (hasDensity && !volume_)
        warn("the graph has both a surface and a density, and this target shows only the surface");
}

ShaderExport Job::run() {
    refuseTakenNames();
    std::string text = exporter_.write(*this);
    result_.files.insert(result_.files.begin(), {path_, std::move(text)});
    if (!exporter_.returnsMaterial)
        warnOfChannelsNotShown();
    return std::move(result_);
}

backend::Module Job::module() {
    backend::Module module = *shader_.module;
    backend::addFunctions(module, templateFiles().at("common/normal.glsl"));
    return module;
}

backend::Module Job::hostedModule() {
    backend::Module hosted = module();
    backend::addFunctions(hosted, templateFiles().at("common/surface.glsl"));
    if (volume_) {
        const Slots fillings{{"STRIDE", floatText(marchStride(shader_, exporter_.target->driver))}};
        backend::addFunctions(hosted, fillWithPrefix("common/march.glsl", fillings, "loom"));
    }
    return hosted;
}

std::string Job::codeOf(backend::Module module) const {
    return backend::writeCode(std::move(module), *exporter_.target);
}

std::string Job::declarations(const std::function<std::string(const ExposedParameter&)>& parameter,
                              const std::function<std::string(const std::string&)>& sampler) const {
    std::string text;
    for (const ExposedParameter& each : shader_.parameters)
        text += parameter(each);
    for (const auto& [name, texture] : shader_.textures)
        text += sampler(name);
    return text;
}

std::string Job::fill(std::string_view path, Slots fillings) {
    return fillWithPrefix(path, std::move(fillings), options_.compile.prefix);
}

std::string Job::fillWithPrefix(std::string_view path, Slots fillings, std::string_view prefix) {
    for (const char* condition : {"SOLID", "VOLUME", "SEE_THROUGH"})
        fillings.emplace(condition, holds(condition) ? "true" : "false");
    fillings.emplace("MAPPING", mappingNames.at(static_cast<std::size_t>(options_.mapping)));
    fillings.emplace("DIGEST", digestOf(shader_.code));
    return fillTemplate(backend::withPrefix(templateFiles().at(path), prefix), fillings,
                        [&](std::string_view condition) { return holds(condition); });
}

void Job::warn(std::string message) {
    result_.warnings.push_back({DiagnosticCode::UnsupportedByTarget, std::move(message)});
}

void Job::addFile(const std::string& name, std::string text) {
    result_.files.push_back({path_.parent_path() / name, std::move(text)});
}

void Job::addTextureFiles() {
    for (const auto& [name, texture] : shader_.textures)
        result_.files.push_back({.path = path_.parent_path() / (name + ".png"), .texture = texture});
}

bool Job::varies(Channel channel) const {
    return !shader_.module->findOutput(infoOf(channel).member)->constant;
}

bool Job::holds(std::string_view condition) {
    if (condition == "SOLID")
        return options_.mapping == Mapping::Solid;
    if (condition == "VOLUME")
        return volume_;
    if (condition == "TEXTURES")
        return !shader_.textures.empty();
    if (condition == "SEE_THROUGH")
        return varies(Opacity) || shader_.module->findOutput(infoOf(Opacity).member)->constant->front() != 1;
    const auto channel = std::ranges::find(memberChannels, condition, &ChannelInfo::member);
    if (channel == memberChannels.end())
        throw std::logic_error("a template's line depends on " + std::string(condition) + ", which is unknown");
    shown_.insert(channel->id);
    return shader_.module->findOutput(condition) != nullptr;
}

void Job::refuseTakenNames() const {
    for (const ast::Declaration& declaration : shader_.module->declarations) {
        const std::string name = backend::withPrefix(declaration.head.name, options_.compile.prefix);
        if (std::ranges::count(exporter_.takenNames, name) > 0)
            throw Error(inQuotes(options_.compile.prefix) + " cannot name this shader, since its host has a " + name +
                        " of its own; choose another name");
    }
}

void Job::warnOfChannelsNotShown() {
    for (const Channel channel : shader_.channels) {
        if (infoOf(channel).optional && !shown_.contains(channel))
            warn("the graph sets " + inQuotes(infoOf(channel).name) + ", which this target does not show");
    }
}

bool isColor(const ExposedParameter& parameter) {
    return parameter.type() == PortType::Color;
}

std::string floatText(double number) {
    return backend::glslOf(backend::constantOf({static_cast<float>(number)}, 1));
}

std::string colorText(const Vector& color) {
    return "(" + floatText(color[0]) + ", " + floatText(color[1]) + ", " + floatText(color[2]) + ")";
}

std::string initialised(const ExposedParameter& parameter, const std::string& vector) {
    const Vector value = parameter.components();
    return (isColor(parameter) ? vector : "float") + " " + parameter.uniform + " = " +
           (isColor(parameter) ? vector + colorText(value) : floatText(value[0])) + "; // " + rangeText(parameter) +
           "\n";
}

std::string rangeText(const ExposedParameter& parameter) {
    return "from " + floatText(parameter.range.low) + " to " + floatText(parameter.range.high);
}

} // namespace loom::exporting
