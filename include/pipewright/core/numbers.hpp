#pragma once

#include <limits>
#include <optional>
#include <string>
#include <string_view>

// Numbers as text. Nothing here depends on the locale.
namespace pipewright {

/// A result that has no value. It is `null` in JSON.
inline constexpr double undetermined = std::numeric_limits<double>::quiet_NaN();
inline constexpr double unlimited = std::numeric_limits<double>::infinity();

/// Which mark is the decimal one where the text leaves doubt, as in "1,250" and "1.250".
enum class DecimalMark {
    Unknown, ///< "1.250" is 1.25, and "1,250" is refused.
    Point,   ///< "1.250" is 1.25, and "1,250" is 1250.
    Comma    ///< "1.250" is 1250, and "1,250" is 1.25.
};

/// A finite number as programs write it: a decimal point, an optional sign and exponent, nothing else.
std::optional<double> parsePlainNumber(std::string_view text);

/// A finite number as people type it: either decimal mark, thousands separators, "3/4" or "1 1/2".
std::optional<double> parseNumber(std::string_view text, DecimalMark mark = DecimalMark::Unknown);

/// Whether the number that starts the text is one thing with a decimal point, and another with a decimal comma.
bool hasDoubtfulMark(std::string_view text);

/// The shortest text that reads back as the same double.
std::string formatExact(double value);

/// For people: `digits` significant digits without trailing zeros, never rounding the whole part.
std::string formatNumber(double value, int digits = 4);

} // namespace pipewright
