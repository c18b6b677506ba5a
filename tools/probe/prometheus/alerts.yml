# Alerts for "rtpgen probe". Test a change with: promtool test rules alerts-test.yml
groups:
  - name: rtpgen
    rules:
      - alert: RtpgenProbeDown
        expr: up{job="rtpgen"} == 0
        for: 30s
        labels: {severity: critical}
        annotations:
          summary: "The probe {{ $labels.instance }} cannot be scraped"

      - alert: RtpgenStreamDown
        expr: rtpgen_stream_up == 0
        labels: {severity: critical}
        annotations:
          summary: "{{ $labels.stream }} is not arriving"

      # The packets that the probe's own host dropped are taken out. Only Linux counts them.
      - record: stream:rtpgen_network_loss:ratio_rate1m
        expr: >
          clamp_min(
            rate(rtpgen_packets_lost_total[1m]) - rate(rtpgen_packets_host_dropped_total[1m])
              or rate(rtpgen_packets_lost_total[1m]), 0)
          / (rate(rtpgen_packets_received_total[1m]) + rate(rtpgen_packets_lost_total[1m]) > 0)

      - alert: RtpgenPacketLoss
        expr: stream:rtpgen_network_loss:ratio_rate1m > 0.001
        for: 30s
        labels: {severity: warning}
        annotations:
          summary: "{{ $labels.stream }} loses {{ $value | humanizePercentage }} of its packets"

      - alert: RtpgenHostDropsPackets
        expr: increase(rtpgen_packets_host_dropped_total[1m]) > 0
        labels: {severity: warning}
        annotations:
          summary: "The probe's host drops packets of {{ $labels.stream }}; it needs more CPU or a higher net.core.rmem_max"

      # A packet that the host drops breaks the continuity too, and has its own alert.
      - alert: RtpgenTransportStreamErrors
        expr: >
          increase(rtpgen_ts_continuity_errors_total[1m])
            + increase(rtpgen_ts_sync_byte_errors_total[1m])
            + increase(rtpgen_ts_transport_errors_total[1m]) > 0
          unless increase(rtpgen_packets_host_dropped_total[1m]) > 0
        labels: {severity: warning}
        annotations:
          summary: "{{ $labels.stream }} has continuity, sync byte or transport errors"

      - alert: RtpgenClockErrors
        expr: increase(rtpgen_ts_pcr_errors_total[1m]) + increase(rtpgen_ts_pts_errors_total[1m]) > 0
        for: 2m
        labels: {severity: warning}
        annotations:
          summary: "The PCRs or PTSs of {{ $labels.stream }} are too far apart"

      - alert: RtpgenPoorSpeech
        expr: rtpgen_speech_mos < 3.6
        for: 1m
        labels: {severity: warning}
        annotations:
          summary: "The estimated MOS of {{ $labels.stream }} is below 3.6"
