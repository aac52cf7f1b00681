#pragma once

#include <cstddef>
#include <memory>
#include <span>
#include <utility>
#include <vector>

namespace gearqc {

/// A vector whose copies share their elements, so that copying and appending both take constant
/// time. One thread may change the copies while other threads read theirs.
template <class Element>
class SharedVector {
 public:
  std::span<const Element> view() const { return view_; }
  std::size_t size() const { return view_.size(); }
  bool empty() const { return view_.empty(); }
  const Element& back() const { return view_.back(); }

  void push_back(Element element) {
    // An element that another copy can see is never moved or overwritten.
    if (!buffer_ || buffer_->size() != size() || buffer_->size() == buffer_->capacity()) {
      auto larger = std::make_shared<std::vector<Element>>();
      larger->reserve(2 * size() + 1);
      larger->insert(larger->end(), view_.begin(), view_.end());
      buffer_ = std::move(larger);
    }
    buffer_->push_back(std::move(element));
    view_ = *buffer_;
  }

  void pop_back() { view_ = view_.first(size() - 1); }

 private:
  std::shared_ptr<std::vector<Element>> buffer_;
  std::span<const Element> view_;
};

}  // namespace gearqc
