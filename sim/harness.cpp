// Drives a core's ports in Verilator and records what they show. It knows nothing of decoding.
//
// Usage: harness SEED STALLS PATIENCE MOST_STEPS WAVEFORM WAVEFORM_FRAME COVERAGE
//
// A core has hung if it is silent for PATIENCE clocks, or traces MOST_STEPS steps that nobody compares.
//
// Port values are little-endian, in whole bytes. The stimulus, on standard input, is a list of commands:
//   F limit table   the next beat starts a frame
//   B data, L data  a beat without and with tlast
//   Q               wait for every frame so far, then stop recording
//   R               reset the core, and record again
// Each record on standard output is a letter, a 64-bit clock, and its data:
//   F  a frame's first beat was accepted   T trace   B, L  output beat   S status
//   X length text  a broken rule or a hang            E the end
#include "support.h"

namespace {

class Harness : public Bench {
 public:
  using Bench::Bench;

  void run() {
    reset();
    for (int command; running() && (command = std::fgetc(stdin)) != EOF;) {
      if (command == 'F') {
        start_frame();
      } else if (command == 'Q') {
        finish_frames();
        stop_recording();
      } else if (command == 'R') {
        for (uint64_t wait = random_.below(100); wait > 0; wait--) idle();
        reset();
      } else {
        send_beat(command == 'L');
      }
    }
    finish_frames();

    // Anything that the core still says is one beat too many.
    for (int wait = 0; wait < 200; wait++) idle();
    finish();
  }

 private:
  void start_frame() {
    read(limit_.data(), BITS_max_iterations_i);
#ifdef BITS_llr_table_i
    read(table_.data(), BITS_llr_table_i);
#endif
    first_beat_ = true;
  }

  // Inputs that the core must ignore carry noise.
  void drive_side_inputs(bool sampled) {
    if (sampled) std::memcpy(&core_.max_iterations_i, limit_.data(), bytes_for(BITS_max_iterations_i));
    else random_.scramble(&core_.max_iterations_i, BITS_max_iterations_i);
#ifdef BITS_llr_table_i
    if (sampled) std::memcpy(&core_.llr_table_i, table_.data(), bytes_for(BITS_llr_table_i));
    else random_.scramble(&core_.llr_table_i, BITS_llr_table_i);
#endif
  }

  void send_beat(bool last) {
    while (running() && input_stalls_.stalls()) idle();
    std::memset(&core_.s_axis_llr_tdata, 0, sizeof core_.s_axis_llr_tdata);
    read(&core_.s_axis_llr_tdata, IN_BITS(tdata));
    core_.s_axis_llr_tlast = last;
    core_.s_axis_llr_tvalid = 1;
    drive_side_inputs(first_beat_);
    while (running() && !tick(true)) {
    }
    first_beat_ = false;
  }

  void idle(bool awaiting_core = false) {
    core_.s_axis_llr_tvalid = 0;
    core_.s_axis_llr_tlast = random_.below(2);
    random_.scramble(&core_.s_axis_llr_tdata, IN_BITS(tdata));
    drive_side_inputs(false);
    tick(awaiting_core);
  }

  void finish_frames() {
    while (running() && (statuses_ < frames_ || last_beats_ < frames_)) idle(true);
  }

  // One clock of reset must be enough, even at power-up.
  void reset() {
    recording_ = false;
    core_.aresetn = 0;
    idle();
    if (core_.m_axis_bits_tvalid || core_.m_axis_status_tvalid) fail("an output is valid after a reset");
    core_.aresetn = 1;
    bits_offer_.reset();
    status_offer_.reset();
    recording_ = true;
  }

  // Runs a clock, and tells whether the input beat was taken. A sink may wait for tvalid before it raises tready.
  bool tick(bool awaiting_core) {
    bool shy = stalls_ && clock_ / 1024 % 2 == 1;
    bool bits_stalled = bits_stalls_.stalls(), status_stalled = status_stalls_.stalls();
    core_.m_axis_bits_tready = !bits_stalled && (!shy || core_.m_axis_bits_tvalid);
    core_.m_axis_status_tready = !status_stalled && (!shy || core_.m_axis_status_tvalid);
    evaluate(0, in_waveform());

    bool taken = core_.s_axis_llr_tvalid && core_.s_axis_llr_tready;
    if (taken && first_beat_ && recording_) {
      record('F');
      frames_++;
    }

    bool active = core_.aresetn && watch_outputs();
    note_progress(taken || active, awaiting_core && !bits_stalled && !status_stalled);
    evaluate(1, in_waveform());
    clock_++;
    return taken;
  }

  bool watch_outputs() {
    bool bits_valid = core_.m_axis_bits_tvalid, last = core_.m_axis_bits_tlast;
    bool status_valid = core_.m_axis_status_tvalid;
    if (!bits_offer_.kept(bits_valid, core_.m_axis_bits_tready, &core_.m_axis_bits_tdata, last)) {
      fail("m_axis_bits changed or withdrew a beat that was not taken");
    }
    if (!status_offer_.kept(status_valid, core_.m_axis_status_tready, &core_.m_axis_status_tdata, false)) {
      fail("m_axis_status changed or withdrew a beat that was not taken");
    }

    bool bits = bits_valid && core_.m_axis_bits_tready, status = status_valid && core_.m_axis_status_tready;
    if (core_.trace_valid_o) trace('T', &core_.trace_o, BITS_trace_o);
    if (bits) record(last ? 'L' : 'B', &core_.m_axis_bits_tdata, OUT_BITS(tdata));
    if (status) record('S', &core_.m_axis_status_tdata, BITS_m_axis_status_tdata);
    last_beats_ += recording_ && bits && last;
    statuses_ += recording_ && status;
    return core_.trace_valid_o || (recording_ && (bits || status));
  }

  bool in_waveform() const { return frames_ + first_beat_ > waveform_frame_ && statuses_ <= waveform_frame_; }

  Staller input_stalls_{random_, stalls_}, bits_stalls_{random_, stalls_}, status_stalls_{random_, stalls_};
  Offer<OUT_BITS(tdata)> bits_offer_;
  Offer<BITS_m_axis_status_tdata> status_offer_;
  std::array<uint8_t, 2> limit_{};
  std::array<uint8_t, 16> table_{};
  uint64_t frames_ = 0, statuses_ = 0, last_beats_ = 0;
  bool first_beat_ = false;
};

}  // namespace

int main(int count, char** arguments) { return run_bench<Harness>(count, arguments); }
