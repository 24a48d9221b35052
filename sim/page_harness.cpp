// Drives the ports of a page encoder or decoder in Verilator and records what they show. It knows nothing of coding.
//
// Usage: harness SEED STALLS PATIENCE MOST_STEPS WAVEFORM WAVEFORM_PAGE COVERAGE
//
// A codec has hung if it is silent for PATIENCE clocks, or traces MOST_STEPS steps that nobody compares.
// ports.h names the streams as IN() and OUT(), and gives their widths.
//
// Port values are little-endian, in whole bytes. The stimulus, on standard input, is a list of commands:
//   P user id             the next beat starts a page
//   B data keep, L ...    a beat without and with tlast
//   H                     wait for every page so far, then stall the outputs until the next page is in
//   Q                     wait for every page so far, then stop recording
//   R                     reset the codec, and record again
// Each record on standard output is a letter, a 64-bit clock, and its data:
//   F  a page's first beat was accepted    T  window core trace    U  flip stage trace
//   B, L  data keep id user                S  status id
//   X length text  a broken rule or a hang            E the end
#include <algorithm>

#include "support.h"

#ifdef BITS_m_axis_status_tdata
#define STATUS_BITS BITS_m_axis_status_tdata
#else
#define STATUS_BITS 0  // the encoder
#endif

namespace {

constexpr size_t kKeepBits = IN_BITS(tdata) / 8;
constexpr size_t kBeatBytes = IN_BITS(tdata) / 8 + bytes_for(kKeepBits) + 2;

class Harness : public Bench {
 public:
  using Bench::Bench;

  void run() {
    reset();
    for (int command; running() && (command = std::fgetc(stdin)) != EOF;) {
      if (command == 'P') {
        read(user_.data(), IN_BITS(tuser));
        read(&id_, 8);
        first_beat_ = true;
      } else if (command == 'H') {
        finish_pages();
        holding_ = true;
      } else if (command == 'Q') {
        finish_pages();
        stop_recording();
      } else if (command == 'R') {
        for (uint64_t wait = random_.below(100); wait > 0; wait--) idle();
        reset();
      } else {
        send_beat(command == 'L');
      }
    }
    finish_pages();

    // Anything that the codec still says is one beat too many.
    for (int wait = 0; wait < 200; wait++) idle();
    finish();
  }

 private:
  // Inputs that the codec must ignore carry noise: tuser and tid after a page's first beat, and null bytes.
  void send_beat(bool last) {
    while (running() && input_stalls_.stalls()) idle();
    scramble_inputs();
    read(&core_.IN(tdata), IN_BITS(tdata));
    read(&core_.IN(tkeep), kKeepBits);
    auto* data = reinterpret_cast<uint8_t*>(&core_.IN(tdata));
    const auto* keep = reinterpret_cast<const uint8_t*>(&core_.IN(tkeep));
    for (size_t i = 0; i < kKeepBits; i++) {
      if (!(keep[i / 8] >> i % 8 & 1)) data[i] = random_.below(256);
    }
    if (first_beat_) {
      std::memcpy(&core_.IN(tuser), user_.data(), user_.size());
      core_.IN(tid) = id_;
    }
    core_.IN(tlast) = last;
    core_.IN(tvalid) = 1;
    while (running() && !tick(true)) {
    }
    first_beat_ = false;
    holding_ = holding_ && !last;
  }

  void scramble_inputs() {
    random_.scramble(&core_.IN(tdata), IN_BITS(tdata));
    random_.scramble(&core_.IN(tkeep), kKeepBits);
    random_.scramble(&core_.IN(tuser), IN_BITS(tuser));
    core_.IN(tid) = random_.below(256);
    core_.IN(tlast) = random_.below(2);
  }

  void idle(bool awaiting_core = false) {
    core_.IN(tvalid) = 0;
    scramble_inputs();
    tick(awaiting_core);
  }

  uint64_t pages_out() const { return STATUS_BITS ? std::min(statuses_, last_beats_) : last_beats_; }

  void finish_pages() {
    while (running() && pages_out() < pages_) idle(true);
  }

  // One clock of reset must be enough, even at power-up.
  void reset() {
    recording_ = false;
    core_.aresetn = 0;
    idle();
    if (core_.OUT(tvalid) || status_valid()) fail("an output is valid after a reset");
    if (core_.IN(tready)) fail("the input is ready during a reset");
    core_.aresetn = 1;
    data_offer_.reset();
    status_offer_.reset();
    recording_ = true;
  }

