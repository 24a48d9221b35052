// Drives a top module's streams in Verilator and records what they show. It knows nothing of decoding.
// A harness adds what its top's beats carry. ports.h names the streams as IN() and OUT(), and gives all widths.
//
// Usage: harness SEED STALLS PATIENCE MOST_STEPS WAVEFORM WAVEFORM_FRAME COVERAGE
//
// A top has hung if it is silent for PATIENCE clocks, or traces MOST_STEPS steps that nobody compares.
// The exit status is 4 if the Verilog ended the run, as with $stop.
//
// Port values are little-endian, in whole bytes. The stimulus, on standard input, is a list of commands:
//   F settings      the next beat starts a frame or page
//   B beat, L beat  a beat without and with tlast
//   H               wait for every frame so far, then stall the outputs until the next frame is in
//   Q               wait for every frame so far, then stop recording
//   R               reset the top, and record again
// Each record on standard output is a letter, a 64-bit clock, and its data:
//   F  a frame's first beat was accepted    B, L  output beat    S  status    T  window core trace
//   X length text  a broken rule or a hang                       E  the end
#pragma once

#include <unistd.h>

#include <algorithm>
#include <csignal>
#include <cstdio>
#include <cstdlib>

#include "Vcore.h"
#include "ports.h"
#include "support.h"
#include "verilated.h"
#if VM_TRACE
#include "verilated_vcd_c.h"
#endif
#if VM_COVERAGE
#include "verilated_cov.h"
#endif

// An encoder has neither a status nor a trace.
#ifdef BITS_m_axis_status_tdata
#define IS_DECODER 1
#else
#define IS_DECODER 0
#endif

namespace {

// The template's arguments are the bits that are recorded of an output beat and of a status.
template <size_t kBeatBits, size_t kStatusBits>
class Bench {
 public:
  Bench(VerilatedContext& context, FILE* records, char** arguments)
      : core_(&context),
        random_(std::strtoull(arguments[1], nullptr, 10)),
        stalls_(arguments[2][0] == '1'),
        records_(records),
        waveform_frame_(std::strtoull(arguments[6], nullptr, 10)),
        patience_(std::strtoull(arguments[3], nullptr, 10)),
        most_steps_(std::strtoull(arguments[4], nullptr, 10)) {
    // An input that the harness does not drive rests at 0.
#define CLEAR(port) std::memset(&core_.port, 0, sizeof core_.port);
    FOR_EACH_INPUT(CLEAR)
#if VM_TRACE
    core_.trace(&waveform_, 99);
    waveform_.open(arguments[5]);
#endif
  }

  virtual ~Bench() = default;

  void run() {
    reset();
    for (int command; running() && (command = std::fgetc(stdin)) != EOF;) obey(command);
    finish_frames();

    // Anything that the top still says is one beat too many.
    for (int wait = 0; wait < 200; wait++) idle();
    if (running()) record('E');
    core_.final();
#if VM_TRACE
    waveform_.close();
#endif
  }

 protected:
  // Reads what follows an F.
  virtual void read_settings() = 0;

  // Reads what follows a B or an L, and drives it. Inputs that the top must ignore carry noise.
  virtual void drive_beat(bool first) = 0;

  // Drives noise on the same inputs, and on tlast.
  virtual void drive_noise() = 0;

  // Hands the outputs to watch_beat, watch_status and watch_trace, and tells whether any showed progress.
  virtual bool watch_outputs() = 0;

  // Drives any inputs that belong to no stream, before each clock.
  virtual void drive_controls() {}

  virtual bool has_left(uint64_t frame) const { return frame < frames_out(); }

  virtual void check_reset() {
    if (core_.OUT(tvalid) || status_valid()) fail("an output is valid after a reset");
  }

  virtual void obey(int command) {
    if (command == 'F') {
      read_settings();
      first_beat_ = true;
    } else if (command == 'H') {
      finish_frames();
      holding_ = true;
    } else if (command == 'Q') {
      finish_frames();
      recording_ = false;
      unrecorded_steps_ = 0;
    } else if (command == 'R') {
      for (uint64_t wait = random_.below(100); wait > 0; wait--) idle();
      reset();
    } else {
      send_beat(command == 'L');
    }
  }

  bool running() const { return !failed_ && !std::ferror(records_); }

  void read(void* port, size_t bits) {
    if (std::fread(port, 1, bytes_for(bits), stdin) != bytes_for(bits)) fail("the stimulus is cut short");
  }

  void record(char kind, const void* data = "", size_t bits = 0) {
    if (!recording_ || failed_) return;
    std::fputc(kind, records_);
    std::fwrite(&clock_, sizeof clock_, 1, records_);
    std::fwrite(data, 1, bytes_for(bits), records_);
  }

  void fail(const char* reason) {
    if (failed_) return;
    recording_ = true;
    record('X');
    std::fputc(static_cast<int>(std::strlen(reason)), records_);
    std::fputs(reason, records_);
    failed_ = true;
  }

  void idle(bool awaiting_core = false) {
    core_.IN(tvalid) = 0;
    drive_noise();
    tick(awaiting_core);
  }

  void finish_frames() {
    while (running() && frames_out() < frames_) idle(true);
  }

