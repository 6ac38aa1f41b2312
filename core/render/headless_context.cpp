#include "core/render/headless_context.h"

#include "core/error.h"

#include <epoxy/egl.h>

#include <array>

namespace loom {
namespace {

bool initialize(EGLDisplay display) {
    return display != EGL_NO_DISPLAY && eglInitialize(display, nullptr, nullptr) == EGL_TRUE;
}

/// Mesa offers a display with no surfaces; NVIDIA's driver offers its devices.
EGLDisplay openDisplay() {
    if (!epoxy_has_egl())
        return EGL_NO_DISPLAY;
    if (epoxy_has_egl_extension(EGL_NO_DISPLAY, "EGL_MESA_platform_surfaceless")) {
        EGLDisplay display = eglGetPlatformDisplayEXT(EGL_PLATFORM_SURFACELESS_MESA, nullptr, nullptr);
        if (initialize(display))
            return display;
    }
    EGLDeviceEXT device = nullptr;
    EGLint count = 0;
    if (epoxy_has_egl_extension(EGL_NO_DISPLAY, "EGL_EXT_platform_device") &&
        eglQueryDevicesEXT(1, &device, &count) == EGL_TRUE && count > 0) {
        EGLDisplay display = eglGetPlatformDisplayEXT(EGL_PLATFORM_DEVICE_EXT, device, nullptr);
        if (initialize(display))
            return display;
    }
    return EGL_NO_DISPLAY;
}

} // namespace

HeadlessContext::HeadlessContext() : display_(openDisplay()) {
    constexpr std::array<EGLint, 7> attributes{
        EGL_CONTEXT_MAJOR_VERSION,           3,       EGL_CONTEXT_MINOR_VERSION, 3, EGL_CONTEXT_OPENGL_PROFILE_MASK,
        EGL_CONTEXT_OPENGL_CORE_PROFILE_BIT, EGL_NONE};
    if (display_ != EGL_NO_DISPLAY && eglBindAPI(EGL_OPENGL_API) == EGL_TRUE)
        context_ = eglCreateContext(display_, EGL_NO_CONFIG_KHR, EGL_NO_CONTEXT, attributes.data());
    if (context_ != EGL_NO_CONTEXT && eglMakeCurrent(display_, EGL_NO_SURFACE, EGL_NO_SURFACE, context_) == EGL_TRUE)
        return;
    if (context_ != EGL_NO_CONTEXT)
        eglDestroyContext(display_, context_);
    throw Error("drawing needs OpenGL 3.3 through EGL, which this system does not offer; "
                "on Debian, install libegl1, libegl-mesa0 and libgl1-mesa-dri");
}

// The display stays initialised: EGL hands the same one to every context in the process.
HeadlessContext::~HeadlessContext() {
    if (eglGetCurrentContext() == context_)
        eglMakeCurrent(display_, EGL_NO_SURFACE, EGL_NO_SURFACE, EGL_NO_CONTEXT);
    eglDestroyContext(display_, context_);
}

} // namespace loom
