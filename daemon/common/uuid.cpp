#include "common/uuid.hpp"

#include <algorithm>
#include <stdexcept>

#include <boost/uuid/random_generator.hpp>
#include <boost/uuid/string_generator.hpp>
#include <boost/uuid/uuid.hpp>
#include <boost/uuid/uuid_io.hpp>

namespace gearqc {

Uuid Uuid::random() {
  Uuid id;
  std::ranges::copy(boost::uuids::random_generator{}(), id.bytes_.begin());
  return id;
}

Uuid Uuid::from_text(std::string_view text) {
  Uuid id;
  try {
    std::ranges::copy(boost::uuids::string_generator{}(text.begin(), text.end()),
                      id.bytes_.begin());
  } catch (const std::runtime_error&) {
    throw std::invalid_argument{"an id is not a UUID"};
  }
  return id;
}

std::string Uuid::text() const {
  boost::uuids::uuid id{};
  std::ranges::copy(bytes_, id.begin());
  return to_string(id);
}

Uuid Uuid::plus(std::size_t count) const {
  // Only the last six bytes change, so the version and the variant stay valid.
  constexpr std::size_t first_counting_byte = 10;
  Uuid id = *this;
  for (std::size_t i = bytes_.size(); i-- > first_counting_byte; count >>= 8U) {
    count += bytes_.at(i);
    id.bytes_.at(i) = static_cast<std::uint8_t>(count);
  }
  return id;
}

}  // namespace gearqc
