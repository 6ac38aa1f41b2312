#include "core/export/translate.h"

#include "core/base/error.h"
#include "core/export/job.h"

#include <glslang/Public/ResourceLimits.h>
#include <glslang/Public/ShaderLang.h>
#include <glslang/SPIRV/GlslangToSpv.h>
#include <spirv_cross_c.h>

#include <charconv>

namespace loom::exporting {
namespace {

/// glslang copies each argument into a variable of its own unless the parameter is const, which would double the text.
std::string withConstParameters(const std::string& glsl) {
    return rewritten(glsl, functionPattern, [](const Match& function) {
        const auto marked = [&](const Match& parameter) {
            const std::string written =
                "\\b" + parameter[3] + R"((?:\.\w+)*\s*(?:(?:[-+*/%^|&]|<<|>>)?=(?!=)|\+\+|--|\[))";
            return parameter[1] + (matches(function[3], written) ? "" : "const ") + parameter[2];
        };
        return function[1] + rewritten(function[2], R"((\A|,\s*)((?!sampler|texture)\w+ (\w+))(?=,|\z))", marked) +
               function[3];
    });
}

std::vector<unsigned> toSpirv(const std::string& glsl) {
    [[maybe_unused]] static const bool started = glslang::InitializeProcess();
    constexpr auto rules = static_cast<EShMessages>(EShMsgSpvRules | EShMsgVulkanRules);
    const char* text = glsl.c_str();
    glslang::TShader shader(EShLangFragment);
    shader.setStrings(&text, 1);
    shader.setEnvInput(glslang::EShSourceGlsl, EShLangFragment, glslang::EShClientVulkan, 100);
    shader.setEnvClient(glslang::EShClientVulkan, glslang::EShTargetVulkan_1_0);
    shader.setEnvTarget(glslang::EShTargetSpv, glslang::EShTargetSpv_1_0);
    shader.setAutoMapBindings(true);
    glslang::TProgram program;
    program.addShader(&shader);
    if (!shader.parse(GetDefaultResources(), 450, false, rules) || !program.link(rules))
        throw Error(std::string("the shader could not be translated: ") + shader.getInfoLog() + program.getInfoLog());
    std::vector<unsigned> words;
    glslang::GlslangToSpv(*program.getIntermediate(EShLangFragment), words);
    return words;
}

std::string fromSpirv(const std::vector<unsigned>& words, Language language) {
    spvc_context context = nullptr;
    if (spvc_context_create(&context) != SPVC_SUCCESS)
        throw std::bad_alloc();
    const std::unique_ptr<spvc_context_s, decltype(&spvc_context_destroy)> owner(context, spvc_context_destroy);
    const auto check = [&](spvc_result result) {
        if (result != SPVC_SUCCESS)
            throw Error(std::string("the shader could not be translated: ") +
                        spvc_context_get_last_error_string(context));
    };
    const bool hlsl = language == Language::Hlsl;
    spvc_parsed_ir parsed = nullptr;
    spvc_compiler compiler = nullptr;
    spvc_compiler_options options = nullptr;
    const char* text = nullptr;
    check(spvc_context_parse_spirv(context, words.data(), words.size(), &parsed));
    check(spvc_context_create_compiler(context, hlsl ? SPVC_BACKEND_HLSL : SPVC_BACKEND_GLSL, parsed,
                                       SPVC_CAPTURE_MODE_TAKE_OWNERSHIP, &compiler));
    check(spvc_compiler_create_compiler_options(compiler, &options));
    check(hlsl ? spvc_compiler_options_set_uint(options, SPVC_COMPILER_OPTION_HLSL_SHADER_MODEL, 50)
               : spvc_compiler_options_set_uint(options, SPVC_COMPILER_OPTION_GLSL_VERSION, 330));
    check(spvc_compiler_install_compiler_options(compiler, options));
    check(spvc_compiler_compile(compiler, &text));
    return text;
}

/// SPIRV-Cross writes 0.1 with all of its 27 digits.
std::string withShortNumbers(const std::string& text) {
    return rewritten(text, R"((?<![\w.])\d+\.\d+(?:e[-+]\d+)?)", [](const Match& number) {
        double value = 0;
        std::from_chars(number[0].data(), number[0].data() + number[0].size(), value);
        return floatText(value);
    });
}

/// Tables are known only by number, and helpers by names of SPIRV-Cross's own, which two exports would share.
std::string withPrefixedGlobals(const std::string& text, const std::string& prefix) {
    Slots names;
    rewritten(text, R"(^(?:static )?const \w+ (_\d+)\b)", [&](const Match& constant) {
        names.emplace(constant[1], prefix + "_table_" + std::to_string(names.size()));
        return std::string();
    });
    return rewritten(text, R"(\b(?:_\d+|spv[A-Z][A-Za-z]*)\b)", [&](const Match& word) {
        if (word[0].starts_with("spv"))
            return prefix + "_" + word[0];
        return names.contains(word[0]) ? names.at(word[0]) : word[0];
    });
}

} // namespace

std::string translate(const std::string& glsl, const std::string& calls, Language language, const std::string& prefix) {
    // A texture that is only fetched from needs no sampler in HLSL.
    const std::string source = language == Language::Hlsl ? rewritten(glsl, R"(\bsampler2D\b)", "texture2D") : glsl;
    std::string text = fromSpirv(toSpirv("#version 450\n#extension GL_EXT_samplerless_texture_functions : require\n" +
                                         withConstParameters(source) + "\nvoid main() {\n" + calls + "}\n"),
                                 language);
    text = rewritten(text, R"(^void (?:frag_)?main\(\)(?s:.*))", "");
    text = rewritten(text, R"(^(?:#.*|(?!static const |const )\w.*;)\n)", "");
    text = rewritten(rewritten(text, R"(\A\n+|\n\K\n+\z)", ""), R"(\n{3,})", "\n\n");
    return withPrefixedGlobals(withShortNumbers(text), prefix);
}

} // namespace loom::exporting
