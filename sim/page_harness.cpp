// The harness of a page encoder or decoder; see bench.h.
//
// A page's settings are tuser and tid, and an input beat is tdata and tkeep. The records are:
//   B, L  tdata tkeep tid tuser    S  status tid    U  flip stage trace    W  wired stage trace
//
// Where pages may pass each other inside the decoder, its traces name their page. It then has two more records:
//   P  the 64-bit number of the page that the records after it belong to, but for F
//   A  before each status: 0 if the page must not be aborted, 1 if it may be, 2 if it must be
// and, if it can abort, one more command:
//   A clocks tid    abort this tid so many clocks from now, a number of 32 bits
#include <map>

#include "bench.h"
#include "page_ledger.h"
#include "page_settings.h"

namespace {

constexpr size_t kBusBytes = IN_BITS(tkeep);
constexpr size_t kBeatBytes = kBusBytes + bytes_for(kBusBytes) + 2;
#if IS_DECODER
constexpr size_t kStatusBytes = BITS_m_axis_status_tkeep;
#else
constexpr size_t kStatusBytes = 0;
#endif

#ifdef BITS_trace_page_o
#define NAMES_PAGES 1
#define TRACED_PAGE(port) (first_page_ + core_.port)
#else
#define NAMES_PAGES 0
#define TRACED_PAGE(port) 0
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
    first_page_ = frames_;
    quiet_clocks_ = 0;
  }

  // The status is watched first, so that it must come after its last beat and not with it.
  bool watch_outputs() override {
    if (NAMES_PAGES && recording_) watch_input();
    bool active = watch_decoder();
    if (NAMES_PAGES && recording_) watch_payload();
    std::array<uint8_t, kBeatBytes> beat{};
    std::memcpy(&beat[0], &core_.OUT(tdata), kBusBytes);
    std::memcpy(&beat[kBusBytes], &core_.OUT(tkeep), bytes_for(kBusBytes));
    beat[kBeatBytes - 2] = core_.OUT(tid);
#if !IS_DECODER
    beat[kBeatBytes - 1] = core_.OUT(tuser);
#endif
    return watch_beat(beat.data()) || active;
  }

  bool has_left(uint64_t page) const override {
    return NAMES_PAGES ? page < frames_ && !ledger_.holds(page) : Bench::has_left(page);
  }

  void name_page(uint64_t page) {
    if (!NAMES_PAGES || !recording_ || page == named_page_) return;
    named_page_ = page;
    record('P', &page, 64);
  }

  void watch_input() {
    if (pages_begun_ < frames_) ledger_.begin(pages_begun_++, core_.IN(tid));
    if (core_.IN(tvalid) && core_.IN(tready)) ledger_.take_beat();
    watch_controls();
  }

  void watch_payload() {
    bool valid = core_.OUT(tvalid), ready = core_.OUT(tready);
    if (valid && !leaving_page_) {
      leaving_page_ = ledger_.send(core_.OUT(tid));
      if (!leaving_page_) return fail("a payload has the tid of no page that may leave");
    }
    if (valid && ready) name_page(*leaving_page_);
    if (valid && ready && core_.OUT(tlast)) leaving_page_.reset();
    if (ledger_.tick(valid && !ready, !waiting_) > ABORT_CLOCKS) fail("an aborted page does not leave");
    quiet_clocks_ = ledger_.empty() && !core_.IN(tvalid) ? quiet_clocks_ + 1 : 0;
  }

#ifdef BITS_abort_i
  void obey(int command) override {
    if (command != 'A') return Bench::obey(command);
    uint32_t clocks = 0;
    uint8_t id = 0;
    read(&clocks, 32);
    read(&id, 8);
    aborts_.emplace(clock_ + clocks, id);
  }

  void drive_controls() override {
    core_.abort_i = !aborts_.empty() && aborts_.begin()->first <= clock_;
    core_.abort_id_i = core_.abort_i ? aborts_.extract(aborts_.begin()).mapped() : random_.below(256);
  }

  void watch_controls() {
    if (core_.abort_i) ledger_.abort(core_.abort_id_i);
    if (core_.idle_o && quiet_clocks_ == 0) fail("idle_o is high although the decoder has a page");
    if (!core_.idle_o && quiet_clocks_ >= 2) fail("idle_o is low although the decoder has no page");
  }

  std::multimap<uint64_t, uint8_t> aborts_;
#else
  void watch_controls() {}
#endif

#if IS_DECODER
  bool watch_decoder() {
    std::array<uint8_t, kStatusBytes + 1> status{};
    std::memcpy(&status[0], &core_.m_axis_status_tdata, kStatusBytes);
    status.back() = core_.m_axis_status_tid;
    if (status_valid() && !(core_.m_axis_status_tlast && core_.m_axis_status_tkeep == (1 << kStatusBytes) - 1)) {
      fail("a status is not one whole beat");
    }
    if (recording_ && status_valid() && statuses_ >= last_beats_) fail("a status overtook its last data beat");

    if (NAMES_PAGES && recording_ && status_valid() && core_.m_axis_status_tready) {
      if (auto page = ledger_.report()) {
        name_page(page->number);
        record('A', &page->abort, 8);
      }
    }

    bool active = watch_status(status.data());
    if (core_.flip_trace_valid_o) name_page(TRACED_PAGE(flip_trace_page_o));
    active |= watch_trace('U', core_.flip_trace_valid_o, &core_.flip_trace_o, BITS_flip_trace_o);
#ifdef BITS_wired_trace_o
    if (core_.wired_trace_valid_o) name_page(TRACED_PAGE(wired_trace_page_o));
    active |= watch_trace('W', core_.wired_trace_valid_o, &core_.wired_trace_o, BITS_wired_trace_o);
#endif
    if (core_.trace_valid_o) name_page(TRACED_PAGE(trace_page_o));
    active |= watch_trace('T', core_.trace_valid_o, &core_.trace_o, BITS_trace_o);
    return active;
  }
#else
  bool watch_decoder() { return false; }
#endif

  std::array<uint8_t, bytes_for(IN_BITS(tuser))> user_{};
  uint8_t id_ = 0;
  PageLedger ledger_{OUT_OF_ORDER};
  std::optional<uint64_t> leaving_page_;

  // first_page_ is the first since the reset. quiet_clocks_ counts those since a page was inside or offered.
  uint64_t pages_begun_ = 0, first_page_ = 0, named_page_ = 0, quiet_clocks_ = 0;
};

}  // namespace

int main(int count, char** arguments) { return run_bench<Harness>(count, arguments); }
