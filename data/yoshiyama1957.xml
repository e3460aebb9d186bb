<?xml version='1.0' encoding='utf-8'?>
<q:quakeml xmlns="http://quakeml.org/xmlns/bed/1.2" xmlns:q="http://quakeml.org/xmlns/quakeml/1.2">
  <eventParameters publicID="smi:local/yoshiyama1957">
    <description>Readings of the Central Meteorological Observatory of Japan, from Yoshiyama (1957). The rows that the paper stars are rejected picks.</description>
    <event publicID="smi:local/yoshiyama1957/5">
      <preferredOriginID>smi:local/yoshiyama1957/5/origin</preferredOriginID>
      <origin publicID="smi:local/yoshiyama1957/5/origin">
        <time>
          <value>1954-04-20T04:13:31.060000Z</value>
        </time>
        <latitude>
          <value>35.2</value>
        </latitude>
        <longitude>
          <value>135.5</value>
        </longitude>
        <depth>
          <value>10000.0</value>
        </depth>
        <arrival publicID="smi:local/yoshiyama1957/5/Kyoto/P/arrival">
          <pickID>smi:local/yoshiyama1957/5/Kyoto/P</pickID>
          <phase>P</phase>
          <distance>0.27609</distance>
        </arrival>
        <arrival publicID="smi:local/yoshiyama1957/5/Kyoto/S/arrival">
          <pickID>smi:local/yoshiyama1957/5/Kyoto/S</pickID>
          <phase>S</phase>
          <distance>0.27609</distance>
        </arrival>
        <arrival publicID="smi:local/yoshiyama1957/5/Maizuru/P/arrival">
          <pickID>smi:local/yoshiyama1957/5/Maizuru/P</pickID>
          <phase>P</phase>
          <distance>0.268</distance>
        </arrival>
        <arrival publicID="smi:local/yoshiyama1957/5/Maizuru/S/arrival">
          <pickID>smi:local/yoshiyama1957/5/Maizuru/S</pickID>
          <phase>S</phase>
          <distance>0.268</distance>
        </arrival>
        <arrival publicID="smi:local/yoshiyama1957/5/Kobe/P/arrival">
          <pickID>smi:local/yoshiyama1957/5/Kobe/P</pickID>
          <phase>P</phase>
          <distance>0.57736</distance>
        </arrival>
        <arrival publicID="smi:local/yoshiyama1957/5/Kobe/S/arrival">
          <pickID>smi:local/yoshiyama1957/5/Kobe/S</pickID>
          <phase>S</phase>
          <distance>0.57736</distance>
        </arrival>
        <arrival publicID="smi:local/yoshiyama1957/5/Nara/P/arrival">
          <pickID>smi:local/yoshiyama1957/5/Nara/P</pickID>
          <phase>P</phase>
          <distance>0.58366</distance>
        </arrival>
        <arrival publicID="smi:local/yoshiyama1957/5/Nara/S/arrival">
          <pickID>smi:local/yoshiyama1957/5/Nara/S</pickID>
          <phase>S</phase>
          <distance>0.58366</distance>
        </arrival>
        <arrival publicID="smi:local/yoshiyama1957/5/Osaka/P/arrival">
          <pickID>smi:local/yoshiyama1957/5/Osaka/P</pickID>
          <phase>P</phase>
          <distance>0.54859</distance>
        </arrival>
        <arrival publicID="smi:local/yoshiyama1957/5/Osaka/S/arrival">
          <pickID>smi:local/yoshiyama1957/5/Osaka/S</pickID>
          <phase>S</phase>
          <distance>0.54859</distance>
        </arrival>
        <arrival publicID="smi:local/yoshiyama1957/5/Toyooka/P/arrival">
          <pickID>smi:local/yoshiyama1957/5/Toyooka/P</pickID>
          <phase>P</phase>
          <distance>0.64032</distance>
        </arrival>
        <arrival publicID="smi:local/yoshiyama1957/5/Toyooka/S/arrival">
          <pickID>smi:local/yoshiyama1957/5/Toyooka/S</pickID>
          <phase>S</phase>
          <distance>0.64032</distance>
        </arrival>
        <arrival publicID="smi:local/yoshiyama1957/5/Hikone/P/arrival">
          <pickID>smi:local/yoshiyama1957/5/Hikone/P</pickID>
          <phase>P</phase>
          <distance>0.61604</distance>
        </arrival>
        <arrival publicID="smi:local/yoshiyama1957/5/Hikone/S/arrival">
          <pickID>smi:local/yoshiyama1957/5/Hikone/S</pickID>
          <phase>S</phase>
          <distance>0.61604</distance>
        </arrival>
        <arrival publicID="smi:local/yoshiyama1957/5/Himeji/P/arrival">
          <pickID>smi:local/yoshiyama1957/5/Himeji/P</pickID>
          <phase>P</phase>
          <distance>0.75003</distance>
        </arrival>
        <arrival publicID="smi:local/yoshiyama1957/5/Himeji/S/arrival">
          <pickID>smi:local/yoshiyama1957/5/Himeji/S</pickID>
          <phase>S</phase>
          <distance>0.75003</distance>
        </arrival>
        <arrival publicID="smi:local/yoshiyama1957/5/Kameyama/P/arrival">
          <pickID>smi:local/yoshiyama1957/5/Kameyama/P</pickID>
          <phase>P</phase>
          <distance>0.86515</distance>
        </arrival>
        <arrival publicID="smi:local/yoshiyama1957/5/Kameyama/S/arrival">
          <pickID>smi:local/yoshiyama1957/5/Kameyama/S</pickID>
          <phase>S</phase>
          <distance>0.86515</distance>
        </arrival>
        <arrival publicID="smi:local/yoshiyama1957/5/Wakayama/P/arrival">
          <pickID>smi:local/yoshiyama1957/5/Wakayama/P</pickID>
          <phase>P</phase>
          <distance>1.00364</distance>
        </arrival>
        <arrival publicID="smi:local/yoshiyama1957/5/Wakayama/S/arrival">
          <pickID>smi:local/yoshiyama1957/5/Wakayama/S</pickID>
          <phase>S</phase>
          <distance>1.00364</distance>
        </arrival>
        <arrival publicID="smi:local/yoshiyama1957/5/Tsu/P/arrival">
          <pickID>smi:local/yoshiyama1957/5/Tsu/P</pickID>
          <phase>P</phase>
          <distance>0.95508</distance>
        </arrival>
        <arrival publicID="smi:local/yoshiyama1957/5/Tsu/S/arrival">
          <pickID>smi:local/yoshiyama1957/5/Tsu/S</pickID>
          <phase>S</phase>
          <distance>0.95508</distance>
        </arrival>
        <arrival publicID="smi:local/yoshiyama1957/5/Sumoto/P/arrival">
          <pickID>smi:local/yoshiyama1957/5/Sumoto/P</pickID>
          <phase>P</phase>
          <distance>0.98835</distance>
        </arrival>
        <arrival publicID="smi:local/yoshiyama1957/5/Sumoto/S/arrival">
          <pickID>smi:local/yoshiyama1957/5/Sumoto/S</pickID>
          <phase>S</phase>
          <distance>0.98835</distance>
        </arrival>
      </origin>
      <pick publicID="smi:local/yoshiyama1957/5/Kyoto/P">
        <time>
          <value>1954-04-20T04:13:36.000000Z</value>
        </time>
        <waveformID networkCode="JP" stationCode="KYOTO"></waveformID>
        <phaseHint>P</phaseHint>
        <evaluationMode>manual</evaluationMode>
      </pick>
      <pick publicID="smi:local/yoshiyama1957/5/Kyoto/S">
        <time>
          <value>1954-04-20T04:13:39.200000Z</value>
        </time>
        <waveformID networkCode="JP" stationCode="KYOTO"></waveformID>
        <phaseHint>S</phaseHint>
        <evaluationMode>manual</evaluationMode>
      </pick>
      <pick publicID="smi:local/yoshiyama1957/5/Maizuru/P">
        <time>
          <value>1954-04-20T04:13:37.900000Z</value>
        </time>
        <waveformID networkCode="JP" stationCode="MAIZURU"></waveformID>
        <phaseHint>P</phaseHint>
        <evaluationMode>manual</evaluationMode>
      </pick>
      <pick publicID="smi:local/yoshiyama1957/5/Maizuru/S">
        <time>
          <value>1954-04-20T04:13:42.300000Z</value>
        </time>
        <waveformID networkCode="JP" stationCode="MAIZURU"></waveformID>
        <phaseHint>S</phaseHint>
        <evaluationMode>manual</evaluationMode>
      </pick>
      <pick publicID="smi:local/yoshiyama1957/5/Kobe/P">
        <time>
          <value>1954-04-20T04:13:41.600000Z</value>
        </time>
        <waveformID networkCode="JP" stationCode="KOBE"></waveformID>
        <phaseHint>P</phaseHint>
        <evaluationMode>manual</evaluationMode>
        <evaluationStatus>rejected</evaluationStatus>
      </pick>
      <pick publicID="smi:local/yoshiyama1957/5/Kobe/S">
        <time>
          <value>1954-04-20T04:13:49.600000Z</value>
        </time>
        <waveformID networkCode="JP" stationCode="KOBE"></waveformID>
        <phaseHint>S</phaseHint>
        <evaluationMode>manual</evaluationMode>
        <evaluationStatus>rejected</evaluationStatus>
      </pick>
      <pick publicID="smi:local/yoshiyama1957/5/Nara/P">
        <time>
          <value>1954-04-20T04:13:42.000000Z</value>
        </time>
        <waveformID networkCode="JP" stationCode="NARA"></waveformID>
        <phaseHint>P</phaseHint>
        <evaluationMode>manual</evaluationMode>
      </pick>
      <pick publicID="smi:local/yoshiyama1957/5/Nara/S">
        <time>
          <value>1954-04-20T04:13:49.000000Z</value>
        </time>
        <waveformID networkCode="JP" stationCode="NARA"></waveformID>
        <phaseHint>S</phaseHint>
        <evaluationMode>manual</evaluationMode>
      </pick>
      <pick publicID="smi:local/yoshiyama1957/5/Osaka/P">
        <time>
          <value>1954-04-20T04:13:42.000000Z</value>
        </time>
        <waveformID networkCode="JP" stationCode="OSAKA"></waveformID>
        <phaseHint>P</phaseHint>
        <evaluationMode>manual</evaluationMode>
      </pick>
      <pick publicID="smi:local/yoshiyama1957/5/Osaka/S">
        <time>
          <value>1954-04-20T04:13:49.500000Z</value>
        </time>
        <waveformID networkCode="JP" stationCode="OSAKA"></waveformID>
        <phaseHint>S</phaseHint>
        <evaluationMode>manual</evaluationMode>
      </pick>
      <pick publicID="smi:local/yoshiyama1957/5/Toyooka/P">
        <time>
          <value>1954-04-20T04:13:43.900000Z</value>
        </time>
        <waveformID networkCode="JP" stationCode="TOYOOKA"></waveformID>
        <phaseHint>P</phaseHint>
        <evaluationMode>manual</evaluationMode>
      </pick>
      <pick publicID="smi:local/yoshiyama1957/5/Toyooka/S">
        <time>
          <value>1954-04-20T04:13:52.800000Z</value>
        </time>
        <waveformID networkCode="JP" stationCode="TOYOOKA"></waveformID>
        <phaseHint>S</phaseHint>
        <evaluationMode>manual</evaluationMode>
      </pick>
      <pick publicID="smi:local/yoshiyama1957/5/Hikone/P">
        <time>
          <value>1954-04-20T04:13:44.000000Z</value>
        </time>
        <waveformID networkCode="JP" stationCode="HIKONE"></waveformID>
        <phaseHint>P</phaseHint>
        <evaluationMode>manual</evaluationMode>
      </pick>
      <pick publicID="smi:local/yoshiyama1957/5/Hikone/S">
        <time>
          <value>1954-04-20T04:13:53.200000Z</value>
        </time>
        <waveformID networkCode="JP" stationCode="HIKONE"></waveformID>
        <phaseHint>S</phaseHint>
        <evaluationMode>manual</evaluationMode>
      </pick>
      <pick publicID="smi:local/yoshiyama1957/5/Himeji/P">
        <time>
          <value>1954-04-20T04:13:46.300000Z</value>
        </time>
        <waveformID networkCode="JP" stationCode="HIMEJI"></waveformID>
        <phaseHint>P</phaseHint>
        <evaluationMode>manual</evaluationMode>
      </pick>
      <pick publicID="smi:local/yoshiyama1957/5/Himeji/S">
        <time>
          <value>1954-04-20T04:13:56.200000Z</value>
        </time>
        <waveformID networkCode="JP" stationCode="HIMEJI"></waveformID>
        <phaseHint>S</phaseHint>
        <evaluationMode>manual</evaluationMode>
      </pick>
      <pick publicID="smi:local/yoshiyama1957/5/Kameyama/P">
        <time>
          <value>1954-04-20T04:13:47.100000Z</value>
        </time>
        <waveformID networkCode="JP" stationCode="KAMEYAMA"></waveformID>
        <phaseHint>P</phaseHint>
        <evaluationMode>manual</evaluationMode>
      </pick>
      <pick publicID="smi:local/yoshiyama1957/5/Kameyama/S">
        <time>
          <value>1954-04-20T04:13:57.400000Z</value>
        </time>
        <waveformID networkCode="JP" stationCode="KAMEYAMA"></waveformID>
        <phaseHint>S</phaseHint>
        <evaluationMode>manual</evaluationMode>
      </pick>
      <pick publicID="smi:local/yoshiyama1957/5/Wakayama/P">
        <time>
          <value>1954-04-20T04:13:49.200000Z</value>
        </time>
        <waveformID networkCode="JP" stationCode="WAKAYAMA"></waveformID>
        <phaseHint>P</phaseHint>
        <evaluationMode>manual</evaluationMode>
      </pick>
      <pick publicID="smi:local/yoshiyama1957/5/Wakayama/S">
        <time>
          <value>1954-04-20T04:14:01.200000Z</value>
        </time>
        <waveformID networkCode="JP" stationCode="WAKAYAMA"></waveformID>
        <phaseHint>S</phaseHint>
        <evaluationMode>manual</evaluationMode>
      </pick>
      <pick publicID="smi:local/yoshiyama1957/5/Tsu/P">
        <time>
          <value>1954-04-20T04:13:49.500000Z</value>
        </time>
        <waveformID networkCode="JP" stationCode="TSU"></waveformID>
        <phaseHint>P</phaseHint>
        <evaluationMode>manual</evaluationMode>
      </pick>
      <pick publicID="smi:local/yoshiyama1957/5/Tsu/S">
        <time>
          <value>1954-04-20T04:14:01.300000Z</value>
        </time>
        <waveformID networkCode="JP" stationCode="TSU"></waveformID>
        <phaseHint>S</phaseHint>
        <evaluationMode>manual</evaluationMode>
      </pick>
      <pick publicID="smi:local/yoshiyama1957/5/Sumoto/P">
        <time>
          <value>1954-04-20T04:13:49.800000Z</value>
        </time>
        <waveformID networkCode="JP" stationCode="SUMOTO"></waveformID>
        <phaseHint>P</phaseHint>
        <evaluationMode>manual</evaluationMode>
      </pick>
      <pick publicID="smi:local/yoshiyama1957/5/Sumoto/S">
        <time>
          <value>1954-04-20T04:14:02.700000Z</value>
        </time>
        <waveformID networkCode="JP" stationCode="SUMOTO"></waveformID>
        <phaseHint>S</phaseHint>
        <evaluationMode>manual</evaluationMode>
      </pick>
    </event>
    <event publicID="smi:local/yoshiyama1957/6">
      <preferredOriginID>smi:local/yoshiyama1957/6/origin</preferredOriginID>
      <origin publicID="smi:local/yoshiyama1957/6/origin">
        <time>
          <value>1954-04-25T20:20:20.210000Z</value>
        </time>
        <latitude>
          <value>36.0</value>
        </latitude>
        <longitude>
          <value>136.3</value>
        </longitude>
        <depth>
          <value>15000.0</value>
        </depth>
        <arrival publicID="smi:local/yoshiyama1957/6/Fukui/P/arrival">
          <pickID>smi:local/yoshiyama1957/6/Fukui/P</pickID>
          <phase>P</phase>
          <distance>0.06655</distance>
        </arrival>
        <arrival publicID="smi:local/yoshiyama1957/6/Fukui/S/arrival">
          <pickID>smi:local/yoshiyama1957/6/Fukui/S</pickID>
          <phase>S</phase>
          <distance>0.06655</distance>
        </arrival>
        <arrival publicID="smi:local/yoshiyama1957/6/Tsuruga/P/arrival">
          <pickID>smi:local/yoshiyama1957/6/Tsuruga/P</pickID>
          <phase>P</phase>
          <distance>0.3975</distance>
        </arrival>
        <arrival publicID="smi:local/yoshiyama1957/6/Tsuruga/S/arrival">
          <pickID>smi:local/yoshiyama1957/6/Tsuruga/S</pickID>
          <phase>S</phase>
          <distance>0.3975</distance>
        </arrival>
        <arrival publicID="smi:local/yoshiyama1957/6/Ibukiyama/P/arrival">
          <pickID>smi:local/yoshiyama1957/6/Ibukiyama/P</pickID>
          <phase>P</phase>
          <distance>0.61873</distance>
        </arrival>
        <arrival publicID="smi:local/yoshiyama1957/6/Ibukiyama/S/arrival">
          <pickID>smi:local/yoshiyama1957/6/Ibukiyama/S</pickID>
          <phase>S</phase>
          <distance>0.61873</distance>
        </arrival>
        <arrival publicID="smi:local/yoshiyama1957/6/Gifu/P/arrival">
          <pickID>smi:local/yoshiyama1957/6/Gifu/P</pickID>
          <phase>P</phase>
          <distance>0.70867</distance>
        </arrival>
        <arrival publicID="smi:local/yoshiyama1957/6/Gifu/S/arrival">
          <pickID>smi:local/yoshiyama1957/6/Gifu/S</pickID>
          <phase>S</phase>
          <distance>0.70867</distance>
        </arrival>
        <arrival publicID="smi:local/yoshiyama1957/6/Takayama/P/arrival">
          <pickID>smi:local/yoshiyama1957/6/Takayama/P</pickID>
          <phase>P</phase>
          <distance>0.78331</distance>
        </arrival>
        <arrival publicID="smi:local/yoshiyama1957/6/Takayama/S/arrival">
          <pickID>smi:local/yoshiyama1957/6/Takayama/S</pickID>
          <phase>S</phase>
          <distance>0.78331</distance>
        </arrival>
        <arrival publicID="smi:local/yoshiyama1957/6/Hikone/P/arrival">
          <pickID>smi:local/yoshiyama1957/6/Hikone/P</pickID>
          <phase>P</phase>
          <distance>0.73385</distance>
        </arrival>
        <arrival publicID="smi:local/yoshiyama1957/6/Hikone/S/arrival">
          <pickID>smi:local/yoshiyama1957/6/Hikone/S</pickID>
          <phase>S</phase>
          <distance>0.73385</distance>
        </arrival>
        <arrival publicID="smi:local/yoshiyama1957/6/Maizuru/P/arrival">
          <pickID>smi:local/yoshiyama1957/6/Maizuru/P</pickID>
          <phase>P</phase>
          <distance>0.91551</distance>
        </arrival>
        <arrival publicID="smi:local/yoshiyama1957/6/Maizuru/S/arrival">
          <pickID>smi:local/yoshiyama1957/6/Maizuru/S</pickID>
          <phase>S</phase>
          <distance>0.91551</distance>
        </arrival>
        <arrival publicID="smi:local/yoshiyama1957/6/Nagoya/P/arrival">
          <pickID>smi:local/yoshiyama1957/6/Nagoya/P</pickID>
          <phase>P</phase>
          <distance>0.99285</distance>
        </arrival>
        <arrival publicID="smi:local/yoshiyama1957/6/Nagoya/S/arrival">
          <pickID>smi:local/yoshiyama1957/6/Nagoya/S</pickID>
          <phase>S</phase>
          <distance>0.99285</distance>
        </arrival>
        <arrival publicID="smi:local/yoshiyama1957/6/Kyoto/P/arrival">
          <pickID>smi:local/yoshiyama1957/6/Kyoto/P</pickID>
          <phase>P</phase>
          <distance>1.08458</distance>
        </arrival>
        <arrival publicID="smi:local/yoshiyama1957/6/Kyoto/S/arrival">
          <pickID>smi:local/yoshiyama1957/6/Kyoto/S</pickID>
          <phase>S</phase>
          <distance>1.08458</distance>
        </arrival>
        <arrival publicID="smi:local/yoshiyama1957/6/Kameyama/P/arrival">
          <pickID>smi:local/yoshiyama1957/6/Kameyama/P</pickID>
          <phase>P</phase>
          <distance>1.13944</distance>
        </arrival>
        <arrival publicID="smi:local/yoshiyama1957/6/Kameyama/S/arrival">
          <pickID>smi:local/yoshiyama1957/6/Kameyama/S</pickID>
          <phase>S</phase>
          <distance>1.13944</distance>
        </arrival>
        <arrival publicID="smi:local/yoshiyama1957/6/Toyama/P/arrival">
          <pickID>smi:local/yoshiyama1957/6/Toyama/P</pickID>
          <phase>P</phase>
          <distance>1.00634</distance>
        </arrival>
        <arrival publicID="smi:local/yoshiyama1957/6/Toyama/S/arrival">
          <pickID>smi:local/yoshiyama1957/6/Toyama/S</pickID>
          <phase>S</phase>
          <distance>1.00634</distance>
        </arrival>
      </origin>
      <pick publicID="smi:local/yoshiyama1957/6/Fukui/P">
        <time>
          <value>1954-04-25T20:20:25.500000Z</value>
        </time>
        <waveformID networkCode="JP" stationCode="FUKUI"></waveformID>
        <phaseHint>P</phaseHint>
        <evaluationMode>manual</evaluationMode>
        <evaluationStatus>rejected</evaluationStatus>
      </pick>
      <pick publicID="smi:local/yoshiyama1957/6/Fukui/S">
        <time>
          <value>1954-04-25T20:20:27.300000Z</value>
        </time>
        <waveformID networkCode="JP" stationCode="FUKUI"></waveformID>
        <phaseHint>S</phaseHint>
        <evaluationMode>manual</evaluationMode>
        <evaluationStatus>rejected</evaluationStatus>
      </pick>
      <pick publicID="smi:local/yoshiyama1957/6/Tsuruga/P">
        <time>
          <value>1954-04-25T20:20:28.400000Z</value>
        </time>
        <waveformID networkCode="JP" stationCode="TSURUGA"></waveformID>
        <phaseHint>P</phaseHint>
        <evaluationMode>manual</evaluationMode>
      </pick>
      <pick publicID="smi:local/yoshiyama1957/6/Tsuruga/S">
        <time>
          <value>1954-04-25T20:20:33.300000Z</value>
        </time>
        <waveformID networkCode="JP" stationCode="TSURUGA"></waveformID>
        <phaseHint>S</phaseHint>
        <evaluationMode>manual</evaluationMode>
      </pick>
      <pick publicID="smi:local/yoshiyama1957/6/Ibukiyama/P">
        <time>
          <value>1954-04-25T20:20:31.200000Z</value>
        </time>
        <waveformID networkCode="JP" stationCode="IBUKIYAM"></waveformID>
        <phaseHint>P</phaseHint>
        <evaluationMode>manual</evaluationMode>
      </pick>
      <pick publicID="smi:local/yoshiyama1957/6/Ibukiyama/S">
        <time>
          <value>1954-04-25T20:20:39.200000Z</value>
        </time>
        <waveformID networkCode="JP" stationCode="IBUKIYAM"></waveformID>
        <phaseHint>S</phaseHint>
        <evaluationMode>manual</evaluationMode>
      </pick>
      <pick publicID="smi:local/yoshiyama1957/6/Gifu/P">
        <time>
          <value>1954-04-25T20:20:33.600000Z</value>
        </time>
        <waveformID networkCode="JP" stationCode="GIFU"></waveformID>
        <phaseHint>P</phaseHint>
        <evaluationMode>manual</evaluationMode>
      </pick>
      <pick publicID="smi:local/yoshiyama1957/6/Gifu/S">
        <time>
          <value>1954-04-25T20:20:42.700000Z</value>
        </time>
        <waveformID networkCode="JP" stationCode="GIFU"></waveformID>
        <phaseHint>S</phaseHint>
        <evaluationMode>manual</evaluationMode>
      </pick>
      <pick publicID="smi:local/yoshiyama1957/6/Takayama/P">
        <time>
          <value>1954-04-25T20:20:33.800000Z</value>
        </time>
        <waveformID networkCode="JP" stationCode="TAKAYAMA"></waveformID>
        <phaseHint>P</phaseHint>
        <evaluationMode>manual</evaluationMode>
        <evaluationStatus>rejected</evaluationStatus>
      </pick>
      <pick publicID="smi:local/yoshiyama1957/6/Takayama/S">
        <time>
          <value>1954-04-25T20:20:47.600000Z</value>
        </time>
        <waveformID networkCode="JP" stationCode="TAKAYAMA"></waveformID>
        <phaseHint>S</phaseHint>
        <evaluationMode>manual</evaluationMode>
        <evaluationStatus>rejected</evaluationStatus>
      </pick>
      <pick publicID="smi:local/yoshiyama1957/6/Hikone/P">
        <time>
          <value>1954-04-25T20:20:35.100000Z</value>
        </time>
        <waveformID networkCode="JP" stationCode="HIKONE"></waveformID>
        <phaseHint>P</phaseHint>
        <evaluationMode>manual</evaluationMode>
      </pick>
      <pick publicID="smi:local/yoshiyama1957/6/Hikone/S">
        <time>
          <value>1954-04-25T20:20:44.500000Z</value>
        </time>
        <waveformID networkCode="JP" stationCode="HIKONE"></waveformID>
        <phaseHint>S</phaseHint>
        <evaluationMode>manual</evaluationMode>
      </pick>
      <pick publicID="smi:local/yoshiyama1957/6/Maizuru/P">
        <time>
          <value>1954-04-25T20:20:38.900000Z</value>
        </time>
        <waveformID networkCode="JP" stationCode="MAIZURU"></waveformID>
        <phaseHint>P</phaseHint>
        <evaluationMode>manual</evaluationMode>
      </pick>
      <pick publicID="smi:local/yoshiyama1957/6/Maizuru/S">
        <time>
          <value>1954-04-25T20:20:51.300000Z</value>
        </time>
        <waveformID networkCode="JP" stationCode="MAIZURU"></waveformID>
        <phaseHint>S</phaseHint>
        <evaluationMode>manual</evaluationMode>
      </pick>
      <pick publicID="smi:local/yoshiyama1957/6/Nagoya/P">
        <time>
          <value>1954-04-25T20:20:40.100000Z</value>
        </time>
        <waveformID networkCode="JP" stationCode="NAGOYA"></waveformID>
        <phaseHint>P</phaseHint>
        <evaluationMode>manual</evaluationMode>
      </pick>
      <pick publicID="smi:local/yoshiyama1957/6/Nagoya/S">
        <time>
          <value>1954-04-25T20:20:53.500000Z</value>
        </time>
        <waveformID networkCode="JP" stationCode="NAGOYA"></waveformID>
        <phaseHint>S</phaseHint>
        <evaluationMode>manual</evaluationMode>
      </pick>
      <pick publicID="smi:local/yoshiyama1957/6/Kyoto/P">
        <time>
          <value>1954-04-25T20:20:40.300000Z</value>
        </time>
        <waveformID networkCode="JP" stationCode="KYOTO"></waveformID>
        <phaseHint>P</phaseHint>
        <evaluationMode>manual</evaluationMode>
      </pick>
      <pick publicID="smi:local/yoshiyama1957/6/Kyoto/S">
        <time>
          <value>1954-04-25T20:20:53.900000Z</value>
        </time>
        <waveformID networkCode="JP" stationCode="KYOTO"></waveformID>
        <phaseHint>S</phaseHint>
        <evaluationMode>manual</evaluationMode>
      </pick>
      <pick publicID="smi:local/yoshiyama1957/6/Kameyama/P">
        <time>
          <value>1954-04-25T20:20:41.300000Z</value>
        </time>
        <waveformID networkCode="JP" stationCode="KAMEYAMA"></waveformID>
        <phaseHint>P</phaseHint>
        <evaluationMode>manual</evaluationMode>
        <evaluationStatus>rejected</evaluationStatus>
      </pick>
      <pick publicID="smi:local/yoshiyama1957/6/Kameyama/S">
        <time>
          <value>1954-04-25T20:20:56.500000Z</value>
        </time>
        <waveformID networkCode="JP" stationCode="KAMEYAMA"></waveformID>
        <phaseHint>S</phaseHint>
        <evaluationMode>manual</evaluationMode>
        <evaluationStatus>rejected</evaluationStatus>
      </pick>
      <pick publicID="smi:local/yoshiyama1957/6/Toyama/P">
        <time>
          <value>1954-04-25T20:20:42.500000Z</value>
        </time>
        <waveformID networkCode="JP" stationCode="TOYAMA"></waveformID>
        <phaseHint>P</phaseHint>
        <evaluationMode>manual</evaluationMode>
      </pick>
      <pick publicID="smi:local/yoshiyama1957/6/Toyama/S">
        <time>
          <value>1954-04-25T20:20:57.100000Z</value>
        </time>
        <waveformID networkCode="JP" stationCode="TOYAMA"></waveformID>
        <phaseHint>S</phaseHint>
        <evaluationMode>manual</evaluationMode>
      </pick>
    </event>
    <event publicID="smi:local/yoshiyama1957/8">
      <preferredOriginID>smi:local/yoshiyama1957/8/origin</preferredOriginID>
      <origin publicID="smi:local/yoshiyama1957/8/origin">
        <time>
          <value>1954-10-25T11:22:44.970000Z</value>
        </time>
        <latitude>
          <value>34.9</value>
        </latitude>
        <longitude>
          <value>134.9</value>
        </longitude>
        <arrival publicID="smi:local/yoshiyama1957/8/Himeji/P/arrival">
          <pickID>smi:local/yoshiyama1957/8/Himeji/P</pickID>
          <phase>P</phase>
          <distance>0.17177</distance>
        </arrival>
        <arrival publicID="smi:local/yoshiyama1957/8/Himeji/S/arrival">
          <pickID>smi:local/yoshiyama1957/8/Himeji/S</pickID>
          <phase>S</phase>
          <distance>0.17177</distance>
        </arrival>
        <arrival publicID="smi:local/yoshiyama1957/8/Kobe/P/arrival">
          <pickID>smi:local/yoshiyama1957/8/Kobe/P</pickID>
          <phase>P</phase>
          <distance>0.30577</distance>
        </arrival>
        <arrival publicID="smi:local/yoshiyama1957/8/Kobe/S/arrival">
          <pickID>smi:local/yoshiyama1957/8/Kobe/S</pickID>
          <phase>S</phase>
          <distance>0.30577</distance>
        </arrival>
        <arrival publicID="smi:local/yoshiyama1957/8/Sumoto/P/arrival">
          <pickID>smi:local/yoshiyama1957/8/Sumoto/P</pickID>
          <phase>P</phase>
          <distance>0.5324</distance>
        </arrival>
        <arrival publicID="smi:local/yoshiyama1957/8/Sumoto/S/arrival">
          <pickID>smi:local/yoshiyama1957/8/Sumoto/S</pickID>
          <phase>S</phase>
          <distance>0.5324</distance>
        </arrival>
        <arrival publicID="smi:local/yoshiyama1957/8/Toyooka/P/arrival">
          <pickID>smi:local/yoshiyama1957/8/Toyooka/P</pickID>
          <phase>P</phase>
          <distance>0.63582</distance>
        </arrival>
        <arrival publicID="smi:local/yoshiyama1957/8/Toyooka/S/arrival">
          <pickID>smi:local/yoshiyama1957/8/Toyooka/S</pickID>
          <phase>S</phase>
          <distance>0.63582</distance>
        </arrival>
        <arrival publicID="smi:local/yoshiyama1957/8/Osaka/P/arrival">
          <pickID>smi:local/yoshiyama1957/8/Osaka/P</pickID>
          <phase>P</phase>
          <distance>0.57107</distance>
        </arrival>
        <arrival publicID="smi:local/yoshiyama1957/8/Osaka/S/arrival">
          <pickID>smi:local/yoshiyama1957/8/Osaka/S</pickID>
          <phase>S</phase>
          <distance>0.57107</distance>
        </arrival>
        <arrival publicID="smi:local/yoshiyama1957/8/Wakayama/P/arrival">
          <pickID>smi:local/yoshiyama1957/8/Wakayama/P</pickID>
          <phase>P</phase>
          <distance>0.68528</distance>
        </arrival>
        <arrival publicID="smi:local/yoshiyama1957/8/Wakayama/S/arrival">
          <pickID>smi:local/yoshiyama1957/8/Wakayama/S</pickID>
          <phase>S</phase>
          <distance>0.68528</distance>
        </arrival>
        <arrival publicID="smi:local/yoshiyama1957/8/Kyoto/P/arrival">
          <pickID>smi:local/yoshiyama1957/8/Kyoto/P</pickID>
          <phase>P</phase>
          <distance>0.69338</distance>
        </arrival>
        <arrival publicID="smi:local/yoshiyama1957/8/Kyoto/S/arrival">
          <pickID>smi:local/yoshiyama1957/8/Kyoto/S</pickID>
          <phase>S</phase>
          <distance>0.69338</distance>
        </arrival>
        <arrival publicID="smi:local/yoshiyama1957/8/Takamatsu/P/arrival">
          <pickID>smi:local/yoshiyama1957/8/Takamatsu/P</pickID>
          <phase>P</phase>
          <distance>0.90022</distance>
        </arrival>
        <arrival publicID="smi:local/yoshiyama1957/8/Takamatsu/S/arrival">
          <pickID>smi:local/yoshiyama1957/8/Takamatsu/S</pickID>
          <phase>S</phase>
          <distance>0.90022</distance>
        </arrival>
        <arrival publicID="smi:local/yoshiyama1957/8/Hikone/P/arrival">
          <pickID>smi:local/yoshiyama1957/8/Hikone/P</pickID>
          <phase>P</phase>
          <distance>1.16462</distance>
        </arrival>
        <arrival publicID="smi:local/yoshiyama1957/8/Hikone/S/arrival">
          <pickID>smi:local/yoshiyama1957/8/Hikone/S</pickID>
          <phase>S</phase>
          <distance>1.16462</distance>
        </arrival>
      </origin>
      <pick publicID="smi:local/yoshiyama1957/8/Himeji/P">
        <time>
          <value>1954-10-25T11:22:49.500000Z</value>
        </time>
        <waveformID networkCode="JP" stationCode="HIMEJI"></waveformID>
        <phaseHint>P</phaseHint>
        <evaluationMode>manual</evaluationMode>
      </pick>
      <pick publicID="smi:local/yoshiyama1957/8/Himeji/S">
        <time>
          <value>1954-10-25T11:22:53.200000Z</value>
        </time>
        <waveformID networkCode="JP" stationCode="HIMEJI"></waveformID>
        <phaseHint>S</phaseHint>
        <evaluationMode>manual</evaluationMode>
      </pick>
      <pick publicID="smi:local/yoshiyama1957/8/Kobe/P">
        <time>
          <value>1954-10-25T11:22:51.700000Z</value>
        </time>
        <waveformID networkCode="JP" stationCode="KOBE"></waveformID>
        <phaseHint>P</phaseHint>
        <evaluationMode>manual</evaluationMode>
      </pick>
      <pick publicID="smi:local/yoshiyama1957/8/Kobe/S">
        <time>
          <value>1954-10-25T11:22:56.300000Z</value>
        </time>
        <waveformID networkCode="JP" stationCode="KOBE"></waveformID>
        <phaseHint>S</phaseHint>
        <evaluationMode>manual</evaluationMode>
      </pick>
      <pick publicID="smi:local/yoshiyama1957/8/Sumoto/P">
        <time>
          <value>1954-10-25T11:22:56.800000Z</value>
        </time>
        <waveformID networkCode="JP" stationCode="SUMOTO"></waveformID>
        <phaseHint>P</phaseHint>
        <evaluationMode>manual</evaluationMode>
      </pick>
      <pick publicID="smi:local/yoshiyama1957/8/Sumoto/S">
        <time>
          <value>1954-10-25T11:23:04.400000Z</value>
        </time>
        <waveformID networkCode="JP" stationCode="SUMOTO"></waveformID>
        <phaseHint>S</phaseHint>
        <evaluationMode>manual</evaluationMode>
      </pick>
      <pick publicID="smi:local/yoshiyama1957/8/Toyooka/P">
        <time>
          <value>1954-10-25T11:22:57.100000Z</value>
        </time>
        <waveformID networkCode="JP" stationCode="TOYOOKA"></waveformID>
        <phaseHint>P</phaseHint>
        <evaluationMode>manual</evaluationMode>
      </pick>
      <pick publicID="smi:local/yoshiyama1957/8/Toyooka/S">
        <time>
          <value>1954-10-25T11:23:05.400000Z</value>
        </time>
        <waveformID networkCode="JP" stationCode="TOYOOKA"></waveformID>
        <phaseHint>S</phaseHint>
        <evaluationMode>manual</evaluationMode>
      </pick>
      <pick publicID="smi:local/yoshiyama1957/8/Osaka/P">
        <time>
          <value>1954-10-25T11:22:57.500000Z</value>
        </time>
        <waveformID networkCode="JP" stationCode="OSAKA"></waveformID>
        <phaseHint>P</phaseHint>
        <evaluationMode>manual</evaluationMode>
      </pick>
      <pick publicID="smi:local/yoshiyama1957/8/Osaka/S">
        <time>
          <value>1954-10-25T11:23:05.300000Z</value>
        </time>
        <waveformID networkCode="JP" stationCode="OSAKA"></waveformID>
        <phaseHint>S</phaseHint>
        <evaluationMode>manual</evaluationMode>
      </pick>
      <pick publicID="smi:local/yoshiyama1957/8/Wakayama/P">
        <time>
          <value>1954-10-25T11:22:59.500000Z</value>
        </time>
        <waveformID networkCode="JP" stationCode="WAKAYAMA"></waveformID>
        <phaseHint>P</phaseHint>
        <evaluationMode>manual</evaluationMode>
      </pick>
      <pick publicID="smi:local/yoshiyama1957/8/Wakayama/S">
        <time>
          <value>1954-10-25T11:23:09.000000Z</value>
        </time>
        <waveformID networkCode="JP" stationCode="WAKAYAMA"></waveformID>
        <phaseHint>S</phaseHint>
        <evaluationMode>manual</evaluationMode>
      </pick>
      <pick publicID="smi:local/yoshiyama1957/8/Kyoto/P">
        <time>
          <value>1954-10-25T11:23:01.100000Z</value>
        </time>
        <waveformID networkCode="JP" stationCode="KYOTO"></waveformID>
        <phaseHint>P</phaseHint>
        <evaluationMode>manual</evaluationMode>
        <evaluationStatus>rejected</evaluationStatus>
      </pick>
      <pick publicID="smi:local/yoshiyama1957/8/Kyoto/S">
        <time>
          <value>1954-10-25T11:23:09.900000Z</value>
        </time>
        <waveformID networkCode="JP" stationCode="KYOTO"></waveformID>
        <phaseHint>S</phaseHint>
        <evaluationMode>manual</evaluationMode>
        <evaluationStatus>rejected</evaluationStatus>
      </pick>
      <pick publicID="smi:local/yoshiyama1957/8/Takamatsu/P">
        <time>
          <value>1954-10-25T11:23:02.800000Z</value>
        </time>
        <waveformID networkCode="JP" stationCode="TAKAMATS"></waveformID>
        <phaseHint>P</phaseHint>
        <evaluationMode>manual</evaluationMode>
      </pick>
      <pick publicID="smi:local/yoshiyama1957/8/Takamatsu/S">
        <time>
          <value>1954-10-25T11:23:14.600000Z</value>
        </time>
        <waveformID networkCode="JP" stationCode="TAKAMATS"></waveformID>
        <phaseHint>S</phaseHint>
        <evaluationMode>manual</evaluationMode>
      </pick>
      <pick publicID="smi:local/yoshiyama1957/8/Hikone/P">
        <time>
          <value>1954-10-25T11:23:06.400000Z</value>
        </time>
        <waveformID networkCode="JP" stationCode="HIKONE"></waveformID>
        <phaseHint>P</phaseHint>
        <evaluationMode>manual</evaluationMode>
      </pick>
      <pick publicID="smi:local/yoshiyama1957/8/Hikone/S">
        <time>
          <value>1954-10-25T11:23:20.700000Z</value>
        </time>
        <waveformID networkCode="JP" stationCode="HIKONE"></waveformID>
        <phaseHint>S</phaseHint>
        <evaluationMode>manual</evaluationMode>
      </pick>
    </event>
    <event publicID="smi:local/yoshiyama1957/9">
      <preferredOriginID>smi:local/yoshiyama1957/9/origin</preferredOriginID>
      <origin publicID="smi:local/yoshiyama1957/9/origin">
        <time>
          <value>1953-11-24T05:53:13.340000Z</value>
        </time>
        <latitude>
          <value>35.2</value>
        </latitude>
        <longitude>
          <value>135.8</value>
        </longitude>
        <depth>
          <value>20000.0</value>
        </depth>
        <arrival publicID="smi:local/yoshiyama1957/9/Kyoto/P/arrival">
          <pickID>smi:local/yoshiyama1957/9/Kyoto/P</pickID>
          <phase>P</phase>
          <distance>0.19156</distance>
        </arrival>
        <arrival publicID="smi:local/yoshiyama1957/9/Kyoto/S/arrival">
          <pickID>smi:local/yoshiyama1957/9/Kyoto/S</pickID>
          <phase>S</phase>
          <distance>0.19156</distance>
        </arrival>
        <arrival publicID="smi:local/yoshiyama1957/9/Hikone/P/arrival">
          <pickID>smi:local/yoshiyama1957/9/Hikone/P</pickID>
          <phase>P</phase>
          <distance>0.37412</distance>
        </arrival>
        <arrival publicID="smi:local/yoshiyama1957/9/Hikone/S/arrival">
          <pickID>smi:local/yoshiyama1957/9/Hikone/S</pickID>
          <phase>S</phase>
          <distance>0.37412</distance>
        </arrival>
        <arrival publicID="smi:local/yoshiyama1957/9/Tsuruga/P/arrival">
          <pickID>smi:local/yoshiyama1957/9/Tsuruga/P</pickID>
          <phase>P</phase>
          <distance>0.49912</distance>
        </arrival>
        <arrival publicID="smi:local/yoshiyama1957/9/Tsuruga/S/arrival">
          <pickID>smi:local/yoshiyama1957/9/Tsuruga/S</pickID>
          <phase>S</phase>
          <distance>0.49912</distance>
        </arrival>
        <arrival publicID="smi:local/yoshiyama1957/9/Maizuru/P/arrival">
          <pickID>smi:local/yoshiyama1957/9/Maizuru/P</pickID>
          <phase>P</phase>
          <distance>0.43257</distance>
        </arrival>
        <arrival publicID="smi:local/yoshiyama1957/9/Maizuru/S/arrival">
          <pickID>smi:local/yoshiyama1957/9/Maizuru/S</pickID>
          <phase>S</phase>
          <distance>0.43257</distance>
        </arrival>
        <arrival publicID="smi:local/yoshiyama1957/9/Osaka/P/arrival">
          <pickID>smi:local/yoshiyama1957/9/Osaka/P</pickID>
          <phase>P</phase>
          <distance>0.59085</distance>
        </arrival>
        <arrival publicID="smi:local/yoshiyama1957/9/Osaka/S/arrival">
          <pickID>smi:local/yoshiyama1957/9/Osaka/S</pickID>
          <phase>S</phase>
          <distance>0.59085</distance>
        </arrival>
        <arrival publicID="smi:local/yoshiyama1957/9/Kameyama/P/arrival">
          <pickID>smi:local/yoshiyama1957/9/Kameyama/P</pickID>
          <phase>P</phase>
          <distance>0.64751</distance>
        </arrival>
        <arrival publicID="smi:local/yoshiyama1957/9/Kameyama/S/arrival">
          <pickID>smi:local/yoshiyama1957/9/Kameyama/S</pickID>
          <phase>S</phase>
          <distance>0.64751</distance>
        </arrival>
        <arrival publicID="smi:local/yoshiyama1957/9/Gifu/P/arrival">
          <pickID>smi:local/yoshiyama1957/9/Gifu/P</pickID>
          <phase>P</phase>
          <distance>0.81658</distance>
        </arrival>
        <arrival publicID="smi:local/yoshiyama1957/9/Gifu/S/arrival">
          <pickID>smi:local/yoshiyama1957/9/Gifu/S</pickID>
          <phase>S</phase>
          <distance>0.81658</distance>
        </arrival>
        <arrival publicID="smi:local/yoshiyama1957/9/Tsu/P/arrival">
          <pickID>smi:local/yoshiyama1957/9/Tsu/P</pickID>
          <phase>P</phase>
          <distance>0.77072</distance>
        </arrival>
        <arrival publicID="smi:local/yoshiyama1957/9/Tsu/S/arrival">
          <pickID>smi:local/yoshiyama1957/9/Tsu/S</pickID>
          <phase>S</phase>
          <distance>0.77072</distance>
        </arrival>
        <arrival publicID="smi:local/yoshiyama1957/9/Kobe/P/arrival">
          <pickID>smi:local/yoshiyama1957/9/Kobe/P</pickID>
          <phase>P</phase>
          <distance>0.72036</distance>
        </arrival>
        <arrival publicID="smi:local/yoshiyama1957/9/Kobe/S/arrival">
          <pickID>smi:local/yoshiyama1957/9/Kobe/S</pickID>
          <phase>S</phase>
          <distance>0.72036</distance>
        </arrival>
        <arrival publicID="smi:local/yoshiyama1957/9/Toyooka/P/arrival">
          <pickID>smi:local/yoshiyama1957/9/Toyooka/P</pickID>
          <phase>P</phase>
          <distance>0.87144</distance>
        </arrival>
        <arrival publicID="smi:local/yoshiyama1957/9/Toyooka/S/arrival">
          <pickID>smi:local/yoshiyama1957/9/Toyooka/S</pickID>
          <phase>S</phase>
          <distance>0.87144</distance>
        </arrival>
        <arrival publicID="smi:local/yoshiyama1957/9/Fukui/P/arrival">
          <pickID>smi:local/yoshiyama1957/9/Fukui/P</pickID>
          <phase>P</phase>
          <distance>0.92001</distance>
        </arrival>
        <arrival publicID="smi:local/yoshiyama1957/9/Fukui/S/arrival">
          <pickID>smi:local/yoshiyama1957/9/Fukui/S</pickID>
          <phase>S</phase>
          <distance>0.92001</distance>
        </arrival>
        <arrival publicID="smi:local/yoshiyama1957/9/Himeji/P/arrival">
          <pickID>smi:local/yoshiyama1957/9/Himeji/P</pickID>
          <phase>P</phase>
          <distance>0.97127</distance>
        </arrival>
        <arrival publicID="smi:local/yoshiyama1957/9/Himeji/S/arrival">
          <pickID>smi:local/yoshiyama1957/9/Himeji/S</pickID>
          <phase>S</phase>
          <distance>0.97127</distance>
        </arrival>
        <arrival publicID="smi:local/yoshiyama1957/9/Owashi/P/arrival">
          <pickID>smi:local/yoshiyama1957/9/Owashi/P</pickID>
          <phase>P</phase>
          <distance>1.17811</distance>
        </arrival>
        <arrival publicID="smi:local/yoshiyama1957/9/Owashi/S/arrival">
          <pickID>smi:local/yoshiyama1957/9/Owashi/S</pickID>
          <phase>S</phase>
          <distance>1.17811</distance>
        </arrival>
        <arrival publicID="smi:local/yoshiyama1957/9/Wakayama/P/arrival">
          <pickID>smi:local/yoshiyama1957/9/Wakayama/P</pickID>
          <phase>P</phase>
          <distance>1.09627</distance>
        </arrival>
        <arrival publicID="smi:local/yoshiyama1957/9/Wakayama/S/arrival">
          <pickID>smi:local/yoshiyama1957/9/Wakayama/S</pickID>
          <phase>S</phase>
          <distance>1.09627</distance>
        </arrival>
        <arrival publicID="smi:local/yoshiyama1957/9/Sumoto/P/arrival">
          <pickID>smi:local/yoshiyama1957/9/Sumoto/P</pickID>
          <phase>P</phase>
          <distance>1.12775</distance>
        </arrival>
        <arrival publicID="smi:local/yoshiyama1957/9/Sumoto/S/arrival">
          <pickID>smi:local/yoshiyama1957/9/Sumoto/S</pickID>
          <phase>S</phase>
          <distance>1.12775</distance>
        </arrival>
      </origin>
      <pick publicID="smi:local/yoshiyama1957/9/Kyoto/P">
        <time>
          <value>1953-11-24T05:53:19.300000Z</value>
        </time>
        <waveformID networkCode="JP" stationCode="KYOTO"></waveformID>
        <phaseHint>P</phaseHint>
        <evaluationMode>manual</evaluationMode>
      </pick>
      <pick publicID="smi:local/yoshiyama1957/9/Kyoto/S">
        <time>
          <value>1953-11-24T05:53:23.500000Z</value>
        </time>
        <waveformID networkCode="JP" stationCode="KYOTO"></waveformID>
        <phaseHint>S</phaseHint>
        <evaluationMode>manual</evaluationMode>
      </pick>
      <pick publicID="smi:local/yoshiyama1957/9/Hikone/P">
        <time>
          <value>1953-11-24T05:53:21.100000Z</value>
        </time>
        <waveformID networkCode="JP" stationCode="HIKONE"></waveformID>
        <phaseHint>P</phaseHint>
        <evaluationMode>manual</evaluationMode>
      </pick>
      <pick publicID="smi:local/yoshiyama1957/9/Hikone/S">
        <time>
          <value>1953-11-24T05:53:26.100000Z</value>
        </time>
        <waveformID networkCode="JP" stationCode="HIKONE"></waveformID>
        <phaseHint>S</phaseHint>
        <evaluationMode>manual</evaluationMode>
      </pick>
      <pick publicID="smi:local/yoshiyama1957/9/Tsuruga/P">
        <time>
          <value>1953-11-24T05:53:23.300000Z</value>
        </time>
        <waveformID networkCode="JP" stationCode="TSURUGA"></waveformID>
        <phaseHint>P</phaseHint>
        <evaluationMode>manual</evaluationMode>
      </pick>
      <pick publicID="smi:local/yoshiyama1957/9/Tsuruga/S">
        <time>
          <value>1953-11-24T05:53:29.100000Z</value>
        </time>
        <waveformID networkCode="JP" stationCode="TSURUGA"></waveformID>
        <phaseHint>S</phaseHint>
        <evaluationMode>manual</evaluationMode>
      </pick>
      <pick publicID="smi:local/yoshiyama1957/9/Maizuru/P">
        <time>
          <value>1953-11-24T05:53:24.000000Z</value>
        </time>
        <waveformID networkCode="JP" stationCode="MAIZURU"></waveformID>
        <phaseHint>P</phaseHint>
        <evaluationMode>manual</evaluationMode>
      </pick>
      <pick publicID="smi:local/yoshiyama1957/9/Maizuru/S">
        <time>
          <value>1953-11-24T05:53:30.600000Z</value>
        </time>
        <waveformID networkCode="JP" stationCode="MAIZURU"></waveformID>
        <phaseHint>S</phaseHint>
        <evaluationMode>manual</evaluationMode>
      </pick>
      <pick publicID="smi:local/yoshiyama1957/9/Osaka/P">
        <time>
          <value>1953-11-24T05:53:25.700000Z</value>
        </time>
        <waveformID networkCode="JP" stationCode="OSAKA"></waveformID>
        <phaseHint>P</phaseHint>
        <evaluationMode>manual</evaluationMode>
      </pick>
      <pick publicID="smi:local/yoshiyama1957/9/Osaka/S">
        <time>
          <value>1953-11-24T05:53:35.600000Z</value>
        </time>
        <waveformID networkCode="JP" stationCode="OSAKA"></waveformID>
        <phaseHint>S</phaseHint>
        <evaluationMode>manual</evaluationMode>
      </pick>
      <pick publicID="smi:local/yoshiyama1957/9/Kameyama/P">
        <time>
          <value>1953-11-24T05:53:26.200000Z</value>
        </time>
        <waveformID networkCode="JP" stationCode="KAMEYAMA"></waveformID>
        <phaseHint>P</phaseHint>
        <evaluationMode>manual</evaluationMode>
      </pick>
      <pick publicID="smi:local/yoshiyama1957/9/Kameyama/S">
        <time>
          <value>1953-11-24T05:53:35.300000Z</value>
        </time>
        <waveformID networkCode="JP" stationCode="KAMEYAMA"></waveformID>
        <phaseHint>S</phaseHint>
        <evaluationMode>manual</evaluationMode>
      </pick>
      <pick publicID="smi:local/yoshiyama1957/9/Gifu/P">
        <time>
          <value>1953-11-24T05:53:28.300000Z</value>
        </time>
        <waveformID networkCode="JP" stationCode="GIFU"></waveformID>
        <phaseHint>P</phaseHint>
        <evaluationMode>manual</evaluationMode>
      </pick>
      <pick publicID="smi:local/yoshiyama1957/9/Gifu/S">
        <time>
          <value>1953-11-24T05:53:38.300000Z</value>
        </time>
        <waveformID networkCode="JP" stationCode="GIFU"></waveformID>
        <phaseHint>S</phaseHint>
        <evaluationMode>manual</evaluationMode>
      </pick>
      <pick publicID="smi:local/yoshiyama1957/9/Tsu/P">
        <time>
          <value>1953-11-24T05:53:28.500000Z</value>
        </time>
        <waveformID networkCode="JP" stationCode="TSU"></waveformID>
        <phaseHint>P</phaseHint>
        <evaluationMode>manual</evaluationMode>
      </pick>
      <pick publicID="smi:local/yoshiyama1957/9/Tsu/S">
        <time>
          <value>1953-11-24T05:53:38.700000Z</value>
        </time>
        <waveformID networkCode="JP" stationCode="TSU"></waveformID>
        <phaseHint>S</phaseHint>
        <evaluationMode>manual</evaluationMode>
      </pick>
      <pick publicID="smi:local/yoshiyama1957/9/Kobe/P">
        <time>
          <value>1953-11-24T05:53:28.600000Z</value>
        </time>
        <waveformID networkCode="JP" stationCode="KOBE"></waveformID>
        <phaseHint>P</phaseHint>
        <evaluationMode>manual</evaluationMode>
      </pick>
      <pick publicID="smi:local/yoshiyama1957/9/Kobe/S">
        <time>
          <value>1953-11-24T05:53:38.700000Z</value>
        </time>
        <waveformID networkCode="JP" stationCode="KOBE"></waveformID>
        <phaseHint>S</phaseHint>
        <evaluationMode>manual</evaluationMode>
      </pick>
      <pick publicID="smi:local/yoshiyama1957/9/Toyooka/P">
        <time>
          <value>1953-11-24T05:53:30.200000Z</value>
        </time>
        <waveformID networkCode="JP" stationCode="TOYOOKA"></waveformID>
        <phaseHint>P</phaseHint>
        <evaluationMode>manual</evaluationMode>
      </pick>
      <pick publicID="smi:local/yoshiyama1957/9/Toyooka/S">
        <time>
          <value>1953-11-24T05:53:41.500000Z</value>
        </time>
        <waveformID networkCode="JP" stationCode="TOYOOKA"></waveformID>
        <phaseHint>S</phaseHint>
        <evaluationMode>manual</evaluationMode>
      </pick>
      <pick publicID="smi:local/yoshiyama1957/9/Fukui/P">
        <time>
          <value>1953-11-24T05:53:30.800000Z</value>
        </time>
        <waveformID networkCode="JP" stationCode="FUKUI"></waveformID>
        <phaseHint>P</phaseHint>
        <evaluationMode>manual</evaluationMode>
      </pick>
      <pick publicID="smi:local/yoshiyama1957/9/Fukui/S">
        <time>
          <value>1953-11-24T05:53:42.900000Z</value>
        </time>
        <waveformID networkCode="JP" stationCode="FUKUI"></waveformID>
        <phaseHint>S</phaseHint>
        <evaluationMode>manual</evaluationMode>
      </pick>
      <pick publicID="smi:local/yoshiyama1957/9/Himeji/P">
        <time>
          <value>1953-11-24T05:53:33.100000Z</value>
        </time>
        <waveformID networkCode="JP" stationCode="HIMEJI"></waveformID>
        <phaseHint>P</phaseHint>
        <evaluationMode>manual</evaluationMode>
      </pick>
      <pick publicID="smi:local/yoshiyama1957/9/Himeji/S">
        <time>
          <value>1953-11-24T05:53:45.800000Z</value>
        </time>
        <waveformID networkCode="JP" stationCode="HIMEJI"></waveformID>
        <phaseHint>S</phaseHint>
        <evaluationMode>manual</evaluationMode>
      </pick>
      <pick publicID="smi:local/yoshiyama1957/9/Owashi/P">
        <time>
          <value>1953-11-24T05:53:34.700000Z</value>
        </time>
        <waveformID networkCode="JP" stationCode="OWASHI"></waveformID>
        <phaseHint>P</phaseHint>
        <evaluationMode>manual</evaluationMode>
      </pick>
      <pick publicID="smi:local/yoshiyama1957/9/Owashi/S">
        <time>
          <value>1953-11-24T05:53:49.400000Z</value>
        </time>
        <waveformID networkCode="JP" stationCode="OWASHI"></waveformID>
        <phaseHint>S</phaseHint>
        <evaluationMode>manual</evaluationMode>
      </pick>
      <pick publicID="smi:local/yoshiyama1957/9/Wakayama/P">
        <time>
          <value>1953-11-24T05:53:34.900000Z</value>
        </time>
        <waveformID networkCode="JP" stationCode="WAKAYAMA"></waveformID>
        <phaseHint>P</phaseHint>
        <evaluationMode>manual</evaluationMode>
      </pick>
      <pick publicID="smi:local/yoshiyama1957/9/Wakayama/S">
        <time>
          <value>1953-11-24T05:53:49.700000Z</value>
        </time>
        <waveformID networkCode="JP" stationCode="WAKAYAMA"></waveformID>
        <phaseHint>S</phaseHint>
        <evaluationMode>manual</evaluationMode>
      </pick>
      <pick publicID="smi:local/yoshiyama1957/9/Sumoto/P">
        <time>
          <value>1953-11-24T05:53:35.400000Z</value>
        </time>
        <waveformID networkCode="JP" stationCode="SUMOTO"></waveformID>
        <phaseHint>P</phaseHint>
        <evaluationMode>manual</evaluationMode>
      </pick>
      <pick publicID="smi:local/yoshiyama1957/9/Sumoto/S">
        <time>
          <value>1953-11-24T05:53:50.400000Z</value>
        </time>
        <waveformID networkCode="JP" stationCode="SUMOTO"></waveformID>
        <phaseHint>S</phaseHint>
        <evaluationMode>manual</evaluationMode>
      </pick>
    </event>
    <event publicID="smi:local/yoshiyama1957/10">
      <preferredOriginID>smi:local/yoshiyama1957/10/origin</preferredOriginID>
      <origin publicID="smi:local/yoshiyama1957/10/origin">
        <time>
          <value>1954-12-21T10:31:58.800000Z</value>
        </time>
        <latitude>
          <value>35.1</value>
        </latitude>
        <longitude>
          <value>135.7</value>
        </longitude>
        <depth>
          <value>20000.0</value>
        </depth>
        <arrival publicID="smi:local/yoshiyama1957/10/Kyoto/P/arrival">
          <pickID>smi:local/yoshiyama1957/10/Kyoto/P</pickID>
          <phase>P</phase>
          <distance>0.08633</distance>
        </arrival>
        <arrival publicID="smi:local/yoshiyama1957/10/Kyoto/S/arrival">
          <pickID>smi:local/yoshiyama1957/10/Kyoto/S</pickID>
          <phase>S</phase>
          <distance>0.08633</distance>
        </arrival>
        <arrival publicID="smi:local/yoshiyama1957/10/Hikone/P/arrival">
          <pickID>smi:local/yoshiyama1957/10/Hikone/P</pickID>
          <phase>P</phase>
          <distance>0.49013</distance>
        </arrival>
        <arrival publicID="smi:local/yoshiyama1957/10/Hikone/S/arrival">
          <pickID>smi:local/yoshiyama1957/10/Hikone/S</pickID>
          <phase>S</phase>
          <distance>0.49013</distance>
        </arrival>
        <arrival publicID="smi:local/yoshiyama1957/10/Osaka/P/arrival">
          <pickID>smi:local/yoshiyama1957/10/Osaka/P</pickID>
          <phase>P</phase>
          <distance>0.46945</distance>
        </arrival>
        <arrival publicID="smi:local/yoshiyama1957/10/Osaka/S/arrival">
          <pickID>smi:local/yoshiyama1957/10/Osaka/S</pickID>
          <phase>S</phase>
          <distance>0.46945</distance>
        </arrival>
        <arrival publicID="smi:local/yoshiyama1957/10/Nara/P/arrival">
          <pickID>smi:local/yoshiyama1957/10/Nara/P</pickID>
          <phase>P</phase>
          <distance>0.43078</distance>
        </arrival>
        <arrival publicID="smi:local/yoshiyama1957/10/Nara/S/arrival">
          <pickID>smi:local/yoshiyama1957/10/Nara/S</pickID>
          <phase>S</phase>
          <distance>0.43078</distance>
        </arrival>
        <arrival publicID="smi:local/yoshiyama1957/10/Maizuru/P/arrival">
          <pickID>smi:local/yoshiyama1957/10/Maizuru/P</pickID>
          <phase>P</phase>
          <distance>0.44966</distance>
        </arrival>
        <arrival publicID="smi:local/yoshiyama1957/10/Maizuru/S/arrival">
          <pickID>smi:local/yoshiyama1957/10/Maizuru/S</pickID>
          <phase>S</phase>
          <distance>0.44966</distance>
        </arrival>
        <arrival publicID="smi:local/yoshiyama1957/10/Kobe/P/arrival">
          <pickID>smi:local/yoshiyama1957/10/Kobe/P</pickID>
          <phase>P</phase>
          <distance>0.59265</distance>
        </arrival>
        <arrival publicID="smi:local/yoshiyama1957/10/Kobe/S/arrival">
          <pickID>smi:local/yoshiyama1957/10/Kobe/S</pickID>
          <phase>S</phase>
          <distance>0.59265</distance>
        </arrival>
        <arrival publicID="smi:local/yoshiyama1957/10/Ibukiyama/P/arrival">
          <pickID>smi:local/yoshiyama1957/10/Ibukiyama/P</pickID>
          <phase>P</phase>
          <distance>0.62683</distance>
        </arrival>
        <arrival publicID="smi:local/yoshiyama1957/10/Ibukiyama/S/arrival">
          <pickID>smi:local/yoshiyama1957/10/Ibukiyama/S</pickID>
          <phase>S</phase>
          <distance>0.62683</distance>
        </arrival>
        <arrival publicID="smi:local/yoshiyama1957/10/Tsuruga/P/arrival">
          <pickID>smi:local/yoshiyama1957/10/Tsuruga/P</pickID>
          <phase>P</phase>
          <distance>0.62593</distance>
        </arrival>
        <arrival publicID="smi:local/yoshiyama1957/10/Tsuruga/S/arrival">
          <pickID>smi:local/yoshiyama1957/10/Tsuruga/S</pickID>
          <phase>S</phase>
          <distance>0.62593</distance>
        </arrival>
        <arrival publicID="smi:local/yoshiyama1957/10/Kameyama/P/arrival">
          <pickID>smi:local/yoshiyama1957/10/Kameyama/P</pickID>
          <phase>P</phase>
          <distance>0.67539</distance>
        </arrival>
        <arrival publicID="smi:local/yoshiyama1957/10/Kameyama/S/arrival">
          <pickID>smi:local/yoshiyama1957/10/Kameyama/S</pickID>
          <phase>S</phase>
          <distance>0.67539</distance>
        </arrival>
        <arrival publicID="smi:local/yoshiyama1957/10/Tsu/P/arrival">
          <pickID>smi:local/yoshiyama1957/10/Tsu/P</pickID>
          <phase>P</phase>
          <distance>0.77881</distance>
        </arrival>
        <arrival publicID="smi:local/yoshiyama1957/10/Tsu/S/arrival">
          <pickID>smi:local/yoshiyama1957/10/Tsu/S</pickID>
          <phase>S</phase>
          <distance>0.77881</distance>
        </arrival>
        <arrival publicID="smi:local/yoshiyama1957/10/Himeji/P/arrival">
          <pickID>smi:local/yoshiyama1957/10/Himeji/P</pickID>
          <phase>P</phase>
          <distance>0.85975</distance>
        </arrival>
        <arrival publicID="smi:local/yoshiyama1957/10/Himeji/S/arrival">
          <pickID>smi:local/yoshiyama1957/10/Himeji/S</pickID>
          <phase>S</phase>
          <distance>0.85975</distance>
        </arrival>
        <arrival publicID="smi:local/yoshiyama1957/10/Wakayama/P/arrival">
          <pickID>smi:local/yoshiyama1957/10/Wakayama/P</pickID>
          <phase>P</phase>
          <distance>0.96857</distance>
        </arrival>
        <arrival publicID="smi:local/yoshiyama1957/10/Wakayama/S/arrival">
          <pickID>smi:local/yoshiyama1957/10/Wakayama/S</pickID>
          <phase>S</phase>
          <distance>0.96857</distance>
        </arrival>
        <arrival publicID="smi:local/yoshiyama1957/10/Toyooka/P/arrival">
          <pickID>smi:local/yoshiyama1957/10/Toyooka/P</pickID>
          <phase>P</phase>
          <distance>0.84356</distance>
        </arrival>
        <arrival publicID="smi:local/yoshiyama1957/10/Toyooka/S/arrival">
          <pickID>smi:local/yoshiyama1957/10/Toyooka/S</pickID>
          <phase>S</phase>
          <distance>0.84356</distance>
        </arrival>
        <arrival publicID="smi:local/yoshiyama1957/10/Sumoto/P/arrival">
          <pickID>smi:local/yoshiyama1957/10/Sumoto/P</pickID>
          <phase>P</phase>
          <distance>0.99825</distance>
        </arrival>
        <arrival publicID="smi:local/yoshiyama1957/10/Sumoto/S/arrival">
          <pickID>smi:local/yoshiyama1957/10/Sumoto/S</pickID>
          <phase>S</phase>
          <distance>0.99825</distance>
        </arrival>
        <arrival publicID="smi:local/yoshiyama1957/10/Gifu/P/arrival">
          <pickID>smi:local/yoshiyama1957/10/Gifu/P</pickID>
          <phase>P</phase>
          <distance>0.9236</distance>
        </arrival>
        <arrival publicID="smi:local/yoshiyama1957/10/Gifu/S/arrival">
          <pickID>smi:local/yoshiyama1957/10/Gifu/S</pickID>
          <phase>S</phase>
          <distance>0.9236</distance>
        </arrival>
        <arrival publicID="smi:local/yoshiyama1957/10/Owashi/P/arrival">
          <pickID>smi:local/yoshiyama1957/10/Owashi/P</pickID>
          <phase>P</phase>
          <distance>1.10976</distance>
        </arrival>
        <arrival publicID="smi:local/yoshiyama1957/10/Owashi/S/arrival">
          <pickID>smi:local/yoshiyama1957/10/Owashi/S</pickID>
          <phase>S</phase>
          <distance>1.10976</distance>
        </arrival>
        <arrival publicID="smi:local/yoshiyama1957/10/Nagoya/P/arrival">
          <pickID>smi:local/yoshiyama1957/10/Nagoya/P</pickID>
          <phase>P</phase>
          <distance>1.03782</distance>
        </arrival>
        <arrival publicID="smi:local/yoshiyama1957/10/Nagoya/S/arrival">
          <pickID>smi:local/yoshiyama1957/10/Nagoya/S</pickID>
          <phase>S</phase>
          <distance>1.03782</distance>
        </arrival>
        <arrival publicID="smi:local/yoshiyama1957/10/Fukui/P/arrival">
          <pickID>smi:local/yoshiyama1957/10/Fukui/P</pickID>
          <phase>P</phase>
          <distance>1.04321</distance>
        </arrival>
        <arrival publicID="smi:local/yoshiyama1957/10/Fukui/S/arrival">
          <pickID>smi:local/yoshiyama1957/10/Fukui/S</pickID>
          <phase>S</phase>
          <distance>1.04321</distance>
        </arrival>
      </origin>
      <pick publicID="smi:local/yoshiyama1957/10/Kyoto/P">
        <time>
          <value>1954-12-21T10:32:03.700000Z</value>
        </time>
        <waveformID networkCode="JP" stationCode="KYOTO"></waveformID>
        <phaseHint>P</phaseHint>
        <evaluationMode>manual</evaluationMode>
        <evaluationStatus>rejected</evaluationStatus>
      </pick>
      <pick publicID="smi:local/yoshiyama1957/10/Kyoto/S">
        <time>
          <value>1954-12-21T10:32:04.500000Z</value>
        </time>
        <waveformID networkCode="JP" stationCode="KYOTO"></waveformID>
        <phaseHint>S</phaseHint>
        <evaluationMode>manual</evaluationMode>
        <evaluationStatus>rejected</evaluationStatus>
      </pick>
      <pick publicID="smi:local/yoshiyama1957/10/Hikone/P">
        <time>
          <value>1954-12-21T10:32:07.900000Z</value>
        </time>
        <waveformID networkCode="JP" stationCode="HIKONE"></waveformID>
        <phaseHint>P</phaseHint>
        <evaluationMode>manual</evaluationMode>
      </pick>
      <pick publicID="smi:local/yoshiyama1957/10/Hikone/S">
        <time>
          <value>1954-12-21T10:32:14.700000Z</value>
        </time>
        <waveformID networkCode="JP" stationCode="HIKONE"></waveformID>
        <phaseHint>S</phaseHint>
        <evaluationMode>manual</evaluationMode>
      </pick>
      <pick publicID="smi:local/yoshiyama1957/10/Osaka/P">
        <time>
          <value>1954-12-21T10:32:08.200000Z</value>
        </time>
        <waveformID networkCode="JP" stationCode="OSAKA"></waveformID>
        <phaseHint>P</phaseHint>
        <evaluationMode>manual</evaluationMode>
      </pick>
      <pick publicID="smi:local/yoshiyama1957/10/Osaka/S">
        <time>
          <value>1954-12-21T10:32:14.700000Z</value>
        </time>
        <waveformID networkCode="JP" stationCode="OSAKA"></waveformID>
        <phaseHint>S</phaseHint>
        <evaluationMode>manual</evaluationMode>
      </pick>
      <pick publicID="smi:local/yoshiyama1957/10/Nara/P">
        <time>
          <value>1954-12-21T10:32:08.400000Z</value>
        </time>
        <waveformID networkCode="JP" stationCode="NARA"></waveformID>
        <phaseHint>P</phaseHint>
        <evaluationMode>manual</evaluationMode>
      </pick>
      <pick publicID="smi:local/yoshiyama1957/10/Nara/S">
        <time>
          <value>1954-12-21T10:32:13.700000Z</value>
        </time>
        <waveformID networkCode="JP" stationCode="NARA"></waveformID>
        <phaseHint>S</phaseHint>
        <evaluationMode>manual</evaluationMode>
      </pick>
      <pick publicID="smi:local/yoshiyama1957/10/Maizuru/P">
        <time>
          <value>1954-12-21T10:32:08.900000Z</value>
        </time>
        <waveformID networkCode="JP" stationCode="MAIZURU"></waveformID>
        <phaseHint>P</phaseHint>
        <evaluationMode>manual</evaluationMode>
      </pick>
      <pick publicID="smi:local/yoshiyama1957/10/Maizuru/S">
        <time>
          <value>1954-12-21T10:32:15.300000Z</value>
        </time>
        <waveformID networkCode="JP" stationCode="MAIZURU"></waveformID>
        <phaseHint>S</phaseHint>
        <evaluationMode>manual</evaluationMode>
      </pick>
      <pick publicID="smi:local/yoshiyama1957/10/Kobe/P">
        <time>
          <value>1954-12-21T10:32:09.800000Z</value>
        </time>
        <waveformID networkCode="JP" stationCode="KOBE"></waveformID>
        <phaseHint>P</phaseHint>
        <evaluationMode>manual</evaluationMode>
      </pick>
      <pick publicID="smi:local/yoshiyama1957/10/Kobe/S">
        <time>
          <value>1954-12-21T10:32:16.800000Z</value>
        </time>
        <waveformID networkCode="JP" stationCode="KOBE"></waveformID>
        <phaseHint>S</phaseHint>
        <evaluationMode>manual</evaluationMode>
      </pick>
      <pick publicID="smi:local/yoshiyama1957/10/Ibukiyama/P">
        <time>
          <value>1954-12-21T10:32:11.200000Z</value>
        </time>
        <waveformID networkCode="JP" stationCode="IBUKIYAM"></waveformID>
        <phaseHint>P</phaseHint>
        <evaluationMode>manual</evaluationMode>
      </pick>
      <pick publicID="smi:local/yoshiyama1957/10/Ibukiyama/S">
        <time>
          <value>1954-12-21T10:32:21.600000Z</value>
        </time>
        <waveformID networkCode="JP" stationCode="IBUKIYAM"></waveformID>
        <phaseHint>S</phaseHint>
        <evaluationMode>manual</evaluationMode>
      </pick>
      <pick publicID="smi:local/yoshiyama1957/10/Tsuruga/P">
        <time>
          <value>1954-12-21T10:32:12.300000Z</value>
        </time>
        <waveformID networkCode="JP" stationCode="TSURUGA"></waveformID>
        <phaseHint>P</phaseHint>
        <evaluationMode>manual</evaluationMode>
      </pick>
      <pick publicID="smi:local/yoshiyama1957/10/Tsuruga/S">
        <time>
          <value>1954-12-21T10:32:20.400000Z</value>
        </time>
        <waveformID networkCode="JP" stationCode="TSURUGA"></waveformID>
        <phaseHint>S</phaseHint>
        <evaluationMode>manual</evaluationMode>
      </pick>
      <pick publicID="smi:local/yoshiyama1957/10/Kameyama/P">
        <time>
          <value>1954-12-21T10:32:12.600000Z</value>
        </time>
        <waveformID networkCode="JP" stationCode="KAMEYAMA"></waveformID>
        <phaseHint>P</phaseHint>
        <evaluationMode>manual</evaluationMode>
      </pick>
      <pick publicID="smi:local/yoshiyama1957/10/Kameyama/S">
        <time>
          <value>1954-12-21T10:32:21.800000Z</value>
        </time>
        <waveformID networkCode="JP" stationCode="KAMEYAMA"></waveformID>
        <phaseHint>S</phaseHint>
        <evaluationMode>manual</evaluationMode>
      </pick>
      <pick publicID="smi:local/yoshiyama1957/10/Tsu/P">
        <time>
          <value>1954-12-21T10:32:13.900000Z</value>
        </time>
        <waveformID networkCode="JP" stationCode="TSU"></waveformID>
        <phaseHint>P</phaseHint>
        <evaluationMode>manual</evaluationMode>
      </pick>
      <pick publicID="smi:local/yoshiyama1957/10/Tsu/S">
        <time>
          <value>1954-12-21T10:32:23.700000Z</value>
        </time>
        <waveformID networkCode="JP" stationCode="TSU"></waveformID>
        <phaseHint>S</phaseHint>
        <evaluationMode>manual</evaluationMode>
      </pick>
      <pick publicID="smi:local/yoshiyama1957/10/Himeji/P">
        <time>
          <value>1954-12-21T10:32:14.600000Z</value>
        </time>
        <waveformID networkCode="JP" stationCode="HIMEJI"></waveformID>
        <phaseHint>P</phaseHint>
        <evaluationMode>manual</evaluationMode>
      </pick>
      <pick publicID="smi:local/yoshiyama1957/10/Himeji/S">
        <time>
          <value>1954-12-21T10:32:24.700000Z</value>
        </time>
        <waveformID networkCode="JP" stationCode="HIMEJI"></waveformID>
        <phaseHint>S</phaseHint>
        <evaluationMode>manual</evaluationMode>
      </pick>
      <pick publicID="smi:local/yoshiyama1957/10/Wakayama/P">
        <time>
          <value>1954-12-21T10:32:15.100000Z</value>
        </time>
        <waveformID networkCode="JP" stationCode="WAKAYAMA"></waveformID>
        <phaseHint>P</phaseHint>
        <evaluationMode>manual</evaluationMode>
      </pick>
      <pick publicID="smi:local/yoshiyama1957/10/Wakayama/S">
        <time>
          <value>1954-12-21T10:32:27.100000Z</value>
        </time>
        <waveformID networkCode="JP" stationCode="WAKAYAMA"></waveformID>
        <phaseHint>S</phaseHint>
        <evaluationMode>manual</evaluationMode>
      </pick>
      <pick publicID="smi:local/yoshiyama1957/10/Toyooka/P">
        <time>
          <value>1954-12-21T10:32:15.700000Z</value>
        </time>
        <waveformID networkCode="JP" stationCode="TOYOOKA"></waveformID>
        <phaseHint>P</phaseHint>
        <evaluationMode>manual</evaluationMode>
      </pick>
      <pick publicID="smi:local/yoshiyama1957/10/Toyooka/S">
        <time>
          <value>1954-12-21T10:32:25.600000Z</value>
        </time>
        <waveformID networkCode="JP" stationCode="TOYOOKA"></waveformID>
        <phaseHint>S</phaseHint>
        <evaluationMode>manual</evaluationMode>
      </pick>
      <pick publicID="smi:local/yoshiyama1957/10/Sumoto/P">
        <time>
          <value>1954-12-21T10:32:15.800000Z</value>
        </time>
        <waveformID networkCode="JP" stationCode="SUMOTO"></waveformID>
        <phaseHint>P</phaseHint>
        <evaluationMode>manual</evaluationMode>
      </pick>
      <pick publicID="smi:local/yoshiyama1957/10/Sumoto/S">
        <time>
          <value>1954-12-21T10:32:28.200000Z</value>
        </time>
        <waveformID networkCode="JP" stationCode="SUMOTO"></waveformID>
        <phaseHint>S</phaseHint>
        <evaluationMode>manual</evaluationMode>
      </pick>
      <pick publicID="smi:local/yoshiyama1957/10/Gifu/P">
        <time>
          <value>1954-12-21T10:32:17.000000Z</value>
        </time>
        <waveformID networkCode="JP" stationCode="GIFU"></waveformID>
        <phaseHint>P</phaseHint>
        <evaluationMode>manual</evaluationMode>
      </pick>
      <pick publicID="smi:local/yoshiyama1957/10/Gifu/S">
        <time>
          <value>1954-12-21T10:32:30.000000Z</value>
        </time>
        <waveformID networkCode="JP" stationCode="GIFU"></waveformID>
        <phaseHint>S</phaseHint>
        <evaluationMode>manual</evaluationMode>
      </pick>
      <pick publicID="smi:local/yoshiyama1957/10/Owashi/P">
        <time>
          <value>1954-12-21T10:32:18.100000Z</value>
        </time>
        <waveformID networkCode="JP" stationCode="OWASHI"></waveformID>
        <phaseHint>P</phaseHint>
        <evaluationMode>manual</evaluationMode>
      </pick>
      <pick publicID="smi:local/yoshiyama1957/10/Owashi/S">
        <time>
          <value>1954-12-21T10:32:32.000000Z</value>
        </time>
        <waveformID networkCode="JP" stationCode="OWASHI"></waveformID>
        <phaseHint>S</phaseHint>
        <evaluationMode>manual</evaluationMode>
      </pick>
      <pick publicID="smi:local/yoshiyama1957/10/Nagoya/P">
        <time>
          <value>1954-12-21T10:32:19.600000Z</value>
        </time>
        <waveformID networkCode="JP" stationCode="NAGOYA"></waveformID>
        <phaseHint>P</phaseHint>
        <evaluationMode>manual</evaluationMode>
      </pick>
      <pick publicID="smi:local/yoshiyama1957/10/Nagoya/S">
        <time>
          <value>1954-12-21T10:32:33.800000Z</value>
        </time>
        <waveformID networkCode="JP" stationCode="NAGOYA"></waveformID>
        <phaseHint>S</phaseHint>
        <evaluationMode>manual</evaluationMode>
      </pick>
      <pick publicID="smi:local/yoshiyama1957/10/Fukui/P">
        <time>
          <value>1954-12-21T10:32:21.000000Z</value>
        </time>
        <waveformID networkCode="JP" stationCode="FUKUI"></waveformID>
        <phaseHint>P</phaseHint>
        <evaluationMode>manual</evaluationMode>
      </pick>
      <pick publicID="smi:local/yoshiyama1957/10/Fukui/S">
        <time>
          <value>1954-12-21T10:32:35.400000Z</value>
        </time>
        <waveformID networkCode="JP" stationCode="FUKUI"></waveformID>
        <phaseHint>S</phaseHint>
        <evaluationMode>manual</evaluationMode>
      </pick>
    </event>
    <event publicID="smi:local/yoshiyama1957/11">
      <preferredOriginID>smi:local/yoshiyama1957/11/origin</preferredOriginID>
      <origin publicID="smi:local/yoshiyama1957/11/origin">
        <time>
          <value>1955-02-12T17:27:39.460000Z</value>
        </time>
        <latitude>
          <value>33.9</value>
        </latitude>
        <longitude>
          <value>135.2</value>
        </longitude>
        <depth>
          <value>10000.0</value>
        </depth>
        <arrival publicID="smi:local/yoshiyama1957/11/Wakayama/P/arrival">
          <pickID>smi:local/yoshiyama1957/11/Wakayama/P</pickID>
          <phase>P</phase>
          <distance>0.33455</distance>
        </arrival>
        <arrival publicID="smi:local/yoshiyama1957/11/Wakayama/S/arrival">
          <pickID>smi:local/yoshiyama1957/11/Wakayama/S</pickID>
          <phase>S</phase>
          <distance>0.33455</distance>
        </arrival>
        <arrival publicID="smi:local/yoshiyama1957/11/Sumoto/P/arrival">
          <pickID>smi:local/yoshiyama1957/11/Sumoto/P</pickID>
          <phase>P</phase>
          <distance>0.49283</distance>
        </arrival>
        <arrival publicID="smi:local/yoshiyama1957/11/Sumoto/S/arrival">
          <pickID>smi:local/yoshiyama1957/11/Sumoto/S</pickID>
          <phase>S</phase>
          <distance>0.49283</distance>
        </arrival>
        <arrival publicID="smi:local/yoshiyama1957/11/Tokushima/P/arrival">
          <pickID>smi:local/yoshiyama1957/11/Tokushima/P</pickID>
          <phase>P</phase>
          <distance>0.53779</distance>
        </arrival>
        <arrival publicID="smi:local/yoshiyama1957/11/Tokushima/S/arrival">
          <pickID>smi:local/yoshiyama1957/11/Tokushima/S</pickID>
          <phase>S</phase>
          <distance>0.53779</distance>
        </arrival>
        <arrival publicID="smi:local/yoshiyama1957/11/Shionomisaki/P/arrival">
          <pickID>smi:local/yoshiyama1957/11/Shionomisaki/P</pickID>
          <phase>P</phase>
          <distance>0.64931</distance>
        </arrival>
        <arrival publicID="smi:local/yoshiyama1957/11/Shionomisaki/S/arrival">
          <pickID>smi:local/yoshiyama1957/11/Shionomisaki/S</pickID>
          <phase>S</phase>
          <distance>0.64931</distance>
        </arrival>
        <arrival publicID="smi:local/yoshiyama1957/11/Owashi/P/arrival">
          <pickID>smi:local/yoshiyama1957/11/Owashi/P</pickID>
          <phase>P</phase>
          <distance>0.84536</distance>
        </arrival>
        <arrival publicID="smi:local/yoshiyama1957/11/Owashi/S/arrival">
          <pickID>smi:local/yoshiyama1957/11/Owashi/S</pickID>
          <phase>S</phase>
          <distance>0.84536</distance>
        </arrival>
        <arrival publicID="smi:local/yoshiyama1957/11/Kobe/P/arrival">
          <pickID>smi:local/yoshiyama1957/11/Kobe/P</pickID>
          <phase>P</phase>
          <distance>0.78241</distance>
        </arrival>
        <arrival publicID="smi:local/yoshiyama1957/11/Kobe/S/arrival">
          <pickID>smi:local/yoshiyama1957/11/Kobe/S</pickID>
          <phase>S</phase>
          <distance>0.78241</distance>
        </arrival>
        <arrival publicID="smi:local/yoshiyama1957/11/Osaka/P/arrival">
          <pickID>smi:local/yoshiyama1957/11/Osaka/P</pickID>
          <phase>P</phase>
          <distance>0.7986</distance>
        </arrival>
        <arrival publicID="smi:local/yoshiyama1957/11/Osaka/S/arrival">
          <pickID>smi:local/yoshiyama1957/11/Osaka/S</pickID>
          <phase>S</phase>
          <distance>0.7986</distance>
        </arrival>
        <arrival publicID="smi:local/yoshiyama1957/11/Nara/P/arrival">
          <pickID>smi:local/yoshiyama1957/11/Nara/P</pickID>
          <phase>P</phase>
          <distance>0.94159</distance>
        </arrival>
        <arrival publicID="smi:local/yoshiyama1957/11/Nara/S/arrival">
          <pickID>smi:local/yoshiyama1957/11/Nara/S</pickID>
          <phase>S</phase>
          <distance>0.94159</distance>
        </arrival>
        <arrival publicID="smi:local/yoshiyama1957/11/Himeji/P/arrival">
          <pickID>smi:local/yoshiyama1957/11/Himeji/P</pickID>
          <phase>P</phase>
          <distance>1.01983</distance>
        </arrival>
        <arrival publicID="smi:local/yoshiyama1957/11/Himeji/S/arrival">
          <pickID>smi:local/yoshiyama1957/11/Himeji/S</pickID>
          <phase>S</phase>
          <distance>1.01983</distance>
        </arrival>
        <arrival publicID="smi:local/yoshiyama1957/11/Murotomisaki/P/arrival">
          <pickID>smi:local/yoshiyama1957/11/Murotomisaki/P</pickID>
          <phase>P</phase>
          <distance>1.063</distance>
        </arrival>
        <arrival publicID="smi:local/yoshiyama1957/11/Murotomisaki/S/arrival">
          <pickID>smi:local/yoshiyama1957/11/Murotomisaki/S</pickID>
          <phase>S</phase>
          <distance>1.063</distance>
        </arrival>
        <arrival publicID="smi:local/yoshiyama1957/11/Takamatsu/P/arrival">
          <pickID>smi:local/yoshiyama1957/11/Takamatsu/P</pickID>
          <phase>P</phase>
          <distance>1.03962</distance>
        </arrival>
        <arrival publicID="smi:local/yoshiyama1957/11/Takamatsu/S/arrival">
          <pickID>smi:local/yoshiyama1957/11/Takamatsu/S</pickID>
          <phase>S</phase>
          <distance>1.03962</distance>
        </arrival>
        <arrival publicID="smi:local/yoshiyama1957/11/Kyoto/P/arrival">
          <pickID>smi:local/yoshiyama1957/11/Kyoto/P</pickID>
          <phase>P</phase>
          <distance>1.1997</distance>
        </arrival>
        <arrival publicID="smi:local/yoshiyama1957/11/Kyoto/S/arrival">
          <pickID>smi:local/yoshiyama1957/11/Kyoto/S</pickID>
          <phase>S</phase>
          <distance>1.1997</distance>
        </arrival>
      </origin>
      <pick publicID="smi:local/yoshiyama1957/11/Wakayama/P">
        <time>
          <value>1955-02-12T17:27:48.400000Z</value>
        </time>
        <waveformID networkCode="JP" stationCode="WAKAYAMA"></waveformID>
        <phaseHint>P</phaseHint>
        <evaluationMode>manual</evaluationMode>
        <evaluationStatus>rejected</evaluationStatus>
      </pick>
      <pick publicID="smi:local/yoshiyama1957/11/Wakayama/S">
        <time>
          <value>1955-02-12T17:27:51.300000Z</value>
        </time>
        <waveformID networkCode="JP" stationCode="WAKAYAMA"></waveformID>
        <phaseHint>S</phaseHint>
        <evaluationMode>manual</evaluationMode>
        <evaluationStatus>rejected</evaluationStatus>
      </pick>
      <pick publicID="smi:local/yoshiyama1957/11/Sumoto/P">
        <time>
          <value>1955-02-12T17:27:48.500000Z</value>
        </time>
        <waveformID networkCode="JP" stationCode="SUMOTO"></waveformID>
        <phaseHint>P</phaseHint>
        <evaluationMode>manual</evaluationMode>
      </pick>
      <pick publicID="smi:local/yoshiyama1957/11/Sumoto/S">
        <time>
          <value>1955-02-12T17:27:55.300000Z</value>
        </time>
        <waveformID networkCode="JP" stationCode="SUMOTO"></waveformID>
        <phaseHint>S</phaseHint>
        <evaluationMode>manual</evaluationMode>
      </pick>
      <pick publicID="smi:local/yoshiyama1957/11/Tokushima/P">
        <time>
          <value>1955-02-12T17:27:50.500000Z</value>
        </time>
        <waveformID networkCode="JP" stationCode="TOKUSHIM"></waveformID>
        <phaseHint>P</phaseHint>
        <evaluationMode>manual</evaluationMode>
      </pick>
      <pick publicID="smi:local/yoshiyama1957/11/Tokushima/S">
        <time>
          <value>1955-02-12T17:27:57.900000Z</value>
        </time>
        <waveformID networkCode="JP" stationCode="TOKUSHIM"></waveformID>
        <phaseHint>S</phaseHint>
        <evaluationMode>manual</evaluationMode>
      </pick>
      <pick publicID="smi:local/yoshiyama1957/11/Shionomisaki/P">
        <time>
          <value>1955-02-12T17:27:52.500000Z</value>
        </time>
        <waveformID networkCode="JP" stationCode="SHIONOMI"></waveformID>
        <phaseHint>P</phaseHint>
        <evaluationMode>manual</evaluationMode>
      </pick>
      <pick publicID="smi:local/yoshiyama1957/11/Shionomisaki/S">
        <time>
          <value>1955-02-12T17:28:01.600000Z</value>
        </time>
        <waveformID networkCode="JP" stationCode="SHIONOMI"></waveformID>
        <phaseHint>S</phaseHint>
        <evaluationMode>manual</evaluationMode>
      </pick>
      <pick publicID="smi:local/yoshiyama1957/11/Owashi/P">
        <time>
          <value>1955-02-12T17:27:54.100000Z</value>
        </time>
        <waveformID networkCode="JP" stationCode="OWASHI"></waveformID>
        <phaseHint>P</phaseHint>
        <evaluationMode>manual</evaluationMode>
      </pick>
      <pick publicID="smi:local/yoshiyama1957/11/Owashi/S">
        <time>
          <value>1955-02-12T17:28:04.600000Z</value>
        </time>
        <waveformID networkCode="JP" stationCode="OWASHI"></waveformID>
        <phaseHint>S</phaseHint>
        <evaluationMode>manual</evaluationMode>
      </pick>
      <pick publicID="smi:local/yoshiyama1957/11/Kobe/P">
        <time>
          <value>1955-02-12T17:27:54.800000Z</value>
        </time>
        <waveformID networkCode="JP" stationCode="KOBE"></waveformID>
        <phaseHint>P</phaseHint>
        <evaluationMode>manual</evaluationMode>
      </pick>
      <pick publicID="smi:local/yoshiyama1957/11/Kobe/S">
        <time>
          <value>1955-02-12T17:28:06.100000Z</value>
        </time>
        <waveformID networkCode="JP" stationCode="KOBE"></waveformID>
        <phaseHint>S</phaseHint>
        <evaluationMode>manual</evaluationMode>
      </pick>
      <pick publicID="smi:local/yoshiyama1957/11/Osaka/P">
        <time>
          <value>1955-02-12T17:27:56.200000Z</value>
        </time>
        <waveformID networkCode="JP" stationCode="OSAKA"></waveformID>
        <phaseHint>P</phaseHint>
        <evaluationMode>manual</evaluationMode>
      </pick>
      <pick publicID="smi:local/yoshiyama1957/11/Osaka/S">
        <time>
          <value>1955-02-12T17:28:07.500000Z</value>
        </time>
        <waveformID networkCode="JP" stationCode="OSAKA"></waveformID>
        <phaseHint>S</phaseHint>
        <evaluationMode>manual</evaluationMode>
      </pick>
      <pick publicID="smi:local/yoshiyama1957/11/Nara/P">
        <time>
          <value>1955-02-12T17:27:57.800000Z</value>
        </time>
        <waveformID networkCode="JP" stationCode="NARA"></waveformID>
        <phaseHint>P</phaseHint>
        <evaluationMode>manual</evaluationMode>
      </pick>
      <pick publicID="smi:local/yoshiyama1957/11/Nara/S">
        <time>
          <value>1955-02-12T17:28:10.600000Z</value>
        </time>
        <waveformID networkCode="JP" stationCode="NARA"></waveformID>
        <phaseHint>S</phaseHint>
        <evaluationMode>manual</evaluationMode>
      </pick>
      <pick publicID="smi:local/yoshiyama1957/11/Himeji/P">
        <time>
          <value>1955-02-12T17:27:59.700000Z</value>
        </time>
        <waveformID networkCode="JP" stationCode="HIMEJI"></waveformID>
        <phaseHint>P</phaseHint>
        <evaluationMode>manual</evaluationMode>
      </pick>
      <pick publicID="smi:local/yoshiyama1957/11/Himeji/S">
        <time>
          <value>1955-02-12T17:28:12.700000Z</value>
        </time>
        <waveformID networkCode="JP" stationCode="HIMEJI"></waveformID>
        <phaseHint>S</phaseHint>
        <evaluationMode>manual</evaluationMode>
      </pick>
      <pick publicID="smi:local/yoshiyama1957/11/Murotomisaki/P">
        <time>
          <value>1955-02-12T17:28:00.800000Z</value>
        </time>
        <waveformID networkCode="JP" stationCode="MUROTOMI"></waveformID>
        <phaseHint>P</phaseHint>
        <evaluationMode>manual</evaluationMode>
      </pick>
      <pick publicID="smi:local/yoshiyama1957/11/Murotomisaki/S">
        <time>
          <value>1955-02-12T17:28:15.500000Z</value>
        </time>
        <waveformID networkCode="JP" stationCode="MUROTOMI"></waveformID>
        <phaseHint>S</phaseHint>
        <evaluationMode>manual</evaluationMode>
      </pick>
      <pick publicID="smi:local/yoshiyama1957/11/Takamatsu/P">
        <time>
          <value>1955-02-12T17:28:01.100000Z</value>
        </time>
        <waveformID networkCode="JP" stationCode="TAKAMATS"></waveformID>
        <phaseHint>P</phaseHint>
        <evaluationMode>manual</evaluationMode>
      </pick>
      <pick publicID="smi:local/yoshiyama1957/11/Takamatsu/S">
        <time>
          <value>1955-02-12T17:28:14.900000Z</value>
        </time>
        <waveformID networkCode="JP" stationCode="TAKAMATS"></waveformID>
        <phaseHint>S</phaseHint>
        <evaluationMode>manual</evaluationMode>
      </pick>
      <pick publicID="smi:local/yoshiyama1957/11/Kyoto/P">
        <time>
          <value>1955-02-12T17:28:03.400000Z</value>
        </time>
        <waveformID networkCode="JP" stationCode="KYOTO"></waveformID>
        <phaseHint>P</phaseHint>
        <evaluationMode>manual</evaluationMode>
      </pick>
      <pick publicID="smi:local/yoshiyama1957/11/Kyoto/S">
        <time>
          <value>1955-02-12T17:28:18.100000Z</value>
        </time>
        <waveformID networkCode="JP" stationCode="KYOTO"></waveformID>
        <phaseHint>S</phaseHint>
        <evaluationMode>manual</evaluationMode>
      </pick>
    </event>
    <event publicID="smi:local/yoshiyama1957/12">
      <preferredOriginID>smi:local/yoshiyama1957/12/origin</preferredOriginID>
      <origin publicID="smi:local/yoshiyama1957/12/origin">
        <time>
          <value>1955-02-17T08:06:11.280000Z</value>
        </time>
        <latitude>
          <value>36.0</value>
        </latitude>
        <longitude>
          <value>136.3</value>
        </longitude>
        <depth>
          <value>25000.0</value>
        </depth>
        <arrival publicID="smi:local/yoshiyama1957/12/Fukui/P/arrival">
          <pickID>smi:local/yoshiyama1957/12/Fukui/P</pickID>
          <phase>P</phase>
          <distance>0.07195</distance>
        </arrival>
        <arrival publicID="smi:local/yoshiyama1957/12/Fukui/S/arrival">
          <pickID>smi:local/yoshiyama1957/12/Fukui/S</pickID>
          <phase>S</phase>
          <distance>0.07195</distance>
        </arrival>
        <arrival publicID="smi:local/yoshiyama1957/12/Tsuruga/P/arrival">
          <pickID>smi:local/yoshiyama1957/12/Tsuruga/P</pickID>
          <phase>P</phase>
          <distance>0.3993</distance>
        </arrival>
        <arrival publicID="smi:local/yoshiyama1957/12/Tsuruga/S/arrival">
          <pickID>smi:local/yoshiyama1957/12/Tsuruga/S</pickID>
          <phase>S</phase>
          <distance>0.3993</distance>
        </arrival>
        <arrival publicID="smi:local/yoshiyama1957/12/Ibukiyama/P/arrival">
          <pickID>smi:local/yoshiyama1957/12/Ibukiyama/P</pickID>
          <phase>P</phase>
          <distance>0.61604</distance>
        </arrival>
        <arrival publicID="smi:local/yoshiyama1957/12/Ibukiyama/S/arrival">
          <pickID>smi:local/yoshiyama1957/12/Ibukiyama/S</pickID>
          <phase>S</phase>
          <distance>0.61604</distance>
        </arrival>
        <arrival publicID="smi:local/yoshiyama1957/12/Gifu/P/arrival">
          <pickID>smi:local/yoshiyama1957/12/Gifu/P</pickID>
          <phase>P</phase>
          <distance>0.71496</distance>
        </arrival>
        <arrival publicID="smi:local/yoshiyama1957/12/Gifu/S/arrival">
          <pickID>smi:local/yoshiyama1957/12/Gifu/S</pickID>
          <phase>S</phase>
          <distance>0.71496</distance>
        </arrival>
        <arrival publicID="smi:local/yoshiyama1957/12/Hikone/P/arrival">
          <pickID>smi:local/yoshiyama1957/12/Hikone/P</pickID>
          <phase>P</phase>
          <distance>0.73205</distance>
        </arrival>
        <arrival publicID="smi:local/yoshiyama1957/12/Hikone/S/arrival">
          <pickID>smi:local/yoshiyama1957/12/Hikone/S</pickID>
          <phase>S</phase>
          <distance>0.73205</distance>
        </arrival>
        <arrival publicID="smi:local/yoshiyama1957/12/Kanazawa/P/arrival">
          <pickID>smi:local/yoshiyama1957/12/Kanazawa/P</pickID>
          <phase>P</phase>
          <distance>0.62323</distance>
        </arrival>
        <arrival publicID="smi:local/yoshiyama1957/12/Kanazawa/S/arrival">
          <pickID>smi:local/yoshiyama1957/12/Kanazawa/S</pickID>
          <phase>S</phase>
          <distance>0.62323</distance>
        </arrival>
        <arrival publicID="smi:local/yoshiyama1957/12/Takayama/P/arrival">
          <pickID>smi:local/yoshiyama1957/12/Takayama/P</pickID>
          <phase>P</phase>
          <distance>0.78241</distance>
        </arrival>
        <arrival publicID="smi:local/yoshiyama1957/12/Takayama/S/arrival">
          <pickID>smi:local/yoshiyama1957/12/Takayama/S</pickID>
          <phase>S</phase>
          <distance>0.78241</distance>
        </arrival>
        <arrival publicID="smi:local/yoshiyama1957/12/Maizuru/P/arrival">
          <pickID>smi:local/yoshiyama1957/12/Maizuru/P</pickID>
          <phase>P</phase>
          <distance>0.91461</distance>
        </arrival>
        <arrival publicID="smi:local/yoshiyama1957/12/Maizuru/S/arrival">
          <pickID>smi:local/yoshiyama1957/12/Maizuru/S</pickID>
          <phase>S</phase>
          <distance>0.91461</distance>
        </arrival>
        <arrival publicID="smi:local/yoshiyama1957/12/Nagoya/P/arrival">
          <pickID>smi:local/yoshiyama1957/12/Nagoya/P</pickID>
          <phase>P</phase>
          <distance>0.99825</distance>
        </arrival>
        <arrival publicID="smi:local/yoshiyama1957/12/Nagoya/S/arrival">
          <pickID>smi:local/yoshiyama1957/12/Nagoya/S</pickID>
          <phase>S</phase>
          <distance>0.99825</distance>
        </arrival>
        <arrival publicID="smi:local/yoshiyama1957/12/Kyoto/P/arrival">
          <pickID>smi:local/yoshiyama1957/12/Kyoto/P</pickID>
          <phase>P</phase>
          <distance>1.08098</distance>
        </arrival>
        <arrival publicID="smi:local/yoshiyama1957/12/Kyoto/S/arrival">
          <pickID>smi:local/yoshiyama1957/12/Kyoto/S</pickID>
          <phase>S</phase>
          <distance>1.08098</distance>
        </arrival>
      </origin>
      <pick publicID="smi:local/yoshiyama1957/12/Fukui/P">
        <time>
          <value>1955-02-17T08:06:16.500000Z</value>
        </time>
        <waveformID networkCode="JP" stationCode="FUKUI"></waveformID>
        <phaseHint>P</phaseHint>
        <evaluationMode>manual</evaluationMode>
      </pick>
      <pick publicID="smi:local/yoshiyama1957/12/Fukui/S">
        <time>
          <value>1955-02-17T08:06:18.900000Z</value>
        </time>
        <waveformID networkCode="JP" stationCode="FUKUI"></waveformID>
        <phaseHint>S</phaseHint>
        <evaluationMode>manual</evaluationMode>
      </pick>
      <pick publicID="smi:local/yoshiyama1957/12/Tsuruga/P">
        <time>
          <value>1955-02-17T08:06:18.800000Z</value>
        </time>
        <waveformID networkCode="JP" stationCode="TSURUGA"></waveformID>
        <phaseHint>P</phaseHint>
        <evaluationMode>manual</evaluationMode>
      </pick>
      <pick publicID="smi:local/yoshiyama1957/12/Tsuruga/S">
        <time>
          <value>1955-02-17T08:06:23.900000Z</value>
        </time>
        <waveformID networkCode="JP" stationCode="TSURUGA"></waveformID>
        <phaseHint>S</phaseHint>
        <evaluationMode>manual</evaluationMode>
      </pick>
      <pick publicID="smi:local/yoshiyama1957/12/Ibukiyama/P">
        <time>
          <value>1955-02-17T08:06:23.600000Z</value>
        </time>
        <waveformID networkCode="JP" stationCode="IBUKIYAM"></waveformID>
        <phaseHint>P</phaseHint>
        <evaluationMode>manual</evaluationMode>
      </pick>
      <pick publicID="smi:local/yoshiyama1957/12/Ibukiyama/S">
        <time>
          <value>1955-02-17T08:06:30.200000Z</value>
        </time>
        <waveformID networkCode="JP" stationCode="IBUKIYAM"></waveformID>
        <phaseHint>S</phaseHint>
        <evaluationMode>manual</evaluationMode>
      </pick>
      <pick publicID="smi:local/yoshiyama1957/12/Gifu/P">
        <time>
          <value>1955-02-17T08:06:24.000000Z</value>
        </time>
        <waveformID networkCode="JP" stationCode="GIFU"></waveformID>
        <phaseHint>P</phaseHint>
        <evaluationMode>manual</evaluationMode>
      </pick>
      <pick publicID="smi:local/yoshiyama1957/12/Gifu/S">
        <time>
          <value>1955-02-17T08:06:32.800000Z</value>
        </time>
        <waveformID networkCode="JP" stationCode="GIFU"></waveformID>
        <phaseHint>S</phaseHint>
        <evaluationMode>manual</evaluationMode>
      </pick>
      <pick publicID="smi:local/yoshiyama1957/12/Hikone/P">
        <time>
          <value>1955-02-17T08:06:24.400000Z</value>
        </time>
        <waveformID networkCode="JP" stationCode="HIKONE"></waveformID>
        <phaseHint>P</phaseHint>
        <evaluationMode>manual</evaluationMode>
      </pick>
      <pick publicID="smi:local/yoshiyama1957/12/Hikone/S">
        <time>
          <value>1955-02-17T08:06:32.900000Z</value>
        </time>
        <waveformID networkCode="JP" stationCode="HIKONE"></waveformID>
        <phaseHint>S</phaseHint>
        <evaluationMode>manual</evaluationMode>
      </pick>
      <pick publicID="smi:local/yoshiyama1957/12/Kanazawa/P">
        <time>
          <value>1955-02-17T08:06:24.700000Z</value>
        </time>
        <waveformID networkCode="JP" stationCode="KANAZAWA"></waveformID>
        <phaseHint>P</phaseHint>
        <evaluationMode>manual</evaluationMode>
      </pick>
      <pick publicID="smi:local/yoshiyama1957/12/Kanazawa/S">
        <time>
          <value>1955-02-17T08:06:34.200000Z</value>
        </time>
        <waveformID networkCode="JP" stationCode="KANAZAWA"></waveformID>
        <phaseHint>S</phaseHint>
        <evaluationMode>manual</evaluationMode>
      </pick>
      <pick publicID="smi:local/yoshiyama1957/12/Takayama/P">
        <time>
          <value>1955-02-17T08:06:26.200000Z</value>
        </time>
        <waveformID networkCode="JP" stationCode="TAKAYAMA"></waveformID>
        <phaseHint>P</phaseHint>
        <evaluationMode>manual</evaluationMode>
      </pick>
      <pick publicID="smi:local/yoshiyama1957/12/Takayama/S">
        <time>
          <value>1955-02-17T08:06:37.100000Z</value>
        </time>
        <waveformID networkCode="JP" stationCode="TAKAYAMA"></waveformID>
        <phaseHint>S</phaseHint>
        <evaluationMode>manual</evaluationMode>
      </pick>
      <pick publicID="smi:local/yoshiyama1957/12/Maizuru/P">
        <time>
          <value>1955-02-17T08:06:29.100000Z</value>
        </time>
        <waveformID networkCode="JP" stationCode="MAIZURU"></waveformID>
        <phaseHint>P</phaseHint>
        <evaluationMode>manual</evaluationMode>
      </pick>
      <pick publicID="smi:local/yoshiyama1957/12/Maizuru/S">
        <time>
          <value>1955-02-17T08:06:40.600000Z</value>
        </time>
        <waveformID networkCode="JP" stationCode="MAIZURU"></waveformID>
        <phaseHint>S</phaseHint>
        <evaluationMode>manual</evaluationMode>
      </pick>
      <pick publicID="smi:local/yoshiyama1957/12/Nagoya/P">
        <time>
          <value>1955-02-17T08:06:30.100000Z</value>
        </time>
        <waveformID networkCode="JP" stationCode="NAGOYA"></waveformID>
        <phaseHint>P</phaseHint>
        <evaluationMode>manual</evaluationMode>
      </pick>
      <pick publicID="smi:local/yoshiyama1957/12/Nagoya/S">
        <time>
          <value>1955-02-17T08:06:43.400000Z</value>
        </time>
        <waveformID networkCode="JP" stationCode="NAGOYA"></waveformID>
        <phaseHint>S</phaseHint>
        <evaluationMode>manual</evaluationMode>
      </pick>
      <pick publicID="smi:local/yoshiyama1957/12/Kyoto/P">
        <time>
          <value>1955-02-17T08:06:30.100000Z</value>
        </time>
        <waveformID networkCode="JP" stationCode="KYOTO"></waveformID>
        <phaseHint>P</phaseHint>
        <evaluationMode>manual</evaluationMode>
      </pick>
      <pick publicID="smi:local/yoshiyama1957/12/Kyoto/S">
        <time>
          <value>1955-02-17T08:06:44.600000Z</value>
        </time>
        <waveformID networkCode="JP" stationCode="KYOTO"></waveformID>
        <phaseHint>S</phaseHint>
        <evaluationMode>manual</evaluationMode>
      </pick>
    </event>
    <event publicID="smi:local/yoshiyama1957/13">
      <preferredOriginID>smi:local/yoshiyama1957/13/origin</preferredOriginID>
      <origin publicID="smi:local/yoshiyama1957/13/origin">
        <time>
          <value>1955-11-03T23:32:33.220000Z</value>
        </time>
        <latitude>
          <value>34.7</value>
        </latitude>
        <longitude>
          <value>136.1</value>
        </longitude>
        <depth>
          <value>60000.0</value>
        </depth>
        <arrival publicID="smi:local/yoshiyama1957/13/Nara/P/arrival">
          <pickID>smi:local/yoshiyama1957/13/Nara/P</pickID>
          <phase>P</phase>
          <distance>0.21764</distance>
        </arrival>
        <arrival publicID="smi:local/yoshiyama1957/13/Nara/S/arrival">
          <pickID>smi:local/yoshiyama1957/13/Nara/S</pickID>
          <phase>S</phase>
          <distance>0.21764</distance>
        </arrival>
        <arrival publicID="smi:local/yoshiyama1957/13/Tsu/P/arrival">
          <pickID>smi:local/yoshiyama1957/13/Tsu/P</pickID>
          <phase>P</phase>
          <distance>0.34084</distance>
        </arrival>
        <arrival publicID="smi:local/yoshiyama1957/13/Tsu/S/arrival">
          <pickID>smi:local/yoshiyama1957/13/Tsu/S</pickID>
          <phase>S</phase>
          <distance>0.34084</distance>
        </arrival>
        <arrival publicID="smi:local/yoshiyama1957/13/Hikone/P/arrival">
          <pickID>smi:local/yoshiyama1957/13/Hikone/P</pickID>
          <phase>P</phase>
          <distance>0.57916</distance>
        </arrival>
        <arrival publicID="smi:local/yoshiyama1957/13/Hikone/S/arrival">
          <pickID>smi:local/yoshiyama1957/13/Hikone/S</pickID>
          <phase>S</phase>
          <distance>0.57916</distance>
        </arrival>
        <arrival publicID="smi:local/yoshiyama1957/13/Kyoto/P/arrival">
          <pickID>smi:local/yoshiyama1957/13/Kyoto/P</pickID>
          <phase>P</phase>
          <distance>0.43617</distance>
        </arrival>
        <arrival publicID="smi:local/yoshiyama1957/13/Kyoto/S/arrival">
          <pickID>smi:local/yoshiyama1957/13/Kyoto/S</pickID>
          <phase>S</phase>
          <distance>0.43617</distance>
        </arrival>
        <arrival publicID="smi:local/yoshiyama1957/13/Kameyama/P/arrival">
          <pickID>smi:local/yoshiyama1957/13/Kameyama/P</pickID>
          <phase>P</phase>
          <distance>0.33455</distance>
        </arrival>
        <arrival publicID="smi:local/yoshiyama1957/13/Kameyama/S/arrival">
          <pickID>smi:local/yoshiyama1957/13/Kameyama/S</pickID>
          <phase>S</phase>
          <distance>0.33455</distance>
        </arrival>
        <arrival publicID="smi:local/yoshiyama1957/13/Osaka/P/arrival">
          <pickID>smi:local/yoshiyama1957/13/Osaka/P</pickID>
          <phase>P</phase>
          <distance>0.46765</distance>
        </arrival>
        <arrival publicID="smi:local/yoshiyama1957/13/Osaka/S/arrival">
          <pickID>smi:local/yoshiyama1957/13/Osaka/S</pickID>
          <phase>S</phase>
          <distance>0.46765</distance>
        </arrival>
        <arrival publicID="smi:local/yoshiyama1957/13/Owashi/P/arrival">
          <pickID>smi:local/yoshiyama1957/13/Owashi/P</pickID>
          <phase>P</phase>
          <distance>0.63762</distance>
        </arrival>
        <arrival publicID="smi:local/yoshiyama1957/13/Owashi/S/arrival">
          <pickID>smi:local/yoshiyama1957/13/Owashi/S</pickID>
          <phase>S</phase>
          <distance>0.63762</distance>
        </arrival>
        <arrival publicID="smi:local/yoshiyama1957/13/Kobe/P/arrival">
          <pickID>smi:local/yoshiyama1957/13/Kobe/P</pickID>
          <phase>P</phase>
          <distance>0.75003</distance>
        </arrival>
        <arrival publicID="smi:local/yoshiyama1957/13/Kobe/S/arrival">
          <pickID>smi:local/yoshiyama1957/13/Kobe/S</pickID>
          <phase>S</phase>
          <distance>0.75003</distance>
        </arrival>
        <arrival publicID="smi:local/yoshiyama1957/13/Nagoya/P/arrival">
          <pickID>smi:local/yoshiyama1957/13/Nagoya/P</pickID>
          <phase>P</phase>
          <distance>0.84896</distance>
        </arrival>
        <arrival publicID="smi:local/yoshiyama1957/13/Nagoya/S/arrival">
          <pickID>smi:local/yoshiyama1957/13/Nagoya/S</pickID>
          <phase>S</phase>
          <distance>0.84896</distance>
        </arrival>
        <arrival publicID="smi:local/yoshiyama1957/13/Gifu/P/arrival">
          <pickID>smi:local/yoshiyama1957/13/Gifu/P</pickID>
          <phase>P</phase>
          <distance>0.88673</distance>
        </arrival>
        <arrival publicID="smi:local/yoshiyama1957/13/Gifu/S/arrival">
          <pickID>smi:local/yoshiyama1957/13/Gifu/S</pickID>
          <phase>S</phase>
          <distance>0.88673</distance>
        </arrival>
        <arrival publicID="smi:local/yoshiyama1957/13/Tsuruga/P/arrival">
          <pickID>smi:local/yoshiyama1957/13/Tsuruga/P</pickID>
          <phase>P</phase>
          <distance>0.94878</distance>
        </arrival>
        <arrival publicID="smi:local/yoshiyama1957/13/Tsuruga/S/arrival">
          <pickID>smi:local/yoshiyama1957/13/Tsuruga/S</pickID>
          <phase>S</phase>
          <distance>0.94878</distance>
        </arrival>
        <arrival publicID="smi:local/yoshiyama1957/13/Wakayama/P/arrival">
          <pickID>smi:local/yoshiyama1957/13/Wakayama/P</pickID>
          <phase>P</phase>
          <distance>0.89482</distance>
        </arrival>
        <arrival publicID="smi:local/yoshiyama1957/13/Wakayama/S/arrival">
          <pickID>smi:local/yoshiyama1957/13/Wakayama/S</pickID>
          <phase>S</phase>
          <distance>0.89482</distance>
        </arrival>
        <arrival publicID="smi:local/yoshiyama1957/13/Maizuru/P/arrival">
          <pickID>smi:local/yoshiyama1957/13/Maizuru/P</pickID>
          <phase>P</phase>
          <distance>0.96497</distance>
        </arrival>
        <arrival publicID="smi:local/yoshiyama1957/13/Maizuru/S/arrival">
          <pickID>smi:local/yoshiyama1957/13/Maizuru/S</pickID>
          <phase>S</phase>
          <distance>0.96497</distance>
        </arrival>
        <arrival publicID="smi:local/yoshiyama1957/13/Sumoto/P/arrival">
          <pickID>smi:local/yoshiyama1957/13/Sumoto/P</pickID>
          <phase>P</phase>
          <distance>1.03512</distance>
        </arrival>
        <arrival publicID="smi:local/yoshiyama1957/13/Sumoto/S/arrival">
          <pickID>smi:local/yoshiyama1957/13/Sumoto/S</pickID>
          <phase>S</phase>
          <distance>1.03512</distance>
        </arrival>
      </origin>
      <pick publicID="smi:local/yoshiyama1957/13/Nara/P">
        <time>
          <value>1955-11-03T23:32:42.900000Z</value>
        </time>
        <waveformID networkCode="JP" stationCode="NARA"></waveformID>
        <phaseHint>P</phaseHint>
        <evaluationMode>manual</evaluationMode>
      </pick>
      <pick publicID="smi:local/yoshiyama1957/13/Nara/S">
        <time>
          <value>1955-11-03T23:32:48.700000Z</value>
        </time>
        <waveformID networkCode="JP" stationCode="NARA"></waveformID>
        <phaseHint>S</phaseHint>
        <evaluationMode>manual</evaluationMode>
      </pick>
      <pick publicID="smi:local/yoshiyama1957/13/Tsu/P">
        <time>
          <value>1955-11-03T23:32:43.000000Z</value>
        </time>
        <waveformID networkCode="JP" stationCode="TSU"></waveformID>
        <phaseHint>P</phaseHint>
        <evaluationMode>manual</evaluationMode>
      </pick>
      <pick publicID="smi:local/yoshiyama1957/13/Tsu/S">
        <time>
          <value>1955-11-03T23:32:50.700000Z</value>
        </time>
        <waveformID networkCode="JP" stationCode="TSU"></waveformID>
        <phaseHint>S</phaseHint>
        <evaluationMode>manual</evaluationMode>
      </pick>
      <pick publicID="smi:local/yoshiyama1957/13/Hikone/P">
        <time>
          <value>1955-11-03T23:32:43.900000Z</value>
        </time>
        <waveformID networkCode="JP" stationCode="HIKONE"></waveformID>
        <phaseHint>P</phaseHint>
        <evaluationMode>manual</evaluationMode>
      </pick>
      <pick publicID="smi:local/yoshiyama1957/13/Hikone/S">
        <time>
          <value>1955-11-03T23:32:52.900000Z</value>
        </time>
        <waveformID networkCode="JP" stationCode="HIKONE"></waveformID>
        <phaseHint>S</phaseHint>
        <evaluationMode>manual</evaluationMode>
      </pick>
      <pick publicID="smi:local/yoshiyama1957/13/Kyoto/P">
        <time>
          <value>1955-11-03T23:32:44.000000Z</value>
        </time>
        <waveformID networkCode="JP" stationCode="KYOTO"></waveformID>
        <phaseHint>P</phaseHint>
        <evaluationMode>manual</evaluationMode>
      </pick>
      <pick publicID="smi:local/yoshiyama1957/13/Kyoto/S">
        <time>
          <value>1955-11-03T23:32:52.000000Z</value>
        </time>
        <waveformID networkCode="JP" stationCode="KYOTO"></waveformID>
        <phaseHint>S</phaseHint>
        <evaluationMode>manual</evaluationMode>
      </pick>
      <pick publicID="smi:local/yoshiyama1957/13/Kameyama/P">
        <time>
          <value>1955-11-03T23:32:44.900000Z</value>
        </time>
        <waveformID networkCode="JP" stationCode="KAMEYAMA"></waveformID>
        <phaseHint>P</phaseHint>
        <evaluationMode>manual</evaluationMode>
      </pick>
      <pick publicID="smi:local/yoshiyama1957/13/Kameyama/S">
        <time>
          <value>1955-11-03T23:32:52.100000Z</value>
        </time>
        <waveformID networkCode="JP" stationCode="KAMEYAMA"></waveformID>
        <phaseHint>S</phaseHint>
        <evaluationMode>manual</evaluationMode>
      </pick>
      <pick publicID="smi:local/yoshiyama1957/13/Osaka/P">
        <time>
          <value>1955-11-03T23:32:45.900000Z</value>
        </time>
        <waveformID networkCode="JP" stationCode="OSAKA"></waveformID>
        <phaseHint>P</phaseHint>
        <evaluationMode>manual</evaluationMode>
      </pick>
      <pick publicID="smi:local/yoshiyama1957/13/Osaka/S">
        <time>
          <value>1955-11-03T23:32:54.000000Z</value>
        </time>
        <waveformID networkCode="JP" stationCode="OSAKA"></waveformID>
        <phaseHint>S</phaseHint>
        <evaluationMode>manual</evaluationMode>
      </pick>
      <pick publicID="smi:local/yoshiyama1957/13/Owashi/P">
        <time>
          <value>1955-11-03T23:32:46.800000Z</value>
        </time>
        <waveformID networkCode="JP" stationCode="OWASHI"></waveformID>
        <phaseHint>P</phaseHint>
        <evaluationMode>manual</evaluationMode>
      </pick>
      <pick publicID="smi:local/yoshiyama1957/13/Owashi/S">
        <time>
          <value>1955-11-03T23:32:57.300000Z</value>
        </time>
        <waveformID networkCode="JP" stationCode="OWASHI"></waveformID>
        <phaseHint>S</phaseHint>
        <evaluationMode>manual</evaluationMode>
      </pick>
      <pick publicID="smi:local/yoshiyama1957/13/Kobe/P">
        <time>
          <value>1955-11-03T23:32:48.500000Z</value>
        </time>
        <waveformID networkCode="JP" stationCode="KOBE"></waveformID>
        <phaseHint>P</phaseHint>
        <evaluationMode>manual</evaluationMode>
      </pick>
      <pick publicID="smi:local/yoshiyama1957/13/Kobe/S">
        <time>
          <value>1955-11-03T23:32:59.000000Z</value>
        </time>
        <waveformID networkCode="JP" stationCode="KOBE"></waveformID>
        <phaseHint>S</phaseHint>
        <evaluationMode>manual</evaluationMode>
      </pick>
      <pick publicID="smi:local/yoshiyama1957/13/Nagoya/P">
        <time>
          <value>1955-11-03T23:32:51.300000Z</value>
        </time>
        <waveformID networkCode="JP" stationCode="NAGOYA"></waveformID>
        <phaseHint>P</phaseHint>
        <evaluationMode>manual</evaluationMode>
      </pick>
      <pick publicID="smi:local/yoshiyama1957/13/Nagoya/S">
        <time>
          <value>1955-11-03T23:33:02.900000Z</value>
        </time>
        <waveformID networkCode="JP" stationCode="NAGOYA"></waveformID>
        <phaseHint>S</phaseHint>
        <evaluationMode>manual</evaluationMode>
      </pick>
      <pick publicID="smi:local/yoshiyama1957/13/Gifu/P">
        <time>
          <value>1955-11-03T23:32:51.300000Z</value>
        </time>
        <waveformID networkCode="JP" stationCode="GIFU"></waveformID>
        <phaseHint>P</phaseHint>
        <evaluationMode>manual</evaluationMode>
      </pick>
      <pick publicID="smi:local/yoshiyama1957/13/Gifu/S">
        <time>
          <value>1955-11-03T23:33:03.200000Z</value>
        </time>
        <waveformID networkCode="JP" stationCode="GIFU"></waveformID>
        <phaseHint>S</phaseHint>
        <evaluationMode>manual</evaluationMode>
      </pick>
      <pick publicID="smi:local/yoshiyama1957/13/Tsuruga/P">
        <time>
          <value>1955-11-03T23:32:51.400000Z</value>
        </time>
        <waveformID networkCode="JP" stationCode="TSURUGA"></waveformID>
        <phaseHint>P</phaseHint>
        <evaluationMode>manual</evaluationMode>
      </pick>
      <pick publicID="smi:local/yoshiyama1957/13/Tsuruga/S">
        <time>
          <value>1955-11-03T23:33:03.400000Z</value>
        </time>
        <waveformID networkCode="JP" stationCode="TSURUGA"></waveformID>
        <phaseHint>S</phaseHint>
        <evaluationMode>manual</evaluationMode>
      </pick>
      <pick publicID="smi:local/yoshiyama1957/13/Wakayama/P">
        <time>
          <value>1955-11-03T23:32:51.500000Z</value>
        </time>
        <waveformID networkCode="JP" stationCode="WAKAYAMA"></waveformID>
        <phaseHint>P</phaseHint>
        <evaluationMode>manual</evaluationMode>
      </pick>
      <pick publicID="smi:local/yoshiyama1957/13/Wakayama/S">
        <time>
          <value>1955-11-03T23:33:02.800000Z</value>
        </time>
        <waveformID networkCode="JP" stationCode="WAKAYAMA"></waveformID>
        <phaseHint>S</phaseHint>
        <evaluationMode>manual</evaluationMode>
      </pick>
      <pick publicID="smi:local/yoshiyama1957/13/Maizuru/P">
        <time>
          <value>1955-11-03T23:32:52.000000Z</value>
        </time>
        <waveformID networkCode="JP" stationCode="MAIZURU"></waveformID>
        <phaseHint>P</phaseHint>
        <evaluationMode>manual</evaluationMode>
      </pick>
      <pick publicID="smi:local/yoshiyama1957/13/Maizuru/S">
        <time>
          <value>1955-11-03T23:33:04.000000Z</value>
        </time>
        <waveformID networkCode="JP" stationCode="MAIZURU"></waveformID>
        <phaseHint>S</phaseHint>
        <evaluationMode>manual</evaluationMode>
      </pick>
      <pick publicID="smi:local/yoshiyama1957/13/Sumoto/P">
        <time>
          <value>1955-11-03T23:32:52.300000Z</value>
        </time>
        <waveformID networkCode="JP" stationCode="SUMOTO"></waveformID>
        <phaseHint>P</phaseHint>
        <evaluationMode>manual</evaluationMode>
      </pick>
      <pick publicID="smi:local/yoshiyama1957/13/Sumoto/S">
        <time>
          <value>1955-11-03T23:33:05.100000Z</value>
        </time>
        <waveformID networkCode="JP" stationCode="SUMOTO"></waveformID>
        <phaseHint>S</phaseHint>
        <evaluationMode>manual</evaluationMode>
      </pick>
    </event>
    <event publicID="smi:local/yoshiyama1957/14">
      <preferredOriginID>smi:local/yoshiyama1957/14/origin</preferredOriginID>
      <origin publicID="smi:local/yoshiyama1957/14/origin">
        <time>
          <value>1955-11-16T18:52:57.810000Z</value>
        </time>
        <latitude>
          <value>33.95</value>
        </latitude>
        <longitude>
          <value>135.55</value>
        </longitude>
        <depth>
          <value>20000.0</value>
        </depth>
        <arrival publicID="smi:local/yoshiyama1957/14/Shionomisaki/P/arrival">
          <pickID>smi:local/yoshiyama1957/14/Shionomisaki/P</pickID>
          <phase>P</phase>
          <distance>0.5306</distance>
        </arrival>
        <arrival publicID="smi:local/yoshiyama1957/14/Shionomisaki/S/arrival">
          <pickID>smi:local/yoshiyama1957/14/Shionomisaki/S</pickID>
          <phase>S</phase>
          <distance>0.5306</distance>
        </arrival>
        <arrival publicID="smi:local/yoshiyama1957/14/Owashi/P/arrival">
          <pickID>smi:local/yoshiyama1957/14/Owashi/P</pickID>
          <phase>P</phase>
          <distance>0.55038</distance>
        </arrival>
        <arrival publicID="smi:local/yoshiyama1957/14/Owashi/S/arrival">
          <pickID>smi:local/yoshiyama1957/14/Owashi/S</pickID>
          <phase>S</phase>
          <distance>0.55038</distance>
        </arrival>
        <arrival publicID="smi:local/yoshiyama1957/14/Sumoto/P/arrival">
          <pickID>smi:local/yoshiyama1957/14/Sumoto/P</pickID>
          <phase>P</phase>
          <distance>0.64931</distance>
        </arrival>
        <arrival publicID="smi:local/yoshiyama1957/14/Sumoto/S/arrival">
          <pickID>smi:local/yoshiyama1957/14/Sumoto/S</pickID>
          <phase>S</phase>
          <distance>0.64931</distance>
        </arrival>
        <arrival publicID="smi:local/yoshiyama1957/14/Kobe/P/arrival">
          <pickID>smi:local/yoshiyama1957/14/Kobe/P</pickID>
          <phase>P</phase>
          <distance>0.7932</distance>
        </arrival>
        <arrival publicID="smi:local/yoshiyama1957/14/Kobe/S/arrival">
          <pickID>smi:local/yoshiyama1957/14/Kobe/S</pickID>
          <phase>S</phase>
          <distance>0.7932</distance>
        </arrival>
        <arrival publicID="smi:local/yoshiyama1957/14/Osaka/P/arrival">
          <pickID>smi:local/yoshiyama1957/14/Osaka/P</pickID>
          <phase>P</phase>
          <distance>0.69877</distance>
        </arrival>
        <arrival publicID="smi:local/yoshiyama1957/14/Osaka/S/arrival">
          <pickID>smi:local/yoshiyama1957/14/Osaka/S</pickID>
          <phase>S</phase>
          <distance>0.69877</distance>
        </arrival>
        <arrival publicID="smi:local/yoshiyama1957/14/Tokushima/P/arrival">
          <pickID>smi:local/yoshiyama1957/14/Tokushima/P</pickID>
          <phase>P</phase>
          <distance>0.80849</distance>
        </arrival>
        <arrival publicID="smi:local/yoshiyama1957/14/Tokushima/S/arrival">
          <pickID>smi:local/yoshiyama1957/14/Tokushima/S</pickID>
          <phase>S</phase>
          <distance>0.80849</distance>
        </arrival>
        <arrival publicID="smi:local/yoshiyama1957/14/Kyoto/P/arrival">
          <pickID>smi:local/yoshiyama1957/14/Kyoto/P</pickID>
          <phase>P</phase>
          <distance>1.07469</distance>
        </arrival>
        <arrival publicID="smi:local/yoshiyama1957/14/Kyoto/S/arrival">
          <pickID>smi:local/yoshiyama1957/14/Kyoto/S</pickID>
          <phase>S</phase>
          <distance>1.07469</distance>
        </arrival>
        <arrival publicID="smi:local/yoshiyama1957/14/Kameyama/P/arrival">
          <pickID>smi:local/yoshiyama1957/14/Kameyama/P</pickID>
          <phase>P</phase>
          <distance>1.17631</distance>
        </arrival>
        <arrival publicID="smi:local/yoshiyama1957/14/Kameyama/S/arrival">
          <pickID>smi:local/yoshiyama1957/14/Kameyama/S</pickID>
          <phase>S</phase>
          <distance>1.17631</distance>
        </arrival>
      </origin>
      <pick publicID="smi:local/yoshiyama1957/14/Shionomisaki/P">
        <time>
          <value>1955-11-16T18:53:08.400000Z</value>
        </time>
        <waveformID networkCode="JP" stationCode="SHIONOMI"></waveformID>
        <phaseHint>P</phaseHint>
        <evaluationMode>manual</evaluationMode>
      </pick>
      <pick publicID="smi:local/yoshiyama1957/14/Shionomisaki/S">
        <time>
          <value>1955-11-16T18:53:16.000000Z</value>
        </time>
        <waveformID networkCode="JP" stationCode="SHIONOMI"></waveformID>
        <phaseHint>S</phaseHint>
        <evaluationMode>manual</evaluationMode>
      </pick>
      <pick publicID="smi:local/yoshiyama1957/14/Owashi/P">
        <time>
          <value>1955-11-16T18:53:08.600000Z</value>
        </time>
        <waveformID networkCode="JP" stationCode="OWASHI"></waveformID>
        <phaseHint>P</phaseHint>
        <evaluationMode>manual</evaluationMode>
      </pick>
      <pick publicID="smi:local/yoshiyama1957/14/Owashi/S">
        <time>
          <value>1955-11-16T18:53:15.900000Z</value>
        </time>
        <waveformID networkCode="JP" stationCode="OWASHI"></waveformID>
        <phaseHint>S</phaseHint>
        <evaluationMode>manual</evaluationMode>
      </pick>
      <pick publicID="smi:local/yoshiyama1957/14/Sumoto/P">
        <time>
          <value>1955-11-16T18:53:10.700000Z</value>
        </time>
        <waveformID networkCode="JP" stationCode="SUMOTO"></waveformID>
        <phaseHint>P</phaseHint>
        <evaluationMode>manual</evaluationMode>
      </pick>
      <pick publicID="smi:local/yoshiyama1957/14/Sumoto/S">
        <time>
          <value>1955-11-16T18:53:20.200000Z</value>
        </time>
        <waveformID networkCode="JP" stationCode="SUMOTO"></waveformID>
        <phaseHint>S</phaseHint>
        <evaluationMode>manual</evaluationMode>
      </pick>
      <pick publicID="smi:local/yoshiyama1957/14/Kobe/P">
        <time>
          <value>1955-11-16T18:53:12.800000Z</value>
        </time>
        <waveformID networkCode="JP" stationCode="KOBE"></waveformID>
        <phaseHint>P</phaseHint>
        <evaluationMode>manual</evaluationMode>
      </pick>
      <pick publicID="smi:local/yoshiyama1957/14/Kobe/S">
        <time>
          <value>1955-11-16T18:53:23.800000Z</value>
        </time>
        <waveformID networkCode="JP" stationCode="KOBE"></waveformID>
        <phaseHint>S</phaseHint>
        <evaluationMode>manual</evaluationMode>
      </pick>
      <pick publicID="smi:local/yoshiyama1957/14/Osaka/P">
        <time>
          <value>1955-11-16T18:53:12.900000Z</value>
        </time>
        <waveformID networkCode="JP" stationCode="OSAKA"></waveformID>
        <phaseHint>P</phaseHint>
        <evaluationMode>manual</evaluationMode>
      </pick>
      <pick publicID="smi:local/yoshiyama1957/14/Osaka/S">
        <time>
          <value>1955-11-16T18:53:21.300000Z</value>
        </time>
        <waveformID networkCode="JP" stationCode="OSAKA"></waveformID>
        <phaseHint>S</phaseHint>
        <evaluationMode>manual</evaluationMode>
      </pick>
      <pick publicID="smi:local/yoshiyama1957/14/Tokushima/P">
        <time>
          <value>1955-11-16T18:53:13.800000Z</value>
        </time>
        <waveformID networkCode="JP" stationCode="TOKUSHIM"></waveformID>
        <phaseHint>P</phaseHint>
        <evaluationMode>manual</evaluationMode>
      </pick>
      <pick publicID="smi:local/yoshiyama1957/14/Tokushima/S">
        <time>
          <value>1955-11-16T18:53:24.700000Z</value>
        </time>
        <waveformID networkCode="JP" stationCode="TOKUSHIM"></waveformID>
        <phaseHint>S</phaseHint>
        <evaluationMode>manual</evaluationMode>
      </pick>
      <pick publicID="smi:local/yoshiyama1957/14/Kyoto/P">
        <time>
          <value>1955-11-16T18:53:17.600000Z</value>
        </time>
        <waveformID networkCode="JP" stationCode="KYOTO"></waveformID>
        <phaseHint>P</phaseHint>
        <evaluationMode>manual</evaluationMode>
      </pick>
      <pick publicID="smi:local/yoshiyama1957/14/Kyoto/S">
        <time>
          <value>1955-11-16T18:53:30.100000Z</value>
        </time>
        <waveformID networkCode="JP" stationCode="KYOTO"></waveformID>
        <phaseHint>S</phaseHint>
        <evaluationMode>manual</evaluationMode>
      </pick>
      <pick publicID="smi:local/yoshiyama1957/14/Kameyama/P">
        <time>
          <value>1955-11-16T18:53:18.000000Z</value>
        </time>
        <waveformID networkCode="JP" stationCode="KAMEYAMA"></waveformID>
        <phaseHint>P</phaseHint>
        <evaluationMode>manual</evaluationMode>
      </pick>
      <pick publicID="smi:local/yoshiyama1957/14/Kameyama/S">
        <time>
          <value>1955-11-16T18:53:32.200000Z</value>
        </time>
        <waveformID networkCode="JP" stationCode="KAMEYAMA"></waveformID>
        <phaseHint>S</phaseHint>
        <evaluationMode>manual</evaluationMode>
      </pick>
    </event>
  </eventParameters>
</q:quakeml>
