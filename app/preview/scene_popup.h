#pragma once

#include "core/graph/node_type.h"
#include "core/render/view.h"

#include <QFrame>
#include <QVariant>

class QFormLayout;

namespace loom {

class Chooser;
class NumberField;

/// The controls of the preview's scene: how the material is put on the surface, and how it is lit.
class ScenePopup : public QFrame {
    Q_OBJECT

public:
    explicit ScenePopup(QWidget* parent);

    /// `natural` is the mapping to take unless the artist has chosen one.
    Scene scene(Mapping natural) const;
    /// Fades the controls that mean nothing in this view.
    void setKind(ViewKind kind);
    void turnLight(double degrees);

    /// The value of each control, by its name.
    QVariantMap state() const;
    /// Passes over what is missing or out of range. Emits no signal.
    void restore(const QVariantMap& state);

signals:
    void changed();
    void meshWanted();

private:
    Chooser* addChoice(const QString& label, const char* name, const QStringList& options, const QString& tip);
    NumberField* addNumber(const QString& label, const char* name, double value, Bounds slider, Bounds allowed,
                           const QString& tip);

    QFormLayout* form_;
    std::map<QString, Bounds> allowed_; ///< For each control.
    Chooser* mapping_;
    NumberField* repeats_;
    NumberField* bump_;
    NumberField* displacement_;
    Chooser* environment_;
    NumberField* light_;
    NumberField* exposure_;
};

} // namespace loom
