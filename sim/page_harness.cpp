// The harness of a page encoder or decoder; see bench.h.
//
// A page's settings are tuser and tid, and an input beat is tdata and tkeep. The records are:
//   B, L  tdata tkeep tid tuser    S  status tid    U  flip stage trace
#include "bench.h"

namespace {

constexpr size_t kBusBytes = IN_BITS(tkeep);
constexpr size_t kBeatBytes = kBusBytes + bytes_for(kBusBytes) + 2;
#if IS_DECODER
constexpr size_t kStatusBytes = BITS_m_axis_status_tkeep;
#else
constexpr size_t kStatusBytes = 0;
#endif

class Harness : public Bench<8 * kBeatBytes, 8 * (kStatusBytes + 1)> {
 public:
  using Bench::Bench;

 private:
  void read_settings() override {
    read(user_.data(), IN_BITS(tuser));
    read(&id_, IN_BITS(tid));
  }

  // Null bytes carry noise, as do tuser and tid after a page's first beat.
  void drive_beat(bool first) override {
    drive_noise();
    read(&core_.IN(tdata), IN_BITS(tdata));
    read(&core_.IN(tkeep), IN_BITS(tkeep));
    auto* data = reinterpret_cast<uint8_t*>(&core_.IN(tdata));
    const auto* keep = reinterpret_cast<const uint8_t*>(&core_.IN(tkeep));
    for (size_t i = 0; i < kBusBytes; i++) {
      if (!(keep[i / 8] >> i % 8 & 1)) data[i] = random_.below(256);
    }
    if (first) {
      std::memcpy(&core_.IN(tuser), user_.data(), user_.size());
      core_.IN(tid) = id_;
    }
  }

  void drive_noise() override {
    random_.scramble(&core_.IN(tdata), IN_BITS(tdata));
    random_.scramble(&core_.IN(tkeep), IN_BITS(tkeep));
    random_.scramble(&core_.IN(tuser), IN_BITS(tuser));
    core_.IN(tid) = random_.below(256);
    core_.IN(tlast) = random_.below(2);
  }

  void check_reset() override {
    Bench::check_reset();
    if (core_.IN(tready)) fail("the input is ready during a reset");
  }

  // The status is watched first, so that it must come after its last beat and not with it.
  bool watch_outputs() override {
    bool active = watch_decoder();
    std::array<uint8_t, kBeatBytes> beat{};
    std::memcpy(&beat[0], &core_.OUT(tdata), kBusBytes);
    std::memcpy(&beat[kBusBytes], &core_.OUT(tkeep), bytes_for(kBusBytes));
    beat[kBeatBytes - 2] = core_.OUT(tid);
#if !IS_DECODER
    beat[kBeatBytes - 1] = core_.OUT(tuser);
#endif
    return watch_beat(beat.data()) || active;
  }

#if IS_DECODER
  bool watch_decoder() {
    std::array<uint8_t, kStatusBytes + 1> status{};
    std::memcpy(&status[0], &core_.m_axis_status_tdata, kStatusBytes);
    status.back() = core_.m_axis_status_tid;
    if (status_valid() && !(core_.m_axis_status_tlast && core_.m_axis_status_tkeep == (1 << kStatusBytes) - 1)) {
      fail("a status is not one whole beat");
    }
    if (recording_ && status_valid() && statuses_ >= last_beats_) fail("a status overtook its last data beat");

    bool active = watch_status(status.data());
    active |= watch_trace('U', core_.flip_trace_valid_o, &core_.flip_trace_o, BITS_flip_trace_o);
    active |= watch_trace('T', core_.trace_valid_o, &core_.trace_o, BITS_trace_o);
    return active;
  }
#else
  bool watch_decoder() { return false; }
#endif

  std::array<uint8_t, bytes_for(IN_BITS(tuser))> user_{};
  uint8_t id_ = 0;
};

}  // namespace

int main(int count, char** arguments) { return run_bench<Harness>(count, arguments); }
