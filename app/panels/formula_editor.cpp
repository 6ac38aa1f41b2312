#include "app/panels/editors.h"
#include "app/panels/glsl_highlighter.h"
#include "app/widgets/text.h"
#include "app/widgets/text_box.h"

#include <QBoxLayout>
#include <QFontDatabase>

namespace loom {
namespace {

class FormulaEditor : public ValueEditor {
public:
    FormulaEditor() {
        QFont font = QFontDatabase::systemFont(QFontDatabase::FixedFont);
        font.setPixelSize(12);
        code_->setFont(font);
        new GlslHighlighter(code_->document());
        firstLine().addStretch();
        addBelow(code_);
        connect(code_, &TextBox::finished, this, [this] { emit edited(code_->toPlainText().toStdString()); });
    }

    void setValue(const Literal& value) override { code_->setText(toQt(std::get<std::string>(value))); }

private:
    TextBox* code_ = new TextBox(3);
};

} // namespace

ValueEditor* makeFormulaEditor() {
    return new FormulaEditor;
}

} // namespace loom
