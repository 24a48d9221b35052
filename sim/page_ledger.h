// The rules of a page decoder that concern whole pages: which page an output belongs to, and what an abort may do.
#pragma once

#include <algorithm>
#include <cstdint>
#include <deque>
#include <optional>

// The pages between their first beat and their status, the oldest first.
class PageLedger {
 public:
  // A page has a slot once this many beats have been taken from its first on, since the input queue holds one less.
  static constexpr uint64_t kBeatsToSlot = 6;

  // From an abort to the first clock at which it shows in a payload that begins then.
  static constexpr uint64_t kAbortLead = 5;

  enum Abort : uint8_t { kMustNot, kMay, kMust };

  struct Page {
    uint64_t number, beats_before;
    uint8_t id;
    std::optional<uint64_t> first_abort_clock{}, sure_abort_flow{};
    Abort abort = kMustNot;
    bool sending = false;
    uint64_t clocks_since_abort = 0;
  };

  explicit PageLedger(bool out_of_order) : out_of_order_(out_of_order) {}

  bool empty() const { return pages_.empty(); }

  bool holds(uint64_t number) const {
    return std::any_of(pages_.begin(), pages_.end(), [&](const Page& page) { return page.number == number; });
  }

  void begin(uint64_t number, uint8_t id) { pages_.push_back({number, beats_, id}); }

  void take_beat() { beats_++; }

  void abort(uint8_t id) {
    for (Page& page : pages_) {
      if (page.id != id || page.sending) continue;
      if (!page.first_abort_clock) page.first_abort_clock = clock_;
      if (!page.sure_abort_flow && beats_ - page.beats_before >= kBeatsToSlot) page.sure_abort_flow = flow_;
    }
  }

  // A payload with this id is first offered. Gives its page, if there is one that may leave.
  std::optional<uint64_t> send(uint8_t id) {
    auto page = std::find_if(pages_.begin(), pages_.end(), [&](const Page& other) {
      return !other.sending && (other.id == id || !out_of_order_);
    });
    if (page == pages_.end() || page->id != id) return {};
    page->sending = true;
    if (page->first_abort_clock && clock_ - *page->first_abort_clock >= kAbortLead) page->abort = kMay;
    if (page->sure_abort_flow && flow_ - *page->sure_abort_flow >= kAbortLead) page->abort = kMust;
    sent_.push_back(page->number);
    return page->number;
  }

  // A status is taken. Statuses come in the order of the payloads.
  std::optional<Page> report() {
    if (sent_.empty()) return {};
    auto page = std::find_if(pages_.begin(), pages_.end(), [&](const Page& other) { return other.number == sent_[0]; });
    Page left = *page;
    pages_.erase(page);
    sent_.pop_front();
    return left;
  }

  // Ends a clock. Gives the longest that an aborted page has been free to leave, in clocks with no port stalled.
  uint64_t tick(bool payload_stalled, bool any_stalled) {
    clock_++;
    flow_ += !payload_stalled;
    uint64_t longest = 0;
    for (Page& page : pages_) {
      if (page.sending) continue;
      if (page.sure_abort_flow && !any_stalled) longest = std::max(longest, ++page.clocks_since_abort);
      if (!out_of_order_) break;
    }
    return longest;
  }

 private:
  bool out_of_order_;
  std::deque<Page> pages_;
  std::deque<uint64_t> sent_;

  // flow_ counts the clocks in which no payload beat waits for tready.
  uint64_t clock_ = 0, flow_ = 0, beats_ = 0;
};
