#pragma once

#include "pipewright/core/units.hpp"

#include <concepts>
#include <string>
#include <string_view>
#include <utility>
#include <vector>

namespace pipewright {

/// Text for the user, kept as an English pattern and its arguments until it is shown, so that the reader chooses the
/// units and the language. An argument is never interpreted: braces in an id stay braces.
class Message {
public:
    Message() = default;
    Message(std::string verbatim) : verbatim_(std::move(verbatim)) {}
    Message(std::string_view verbatim) : verbatim_(verbatim) {}
    Message(const char* verbatim) : verbatim_(verbatim) {}
    Message(Quantity quantity, int digits = 4) : quantity_(quantity), digits_(digits) {}
    Message(double number) : Message(Quantity{number}) {}
    Message(std::integral auto count) : verbatim_(std::to_string(count)) {}
    Message(const char* pattern, std::vector<Message> arguments)
        : pattern_(pattern), arguments_(std::move(arguments)) {}

    std::string text(const UnitSystem& units = UnitSystem::common()) const;
    bool empty() const { return pattern_ == nullptr && digits_ == 0 && verbatim_.empty(); }

private:
    const char* pattern_ = nullptr;
    std::vector<Message> arguments_;
    std::string verbatim_;
    Quantity quantity_;
    int digits_ = 0; ///< Above 0 when this is a quantity.
};

/// `pattern` is a string literal with one "{}" for each argument. Write whole sentences: they are the unit of
/// translation.
template <class... Arguments>
Message msg(const char* pattern, Arguments&&... arguments) {
    return Message(pattern, std::vector<Message>{Message(std::forward<Arguments>(arguments))...});
}

/// "A, B, C and 12 more".
Message listed(const std::vector<std::string>& names, std::size_t most = 8);
/// The same for parts that are themselves translated.
Message listedMessages(std::vector<Message> parts, const char* separator = ", ", std::size_t most = 8);

} // namespace pipewright
