#include "pipewright/core/numbers.hpp"

#include "pipewright/core/text.hpp"

#include <algorithm>
#include <array>
#include <charconv>
#include <cmath>
#include <cstdint>
#include <utility>

namespace pipewright {
namespace {

bool allDigits(std::string_view text) {
    return !text.empty() && std::ranges::all_of(text, [](char c) { return c >= '0' && c <= '9'; });
}

/// Whether `text` is a whole number in groups of three: "1,250,000".
bool isGrouped(std::string_view text, char separator) {
    const auto groups = split(text, separator);
    if (groups.size() < 2 || !allDigits(groups[0]) || groups[0].size() > 3 || groups[0][0] == '0')
        return false;
    return std::all_of(groups.begin() + 1, groups.end(),
                       [](std::string_view group) { return group.size() == 3 && allDigits(group); });
}

/// Typographic minus signs, spaces and fractions as plain ASCII.
std::string plainSpelling(std::string_view text) {
    static constexpr std::array<std::pair<std::string_view, std::string_view>, 11> spellings{{{"\u2212", "-"},
                                                                                              {"\u2013", "-"},
                                                                                              {"\u00a0", " "},
                                                                                              {"\u202f", " "},
                                                                                              {"\u2009", " "},
                                                                                              {"\u2019", "'"},
                                                                                              {"½", " 1/2"},
                                                                                              {"¼", " 1/4"},
                                                                                              {"¾", " 3/4"},
                                                                                              {"⅜", " 3/8"},
                                                                                              {"⅛", " 1/8"}}};
    std::string plain(text);
    for (const auto& [fancy, ascii] : spellings)
        for (std::size_t at = plain.find(fancy); at != std::string::npos; at = plain.find(fancy, at))
            plain.replace(at, fancy.size(), ascii);
    return plain;
}

/// "3/4", or a whole number and a fraction: "1 1/2", "1-1/2", and "1.1/2" as it is written in Brazil.
std::optional<double> parseFraction(std::string_view text) {
    const auto halves = split(text, '/');
    if (halves.size() != 2 || !allDigits(halves[1]))
        return std::nullopt;
    const std::size_t gap = halves[0].find_last_of(" -.");
    const bool mixed = gap != std::string_view::npos;
    const std::string_view whole = mixed ? trim(halves[0].substr(0, gap)) : "0";
    const std::string_view top = mixed ? halves[0].substr(gap + 1) : halves[0];
    if (!allDigits(whole) || !allDigits(top))
        return std::nullopt;
    const double fraction = parsePlainNumber(top).value_or(undetermined) / parsePlainNumber(halves[1]).value_or(0);
    if (!std::isfinite(fraction) || (mixed && fraction >= 1))
        return std::nullopt;
    return parsePlainNumber(whole).value_or(0) + fraction;
}

/// The decimal mark of an unsigned number, 0 when it has none, or nothing when that cannot be told.
std::optional<char> decimalMarkOf(std::string_view digits, DecimalMark mark) {
    const std::size_t last = digits.find_last_of(".,");
    if (last == std::string_view::npos)
        return '\0';
    const char found = digits[last];
    if (!isGrouped(digits, found))
        return found;
    if (digits.find(found) != last)
        return '\0';
    if (found == '.')
        return mark == DecimalMark::Comma ? '\0' : '.';
    if (mark == DecimalMark::Unknown)
        return std::nullopt;
    return mark == DecimalMark::Comma ? ',' : '\0';
}

std::optional<double> parseDecimal(std::string_view text, DecimalMark mark) {
    const std::size_t exponentAt = std::min(text.find_first_of("eE"), text.size());
    const std::string_view digits = text.substr(0, exponentAt);
    // Nobody groups thousands in front of an exponent.
    if (exponentAt < text.size())
        mark = digits.find(',') == std::string_view::npos ? DecimalMark::Point : DecimalMark::Comma;
    const auto decimal = decimalMarkOf(digits, mark);
    if (!decimal)
        return std::nullopt;
    const std::size_t markAt = *decimal == '\0' ? digits.size() : digits.rfind(*decimal);
    std::string plain(digits.substr(0, markAt));
    if (const std::size_t odd = plain.find_first_not_of("0123456789"); odd != std::string::npos) {
        const char separator = plain[odd];
        if (separator == *decimal || std::string_view(".,' ").find(separator) == std::string_view::npos ||
            !isGrouped(plain, separator))
            return std::nullopt;
        std::erase(plain, separator);
    }
    if (markAt < digits.size())
        plain.append(".").append(digits.substr(markAt + 1));
    return parsePlainNumber(plain.append(text.substr(exponentAt)));
}

template <class... Format>
std::string toText(double value, Format... format) {
    std::array<char, 64> buffer{};
    return {buffer.data(), std::to_chars(buffer.data(), buffer.data() + buffer.size(), value, format...).ptr};
}

/// The usual number of a data file, a few digits with perhaps a point, in one exact division.
std::optional<double> parseShortDecimal(std::string_view text) {
    constexpr std::size_t mostExactDigits = 15;
    if (text.empty() || text.size() > mostExactDigits || text == ".")
        return std::nullopt;
    std::int64_t digits = 0;
    std::int64_t scale = 0;
    for (const char c : text) {
        if (c >= '0' && c <= '9') {
            digits = 10 * digits + (c - '0');
            scale *= 10;
        } else if (c == '.' && scale == 0) {
            scale = 1;
        } else {
            return std::nullopt;
        }
    }
    return static_cast<double>(digits) / static_cast<double>(std::max<std::int64_t>(scale, 1));
}

} // namespace

std::optional<double> parsePlainNumber(std::string_view text) {
    if (const auto quick = parseShortDecimal(text))
        return quick;
    if (text.starts_with('+') && !text.starts_with("+-"))
        text.remove_prefix(1);
    double value = 0;
    const auto [end, error] = std::from_chars(text.data(), text.data() + text.size(), value);
    if (error != std::errc{} || end != text.data() + text.size() || !std::isfinite(value))
        return std::nullopt;
    return value;
}

std::optional<double> parseNumber(std::string_view text, DecimalMark mark) {
    if (mark != DecimalMark::Comma)
        if (const auto plain = parsePlainNumber(text))
            return plain;
    const std::string spelling = plainSpelling(text);
    std::string_view rest = trim(spelling);
    const bool negative = rest.starts_with('-');
    if (negative || rest.starts_with('+'))
        rest = trim(rest.substr(1));
    const auto size = rest.find('/') == std::string_view::npos ? parseDecimal(rest, mark) : parseFraction(rest);
    if (!size)
        return std::nullopt;
    return negative ? -*size : *size;
}

bool hasDoubtfulMark(std::string_view text) {
    const std::string_view digits = text.substr(0, text.find_first_not_of("+-0123456789.,eE"));
    return parseNumber(digits, DecimalMark::Point) != parseNumber(digits, DecimalMark::Comma);
}

std::string formatExact(double value) {
    const double size = std::abs(value);
    return value == 0
               ? "0"
               : toText(value, size >= 1e-4 && size < 1e16 ? std::chars_format::fixed : std::chars_format::scientific);
}

std::string formatNumber(double value, int digits) {
    if (value == 0 || !std::isfinite(value))
        return formatExact(value);
    const double size = std::abs(value);
    if (size < 1e-5 || size >= 1e12)
        return toText(value, std::chars_format::general, digits);
    const int decimals = std::max(0, digits - 1 - static_cast<int>(std::floor(std::log10(size))));
    std::string text = toText(value, std::chars_format::fixed, decimals);
    if (decimals > 0) {
        text.erase(text.find_last_not_of('0') + 1);
        if (text.back() == '.')
            text.pop_back();
    }
    return text;
}

} // namespace pipewright
