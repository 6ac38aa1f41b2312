#pragma once

#include "app/widgets/theme.h"

#include <QApplication>
#include <QSettings>
#include <QTemporaryDir>

#include <array>
#include <string>

namespace loom::bench {

/// While it lives, the editor's widgets can be made and drawn with no display.
class OffscreenApplication {
public:
    OffscreenApplication() {
        // Temporary settings, so that the user's own neither affect a measurement nor are overwritten.
        QSettings::setDefaultFormat(QSettings::IniFormat);
        QSettings::setPath(QSettings::IniFormat, QSettings::UserScope, settings_.path());
        theme::install();
    }

private:
    QTemporaryDir settings_;
    std::array<std::string, 3> words_{"noiseloom", "-platform", "offscreen"};
    std::array<char*, 3> arguments_{words_[0].data(), words_[1].data(), words_[2].data()};
    int count_ = 3;
    QApplication application_{count_, arguments_.data()};
};

} // namespace loom::bench
