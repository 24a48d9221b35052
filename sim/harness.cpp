// The harness of a bare decoder; see bench.h. A frame's settings are its limit and its table, and a beat is tdata.
#include "bench.h"

namespace {

class Harness : public Bench<OUT_BITS(tdata), BITS_m_axis_status_tdata> {
 public:
  using Bench::Bench;

 private:
  void read_settings() override {
    read(limit_.data(), BITS_max_iterations_i);
#ifdef BITS_llr_table_i
    read(table_.data(), BITS_llr_table_i);
#endif
  }

  void drive_beat(bool first) override {
    std::memset(&core_.IN(tdata), 0, sizeof core_.IN(tdata));
    read(&core_.IN(tdata), IN_BITS(tdata));
    drive_settings(first);
  }

  void drive_noise() override {
    core_.IN(tlast) = random_.below(2);
    random_.scramble(&core_.IN(tdata), IN_BITS(tdata));
    drive_settings(false);
  }

  void drive_settings(bool sampled) {
    if (sampled) std::memcpy(&core_.max_iterations_i, limit_.data(), bytes_for(BITS_max_iterations_i));
    else random_.scramble(&core_.max_iterations_i, BITS_max_iterations_i);
#ifdef BITS_llr_table_i
    if (sampled) std::memcpy(&core_.llr_table_i, table_.data(), bytes_for(BITS_llr_table_i));
    else random_.scramble(&core_.llr_table_i, BITS_llr_table_i);
#endif
  }

  bool watch_outputs() override {
    bool active = watch_trace('T', core_.trace_valid_o, &core_.trace_o, BITS_trace_o);
    active |= watch_beat(&core_.OUT(tdata));
    return watch_status(&core_.m_axis_status_tdata) || active;
  }

  std::array<uint8_t, 2> limit_{};
  std::array<uint8_t, 16> table_{};
};

}  // namespace

int main(int count, char** arguments) { return run_bench<Harness>(count, arguments); }
