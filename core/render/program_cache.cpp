#include "core/render/program_cache.h"

#include "core/backend/shader_files.h"
#include "core/base/error.h"

#include <epoxy/gl.h>

#include <algorithm>

namespace loom {
namespace {

constexpr std::size_t capacity = 64;

template <typename Query>
std::string logOf(GLuint object, Query query) {
    std::string log(4096, '\0');
    GLsizei length = 0;
    query(object, static_cast<GLsizei>(log.size()), &length, log.data());
    log.resize(length);
    return log;
}

/// Returns the compiler's log.
std::string attach(GLuint program, GLenum stage, std::string_view text) {
    const GLuint shader = glCreateShader(stage);
    const char* start = text.data();
    const auto length = static_cast<GLint>(text.size());
    glShaderSource(shader, 1, &start, &length);
    glCompileShader(shader);
    glAttachShader(program, shader);
    std::string log = logOf(shader, glGetShaderInfoLog);
    glDeleteShader(shader); // It lives on until the program goes.
    return log;
}

GLuint link(std::string_view fragmentShader, std::string_view vertexShader) {
    const GLuint program = glCreateProgram();
    std::string log = attach(program, GL_VERTEX_SHADER,
                             vertexShader.empty() ? shaderFiles().at("preview/vertex.glsl") : vertexShader);
    log += attach(program, GL_FRAGMENT_SHADER, fragmentShader);
    glLinkProgram(program);
    GLint linked = GL_FALSE;
    glGetProgramiv(program, GL_LINK_STATUS, &linked);
    if (linked == GL_TRUE)
        return program;
    log += logOf(program, glGetProgramInfoLog);
    glDeleteProgram(program);
    throw Error("the graphics driver refused the shader:\n" + log);
}

} // namespace

bool isLlvmpipe() {
    return std::string_view(reinterpret_cast<const char*>(glGetString(GL_RENDERER))).starts_with("llvmpipe");
}

ProgramCache::~ProgramCache() {
    for (const Entry& entry : entries_)
        glDeleteProgram(entry.program);
}

unsigned ProgramCache::programFor(const std::string& fragmentShader, const std::string& vertexShader) {
    const std::string text = vertexShader + fragmentShader;
    const auto found =
        std::find_if(entries_.begin(), entries_.end(), [&](const Entry& entry) { return entry.text == text; });
    if (found != entries_.end()) {
        entries_.splice(entries_.begin(), entries_, found);
    } else {
        ++compileCount_;
        entries_.push_front({text, link(fragmentShader, vertexShader)});
    }
    if (entries_.size() > capacity) {
        glDeleteProgram(entries_.back().program);
        entries_.pop_back();
    }
    return entries_.front().program;
}

} // namespace loom
