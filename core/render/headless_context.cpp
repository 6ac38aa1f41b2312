#include "core/render/headless_context.h"

#include "core/base/error.h"

#include <array>

#if defined(_WIN32)

#include <windows.h>

namespace loom {
namespace {

/// WGL only tells a context that is current how to ask for a modern one.
HGLRC createCoreContext(HDC device) {
    PIXELFORMATDESCRIPTOR format{
        .nSize = sizeof(PIXELFORMATDESCRIPTOR), .nVersion = 1, .dwFlags = PFD_DRAW_TO_WINDOW | PFD_SUPPORT_OPENGL};
    if (SetPixelFormat(device, ChoosePixelFormat(device, &format), &format) == FALSE)
        return nullptr;
    HGLRC first = wglCreateContext(device);
    wglMakeCurrent(device, first);
    using Create = HGLRC(WINAPI*)(HDC, HGLRC, const int*);
    const auto create =
        reinterpret_cast<Create>(reinterpret_cast<void*>(wglGetProcAddress("wglCreateContextAttribsARB")));
    enum Attribute { MajorVersion = 0x2091, MinorVersion = 0x2092, ProfileMask = 0x9126, CoreProfile = 1 };
    constexpr std::array<int, 7> attributes{MajorVersion, 3, MinorVersion, 3, ProfileMask, CoreProfile, 0};
    HGLRC context = create != nullptr ? create(device, nullptr, attributes.data()) : nullptr;
    wglMakeCurrent(device, context);
    wglDeleteContext(first);
    return context;
}

} // namespace

// The window is never shown.
HeadlessContext::HeadlessContext()
    : display_(CreateWindowW(L"STATIC", L"", WS_POPUP, 0, 0, 1, 1, nullptr, nullptr, nullptr, nullptr)),
      context_(display_ != nullptr ? createCoreContext(GetDC(static_cast<HWND>(display_))) : nullptr) {
    if (context_ != nullptr)
        return;
    DestroyWindow(static_cast<HWND>(display_));
    throw Error("drawing needs OpenGL 3.3, which this system does not offer; install or update the graphics driver");
}

void HeadlessContext::loadDriver() {}

HeadlessContext::~HeadlessContext() {
    wglDeleteContext(static_cast<HGLRC>(context_));
    DestroyWindow(static_cast<HWND>(display_));
}

} // namespace loom

#elif defined(__APPLE__)

#define GL_SILENCE_DEPRECATION
#include <OpenGL/OpenGL.h>

namespace loom {

// The profile of OpenGL 3.2 gives the newest core version that there is.
HeadlessContext::HeadlessContext() {
    const std::array attributes{kCGLPFAOpenGLProfile, static_cast<CGLPixelFormatAttribute>(kCGLOGLPVersion_3_2_Core),
                                kCGLPFAAllowOfflineRenderers, CGLPixelFormatAttribute{}};
    CGLPixelFormatObj format = nullptr;
    CGLContextObj context = nullptr;
    GLint screens = 0;
    if (CGLChoosePixelFormat(attributes.data(), &format, &screens) == kCGLNoError && format != nullptr) {
        CGLCreateContext(format, nullptr, &context);
        CGLReleasePixelFormat(format);
    }
    if (context == nullptr)
        throw Error("drawing needs OpenGL 3.3, which this system does not offer");
    CGLSetCurrentContext(context);
    context_ = context;
}

void HeadlessContext::loadDriver() {}

HeadlessContext::~HeadlessContext() {
    if (CGLGetCurrentContext() == context_)
        CGLSetCurrentContext(nullptr);
    CGLReleaseContext(static_cast<CGLContextObj>(context_));
}

} // namespace loom

#else

#include <epoxy/egl.h>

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

void HeadlessContext::loadDriver() {
    openDisplay();
}

// The display stays initialised: EGL hands the same one to every context in the process.
HeadlessContext::~HeadlessContext() {
    if (eglGetCurrentContext() == context_)
        eglMakeCurrent(display_, EGL_NO_SURFACE, EGL_NO_SURFACE, EGL_NO_CONTEXT);
    eglDestroyContext(display_, context_);
}

} // namespace loom

#endif
