<?xml version='1.0' encoding='utf-8'?>
<q:quakeml xmlns="http://quakeml.org/xmlns/bed/1.2" xmlns:q="http://quakeml.org/xmlns/quakeml/1.2">
  <eventParameters publicID="smi:local/classify">
    <event publicID="smi:local/event/1">
      <pick publicID="smi:local/event/1/BRDB/1">
        <time>
          <value>2024-03-01T12:10:03.670000Z</value>
        </time>
        <waveformID networkCode="XX" stationCode="BRDB" locationCode="" channelCode="HHZ"></waveformID>
        <phaseHint>P</phaseHint>
      </pick>
      <pick publicID="smi:local/event/1/BRDB/2">
        <time>
          <value>2024-03-01T12:10:06.350000Z</value>
        </time>
        <waveformID networkCode="XX" stationCode="BRDB" locationCode="" channelCode="HHN"></waveformID>
        <phaseHint>S</phaseHint>
      </pick>
      <pick publicID="smi:local/event/1/BORE/1">
        <time>
          <value>2024-03-01T12:10:05.100000Z</value>
        </time>
        <waveformID networkCode="XX" stationCode="BORE" locationCode="" channelCode="EHZ"></waveformID>
        <phaseHint>P</phaseHint>
      </pick>
      <pick publicID="smi:local/event/1/BORE/2">
        <time>
          <value>2024-03-01T12:10:08.820000Z</value>
        </time>
        <waveformID networkCode="XX" stationCode="BORE" locationCode="" channelCode="EH1"></waveformID>
        <phaseHint>S</phaseHint>
      </pick>
      <pick publicID="smi:local/event/1/STRG/1">
        <time>
          <value>2024-03-01T12:10:04.450000Z</value>
        </time>
        <waveformID networkCode="XX" stationCode="STRG" locationCode="" channelCode="HNZ"></waveformID>
        <phaseHint>P</phaseHint>
      </pick>
      <pick publicID="smi:local/event/1/STRG/2">
        <time>
          <value>2024-03-01T12:10:07.700000Z</value>
        </time>
        <waveformID networkCode="XX" stationCode="STRG" locationCode="" channelCode="HNN"></waveformID>
        <phaseHint>S</phaseHint>
      </pick>
    </event>
    <event publicID="smi:local/event/2">
      <pick publicID="smi:local/event/2/BRDB/1">
        <time>
          <value>2024-03-01T12:20:03.560000Z</value>
        </time>
        <waveformID networkCode="XX" stationCode="BRDB" locationCode="" channelCode="HHZ"></waveformID>
        <phaseHint>P</phaseHint>
      </pick>
      <pick publicID="smi:local/event/2/BRDB/2">
        <time>
          <value>2024-03-01T12:20:06.160000Z</value>
        </time>
        <waveformID networkCode="XX" stationCode="BRDB" locationCode="" channelCode="HHN"></waveformID>
        <phaseHint>S</phaseHint>
      </pick>
      <pick publicID="smi:local/event/2/BORE/1">
        <time>
          <value>2024-03-01T12:20:02.890000Z</value>
        </time>
        <waveformID networkCode="XX" stationCode="BORE" locationCode="" channelCode="EHZ"></waveformID>
        <phaseHint>P</phaseHint>
      </pick>
      <pick publicID="smi:local/event/2/BORE/2">
        <time>
          <value>2024-03-01T12:20:05.000000Z</value>
        </time>
        <waveformID networkCode="XX" stationCode="BORE" locationCode="" channelCode="EH1"></waveformID>
        <phaseHint>S</phaseHint>
      </pick>
      <pick publicID="smi:local/event/2/STRG/1">
        <time>
          <value>2024-03-01T12:20:04.730000Z</value>
        </time>
        <waveformID networkCode="XX" stationCode="STRG" locationCode="" channelCode="HNZ"></waveformID>
        <phaseHint>P</phaseHint>
      </pick>
      <pick publicID="smi:local/event/2/STRG/2">
        <time>
          <value>2024-03-01T12:20:08.180000Z</value>
        </time>
        <waveformID networkCode="XX" stationCode="STRG" locationCode="" channelCode="HNN"></waveformID>
        <phaseHint>S</phaseHint>
      </pick>
    </event>
    <event publicID="smi:local/event/3">
      <pick publicID="smi:local/event/3/BRDB/1">
        <time>
          <value>2024-03-01T12:30:04.860000Z</value>
        </time>
        <waveformID networkCode="XX" stationCode="BRDB" locationCode="" channelCode="HHZ"></waveformID>
        <phaseHint>P</phaseHint>
      </pick>
      <pick publicID="smi:local/event/3/BRDB/2">
        <time>
          <value>2024-03-01T12:30:08.410000Z</value>
        </time>
        <waveformID networkCode="XX" stationCode="BRDB" locationCode="" channelCode="HHN"></waveformID>
        <phaseHint>S</phaseHint>
      </pick>
      <pick publicID="smi:local/event/3/BORE/1">
        <time>
          <value>2024-03-01T12:30:04.140000Z</value>
        </time>
        <waveformID networkCode="XX" stationCode="BORE" locationCode="" channelCode="EHZ"></waveformID>
        <phaseHint>P</phaseHint>
      </pick>
      <pick publicID="smi:local/event/3/BORE/2">
        <time>
          <value>2024-03-01T12:30:07.160000Z</value>
        </time>
        <waveformID networkCode="XX" stationCode="BORE" locationCode="" channelCode="EH1"></waveformID>
        <phaseHint>P</phaseHint>
      </pick>
      <pick publicID="smi:local/event/3/STRG/1">
        <time>
          <value>2024-03-01T12:30:05.270000Z</value>
        </time>
        <waveformID networkCode="XX" stationCode="STRG" locationCode="" channelCode="HNZ"></waveformID>
        <phaseHint>P</phaseHint>
      </pick>
      <pick publicID="smi:local/event/3/STRG/2">
        <time>
          <value>2024-03-01T12:30:09.120000Z</value>
        </time>
        <waveformID networkCode="XX" stationCode="STRG" locationCode="" channelCode="HNN"></waveformID>
        <phaseHint>S</phaseHint>
      </pick>
    </event>
    <event publicID="smi:local/event/4">
      <pick publicID="smi:local/event/4/BRDB/1">
        <time>
          <value>2024-03-01T12:40:02.320000Z</value>
        </time>
        <waveformID networkCode="XX" stationCode="BRDB" locationCode="" channelCode="HHZ"></waveformID>
        <phaseHint>P</phaseHint>
      </pick>
      <pick publicID="smi:local/event/4/BRDB/2">
        <time>
          <value>2024-03-01T12:40:04.010000Z</value>
        </time>
        <waveformID networkCode="XX" stationCode="BRDB" locationCode="" channelCode="HHN"></waveformID>
        <phaseHint>S</phaseHint>
      </pick>
      <pick publicID="smi:local/event/4/BORE/1">
        <time>
          <value>2024-03-01T12:40:04.210000Z</value>
        </time>
        <waveformID networkCode="XX" stationCode="BORE" locationCode="" channelCode="EHZ"></waveformID>
        <phaseHint>P</phaseHint>
      </pick>
      <pick publicID="smi:local/event/4/BORE/2">
        <time>
          <value>2024-03-01T12:40:07.280000Z</value>
        </time>
        <waveformID networkCode="XX" stationCode="BORE" locationCode="" channelCode="EH1"></waveformID>
        <phaseHint>S</phaseHint>
      </pick>
      <pick publicID="smi:local/event/4/STRG/1">
        <time>
          <value>2024-03-01T12:40:03.550000Z</value>
        </time>
        <waveformID networkCode="XX" stationCode="STRG" locationCode="" channelCode="HNZ"></waveformID>
        <phaseHint>P</phaseHint>
      </pick>
      <pick publicID="smi:local/event/4/STRG/2">
        <time>
          <value>2024-03-01T12:40:06.140000Z</value>
        </time>
        <waveformID networkCode="XX" stationCode="STRG" locationCode="" channelCode="HNN"></waveformID>
        <phaseHint>S</phaseHint>
      </pick>
    </event>
    <event publicID="smi:local/event/5">
      <pick publicID="smi:local/event/5/BRDB/1">
        <time>
          <value>2024-03-01T12:50:03.970000Z</value>
        </time>
        <waveformID networkCode="XX" stationCode="BRDB" locationCode="" channelCode="HHZ"></waveformID>
        <phaseHint>P</phaseHint>
      </pick>
      <pick publicID="smi:local/event/5/BRDB/2">
        <time>
          <value>2024-03-01T12:50:06.870000Z</value>
        </time>
        <waveformID networkCode="XX" stationCode="BRDB" locationCode="" channelCode="HHN"></waveformID>
        <phaseHint>S</phaseHint>
      </pick>
      <pick publicID="smi:local/event/5/BORE/1">
        <time>
          <value>2024-03-01T12:50:01.840000Z</value>
        </time>
        <waveformID networkCode="XX" stationCode="BORE" locationCode="" channelCode="EHZ"></waveformID>
        <phaseHint>P</phaseHint>
      </pick>
      <pick publicID="smi:local/event/5/BORE/2">
        <time>
          <value>2024-03-01T12:50:03.180000Z</value>
        </time>
        <waveformID networkCode="XX" stationCode="BORE" locationCode="" channelCode="EH1"></waveformID>
        <phaseHint>S</phaseHint>
      </pick>
      <pick publicID="smi:local/event/5/STRG/1">
        <time>
          <value>2024-03-01T12:50:03.420000Z</value>
        </time>
        <waveformID networkCode="XX" stationCode="STRG" locationCode="" channelCode="HNZ"></waveformID>
        <phaseHint>P</phaseHint>
      </pick>
      <pick publicID="smi:local/event/5/STRG/2">
        <time>
          <value>2024-03-01T12:50:05.920000Z</value>
        </time>
        <waveformID networkCode="XX" stationCode="STRG" locationCode="" channelCode="HNN"></waveformID>
        <phaseHint>S</phaseHint>
      </pick>
    </event>
    <event publicID="smi:local/event/6">
      <pick publicID="smi:local/event/6/BRDB/1">
        <time>
          <value>2024-03-01T13:00:03.600000Z</value>
        </time>
        <waveformID networkCode="XX" stationCode="BRDB" locationCode="" channelCode="HHZ"></waveformID>
        <phaseHint>P</phaseHint>
      </pick>
      <pick publicID="smi:local/event/6/BRDB/2">
        <time>
          <value>2024-03-01T13:00:06.230000Z</value>
        </time>
        <waveformID networkCode="XX" stationCode="BRDB" locationCode="" channelCode="HHN"></waveformID>
        <phaseHint>S</phaseHint>
      </pick>
      <pick publicID="smi:local/event/6/BORE/1">
        <time>
          <value>2024-03-01T13:00:03.810000Z</value>
        </time>
        <waveformID networkCode="XX" stationCode="BORE" locationCode="" channelCode="EHZ"></waveformID>
        <phaseHint>P</phaseHint>
      </pick>
      <pick publicID="smi:local/event/6/BORE/2">
        <time>
          <value>2024-03-01T13:00:06.590000Z</value>
        </time>
        <waveformID networkCode="XX" stationCode="BORE" locationCode="" channelCode="EH1"></waveformID>
        <phaseHint>S</phaseHint>
      </pick>
      <pick publicID="smi:local/event/6/STRG/1">
        <time>
          <value>2024-03-01T13:00:04.510000Z</value>
        </time>
        <waveformID networkCode="XX" stationCode="STRG" locationCode="" channelCode="HNZ"></waveformID>
        <phaseHint>P</phaseHint>
      </pick>
      <pick publicID="smi:local/event/6/STRG/2">
        <time>
          <value>2024-03-01T13:00:07.800000Z</value>
        </time>
        <waveformID networkCode="XX" stationCode="STRG" locationCode="" channelCode="HNN"></waveformID>
        <phaseHint>S</phaseHint>
      </pick>
    </event>
  </eventParameters>
</q:quakeml>
