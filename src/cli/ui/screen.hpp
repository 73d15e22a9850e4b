#pragma once

#include "base/handles.hpp"
#include "base/text.hpp"

#include <termios.h>

namespace joybridge::cli {

/// The whole terminal, for as long as this object lives.
///
/// It writes the ANSI sequences that every terminal knows. A library such as ncurses needs a description of the
/// terminal and a UTF-8 locale, and Lakka, LibreELEC and Batocera each lack one of those.
class Screen : public NonCopyable {
public:
    enum class Key { quit, up, down };
    struct Size {
        int rows;
        int columns;
    };

    Screen();
    ~Screen() override;

    static Size size();
    static std::string highlighted(std::string_view text);

    /// The keys that have been pressed since the last call. It does not wait.
    [[nodiscard]] std::vector<Key> take_keys() const;
    /// Shows one line in each row.
    void draw(const Strings& lines);

private:
    std::optional<termios> keyboard_before_;
    Strings shown_;
};

} // namespace joybridge::cli
