// What the harnesses share: stalls, the rule for a waiting beat, records, waveforms and the program's frame.
// A harness's exit status is 4 if the Verilog ended the run, as with $stop.
#pragma once

#include <unistd.h>

#include <array>
#include <csignal>
#include <cstdint>
#include <cstdio>
#include <cstdlib>
#include <cstring>

#include "Vcore.h"
#include "ports.h"
#include "verilated.h"
#if VM_TRACE
#include "verilated_vcd_c.h"
#endif
#if VM_COVERAGE
#include "verilated_cov.h"
#endif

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

// The Verilated top, with a harness's arguments and records.
class Bench {
 public:
  Bench(VerilatedContext& context, FILE* records, char** arguments)
      : core_(&context),
        random_(std::strtoull(arguments[1], nullptr, 10)),
        stalls_(arguments[2][0] == '1'),
        waveform_frame_(std::strtoull(arguments[6], nullptr, 10)),
        records_(records),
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

 protected:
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

  void stop_recording() {
    recording_ = false;
    unrecorded_steps_ = 0;
  }

  void trace(char kind, const void* data, size_t bits) {
    record(kind, data, bits);
    if (!recording_ && ++unrecorded_steps_ > most_steps_) fail("the core iterates without end");
  }

  // Silence counts only while the harness waits for the core and stalls nothing.
  void note_progress(bool active, bool waiting) {
    if (active) silence_ = 0;
    else if (waiting && ++silence_ > patience_) fail("the core hung");
  }

  void evaluate(int level, [[maybe_unused]] bool in_waveform) {
    core_.aclk = level;
    core_.eval();
#if VM_TRACE
    if (in_waveform) waveform_.dump(2 * clock_ + level);
#endif
  }

  void finish() {
    if (running()) record('E');
    core_.final();
#if VM_TRACE
    waveform_.close();
#endif
  }

  Vcore core_;
  Random random_;
  bool stalls_, recording_ = false;
  uint64_t waveform_frame_, clock_ = 0;

 private:
  FILE* records_;
  uint64_t patience_, most_steps_, silence_ = 0, unrecorded_steps_ = 0;
  bool failed_ = false;
#if VM_TRACE
  VerilatedVcdC waveform_;
#endif
};

template <typename Harness>
int run_bench(int count, char** arguments) {
  if (count != 8) return std::fputs("usage: see the head of harness.cpp\n", stderr), 2;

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
