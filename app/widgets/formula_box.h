#pragma once

#include "app/widgets/text_box.h"

namespace loom {

/// A text box for a formula, with its words coloured.
class FormulaBox : public TextBox {
    Q_OBJECT

public:
    FormulaBox();

    /// Underlines the formula's first error, and gives its explanation. Empty if it has none.
    QString markError();

    /// Lists the functions and the given values. The one that is picked goes in at the cursor.
    void offerWords();

private:
    void insertWord(const QString& usage);
};

} // namespace loom
