<?xml version='1.0' encoding='utf-8'?>
<q:quakeml xmlns="http://quakeml.org/xmlns/bed/1.2" xmlns:q="http://quakeml.org/xmlns/quakeml/1.2">
  <eventParameters publicID="smi:local/classify">
    <event publicID="smi:local/event/3">
      <pick publicID="smi:local/event/3/BORE/1"><comment id="smi:obspy_vpvs/phase/default/69381d21d25d0451"><text>P with probability 1.00 at XX.BORE..EHZ 2024-03-01T12:30:04.140000Z
{"format_version":1,"kind":"phase","method":"default","parameters":{},"values":{"time":"2024-03-01T12:30:04.140000Z","seed_id":"XX.BORE..EHZ","phase":"P","probability":0.9999655216757212,"reason":null,"sensor":"XX.BORE..EH","label":"P","old_label":null,"event_id":"smi:local/event/3","pick_id":"smi:local/event/3/BORE/1","s_minus_p_s":null,"distance_km":null}}</text></comment>
        <time>
          <value>2024-03-01T12:30:04.140000Z</value>
        </time>
        <waveformID networkCode="XX" stationCode="BORE" locationCode="" channelCode="EHZ"></waveformID>
        <phaseHint>P</phaseHint>
      </pick>
      <pick publicID="smi:local/event/3/BORE/2"><comment id="smi:obspy_vpvs/phase/default/ef63a675856517aa"><text>S with probability 0.99 at XX.BORE..EH1 2024-03-01T12:30:07.160000Z, relabelled from P
{"format_version":1,"kind":"phase","method":"default","parameters":{},"values":{"time":"2024-03-01T12:30:07.160000Z","seed_id":"XX.BORE..EH1","phase":"S","probability":0.9880117290900982,"reason":null,"sensor":"XX.BORE..EH","label":"S","old_label":"P","event_id":"smi:local/event/3","pick_id":"smi:local/event/3/BORE/2","s_minus_p_s":null,"distance_km":null}}</text></comment>
        <time>
          <value>2024-03-01T12:30:07.160000Z</value>
        </time>
        <waveformID networkCode="XX" stationCode="BORE" locationCode="" channelCode="EH1"></waveformID>
        <phaseHint>S</phaseHint>
      </pick>
    </event>
  </eventParameters>
</q:quakeml>
