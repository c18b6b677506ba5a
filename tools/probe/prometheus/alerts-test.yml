rule_files: [alerts.yml]
evaluation_interval: 10s
tests:
  - name: a feed dies, and then the probe
    interval: 10s
    input_series:
      - {series: 'rtpgen_stream_up{stream="news"}', values: 1 1 0 0}
      - {series: 'up{job="rtpgen",instance="a"}', values: 1 1 1 1 0x6}
    alert_rule_test:
      - {eval_time: 10s, alertname: RtpgenStreamDown}
      - eval_time: 20s
        alertname: RtpgenStreamDown
        exp_alerts:
          - exp_labels: {severity: critical, stream: news}
            exp_annotations: {summary: news is not arriving}
      - {eval_time: 50s, alertname: RtpgenProbeDown}
      - eval_time: 70s
        alertname: RtpgenProbeDown
        exp_alerts:
          - exp_labels: {severity: critical, job: rtpgen, instance: a}
            exp_annotations: {summary: The probe a cannot be scraped}

  - name: the network's loss is told from the host's
    interval: 10s
    input_series:
      - {series: 'rtpgen_packets_received_total{stream="network"}', values: 0+990x20}
      - {series: 'rtpgen_packets_lost_total{stream="network"}', values: 0+10x20}
      - {series: 'rtpgen_packets_host_dropped_total{stream="network"}', values: 0x20}
      - {series: 'rtpgen_packets_received_total{stream="host"}', values: 0+990x20}
      - {series: 'rtpgen_packets_lost_total{stream="host"}', values: 0+10x20}
      - {series: 'rtpgen_packets_host_dropped_total{stream="host"}', values: 0+10x20}
      - {series: 'rtpgen_packets_received_total{stream="not-linux"}', values: 0+980x20}
      - {series: 'rtpgen_packets_lost_total{stream="not-linux"}', values: 0+20x20}
    alert_rule_test:
      - eval_time: 3m
        alertname: RtpgenPacketLoss
        exp_alerts:
          - exp_labels: {severity: warning, stream: network}
            exp_annotations: {summary: network loses 1% of its packets}
          - exp_labels: {severity: warning, stream: not-linux}
            exp_annotations: {summary: not-linux loses 2% of its packets}
      - eval_time: 3m
        alertname: RtpgenHostDropsPackets
        exp_alerts:
          - exp_labels: {severity: warning, stream: host}
            exp_annotations:
              summary: The probe's host drops packets of host; it needs more CPU or a higher net.core.rmem_max

  - name: one continuity error alerts for a minute, unless the host caused it
    interval: 10s
    input_series:
      - {series: 'rtpgen_ts_continuity_errors_total{stream="news"}', values: 0x5 1x15}
      - {series: 'rtpgen_ts_sync_byte_errors_total{stream="news"}', values: 0x20}
      - {series: 'rtpgen_ts_transport_errors_total{stream="news"}', values: 0x20}
      - {series: 'rtpgen_ts_continuity_errors_total{stream="host"}', values: 0x5 1x15}
      - {series: 'rtpgen_ts_sync_byte_errors_total{stream="host"}', values: 0x20}
      - {series: 'rtpgen_ts_transport_errors_total{stream="host"}', values: 0x20}
      - {series: 'rtpgen_packets_host_dropped_total{stream="host"}', values: 0x5 1x15}
    alert_rule_test:
      - eval_time: 70s
        alertname: RtpgenTransportStreamErrors
        exp_alerts:
          - exp_labels: {severity: warning, stream: news}
            exp_annotations: {summary: "news has continuity, sync byte or transport errors"}
      - {eval_time: 3m, alertname: RtpgenTransportStreamErrors}

  - name: clocks and speech alert only when the fault lasts
    interval: 10s
    input_series:
      - {series: 'rtpgen_ts_pcr_errors_total{stream="news"}', values: 0+1x20}
      - {series: 'rtpgen_ts_pts_errors_total{stream="news"}', values: 0x20}
      - {series: 'rtpgen_speech_mos{stream="bad"}', values: 3.1x20}
      - {series: 'rtpgen_speech_mos{stream="good"}', values: 4.4x16 3.1x3}
    alert_rule_test:
      - {eval_time: 1m, alertname: RtpgenClockErrors}
      - eval_time: 3m
        alertname: RtpgenClockErrors
        exp_alerts:
          - exp_labels: {severity: warning, stream: news}
            exp_annotations: {summary: The PCRs or PTSs of news are too far apart}
      - eval_time: 3m
        alertname: RtpgenPoorSpeech
        exp_alerts:
          - exp_labels: {severity: warning, stream: bad}
            exp_annotations: {summary: The estimated MOS of bad is below 3.6}