  bool watch_beat(const void* beat) {
    bool valid = core_.OUT(tvalid), ready = core_.OUT(tready), last = core_.OUT(tlast);
    if (!beat_offer_.kept(valid, ready, beat, last)) fail(OUT_NAME " changed or withdrew a beat that was not taken");
    if (!(recording_ && valid && ready)) return false;
    record(last ? 'L' : 'B', beat, kBeatBits);
    last_beats_ += last;
    return true;
  }

#if IS_DECODER
  bool status_valid() const { return core_.m_axis_status_tvalid; }

  bool watch_status(const void* status) {
    bool valid = status_valid(), ready = core_.m_axis_status_tready;
    if (!status_offer_.kept(valid, ready, status, false)) {
      fail("m_axis_status changed or withdrew a beat that was not taken");
    }
    if (!(recording_ && valid && ready)) return false;
    record('S', status, kStatusBits);
    statuses_++;
    return true;
  }
#else
  bool status_valid() const { return false; }
#endif

  bool watch_trace(char kind, bool valid, const void* data, size_t bits) {
    if (!valid) return false;
    record(kind, data, bits);
    if (!recording_ && ++unrecorded_steps_ > most_steps_) fail("the core iterates without end");
    return true;
  }

  Vcore core_;
  Random random_;
  bool recording_ = false;
  uint64_t frames_ = 0, last_beats_ = 0, statuses_ = 0, clock_ = 0;

  // Whether the harness, in this clock, waits for the top and stalls nothing.
  bool waiting_ = false;

 private:
  // One clock of reset must be enough, even at power-up.
  void reset() {
    recording_ = false;
    core_.aresetn = 0;
    idle();
    check_reset();
    core_.aresetn = 1;
    beat_offer_.reset();
    status_offer_.reset();
    recording_ = true;
  }

  void send_beat(bool last) {
    while (running() && input_stalls_.stalls()) idle();
    drive_beat(first_beat_);
    core_.IN(tlast) = last;
    core_.IN(tvalid) = 1;
    while (running() && !tick(true)) {
    }
    first_beat_ = false;
    holding_ = holding_ && !last;
  }

  // Runs a clock, and tells whether the input beat was taken. A sink may wait for tvalid before it raises tready.
  bool tick(bool awaiting_core) {
    bool waits_for_valid = stalls_ && clock_ / 1024 % 2 == 1;
    bool beat_stalled = beat_stalls_.stalls(), status_stalled = status_stalls_.stalls();
    core_.OUT(tready) = !holding_ && !beat_stalled && (!waits_for_valid || core_.OUT(tvalid));
#if IS_DECODER
    core_.m_axis_status_tready = !holding_ && !status_stalled && (!waits_for_valid || status_valid());
#endif
    waiting_ = awaiting_core && !holding_ && !beat_stalled && !status_stalled;
    drive_controls();
    evaluate(0);

    bool taken = core_.IN(tvalid) && core_.IN(tready);
    if (taken && first_beat_ && recording_) {
      record('F');
      frames_++;
    }

    // Silence counts only while the harness waits for the top and stalls nothing.
    bool active = core_.aresetn && watch_outputs();
    if (taken || active) silence_ = 0;
    else if (awaiting_core && !beat_stalled && !status_stalled && ++silence_ > patience_) fail("the core hung");
    evaluate(1);
    clock_++;
    return taken;
  }

  void evaluate(int level) {
    core_.aclk = level;
    core_.eval();
#if VM_TRACE
    if (frames_ + first_beat_ > waveform_frame_ && !has_left(waveform_frame_)) waveform_.dump(2 * clock_ + level);
#endif
  }

  uint64_t frames_out() const { return IS_DECODER ? std::min(statuses_, last_beats_) : last_beats_; }

  bool stalls_, failed_ = false, first_beat_ = false, holding_ = false;
  FILE* records_;
  uint64_t waveform_frame_, patience_, most_steps_, silence_ = 0, unrecorded_steps_ = 0;
  Staller input_stalls_{random_, stalls_}, beat_stalls_{random_, stalls_}, status_stalls_{random_, stalls_};
  Offer<kBeatBits> beat_offer_;
  Offer<kStatusBits> status_offer_;
#if VM_TRACE
  VerilatedVcdC waveform_;
#endif
};

template <typename Harness>
int run_bench(int count, char** arguments) {
  if (count != 8) return std::fputs("usage: see the head of bench.h\n", stderr), 2;

  // The reader closes the pipe at a mismatch. A $display in edited Verilog must not land among the records.
  std::signal(SIGPIPE, SIG_IGN);
  FILE* records = fdopen(dup(STDOUT_FILENO), "wb");
  std::setvbuf(records, nullptr, _IOFBF, 1 << 16);
  dup2(STDERR_FILENO, STDOUT_FILENO);

  VerilatedContext context;
  context.randReset(2);
  context.randSeed(1 + std::strtoull(arguments[1], nullptr, 10) % 0x7ffffffe);
  context.traceEverOn(VM_TRACE);
  Harness harness(context, records, arguments);
  // Verilator would abort, which looks like a crash.
  Verilated::addExitCb([](void*) { std::fflush(nullptr), _exit(4); }, nullptr);
  harness.run();
#if VM_COVERAGE
  context.coveragep()->write(arguments[7]);
#endif
  std::fflush(records);
  return 0;
}

}  // namespace