  // Runs a clock, and tells whether the input beat was taken. A sink may wait for tvalid before it raises tready.
  bool tick(bool awaiting_core) {
    bool shy = stalls_ && clock_ / 1024 % 2 == 1;
    bool data_stalled = data_stalls_.stalls(), status_stalled = status_stalls_.stalls();
    core_.OUT(tready) = !holding_ && !data_stalled && (!shy || core_.OUT(tvalid));
#if STATUS_BITS
    core_.m_axis_status_tready = !holding_ && !status_stalled && (!shy || status_valid());
#endif
    evaluate(0, in_waveform());

    bool taken = core_.IN(tvalid) && core_.IN(tready);
    if (taken && first_beat_ && recording_) {
      record('F');
      pages_++;
    }

    // The status is watched first, so that it must come after its last beat and not with it.
    bool active = core_.aresetn && watch_decoder();
    active |= core_.aresetn && watch_data();
    note_progress(taken || active, awaiting_core && !data_stalled && !status_stalled);
    evaluate(1, in_waveform());
    clock_++;
    return taken;
  }

  bool in_waveform() const { return pages_ + first_beat_ > waveform_frame_ && pages_out() <= waveform_frame_; }

  bool watch_data() {
    std::array<uint8_t, kBeatBytes> beat{};
    std::memcpy(&beat[0], &core_.OUT(tdata), IN_BITS(tdata) / 8);
    std::memcpy(&beat[IN_BITS(tdata) / 8], &core_.OUT(tkeep), bytes_for(kKeepBits));
    beat[kBeatBytes - 2] = core_.OUT(tid);
#if !STATUS_BITS
    beat[kBeatBytes - 1] = core_.OUT(tuser);
#endif
    bool valid = core_.OUT(tvalid), ready = core_.OUT(tready), last = core_.OUT(tlast);
    if (!data_offer_.kept(valid, ready, beat.data(), last)) fail("the output changed a beat that was not taken");
    if (valid && ready) record(last ? 'L' : 'B', beat.data(), 8 * kBeatBytes);
    last_beats_ += recording_ && valid && ready && last;
    return recording_ && valid && ready;
  }

#if STATUS_BITS
  bool status_valid() const { return core_.m_axis_status_tvalid; }

  bool watch_decoder() {
    std::array<uint8_t, STATUS_BITS / 8 + 1> beat{};
    std::memcpy(&beat[0], &core_.m_axis_status_tdata, STATUS_BITS / 8);
    beat.back() = core_.m_axis_status_tid;
    bool valid = status_valid(), ready = core_.m_axis_status_tready;
    if (!status_offer_.kept(valid, ready, beat.data(), false)) fail("m_axis_status changed a beat that was not taken");
    if (valid && !(core_.m_axis_status_tlast && core_.m_axis_status_tkeep == (1 << STATUS_BITS / 8) - 1)) {
      fail("a status is not one whole beat");
    }
    if (recording_ && valid && statuses_ >= last_beats_) fail("a status overtook its last data beat");
    if (valid && ready) record('S', beat.data(), STATUS_BITS + 8);
    statuses_ += recording_ && valid && ready;

    if (core_.flip_trace_valid_o) trace('U', &core_.flip_trace_o, BITS_flip_trace_o);
    if (core_.trace_valid_o) trace('T', &core_.trace_o, BITS_trace_o);
    return core_.flip_trace_valid_o || core_.trace_valid_o || (recording_ && valid && ready);
  }
#else
  bool status_valid() const { return false; }

  bool watch_decoder() { return false; }
#endif

  Staller input_stalls_{random_, stalls_}, data_stalls_{random_, stalls_}, status_stalls_{random_, stalls_};
  Offer<8 * kBeatBytes> data_offer_;
  Offer<STATUS_BITS + 8> status_offer_;
  std::array<uint8_t, IN_BITS(tuser) / 8> user_{};
  uint8_t id_ = 0;
  uint64_t pages_ = 0, statuses_ = 0, last_beats_ = 0;
  bool first_beat_ = false, holding_ = false;
};

}  // namespace

int main(int count, char** arguments) { return run_bench<Harness>(count, arguments); }
