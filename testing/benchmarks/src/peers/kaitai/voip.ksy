meta:
  id: voip
  endian: be
  bit-endian: be
seq:
  - {id: block_type, type: u1}
  - {id: type_specific, type: u1}
  - {id: length, type: u2}
  - {id: ssrc, type: u4}
  - {id: loss_rate, type: u1}
  - {id: discard_rate, type: u1}
  - {id: burst_density, type: u1}
  - {id: gap_density, type: u1}
  - {id: burst_duration, type: u2}
  - {id: gap_duration, type: u2}
  - {id: round_trip_delay, type: u2}
  - {id: end_system_delay, type: u2}
  - {id: signal_level, type: s1}
  - {id: noise_level, type: s1}
  - {id: rerl, type: u1}
  - {id: gmin, type: u1}
  - {id: r_factor, type: u1}
  - {id: external_r_factor, type: u1}
  - {id: mos_lq, type: u1}
  - {id: mos_cq, type: u1}
  - {id: concealment, type: b2}
  - {id: jitter_buffer, type: b2}
  - {id: jitter_buffer_rate, type: b4}
  - {id: spare, type: u1}
  - {id: jb_nominal, type: u2}
  - {id: jb_maximum, type: u2}
  - {id: jb_abs_max, type: u2}
