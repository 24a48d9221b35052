// Seeded noise, stalls, and the rule for a waiting beat.
#pragma once

#include <array>
#include <cstdint>
#include <cstring>

namespace {

constexpr size_t bytes_for(size_t bits) { return (bits + 7) / 8; }

// SplitMix64.
class Random {
 public:
  explicit Random(uint64_t seed) : state_(seed) {}

  uint64_t below(uint64_t bound) {
    uint64_t z = state_ += 0x9e3779b97f4a7c15;
    z = (z ^ z >> 30) * 0xbf58476d1ce4e5b9;
    z = (z ^ z >> 27) * 0x94d049bb133111eb;
    return (z ^ z >> 31) % bound;
  }

  // Verilator expects the bits above a port's width to be 0.
  void scramble(void* port, size_t bits) {
    auto* bytes = static_cast<uint8_t*>(port);
    for (size_t i = 0; i < bytes_for(bits); i++) bytes[i] = below(8 * (i + 1) <= bits ? 256 : 1 << bits % 8);
  }

 private:
  uint64_t state_;
};

// Stalls come in spells, so that a run sees full rate, jitter, and waits long enough to fill every buffer.
class Staller {
 public:
  Staller(Random& random, bool enabled) : random_(random), enabled_(enabled) {}

  bool stalls() {
    if (!enabled_) return false;
    if (spell_left_ == 0) {
      static constexpr int kPercents[] = {0, 0, 0, 20, 20, 50, 90, 100};
      percent_ = kPercents[random_.below(8)];
      spell_left_ = 1 + random_.below(random_.below(16) == 0 ? 4000 : 150);
    }
    spell_left_--;
    return random_.below(100) < percent_;
  }

 private:
  Random& random_;
  bool enabled_;
  uint64_t percent_ = 0, spell_left_ = 0;
};

// Holds an output to the AXI4-Stream rule that an offered beat stays until it is taken.
template <size_t kBits>
class Offer {
 public:
  bool kept(bool valid, bool ready, const void* data, bool last) {
    bool same = !waiting_ || (valid && last == last_ && std::memcmp(data, data_.data(), data_.size()) == 0);
    waiting_ = valid && !ready;
    last_ = last;
    if (waiting_) std::memcpy(data_.data(), data, data_.size());
    return same;
  }

  void reset() { waiting_ = false; }

 private:
  std::array<uint8_t, bytes_for(kBits)> data_{};
  bool waiting_ = false, last_ = false;
};

}  // namespace
