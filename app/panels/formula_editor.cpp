#include "app/panels/editors.h"
#include "app/widgets/formula_box.h"
#include "app/widgets/text.h"
#include "app/widgets/theme.h"

#include <QBoxLayout>
#include <QLabel>
#include <QTimer>
#include <QToolButton>

namespace loom {
namespace {

/// A sound formula takes effect at each pause in the typing, all as one step. A faulty one waits for the typing to end.
class FormulaEditor : public ValueEditor {
public:
    FormulaEditor() {
        QToolButton* functions = makeMenuButton(tr("Functions"), tr("What a formula can use"));
        functions->setObjectName("functions");
        problem_->setObjectName("error");
        firstLine().addStretch();
        firstLine().addWidget(functions);
        addBelow(code_);
        addBelow(problem_);
        pause_.setSingleShot(true);
        pause_.setInterval(400);

        connect(functions, &QToolButton::clicked, code_, &FormulaBox::offerWords);
        connect(code_, &TextBox::typed, &pause_, qOverload<>(&QTimer::start));
        connect(&pause_, &QTimer::timeout, this, [this] {
            if (showError())
                return;
            emit dragging(true);
            publish();
        });
        connect(code_, &TextBox::finished, this, [this] {
            pause_.stop();
            showError();
            publish();
            emit dragging(false);
        });
    }

    void setValue(const Literal& value) override {
        code_->setText(toQt(std::get<std::string>(value)));
        if (!pause_.isActive())
            showError();
    }

private:
    void publish() { emit edited(code_->toPlainText().toStdString()); }

    bool showError() {
        const QString problem = code_->markError();
        problem_->setText(problem);
        problem_->setVisible(!problem.isEmpty());
        return !problem.isEmpty();
    }

    FormulaBox* code_ = new FormulaBox;
    QLabel* problem_ = makeWarning(theme::error);
    QTimer pause_;
};

} // namespace

ValueEditor* makeFormulaEditor() {
    return new FormulaEditor;
}

} // namespace loom
