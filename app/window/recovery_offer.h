#pragma once

namespace loom {

class MainWindow;

/// Offers to restore the unsaved work of runs that did not end properly, if there is any.
void offerRecovery(MainWindow& window);

} // namespace loom
