<?xml version='1.0' encoding='utf-8'?>
<q:quakeml xmlns="http://quakeml.org/xmlns/bed/1.2" xmlns:q="http://quakeml.org/xmlns/quakeml/1.2">
  <eventParameters publicID="smi:local/catalog">
    <comment id="smi:obspy_vpvs/wadati-joint/robust/b430e37b533a900f">
      <text>Vp/Vs 1.7499 +/- 0.0001 from 49 pairs of 10 events
{"format_version":1,"kind":"wadati-joint","method":"robust","parameters":{"max_s_minus_p_s":60.0,"max_distance_km":null,"p_error_s":0.1,"s_error_s":0.2,"weight_codes":false,"include_rejected":false,"include_zero_weight":false,"include_unassociated":false},"values":{"vpvs":1.7499188,"std_error":0.000108894,"ci95":[1.74967246,1.750165139],"poisson_ratio":0.25754234915600493,"n_pairs":49,"n_stations":5,"flags":[],"left_out":{"outlier":2},"regressions":{},"n_events":10,"n_picks":100,"notes":[],"events":[]}}</text>
    </comment>
    <comment id="smi:obspy_vpvs/wadati-joint/hypoellipse/b430e37b533a900f">
      <text>Vp/Vs 1.761 +/- 0.022 from 50 pairs of 10 events
{"format_version":1,"kind":"wadati-joint","method":"hypoellipse","parameters":{"max_s_minus_p_s":60.0,"max_distance_km":null,"p_error_s":0.1,"s_error_s":0.1,"weight_codes":false,"include_rejected":false,"include_zero_weight":false,"include_unassociated":false},"values":{"vpvs":1.760553603,"std_error":0.021735604,"ci95":[1.716589194,1.804518012],"poisson_ratio":0.2618536158903793,"n_pairs":50,"n_stations":5,"flags":[],"left_out":{},"regressions":{"s_on_p":{"vpvs":1.75646438,"std_error":0.015346531},"p_on_s":{"vpvs":1.761693706,"std_error":0.015392221}},"n_events":10,"n_picks":100,"notes":[],"events":[]}}</text>
    </comment>
    <comment id="smi:obspy_vpvs/monitor/wadati/b430e37b533a900f">
      <text>Vp/Vs 1.7499 +/- 0.0001 [level_without_terms] from 10 events; no significant change with time (p = 1.000)
{"format_version":1,"kind":"monitor","method":"wadati","parameters":{"max_s_minus_p_s":60.0,"max_distance_km":null,"p_error_s":0.1,"s_error_s":0.2,"weight_codes":false,"include_rejected":false,"include_zero_weight":false,"include_unassociated":false,"by":["time","station"],"window_days":null,"window_events":null,"window_step":null,"depth_step_km":null,"grid_km":null,"station_terms":true,"seed":0},"values":{"vpvs":1.749919,"std_error":0.000109,"ci95":[1.749672,1.750165],"poisson_ratio":0.2575424314521604,"n_pairs":49,"n_events":10,"flags":["level_without_terms"],"significant":false,"p_value":1.0,"views":[{"by":"time","bins":[{"vpvs":1.749919,"std_error":0.0,"ci95":[1.749919,1.749919],"poisson_ratio":0.2575424314521604,"n_pairs":49,"n_events":10,"flags":[],"p_value":1.0,"start":"2021-03-14T10:00:02.000000Z","end":"2021-03-14T11:30:02.000000Z","top_km":null,"bottom_km":null,"south":null,"north":null,"west":null,"east":null,"station":null,"term_s":null,"term_error_s":null}],"p_value":1.0,"significant":false,"step":{"time":"2021-03-14T10:50:02.000000Z","before":{"vpvs":1.749919,"std_error":0.0,"ci95":[1.749919,1.749919],"poisson_ratio":0.2575424314521604,"n_pairs":24,"n_events":5,"flags":[]},"after":{"vpvs":1.749919,"std_error":0.0,"ci95":[1.749919,1.749919],"poisson_ratio":0.2575424314521604,"n_pairs":25,"n_events":5,"flags":[]},"p_value":1.0},"cluster":null},{"by":"station","bins":[{"vpvs":1.759728,"std_error":0.000109,"ci95":[1.759482,1.759974],"poisson_ratio":0.26152349861840324,"n_pairs":10,"n_events":10,"flags":[],"p_value":null,"start":null,"end":null,"top_km":null,"bottom_km":null,"south":null,"north":null,"west":null,"east":null,"station":"XX.S0","term_s":0.0198,"term_error_s":0.0},{"vpvs":1.741348,"std_error":0.000109,"ci95":[1.741101,1.741594],"poisson_ratio":0.2539724659995628,"n_pairs":10,"n_events":10,"flags":[],"p_value":null,"start":null,"end":null,"top_km":null,"bottom_km":null,"south":null,"north":null,"west":null,"east":null,"station":"XX.S1","term_s":-0.0301,"term_error_s":0.0},{"vpvs":1.749919,"std_error":0.000109,"ci95":[1.749672,1.750165],"poisson_ratio":0.2575424314521604,"n_pairs":10,"n_events":10,"flags":[],"p_value":null,"start":null,"end":null,"top_km":null,"bottom_km":null,"south":null,"north":null,"west":null,"east":null,"station":"XX.S2","term_s":0.0,"term_error_s":0.0},{"vpvs":1.743711,"std_error":0.000109,"ci95":[1.74346,1.743962],"poisson_ratio":0.2549653876959435,"n_pairs":9,"n_events":9,"flags":[],"p_value":null,"start":null,"end":null,"top_km":null,"bottom_km":null,"south":null,"north":null,"west":null,"east":null,"station":"XX.S3","term_s":-0.0498,"term_error_s":0.0},{"vpvs":1.750737,"std_error":0.000109,"ci95":[1.750491,1.750983],"poisson_ratio":0.2578786344607169,"n_pairs":10,"n_events":10,"flags":[],"p_value":null,"start":null,"end":null,"top_km":null,"bottom_km":null,"south":null,"north":null,"west":null,"east":null,"station":"XX.S4","term_s":0.0106,"term_error_s":0.0}],"p_value":null,"significant":false,"step":null,"cluster":null}],"left_out":{"outlier":2},"notes":["no view by depth: the events have no hypocentres","no view by map: the events have no hypocentres"]}}</text>
    </comment>
    <comment id="smi:obspy_vpvs/check/residuals/b430e37b533a900f">
      <text>1 of 50 readings suspect; 0 stations off again and again
{"format_version":1,"kind":"check","method":"residuals","parameters":{"max_s_minus_p_s":60.0,"max_distance_km":null,"p_error_s":0.1,"s_error_s":0.2,"weight_codes":false,"include_rejected":false,"include_zero_weight":false,"include_unassociated":false,"sigmas":4.0,"deep_km":35.0},"values":{"vpvs":1.7499187997747827,"n_readings":50,"n_suspect":1,"curves":{},"stations":[],"comparisons":{},"notes":["50 readings have no distance, so P, S and clock cannot be told apart; give the stations' coordinates","no comparison by phase: no ratio for direct (Pg, Sg) or refracted (Pn, Sn)","no comparison by depth: no ratio for above 35 km or from 35 km down"],"findings":[]}}</text>
    </comment>
    <event publicID="smi:local/event/0">
      <comment id="smi:obspy_vpvs/wadati/robust/274288715904af45">
        <text>Vp/Vs 1.751 +/- 0.003 from 4 stations
{"format_version":1,"kind":"wadati","method":"robust","parameters":{"max_s_minus_p_s":60.0,"max_distance_km":null,"p_error_s":0.1,"s_error_s":0.2,"weight_codes":false,"include_rejected":false,"include_zero_weight":false,"include_unassociated":false},"values":{"vpvs":1.75090501,"std_error":0.003049873,"ci95":[1.737782466,1.764027554],"poisson_ratio":0.25794759162507486,"n_pairs":4,"n_stations":4,"flags":[],"left_out":{"outlier":2},"regressions":{},"event_id":"smi:local/event/0","origin_time":"2021-03-14T09:59:59.985781Z","origin_time_error_s":0.020204,"reference_time":"2021-03-14T10:00:00.000000Z","s_intercept_s":0.010663,"joint_vpvs":1.7499188,"pairs":{"station":["XX.S0","XX.S1","XX.S2","XX.S3","XX.S4"],"p_phase":["P","P","P","P","P"],"s_phase":["S","S","S","S","S"],"p_time_s":[2.0,3.5,5.0,8.0,13.0],"s_time_s":[3.53,6.105,8.76,16.96,22.77],"p_error_s":[0.1,0.1,0.1,0.1,0.1],"s_error_s":[0.2,0.2,0.2,0.2,0.2],"residual_s":[0.0195,-0.0304,-0.0003,2.95,0.0104],"rejected":[false,false,false,true,false],"p_pick_id":["smi:local/pick/0/0P","smi:local/pick/0/1P","smi:local/pick/0/2P","smi:local/pick/0/3P","smi:local/pick/0/4P"],"s_pick_id":["smi:local/pick/0/0S","smi:local/pick/0/1S","smi:local/pick/0/2S","smi:local/pick/0/3S","smi:local/pick/0/4S"]}}}</text>
      </comment>
      <comment id="smi:obspy_vpvs/wadati/hypoellipse/274288715904af45">
        <text>Vp/Vs 1.854 +/- 0.245 from 5 stations [imprecise]
{"format_version":1,"kind":"wadati","method":"hypoellipse","parameters":{"max_s_minus_p_s":60.0,"max_distance_km":null,"p_error_s":0.1,"s_error_s":0.1,"weight_codes":false,"include_rejected":false,"include_zero_weight":false,"include_unassociated":false},"values":{"vpvs":1.853964093,"std_error":0.244563371,"ci95":[1.075654297,2.632273888],"poisson_ratio":0.29484510227395905,"n_pairs":5,"n_stations":5,"flags":["imprecise"],"left_out":{},"regressions":{"s_on_p":{"vpvs":1.81701847,"std_error":0.170659466},"p_on_s":{"vpvs":1.865104915,"std_error":0.17517588}},"event_id":"smi:local/event/0","origin_time":"2021-03-14T09:59:59.298521Z","origin_time_error_s":0.319178,"reference_time":"2021-03-14T10:00:00.000000Z","s_intercept_s":0.533512,"joint_vpvs":1.760553603,"pairs":{"station":["XX.S0","XX.S1","XX.S2","XX.S3","XX.S4"],"p_phase":["P","P","P","P","P"],"s_phase":["S","S","S","S","S"],"p_time_s":[2.0,3.5,5.0,8.0,13.0],"s_time_s":[3.53,6.105,8.76,16.96,22.77],"p_error_s":[0.1,0.1,0.1,0.1,0.1],"s_error_s":[0.1,0.1,0.1,0.1,0.1],"residual_s":[-0.5246,-0.5904,-0.5763,2.3421,-0.6507],"rejected":[false,false,false,false,false],"p_pick_id":["smi:local/pick/0/0P","smi:local/pick/0/1P","smi:local/pick/0/2P","smi:local/pick/0/3P","smi:local/pick/0/4P"],"s_pick_id":["smi:local/pick/0/0S","smi:local/pick/0/1S","smi:local/pick/0/2S","smi:local/pick/0/3S","smi:local/pick/0/4S"]}}}</text>
      </comment>
      <pick publicID="smi:local/pick/0/0P">
        <time>
          <value>2021-03-14T10:00:02.000000Z</value>
        </time>
        <waveformID networkCode="XX" stationCode="S0" locationCode="" channelCode="HHZ"></waveformID>
        <phaseHint>P</phaseHint>
      </pick>
      <pick publicID="smi:local/pick/0/0S">
        <time>
          <value>2021-03-14T10:00:03.530000Z</value>
        </time>
        <waveformID networkCode="XX" stationCode="S0" locationCode="" channelCode="HHZ"></waveformID>
        <phaseHint>S</phaseHint>
      </pick>
      <pick publicID="smi:local/pick/0/1P">
        <time>
          <value>2021-03-14T10:00:03.500000Z</value>
        </time>
        <waveformID networkCode="XX" stationCode="S1" locationCode="" channelCode="HHZ"></waveformID>
        <phaseHint>P</phaseHint>
      </pick>
      <pick publicID="smi:local/pick/0/1S">
        <time>
          <value>2021-03-14T10:00:06.105000Z</value>
        </time>
        <waveformID networkCode="XX" stationCode="S1" locationCode="" channelCode="HHZ"></waveformID>
        <phaseHint>S</phaseHint>
      </pick>
      <pick publicID="smi:local/pick/0/2P">
        <time>
          <value>2021-03-14T10:00:05.000000Z</value>
        </time>
        <waveformID networkCode="XX" stationCode="S2" locationCode="" channelCode="HHZ"></waveformID>
        <phaseHint>P</phaseHint>
      </pick>
      <pick publicID="smi:local/pick/0/2S">
        <time>
          <value>2021-03-14T10:00:08.760000Z</value>
        </time>
        <waveformID networkCode="XX" stationCode="S2" locationCode="" channelCode="HHZ"></waveformID>
        <phaseHint>S</phaseHint>
      </pick>
      <pick publicID="smi:local/pick/0/3P">
        <time>
          <value>2021-03-14T10:00:08.000000Z</value>
        </time>
        <waveformID networkCode="XX" stationCode="S3" locationCode="" channelCode="HHZ"></waveformID>
        <phaseHint>P</phaseHint>
        <comment id="smi:obspy_vpvs/wadati-pair/robust/bf4d36f0958f3f3a">
          <text>Left out of Vp/Vs: S at XX.S3 is +2.95 s off the Wadati line for its P
{"format_version":1,"kind":"wadati-pair","method":"robust","parameters":{},"values":{"event_id":"smi:local/event/0","pair":{"station":"XX.S3","p_phase":"P","s_phase":"S","p_time_s":8.0,"s_time_s":16.96,"p_error_s":0.1,"s_error_s":0.2,"residual_s":2.95,"rejected":true,"p_pick_id":"smi:local/pick/0/3P","s_pick_id":"smi:local/pick/0/3S"},"vpvs":1.7499188}}</text>
        </comment>
        <comment id="smi:obspy_vpvs/check-finding/residuals/bf4d36f0958f3f3a">
          <text>Suspect reading at XX.S3: S-P is +2.95 s off the Wadati line
{"format_version":1,"kind":"check-finding","method":"residuals","parameters":{},"values":{"event_id":"smi:local/event/0","station":"XX.S3","fault":"unknown","probability":null,"error_s":null,"wadati_residual_s":2.95,"curve_residual_s":null,"distance_km":null,"p_pick_id":"smi:local/pick/0/3P","s_pick_id":"smi:local/pick/0/3S"}}</text>
        </comment>
      </pick>
      <pick publicID="smi:local/pick/0/3S">
        <time>
          <value>2021-03-14T10:00:16.960000Z</value>
        </time>
        <waveformID networkCode="XX" stationCode="S3" locationCode="" channelCode="HHZ"></waveformID>
        <phaseHint>S</phaseHint>
        <comment id="smi:obspy_vpvs/wadati-pair/robust/e456e91c98931c9d">
          <text>Left out of Vp/Vs: S at XX.S3 is +2.95 s off the Wadati line for its P
{"format_version":1,"kind":"wadati-pair","method":"robust","parameters":{},"values":{"event_id":"smi:local/event/0","pair":{"station":"XX.S3","p_phase":"P","s_phase":"S","p_time_s":8.0,"s_time_s":16.96,"p_error_s":0.1,"s_error_s":0.2,"residual_s":2.95,"rejected":true,"p_pick_id":"smi:local/pick/0/3P","s_pick_id":"smi:local/pick/0/3S"},"vpvs":1.7499188}}</text>
        </comment>
        <comment id="smi:obspy_vpvs/check-finding/residuals/e456e91c98931c9d">
          <text>Suspect reading at XX.S3: S-P is +2.95 s off the Wadati line
{"format_version":1,"kind":"check-finding","method":"residuals","parameters":{},"values":{"event_id":"smi:local/event/0","station":"XX.S3","fault":"unknown","probability":null,"error_s":null,"wadati_residual_s":2.95,"curve_residual_s":null,"distance_km":null,"p_pick_id":"smi:local/pick/0/3P","s_pick_id":"smi:local/pick/0/3S"}}</text>
        </comment>
      </pick>
      <pick publicID="smi:local/pick/0/4P">
        <time>
          <value>2021-03-14T10:00:13.000000Z</value>
        </time>
        <waveformID networkCode="XX" stationCode="S4" locationCode="" channelCode="HHZ"></waveformID>
        <phaseHint>P</phaseHint>
      </pick>
      <pick publicID="smi:local/pick/0/4S">
        <time>
          <value>2021-03-14T10:00:22.770000Z</value>
        </time>
        <waveformID networkCode="XX" stationCode="S4" locationCode="" channelCode="HHZ"></waveformID>
        <phaseHint>S</phaseHint>
      </pick>
    </event>
    <event publicID="smi:local/event/1">
      <comment id="smi:obspy_vpvs/wadati/robust/0dd6e5608fdd4670">
        <text>Vp/Vs 1.750 +/- 0.004 from 5 stations
{"format_version":1,"kind":"wadati","method":"robust","parameters":{"max_s_minus_p_s":60.0,"max_distance_km":null,"p_error_s":0.1,"s_error_s":0.2,"weight_codes":false,"include_rejected":false,"include_zero_weight":false,"include_unassociated":false},"values":{"vpvs":1.749749228,"std_error":0.00387014,"ci95":[1.737432717,1.76206574],"poisson_ratio":0.2574725568144419,"n_pairs":5,"n_stations":5,"flags":[],"left_out":{},"regressions":{},"event_id":"smi:local/event/1","origin_time":"2021-03-14T10:09:59.998926Z","origin_time_error_s":0.018192,"reference_time":"2021-03-14T10:10:00.000000Z","s_intercept_s":0.000806,"joint_vpvs":1.7499188,"pairs":{"station":["XX.S0","XX.S1","XX.S2","XX.S3","XX.S4"],"p_phase":["P","P","P","P","P"],"s_phase":["S","S","S","S","S"],"p_time_s":[2.0,3.5,5.0,8.0,13.0],"s_time_s":[3.53,6.105,8.76,13.96,22.77],"p_error_s":[0.1,0.1,0.1,0.1,0.1],"s_error_s":[0.2,0.2,0.2,0.2,0.2],"residual_s":[0.0294,-0.0205,0.0096,-0.0402,0.0202],"rejected":[false,false,false,false,false],"p_pick_id":["smi:local/pick/1/0P","smi:local/pick/1/1P","smi:local/pick/1/2P","smi:local/pick/1/3P","smi:local/pick/1/4P"],"s_pick_id":["smi:local/pick/1/0S","smi:local/pick/1/1S","smi:local/pick/1/2S","smi:local/pick/1/3S","smi:local/pick/1/4S"]}}}</text>
      </comment>
      <comment id="smi:obspy_vpvs/wadati/hypoellipse/0dd6e5608fdd4670">
        <text>Vp/Vs 1.750 +/- 0.023 from 5 stations
{"format_version":1,"kind":"wadati","method":"hypoellipse","parameters":{"max_s_minus_p_s":60.0,"max_distance_km":null,"p_error_s":0.1,"s_error_s":0.1,"weight_codes":false,"include_rejected":false,"include_zero_weight":false,"include_unassociated":false},"values":{"vpvs":1.749748945,"std_error":0.023148343,"ci95":[1.676080588,1.823417303],"poisson_ratio":0.257472440309543,"n_pairs":5,"n_stations":5,"flags":[],"left_out":{},"regressions":{"s_on_p":{"vpvs":1.749736148,"std_error":0.01148591},"p_on_s":{"vpvs":1.749761743,"std_error":0.020097752}},"event_id":"smi:local/event/1","origin_time":"2021-03-14T10:10:00.087420Z","origin_time_error_s":0.305549,"reference_time":"2021-03-14T10:10:00.000000Z","s_intercept_s":-0.066488,"joint_vpvs":1.760553603,"pairs":{"station":["XX.S0","XX.S1","XX.S2","XX.S3","XX.S4"],"p_phase":["P","P","P","P","P"],"s_phase":["S","S","S","S","S"],"p_time_s":[2.0,3.5,5.0,8.0,13.0],"s_time_s":[3.53,6.105,8.76,13.96,22.77],"p_error_s":[0.1,0.1,0.1,0.1,0.1],"s_error_s":[0.1,0.1,0.1,0.1,0.1],"residual_s":[0.0754,0.0096,0.0237,-0.0579,-0.0507],"rejected":[false,false,false,false,false],"p_pick_id":["smi:local/pick/1/0P","smi:local/pick/1/1P","smi:local/pick/1/2P","smi:local/pick/1/3P","smi:local/pick/1/4P"],"s_pick_id":["smi:local/pick/1/0S","smi:local/pick/1/1S","smi:local/pick/1/2S","smi:local/pick/1/3S","smi:local/pick/1/4S"]}}}</text>
      </comment>
      <pick publicID="smi:local/pick/1/0P">
        <time>
          <value>2021-03-14T10:10:02.000000Z</value>
        </time>
        <waveformID networkCode="XX" stationCode="S0" locationCode="" channelCode="HHZ"></waveformID>
        <phaseHint>P</phaseHint>
      </pick>
      <pick publicID="smi:local/pick/1/0S">
        <time>
          <value>2021-03-14T10:10:03.530000Z</value>
        </time>
        <waveformID networkCode="XX" stationCode="S0" locationCode="" channelCode="HHZ"></waveformID>
        <phaseHint>S</phaseHint>
      </pick>
      <pick publicID="smi:local/pick/1/1P">
        <time>
          <value>2021-03-14T10:10:03.500000Z</value>
        </time>
        <waveformID networkCode="XX" stationCode="S1" locationCode="" channelCode="HHZ"></waveformID>
        <phaseHint>P</phaseHint>
      </pick>
      <pick publicID="smi:local/pick/1/1S">
        <time>
          <value>2021-03-14T10:10:06.105000Z</value>
        </time>
        <waveformID networkCode="XX" stationCode="S1" locationCode="" channelCode="HHZ"></waveformID>
        <phaseHint>S</phaseHint>
      </pick>
      <pick publicID="smi:local/pick/1/2P">
        <time>
          <value>2021-03-14T10:10:05.000000Z</value>
        </time>
        <waveformID networkCode="XX" stationCode="S2" locationCode="" channelCode="HHZ"></waveformID>
        <phaseHint>P</phaseHint>
      </pick>
      <pick publicID="smi:local/pick/1/2S">
        <time>
          <value>2021-03-14T10:10:08.760000Z</value>
        </time>
        <waveformID networkCode="XX" stationCode="S2" locationCode="" channelCode="HHZ"></waveformID>
        <phaseHint>S</phaseHint>
      </pick>
      <pick publicID="smi:local/pick/1/3P">
        <time>
          <value>2021-03-14T10:10:08.000000Z</value>
        </time>
        <waveformID networkCode="XX" stationCode="S3" locationCode="" channelCode="HHZ"></waveformID>
        <phaseHint>P</phaseHint>
      </pick>
      <pick publicID="smi:local/pick/1/3S">
        <time>
          <value>2021-03-14T10:10:13.960000Z</value>
        </time>
        <waveformID networkCode="XX" stationCode="S3" locationCode="" channelCode="HHZ"></waveformID>
        <phaseHint>S</phaseHint>
      </pick>
      <pick publicID="smi:local/pick/1/4P">
        <time>
          <value>2021-03-14T10:10:13.000000Z</value>
        </time>
        <waveformID networkCode="XX" stationCode="S4" locationCode="" channelCode="HHZ"></waveformID>
        <phaseHint>P</phaseHint>
      </pick>
      <pick publicID="smi:local/pick/1/4S">
        <time>
          <value>2021-03-14T10:10:22.770000Z</value>
        </time>
        <waveformID networkCode="XX" stationCode="S4" locationCode="" channelCode="HHZ"></waveformID>
        <phaseHint>S</phaseHint>
      </pick>
    </event>
    <event publicID="smi:local/event/2">
      <comment id="smi:obspy_vpvs/wadati/robust/534b7a5b9f1a18bc">
        <text>Vp/Vs 1.750 +/- 0.004 from 5 stations
{"format_version":1,"kind":"wadati","method":"robust","parameters":{"max_s_minus_p_s":60.0,"max_distance_km":null,"p_error_s":0.1,"s_error_s":0.2,"weight_codes":false,"include_rejected":false,"include_zero_weight":false,"include_unassociated":false},"values":{"vpvs":1.749749228,"std_error":0.00387014,"ci95":[1.737432717,1.76206574],"poisson_ratio":0.2574725568144419,"n_pairs":5,"n_stations":5,"flags":[],"left_out":{},"regressions":{},"event_id":"smi:local/event/2","origin_time":"2021-03-14T10:19:59.998926Z","origin_time_error_s":0.018192,"reference_time":"2021-03-14T10:20:00.000000Z","s_intercept_s":0.000806,"joint_vpvs":1.7499188,"pairs":{"station":["XX.S0","XX.S1","XX.S2","XX.S3","XX.S4"],"p_phase":["P","P","P","P","P"],"s_phase":["S","S","S","S","S"],"p_time_s":[2.0,3.5,5.0,8.0,13.0],"s_time_s":[3.53,6.105,8.76,13.96,22.77],"p_error_s":[0.1,0.1,0.1,0.1,0.1],"s_error_s":[0.2,0.2,0.2,0.2,0.2],"residual_s":[0.0294,-0.0205,0.0096,-0.0402,0.0202],"rejected":[false,false,false,false,false],"p_pick_id":["smi:local/pick/2/0P","smi:local/pick/2/1P","smi:local/pick/2/2P","smi:local/pick/2/3P","smi:local/pick/2/4P"],"s_pick_id":["smi:local/pick/2/0S","smi:local/pick/2/1S","smi:local/pick/2/2S","smi:local/pick/2/3S","smi:local/pick/2/4S"]}}}</text>
      </comment>
      <comment id="smi:obspy_vpvs/wadati/hypoellipse/534b7a5b9f1a18bc">
        <text>Vp/Vs 1.750 +/- 0.023 from 5 stations
{"format_version":1,"kind":"wadati","method":"hypoellipse","parameters":{"max_s_minus_p_s":60.0,"max_distance_km":null,"p_error_s":0.1,"s_error_s":0.1,"weight_codes":false,"include_rejected":false,"include_zero_weight":false,"include_unassociated":false},"values":{"vpvs":1.749748945,"std_error":0.023148343,"ci95":[1.676080588,1.823417303],"poisson_ratio":0.257472440309543,"n_pairs":5,"n_stations":5,"flags":[],"left_out":{},"regressions":{"s_on_p":{"vpvs":1.749736148,"std_error":0.01148591},"p_on_s":{"vpvs":1.749761743,"std_error":0.020097752}},"event_id":"smi:local/event/2","origin_time":"2021-03-14T10:20:00.087420Z","origin_time_error_s":0.305549,"reference_time":"2021-03-14T10:20:00.000000Z","s_intercept_s":-0.066488,"joint_vpvs":1.760553603,"pairs":{"station":["XX.S0","XX.S1","XX.S2","XX.S3","XX.S4"],"p_phase":["P","P","P","P","P"],"s_phase":["S","S","S","S","S"],"p_time_s":[2.0,3.5,5.0,8.0,13.0],"s_time_s":[3.53,6.105,8.76,13.96,22.77],"p_error_s":[0.1,0.1,0.1,0.1,0.1],"s_error_s":[0.1,0.1,0.1,0.1,0.1],"residual_s":[0.0754,0.0096,0.0237,-0.0579,-0.0507],"rejected":[false,false,false,false,false],"p_pick_id":["smi:local/pick/2/0P","smi:local/pick/2/1P","smi:local/pick/2/2P","smi:local/pick/2/3P","smi:local/pick/2/4P"],"s_pick_id":["smi:local/pick/2/0S","smi:local/pick/2/1S","smi:local/pick/2/2S","smi:local/pick/2/3S","smi:local/pick/2/4S"]}}}</text>
      </comment>
      <pick publicID="smi:local/pick/2/0P">
        <time>
          <value>2021-03-14T10:20:02.000000Z</value>
        </time>
        <waveformID networkCode="XX" stationCode="S0" locationCode="" channelCode="HHZ"></waveformID>
        <phaseHint>P</phaseHint>
      </pick>
      <pick publicID="smi:local/pick/2/0S">
        <time>
          <value>2021-03-14T10:20:03.530000Z</value>
        </time>
        <waveformID networkCode="XX" stationCode="S0" locationCode="" channelCode="HHZ"></waveformID>
        <phaseHint>S</phaseHint>
      </pick>
      <pick publicID="smi:local/pick/2/1P">
        <time>
          <value>2021-03-14T10:20:03.500000Z</value>
        </time>
        <waveformID networkCode="XX" stationCode="S1" locationCode="" channelCode="HHZ"></waveformID>
        <phaseHint>P</phaseHint>
      </pick>
      <pick publicID="smi:local/pick/2/1S">
        <time>
          <value>2021-03-14T10:20:06.105000Z</value>
        </time>
        <waveformID networkCode="XX" stationCode="S1" locationCode="" channelCode="HHZ"></waveformID>
        <phaseHint>S</phaseHint>
      </pick>
      <pick publicID="smi:local/pick/2/2P">
        <time>
          <value>2021-03-14T10:20:05.000000Z</value>
        </time>
        <waveformID networkCode="XX" stationCode="S2" locationCode="" channelCode="HHZ"></waveformID>
        <phaseHint>P</phaseHint>
      </pick>
      <pick publicID="smi:local/pick/2/2S">
        <time>
          <value>2021-03-14T10:20:08.760000Z</value>
        </time>
        <waveformID networkCode="XX" stationCode="S2" locationCode="" channelCode="HHZ"></waveformID>
        <phaseHint>S</phaseHint>
      </pick>
      <pick publicID="smi:local/pick/2/3P">
        <time>
          <value>2021-03-14T10:20:08.000000Z</value>
        </time>
        <waveformID networkCode="XX" stationCode="S3" locationCode="" channelCode="HHZ"></waveformID>
        <phaseHint>P</phaseHint>
      </pick>
      <pick publicID="smi:local/pick/2/3S">
        <time>
          <value>2021-03-14T10:20:13.960000Z</value>
        </time>
        <waveformID networkCode="XX" stationCode="S3" locationCode="" channelCode="HHZ"></waveformID>
        <phaseHint>S</phaseHint>
      </pick>
      <pick publicID="smi:local/pick/2/4P">
        <time>
          <value>2021-03-14T10:20:13.000000Z</value>
        </time>
        <waveformID networkCode="XX" stationCode="S4" locationCode="" channelCode="HHZ"></waveformID>
        <phaseHint>P</phaseHint>
      </pick>
      <pick publicID="smi:local/pick/2/4S">
        <time>
          <value>2021-03-14T10:20:22.770000Z</value>
        </time>
        <waveformID networkCode="XX" stationCode="S4" locationCode="" channelCode="HHZ"></waveformID>
        <phaseHint>S</phaseHint>
      </pick>
    </event>
    <event publicID="smi:local/event/3">
      <comment id="smi:obspy_vpvs/wadati/robust/9d3b9c2baad85502">
        <text>Vp/Vs 1.750 +/- 0.004 from 5 stations
{"format_version":1,"kind":"wadati","method":"robust","parameters":{"max_s_minus_p_s":60.0,"max_distance_km":null,"p_error_s":0.1,"s_error_s":0.2,"weight_codes":false,"include_rejected":false,"include_zero_weight":false,"include_unassociated":false},"values":{"vpvs":1.749749228,"std_error":0.00387014,"ci95":[1.737432717,1.76206574],"poisson_ratio":0.2574725568144419,"n_pairs":5,"n_stations":5,"flags":[],"left_out":{},"regressions":{},"event_id":"smi:local/event/3","origin_time":"2021-03-14T10:29:59.998926Z","origin_time_error_s":0.018192,"reference_time":"2021-03-14T10:30:00.000000Z","s_intercept_s":0.000806,"joint_vpvs":1.7499188,"pairs":{"station":["XX.S0","XX.S1","XX.S2","XX.S3","XX.S4"],"p_phase":["P","P","P","P","P"],"s_phase":["S","S","S","S","S"],"p_time_s":[2.0,3.5,5.0,8.0,13.0],"s_time_s":[3.53,6.105,8.76,13.96,22.77],"p_error_s":[0.1,0.1,0.1,0.1,0.1],"s_error_s":[0.2,0.2,0.2,0.2,0.2],"residual_s":[0.0294,-0.0205,0.0096,-0.0402,0.0202],"rejected":[false,false,false,false,false],"p_pick_id":["smi:local/pick/3/0P","smi:local/pick/3/1P","smi:local/pick/3/2P","smi:local/pick/3/3P","smi:local/pick/3/4P"],"s_pick_id":["smi:local/pick/3/0S","smi:local/pick/3/1S","smi:local/pick/3/2S","smi:local/pick/3/3S","smi:local/pick/3/4S"]}}}</text>
      </comment>
      <comment id="smi:obspy_vpvs/wadati/hypoellipse/9d3b9c2baad85502">
        <text>Vp/Vs 1.750 +/- 0.023 from 5 stations
{"format_version":1,"kind":"wadati","method":"hypoellipse","parameters":{"max_s_minus_p_s":60.0,"max_distance_km":null,"p_error_s":0.1,"s_error_s":0.1,"weight_codes":false,"include_rejected":false,"include_zero_weight":false,"include_unassociated":false},"values":{"vpvs":1.749748945,"std_error":0.023148343,"ci95":[1.676080588,1.823417303],"poisson_ratio":0.257472440309543,"n_pairs":5,"n_stations":5,"flags":[],"left_out":{},"regressions":{"s_on_p":{"vpvs":1.749736148,"std_error":0.01148591},"p_on_s":{"vpvs":1.749761743,"std_error":0.020097752}},"event_id":"smi:local/event/3","origin_time":"2021-03-14T10:30:00.087420Z","origin_time_error_s":0.305549,"reference_time":"2021-03-14T10:30:00.000000Z","s_intercept_s":-0.066488,"joint_vpvs":1.760553603,"pairs":{"station":["XX.S0","XX.S1","XX.S2","XX.S3","XX.S4"],"p_phase":["P","P","P","P","P"],"s_phase":["S","S","S","S","S"],"p_time_s":[2.0,3.5,5.0,8.0,13.0],"s_time_s":[3.53,6.105,8.76,13.96,22.77],"p_error_s":[0.1,0.1,0.1,0.1,0.1],"s_error_s":[0.1,0.1,0.1,0.1,0.1],"residual_s":[0.0754,0.0096,0.0237,-0.0579,-0.0507],"rejected":[false,false,false,false,false],"p_pick_id":["smi:local/pick/3/0P","smi:local/pick/3/1P","smi:local/pick/3/2P","smi:local/pick/3/3P","smi:local/pick/3/4P"],"s_pick_id":["smi:local/pick/3/0S","smi:local/pick/3/1S","smi:local/pick/3/2S","smi:local/pick/3/3S","smi:local/pick/3/4S"]}}}</text>
      </comment>
      <pick publicID="smi:local/pick/3/0P">
        <time>
          <value>2021-03-14T10:30:02.000000Z</value>
        </time>
        <waveformID networkCode="XX" stationCode="S0" locationCode="" channelCode="HHZ"></waveformID>
        <phaseHint>P</phaseHint>
      </pick>
      <pick publicID="smi:local/pick/3/0S">
        <time>
          <value>2021-03-14T10:30:03.530000Z</value>
        </time>
        <waveformID networkCode="XX" stationCode="S0" locationCode="" channelCode="HHZ"></waveformID>
        <phaseHint>S</phaseHint>
      </pick>
      <pick publicID="smi:local/pick/3/1P">
        <time>
          <value>2021-03-14T10:30:03.500000Z</value>
        </time>
        <waveformID networkCode="XX" stationCode="S1" locationCode="" channelCode="HHZ"></waveformID>
        <phaseHint>P</phaseHint>
      </pick>
      <pick publicID="smi:local/pick/3/1S">
        <time>
          <value>2021-03-14T10:30:06.105000Z</value>
        </time>
        <waveformID networkCode="XX" stationCode="S1" locationCode="" channelCode="HHZ"></waveformID>
        <phaseHint>S</phaseHint>
      </pick>
      <pick publicID="smi:local/pick/3/2P">
        <time>
          <value>2021-03-14T10:30:05.000000Z</value>
        </time>
        <waveformID networkCode="XX" stationCode="S2" locationCode="" channelCode="HHZ"></waveformID>
        <phaseHint>P</phaseHint>
      </pick>
      <pick publicID="smi:local/pick/3/2S">
        <time>
          <value>2021-03-14T10:30:08.760000Z</value>
        </time>
        <waveformID networkCode="XX" stationCode="S2" locationCode="" channelCode="HHZ"></waveformID>
        <phaseHint>S</phaseHint>
      </pick>
      <pick publicID="smi:local/pick/3/3P">
        <time>
          <value>2021-03-14T10:30:08.000000Z</value>
        </time>
        <waveformID networkCode="XX" stationCode="S3" locationCode="" channelCode="HHZ"></waveformID>
        <phaseHint>P</phaseHint>
      </pick>
      <pick publicID="smi:local/pick/3/3S">
        <time>
          <value>2021-03-14T10:30:13.960000Z</value>
        </time>
        <waveformID networkCode="XX" stationCode="S3" locationCode="" channelCode="HHZ"></waveformID>
        <phaseHint>S</phaseHint>
      </pick>
      <pick publicID="smi:local/pick/3/4P">
        <time>
          <value>2021-03-14T10:30:13.000000Z</value>
        </time>
        <waveformID networkCode="XX" stationCode="S4" locationCode="" channelCode="HHZ"></waveformID>
        <phaseHint>P</phaseHint>
      </pick>
      <pick publicID="smi:local/pick/3/4S">
        <time>
          <value>2021-03-14T10:30:22.770000Z</value>
        </time>
        <waveformID networkCode="XX" stationCode="S4" locationCode="" channelCode="HHZ"></waveformID>
        <phaseHint>S</phaseHint>
      </pick>
    </event>
    <event publicID="smi:local/event/4">
      <comment id="smi:obspy_vpvs/wadati/robust/aec12da5c1218e1a">
        <text>Vp/Vs 1.750 +/- 0.004 from 5 stations
{"format_version":1,"kind":"wadati","method":"robust","parameters":{"max_s_minus_p_s":60.0,"max_distance_km":null,"p_error_s":0.1,"s_error_s":0.2,"weight_codes":false,"include_rejected":false,"include_zero_weight":false,"include_unassociated":false},"values":{"vpvs":1.749749228,"std_error":0.00387014,"ci95":[1.737432717,1.76206574],"poisson_ratio":0.2574725568144419,"n_pairs":5,"n_stations":5,"flags":[],"left_out":{},"regressions":{},"event_id":"smi:local/event/4","origin_time":"2021-03-14T10:39:59.998926Z","origin_time_error_s":0.018192,"reference_time":"2021-03-14T10:40:00.000000Z","s_intercept_s":0.000806,"joint_vpvs":1.7499188,"pairs":{"station":["XX.S0","XX.S1","XX.S2","XX.S3","XX.S4"],"p_phase":["P","P","P","P","P"],"s_phase":["S","S","S","S","S"],"p_time_s":[2.0,3.5,5.0,8.0,13.0],"s_time_s":[3.53,6.105,8.76,13.96,22.77],"p_error_s":[0.1,0.1,0.1,0.1,0.1],"s_error_s":[0.2,0.2,0.2,0.2,0.2],"residual_s":[0.0294,-0.0205,0.0096,-0.0402,0.0202],"rejected":[false,false,false,false,false],"p_pick_id":["smi:local/pick/4/0P","smi:local/pick/4/1P","smi:local/pick/4/2P","smi:local/pick/4/3P","smi:local/pick/4/4P"],"s_pick_id":["smi:local/pick/4/0S","smi:local/pick/4/1S","smi:local/pick/4/2S","smi:local/pick/4/3S","smi:local/pick/4/4S"]}}}</text>
      </comment>
      <comment id="smi:obspy_vpvs/wadati/hypoellipse/aec12da5c1218e1a">
        <text>Vp/Vs 1.750 +/- 0.023 from 5 stations
{"format_version":1,"kind":"wadati","method":"hypoellipse","parameters":{"max_s_minus_p_s":60.0,"max_distance_km":null,"p_error_s":0.1,"s_error_s":0.1,"weight_codes":false,"include_rejected":false,"include_zero_weight":false,"include_unassociated":false},"values":{"vpvs":1.749748945,"std_error":0.023148343,"ci95":[1.676080588,1.823417303],"poisson_ratio":0.257472440309543,"n_pairs":5,"n_stations":5,"flags":[],"left_out":{},"regressions":{"s_on_p":{"vpvs":1.749736148,"std_error":0.01148591},"p_on_s":{"vpvs":1.749761743,"std_error":0.020097752}},"event_id":"smi:local/event/4","origin_time":"2021-03-14T10:40:00.087420Z","origin_time_error_s":0.305549,"reference_time":"2021-03-14T10:40:00.000000Z","s_intercept_s":-0.066488,"joint_vpvs":1.760553603,"pairs":{"station":["XX.S0","XX.S1","XX.S2","XX.S3","XX.S4"],"p_phase":["P","P","P","P","P"],"s_phase":["S","S","S","S","S"],"p_time_s":[2.0,3.5,5.0,8.0,13.0],"s_time_s":[3.53,6.105,8.76,13.96,22.77],"p_error_s":[0.1,0.1,0.1,0.1,0.1],"s_error_s":[0.1,0.1,0.1,0.1,0.1],"residual_s":[0.0754,0.0096,0.0237,-0.0579,-0.0507],"rejected":[false,false,false,false,false],"p_pick_id":["smi:local/pick/4/0P","smi:local/pick/4/1P","smi:local/pick/4/2P","smi:local/pick/4/3P","smi:local/pick/4/4P"],"s_pick_id":["smi:local/pick/4/0S","smi:local/pick/4/1S","smi:local/pick/4/2S","smi:local/pick/4/3S","smi:local/pick/4/4S"]}}}</text>
      </comment>
      <pick publicID="smi:local/pick/4/0P">
        <time>
          <value>2021-03-14T10:40:02.000000Z</value>
        </time>
        <waveformID networkCode="XX" stationCode="S0" locationCode="" channelCode="HHZ"></waveformID>
        <phaseHint>P</phaseHint>
      </pick>
      <pick publicID="smi:local/pick/4/0S">
        <time>
          <value>2021-03-14T10:40:03.530000Z</value>
        </time>
        <waveformID networkCode="XX" stationCode="S0" locationCode="" channelCode="HHZ"></waveformID>
        <phaseHint>S</phaseHint>
      </pick>
      <pick publicID="smi:local/pick/4/1P">
        <time>
          <value>2021-03-14T10:40:03.500000Z</value>
        </time>
        <waveformID networkCode="XX" stationCode="S1" locationCode="" channelCode="HHZ"></waveformID>
        <phaseHint>P</phaseHint>
      </pick>
      <pick publicID="smi:local/pick/4/1S">
        <time>
          <value>2021-03-14T10:40:06.105000Z</value>
        </time>
        <waveformID networkCode="XX" stationCode="S1" locationCode="" channelCode="HHZ"></waveformID>
        <phaseHint>S</phaseHint>
      </pick>
      <pick publicID="smi:local/pick/4/2P">
        <time>
          <value>2021-03-14T10:40:05.000000Z</value>
        </time>
        <waveformID networkCode="XX" stationCode="S2" locationCode="" channelCode="HHZ"></waveformID>
        <phaseHint>P</phaseHint>
      </pick>
      <pick publicID="smi:local/pick/4/2S">
        <time>
          <value>2021-03-14T10:40:08.760000Z</value>
        </time>
        <waveformID networkCode="XX" stationCode="S2" locationCode="" channelCode="HHZ"></waveformID>
        <phaseHint>S</phaseHint>
      </pick>
      <pick publicID="smi:local/pick/4/3P">
        <time>
          <value>2021-03-14T10:40:08.000000Z</value>
        </time>
        <waveformID networkCode="XX" stationCode="S3" locationCode="" channelCode="HHZ"></waveformID>
        <phaseHint>P</phaseHint>
      </pick>
      <pick publicID="smi:local/pick/4/3S">
        <time>
          <value>2021-03-14T10:40:13.960000Z</value>
        </time>
        <waveformID networkCode="XX" stationCode="S3" locationCode="" channelCode="HHZ"></waveformID>
        <phaseHint>S</phaseHint>
      </pick>
      <pick publicID="smi:local/pick/4/4P">
        <time>
          <value>2021-03-14T10:40:13.000000Z</value>
        </time>
        <waveformID networkCode="XX" stationCode="S4" locationCode="" channelCode="HHZ"></waveformID>
        <phaseHint>P</phaseHint>
      </pick>
      <pick publicID="smi:local/pick/4/4S">
        <time>
          <value>2021-03-14T10:40:22.770000Z</value>
        </time>
        <waveformID networkCode="XX" stationCode="S4" locationCode="" channelCode="HHZ"></waveformID>
        <phaseHint>S</phaseHint>
      </pick>
    </event>
    <event publicID="smi:local/event/5">
      <comment id="smi:obspy_vpvs/wadati/robust/f3af6fd8d53f598e">
        <text>Vp/Vs 1.750 +/- 0.004 from 5 stations
{"format_version":1,"kind":"wadati","method":"robust","parameters":{"max_s_minus_p_s":60.0,"max_distance_km":null,"p_error_s":0.1,"s_error_s":0.2,"weight_codes":false,"include_rejected":false,"include_zero_weight":false,"include_unassociated":false},"values":{"vpvs":1.749749228,"std_error":0.00387014,"ci95":[1.737432717,1.76206574],"poisson_ratio":0.2574725568144419,"n_pairs":5,"n_stations":5,"flags":[],"left_out":{},"regressions":{},"event_id":"smi:local/event/5","origin_time":"2021-03-14T10:49:59.998926Z","origin_time_error_s":0.018192,"reference_time":"2021-03-14T10:50:00.000000Z","s_intercept_s":0.000806,"joint_vpvs":1.7499188,"pairs":{"station":["XX.S0","XX.S1","XX.S2","XX.S3","XX.S4"],"p_phase":["P","P","P","P","P"],"s_phase":["S","S","S","S","S"],"p_time_s":[2.0,3.5,5.0,8.0,13.0],"s_time_s":[3.53,6.105,8.76,13.96,22.77],"p_error_s":[0.1,0.1,0.1,0.1,0.1],"s_error_s":[0.2,0.2,0.2,0.2,0.2],"residual_s":[0.0294,-0.0205,0.0096,-0.0402,0.0202],"rejected":[false,false,false,false,false],"p_pick_id":["smi:local/pick/5/0P","smi:local/pick/5/1P","smi:local/pick/5/2P","smi:local/pick/5/3P","smi:local/pick/5/4P"],"s_pick_id":["smi:local/pick/5/0S","smi:local/pick/5/1S","smi:local/pick/5/2S","smi:local/pick/5/3S","smi:local/pick/5/4S"]}}}</text>
      </comment>
      <comment id="smi:obspy_vpvs/wadati/hypoellipse/f3af6fd8d53f598e">
        <text>Vp/Vs 1.750 +/- 0.023 from 5 stations
{"format_version":1,"kind":"wadati","method":"hypoellipse","parameters":{"max_s_minus_p_s":60.0,"max_distance_km":null,"p_error_s":0.1,"s_error_s":0.1,"weight_codes":false,"include_rejected":false,"include_zero_weight":false,"include_unassociated":false},"values":{"vpvs":1.749748945,"std_error":0.023148343,"ci95":[1.676080588,1.823417303],"poisson_ratio":0.257472440309543,"n_pairs":5,"n_stations":5,"flags":[],"left_out":{},"regressions":{"s_on_p":{"vpvs":1.749736148,"std_error":0.01148591},"p_on_s":{"vpvs":1.749761743,"std_error":0.020097752}},"event_id":"smi:local/event/5","origin_time":"2021-03-14T10:50:00.087420Z","origin_time_error_s":0.305549,"reference_time":"2021-03-14T10:50:00.000000Z","s_intercept_s":-0.066488,"joint_vpvs":1.760553603,"pairs":{"station":["XX.S0","XX.S1","XX.S2","XX.S3","XX.S4"],"p_phase":["P","P","P","P","P"],"s_phase":["S","S","S","S","S"],"p_time_s":[2.0,3.5,5.0,8.0,13.0],"s_time_s":[3.53,6.105,8.76,13.96,22.77],"p_error_s":[0.1,0.1,0.1,0.1,0.1],"s_error_s":[0.1,0.1,0.1,0.1,0.1],"residual_s":[0.0754,0.0096,0.0237,-0.0579,-0.0507],"rejected":[false,false,false,false,false],"p_pick_id":["smi:local/pick/5/0P","smi:local/pick/5/1P","smi:local/pick/5/2P","smi:local/pick/5/3P","smi:local/pick/5/4P"],"s_pick_id":["smi:local/pick/5/0S","smi:local/pick/5/1S","smi:local/pick/5/2S","smi:local/pick/5/3S","smi:local/pick/5/4S"]}}}</text>
      </comment>
      <pick publicID="smi:local/pick/5/0P">
        <time>
          <value>2021-03-14T10:50:02.000000Z</value>
        </time>
        <waveformID networkCode="XX" stationCode="S0" locationCode="" channelCode="HHZ"></waveformID>
        <phaseHint>P</phaseHint>
      </pick>
      <pick publicID="smi:local/pick/5/0S">
        <time>
          <value>2021-03-14T10:50:03.530000Z</value>
        </time>
        <waveformID networkCode="XX" stationCode="S0" locationCode="" channelCode="HHZ"></waveformID>
        <phaseHint>S</phaseHint>
      </pick>
      <pick publicID="smi:local/pick/5/1P">
        <time>
          <value>2021-03-14T10:50:03.500000Z</value>
        </time>
        <waveformID networkCode="XX" stationCode="S1" locationCode="" channelCode="HHZ"></waveformID>
        <phaseHint>P</phaseHint>
      </pick>
      <pick publicID="smi:local/pick/5/1S">
        <time>
          <value>2021-03-14T10:50:06.105000Z</value>
        </time>
        <waveformID networkCode="XX" stationCode="S1" locationCode="" channelCode="HHZ"></waveformID>
        <phaseHint>S</phaseHint>
      </pick>
      <pick publicID="smi:local/pick/5/2P">
        <time>
          <value>2021-03-14T10:50:05.000000Z</value>
        </time>
        <waveformID networkCode="XX" stationCode="S2" locationCode="" channelCode="HHZ"></waveformID>
        <phaseHint>P</phaseHint>
      </pick>
      <pick publicID="smi:local/pick/5/2S">
        <time>
          <value>2021-03-14T10:50:08.760000Z</value>
        </time>
        <waveformID networkCode="XX" stationCode="S2" locationCode="" channelCode="HHZ"></waveformID>
        <phaseHint>S</phaseHint>
      </pick>
      <pick publicID="smi:local/pick/5/3P">
        <time>
          <value>2021-03-14T10:50:08.000000Z</value>
        </time>
        <waveformID networkCode="XX" stationCode="S3" locationCode="" channelCode="HHZ"></waveformID>
        <phaseHint>P</phaseHint>
      </pick>
      <pick publicID="smi:local/pick/5/3S">
        <time>
          <value>2021-03-14T10:50:13.960000Z</value>
        </time>
        <waveformID networkCode="XX" stationCode="S3" locationCode="" channelCode="HHZ"></waveformID>
        <phaseHint>S</phaseHint>
      </pick>
      <pick publicID="smi:local/pick/5/4P">
        <time>
          <value>2021-03-14T10:50:13.000000Z</value>
        </time>
        <waveformID networkCode="XX" stationCode="S4" locationCode="" channelCode="HHZ"></waveformID>
        <phaseHint>P</phaseHint>
      </pick>
      <pick publicID="smi:local/pick/5/4S">
        <time>
          <value>2021-03-14T10:50:22.770000Z</value>
        </time>
        <waveformID networkCode="XX" stationCode="S4" locationCode="" channelCode="HHZ"></waveformID>
        <phaseHint>S</phaseHint>
      </pick>
    </event>
    <event publicID="smi:local/event/6">
      <comment id="smi:obspy_vpvs/wadati/robust/24b6d6b9745f8701">
        <text>Vp/Vs 1.750 +/- 0.004 from 5 stations
{"format_version":1,"kind":"wadati","method":"robust","parameters":{"max_s_minus_p_s":60.0,"max_distance_km":null,"p_error_s":0.1,"s_error_s":0.2,"weight_codes":false,"include_rejected":false,"include_zero_weight":false,"include_unassociated":false},"values":{"vpvs":1.749749228,"std_error":0.00387014,"ci95":[1.737432717,1.76206574],"poisson_ratio":0.2574725568144419,"n_pairs":5,"n_stations":5,"flags":[],"left_out":{},"regressions":{},"event_id":"smi:local/event/6","origin_time":"2021-03-14T10:59:59.998926Z","origin_time_error_s":0.018192,"reference_time":"2021-03-14T11:00:00.000000Z","s_intercept_s":0.000806,"joint_vpvs":1.7499188,"pairs":{"station":["XX.S0","XX.S1","XX.S2","XX.S3","XX.S4"],"p_phase":["P","P","P","P","P"],"s_phase":["S","S","S","S","S"],"p_time_s":[2.0,3.5,5.0,8.0,13.0],"s_time_s":[3.53,6.105,8.76,13.96,22.77],"p_error_s":[0.1,0.1,0.1,0.1,0.1],"s_error_s":[0.2,0.2,0.2,0.2,0.2],"residual_s":[0.0294,-0.0205,0.0096,-0.0402,0.0202],"rejected":[false,false,false,false,false],"p_pick_id":["smi:local/pick/6/0P","smi:local/pick/6/1P","smi:local/pick/6/2P","smi:local/pick/6/3P","smi:local/pick/6/4P"],"s_pick_id":["smi:local/pick/6/0S","smi:local/pick/6/1S","smi:local/pick/6/2S","smi:local/pick/6/3S","smi:local/pick/6/4S"]}}}</text>
      </comment>
      <comment id="smi:obspy_vpvs/wadati/hypoellipse/24b6d6b9745f8701">
        <text>Vp/Vs 1.750 +/- 0.023 from 5 stations
{"format_version":1,"kind":"wadati","method":"hypoellipse","parameters":{"max_s_minus_p_s":60.0,"max_distance_km":null,"p_error_s":0.1,"s_error_s":0.1,"weight_codes":false,"include_rejected":false,"include_zero_weight":false,"include_unassociated":false},"values":{"vpvs":1.749748945,"std_error":0.023148343,"ci95":[1.676080588,1.823417303],"poisson_ratio":0.257472440309543,"n_pairs":5,"n_stations":5,"flags":[],"left_out":{},"regressions":{"s_on_p":{"vpvs":1.749736148,"std_error":0.01148591},"p_on_s":{"vpvs":1.749761743,"std_error":0.020097752}},"event_id":"smi:local/event/6","origin_time":"2021-03-14T11:00:00.087420Z","origin_time_error_s":0.305549,"reference_time":"2021-03-14T11:00:00.000000Z","s_intercept_s":-0.066488,"joint_vpvs":1.760553603,"pairs":{"station":["XX.S0","XX.S1","XX.S2","XX.S3","XX.S4"],"p_phase":["P","P","P","P","P"],"s_phase":["S","S","S","S","S"],"p_time_s":[2.0,3.5,5.0,8.0,13.0],"s_time_s":[3.53,6.105,8.76,13.96,22.77],"p_error_s":[0.1,0.1,0.1,0.1,0.1],"s_error_s":[0.1,0.1,0.1,0.1,0.1],"residual_s":[0.0754,0.0096,0.0237,-0.0579,-0.0507],"rejected":[false,false,false,false,false],"p_pick_id":["smi:local/pick/6/0P","smi:local/pick/6/1P","smi:local/pick/6/2P","smi:local/pick/6/3P","smi:local/pick/6/4P"],"s_pick_id":["smi:local/pick/6/0S","smi:local/pick/6/1S","smi:local/pick/6/2S","smi:local/pick/6/3S","smi:local/pick/6/4S"]}}}</text>
      </comment>
      <pick publicID="smi:local/pick/6/0P">
        <time>
          <value>2021-03-14T11:00:02.000000Z</value>
        </time>
        <waveformID networkCode="XX" stationCode="S0" locationCode="" channelCode="HHZ"></waveformID>
        <phaseHint>P</phaseHint>
      </pick>
      <pick publicID="smi:local/pick/6/0S">
        <time>
          <value>2021-03-14T11:00:03.530000Z</value>
        </time>
        <waveformID networkCode="XX" stationCode="S0" locationCode="" channelCode="HHZ"></waveformID>
        <phaseHint>S</phaseHint>
      </pick>
      <pick publicID="smi:local/pick/6/1P">
        <time>
          <value>2021-03-14T11:00:03.500000Z</value>
        </time>
        <waveformID networkCode="XX" stationCode="S1" locationCode="" channelCode="HHZ"></waveformID>
        <phaseHint>P</phaseHint>
      </pick>
      <pick publicID="smi:local/pick/6/1S">
        <time>
          <value>2021-03-14T11:00:06.105000Z</value>
        </time>
        <waveformID networkCode="XX" stationCode="S1" locationCode="" channelCode="HHZ"></waveformID>
        <phaseHint>S</phaseHint>
      </pick>
      <pick publicID="smi:local/pick/6/2P">
        <time>
          <value>2021-03-14T11:00:05.000000Z</value>
        </time>
        <waveformID networkCode="XX" stationCode="S2" locationCode="" channelCode="HHZ"></waveformID>
        <phaseHint>P</phaseHint>
      </pick>
      <pick publicID="smi:local/pick/6/2S">
        <time>
          <value>2021-03-14T11:00:08.760000Z</value>
        </time>
        <waveformID networkCode="XX" stationCode="S2" locationCode="" channelCode="HHZ"></waveformID>
        <phaseHint>S</phaseHint>
      </pick>
      <pick publicID="smi:local/pick/6/3P">
        <time>
          <value>2021-03-14T11:00:08.000000Z</value>
        </time>
        <waveformID networkCode="XX" stationCode="S3" locationCode="" channelCode="HHZ"></waveformID>
        <phaseHint>P</phaseHint>
      </pick>
      <pick publicID="smi:local/pick/6/3S">
        <time>
          <value>2021-03-14T11:00:13.960000Z</value>
        </time>
        <waveformID networkCode="XX" stationCode="S3" locationCode="" channelCode="HHZ"></waveformID>
        <phaseHint>S</phaseHint>
      </pick>
      <pick publicID="smi:local/pick/6/4P">
        <time>
          <value>2021-03-14T11:00:13.000000Z</value>
        </time>
        <waveformID networkCode="XX" stationCode="S4" locationCode="" channelCode="HHZ"></waveformID>
        <phaseHint>P</phaseHint>
      </pick>
      <pick publicID="smi:local/pick/6/4S">
        <time>
          <value>2021-03-14T11:00:22.770000Z</value>
        </time>
        <waveformID networkCode="XX" stationCode="S4" locationCode="" channelCode="HHZ"></waveformID>
        <phaseHint>S</phaseHint>
      </pick>
    </event>
    <event publicID="smi:local/event/7">
      <comment id="smi:obspy_vpvs/wadati/robust/1a2746aa27493f15">
        <text>Vp/Vs 1.750 +/- 0.004 from 5 stations
{"format_version":1,"kind":"wadati","method":"robust","parameters":{"max_s_minus_p_s":60.0,"max_distance_km":null,"p_error_s":0.1,"s_error_s":0.2,"weight_codes":false,"include_rejected":false,"include_zero_weight":false,"include_unassociated":false},"values":{"vpvs":1.749749228,"std_error":0.00387014,"ci95":[1.737432717,1.76206574],"poisson_ratio":0.2574725568144419,"n_pairs":5,"n_stations":5,"flags":[],"left_out":{},"regressions":{},"event_id":"smi:local/event/7","origin_time":"2021-03-14T11:09:59.998926Z","origin_time_error_s":0.018192,"reference_time":"2021-03-14T11:10:00.000000Z","s_intercept_s":0.000806,"joint_vpvs":1.7499188,"pairs":{"station":["XX.S0","XX.S1","XX.S2","XX.S3","XX.S4"],"p_phase":["P","P","P","P","P"],"s_phase":["S","S","S","S","S"],"p_time_s":[2.0,3.5,5.0,8.0,13.0],"s_time_s":[3.53,6.105,8.76,13.96,22.77],"p_error_s":[0.1,0.1,0.1,0.1,0.1],"s_error_s":[0.2,0.2,0.2,0.2,0.2],"residual_s":[0.0294,-0.0205,0.0096,-0.0402,0.0202],"rejected":[false,false,false,false,false],"p_pick_id":["smi:local/pick/7/0P","smi:local/pick/7/1P","smi:local/pick/7/2P","smi:local/pick/7/3P","smi:local/pick/7/4P"],"s_pick_id":["smi:local/pick/7/0S","smi:local/pick/7/1S","smi:local/pick/7/2S","smi:local/pick/7/3S","smi:local/pick/7/4S"]}}}</text>
      </comment>
      <comment id="smi:obspy_vpvs/wadati/hypoellipse/1a2746aa27493f15">
        <text>Vp/Vs 1.750 +/- 0.023 from 5 stations
{"format_version":1,"kind":"wadati","method":"hypoellipse","parameters":{"max_s_minus_p_s":60.0,"max_distance_km":null,"p_error_s":0.1,"s_error_s":0.1,"weight_codes":false,"include_rejected":false,"include_zero_weight":false,"include_unassociated":false},"values":{"vpvs":1.749748945,"std_error":0.023148343,"ci95":[1.676080588,1.823417303],"poisson_ratio":0.257472440309543,"n_pairs":5,"n_stations":5,"flags":[],"left_out":{},"regressions":{"s_on_p":{"vpvs":1.749736148,"std_error":0.01148591},"p_on_s":{"vpvs":1.749761743,"std_error":0.020097752}},"event_id":"smi:local/event/7","origin_time":"2021-03-14T11:10:00.087420Z","origin_time_error_s":0.305549,"reference_time":"2021-03-14T11:10:00.000000Z","s_intercept_s":-0.066488,"joint_vpvs":1.760553603,"pairs":{"station":["XX.S0","XX.S1","XX.S2","XX.S3","XX.S4"],"p_phase":["P","P","P","P","P"],"s_phase":["S","S","S","S","S"],"p_time_s":[2.0,3.5,5.0,8.0,13.0],"s_time_s":[3.53,6.105,8.76,13.96,22.77],"p_error_s":[0.1,0.1,0.1,0.1,0.1],"s_error_s":[0.1,0.1,0.1,0.1,0.1],"residual_s":[0.0754,0.0096,0.0237,-0.0579,-0.0507],"rejected":[false,false,false,false,false],"p_pick_id":["smi:local/pick/7/0P","smi:local/pick/7/1P","smi:local/pick/7/2P","smi:local/pick/7/3P","smi:local/pick/7/4P"],"s_pick_id":["smi:local/pick/7/0S","smi:local/pick/7/1S","smi:local/pick/7/2S","smi:local/pick/7/3S","smi:local/pick/7/4S"]}}}</text>
      </comment>
      <pick publicID="smi:local/pick/7/0P">
        <time>
          <value>2021-03-14T11:10:02.000000Z</value>
        </time>
        <waveformID networkCode="XX" stationCode="S0" locationCode="" channelCode="HHZ"></waveformID>
        <phaseHint>P</phaseHint>
      </pick>
      <pick publicID="smi:local/pick/7/0S">
        <time>
          <value>2021-03-14T11:10:03.530000Z</value>
        </time>
        <waveformID networkCode="XX" stationCode="S0" locationCode="" channelCode="HHZ"></waveformID>
        <phaseHint>S</phaseHint>
      </pick>
      <pick publicID="smi:local/pick/7/1P">
        <time>
          <value>2021-03-14T11:10:03.500000Z</value>
        </time>
        <waveformID networkCode="XX" stationCode="S1" locationCode="" channelCode="HHZ"></waveformID>
        <phaseHint>P</phaseHint>
      </pick>
      <pick publicID="smi:local/pick/7/1S">
        <time>
          <value>2021-03-14T11:10:06.105000Z</value>
        </time>
        <waveformID networkCode="XX" stationCode="S1" locationCode="" channelCode="HHZ"></waveformID>
        <phaseHint>S</phaseHint>
      </pick>
      <pick publicID="smi:local/pick/7/2P">
        <time>
          <value>2021-03-14T11:10:05.000000Z</value>
        </time>
        <waveformID networkCode="XX" stationCode="S2" locationCode="" channelCode="HHZ"></waveformID>
        <phaseHint>P</phaseHint>
      </pick>
      <pick publicID="smi:local/pick/7/2S">
        <time>
          <value>2021-03-14T11:10:08.760000Z</value>
        </time>
        <waveformID networkCode="XX" stationCode="S2" locationCode="" channelCode="HHZ"></waveformID>
        <phaseHint>S</phaseHint>
      </pick>
      <pick publicID="smi:local/pick/7/3P">
        <time>
          <value>2021-03-14T11:10:08.000000Z</value>
        </time>
        <waveformID networkCode="XX" stationCode="S3" locationCode="" channelCode="HHZ"></waveformID>
        <phaseHint>P</phaseHint>
      </pick>
      <pick publicID="smi:local/pick/7/3S">
        <time>
          <value>2021-03-14T11:10:13.960000Z</value>
        </time>
        <waveformID networkCode="XX" stationCode="S3" locationCode="" channelCode="HHZ"></waveformID>
        <phaseHint>S</phaseHint>
      </pick>
      <pick publicID="smi:local/pick/7/4P">
        <time>
          <value>2021-03-14T11:10:13.000000Z</value>
        </time>
        <waveformID networkCode="XX" stationCode="S4" locationCode="" channelCode="HHZ"></waveformID>
        <phaseHint>P</phaseHint>
      </pick>
      <pick publicID="smi:local/pick/7/4S">
        <time>
          <value>2021-03-14T11:10:22.770000Z</value>
        </time>
        <waveformID networkCode="XX" stationCode="S4" locationCode="" channelCode="HHZ"></waveformID>
        <phaseHint>S</phaseHint>
      </pick>
    </event>
    <event publicID="smi:local/event/8">
      <comment id="smi:obspy_vpvs/wadati/robust/e860c37fb94cdbe3">
        <text>Vp/Vs 1.750 +/- 0.004 from 5 stations
{"format_version":1,"kind":"wadati","method":"robust","parameters":{"max_s_minus_p_s":60.0,"max_distance_km":null,"p_error_s":0.1,"s_error_s":0.2,"weight_codes":false,"include_rejected":false,"include_zero_weight":false,"include_unassociated":false},"values":{"vpvs":1.749749228,"std_error":0.00387014,"ci95":[1.737432717,1.76206574],"poisson_ratio":0.2574725568144419,"n_pairs":5,"n_stations":5,"flags":[],"left_out":{},"regressions":{},"event_id":"smi:local/event/8","origin_time":"2021-03-14T11:19:59.998926Z","origin_time_error_s":0.018192,"reference_time":"2021-03-14T11:20:00.000000Z","s_intercept_s":0.000806,"joint_vpvs":1.7499188,"pairs":{"station":["XX.S0","XX.S1","XX.S2","XX.S3","XX.S4"],"p_phase":["P","P","P","P","P"],"s_phase":["S","S","S","S","S"],"p_time_s":[2.0,3.5,5.0,8.0,13.0],"s_time_s":[3.53,6.105,8.76,13.96,22.77],"p_error_s":[0.1,0.1,0.1,0.1,0.1],"s_error_s":[0.2,0.2,0.2,0.2,0.2],"residual_s":[0.0294,-0.0205,0.0096,-0.0402,0.0202],"rejected":[false,false,false,false,false],"p_pick_id":["smi:local/pick/8/0P","smi:local/pick/8/1P","smi:local/pick/8/2P","smi:local/pick/8/3P","smi:local/pick/8/4P"],"s_pick_id":["smi:local/pick/8/0S","smi:local/pick/8/1S","smi:local/pick/8/2S","smi:local/pick/8/3S","smi:local/pick/8/4S"]}}}</text>
      </comment>
      <comment id="smi:obspy_vpvs/wadati/hypoellipse/e860c37fb94cdbe3">
        <text>Vp/Vs 1.750 +/- 0.023 from 5 stations
{"format_version":1,"kind":"wadati","method":"hypoellipse","parameters":{"max_s_minus_p_s":60.0,"max_distance_km":null,"p_error_s":0.1,"s_error_s":0.1,"weight_codes":false,"include_rejected":false,"include_zero_weight":false,"include_unassociated":false},"values":{"vpvs":1.749748945,"std_error":0.023148343,"ci95":[1.676080588,1.823417303],"poisson_ratio":0.257472440309543,"n_pairs":5,"n_stations":5,"flags":[],"left_out":{},"regressions":{"s_on_p":{"vpvs":1.749736148,"std_error":0.01148591},"p_on_s":{"vpvs":1.749761743,"std_error":0.020097752}},"event_id":"smi:local/event/8","origin_time":"2021-03-14T11:20:00.087420Z","origin_time_error_s":0.305549,"reference_time":"2021-03-14T11:20:00.000000Z","s_intercept_s":-0.066488,"joint_vpvs":1.760553603,"pairs":{"station":["XX.S0","XX.S1","XX.S2","XX.S3","XX.S4"],"p_phase":["P","P","P","P","P"],"s_phase":["S","S","S","S","S"],"p_time_s":[2.0,3.5,5.0,8.0,13.0],"s_time_s":[3.53,6.105,8.76,13.96,22.77],"p_error_s":[0.1,0.1,0.1,0.1,0.1],"s_error_s":[0.1,0.1,0.1,0.1,0.1],"residual_s":[0.0754,0.0096,0.0237,-0.0579,-0.0507],"rejected":[false,false,false,false,false],"p_pick_id":["smi:local/pick/8/0P","smi:local/pick/8/1P","smi:local/pick/8/2P","smi:local/pick/8/3P","smi:local/pick/8/4P"],"s_pick_id":["smi:local/pick/8/0S","smi:local/pick/8/1S","smi:local/pick/8/2S","smi:local/pick/8/3S","smi:local/pick/8/4S"]}}}</text>
      </comment>
      <pick publicID="smi:local/pick/8/0P">
        <time>
          <value>2021-03-14T11:20:02.000000Z</value>
        </time>
        <waveformID networkCode="XX" stationCode="S0" locationCode="" channelCode="HHZ"></waveformID>
        <phaseHint>P</phaseHint>
      </pick>
      <pick publicID="smi:local/pick/8/0S">
        <time>
          <value>2021-03-14T11:20:03.530000Z</value>
        </time>
        <waveformID networkCode="XX" stationCode="S0" locationCode="" channelCode="HHZ"></waveformID>
        <phaseHint>S</phaseHint>
      </pick>
      <pick publicID="smi:local/pick/8/1P">
        <time>
          <value>2021-03-14T11:20:03.500000Z</value>
        </time>
        <waveformID networkCode="XX" stationCode="S1" locationCode="" channelCode="HHZ"></waveformID>
        <phaseHint>P</phaseHint>
      </pick>
      <pick publicID="smi:local/pick/8/1S">
        <time>
          <value>2021-03-14T11:20:06.105000Z</value>
        </time>
        <waveformID networkCode="XX" stationCode="S1" locationCode="" channelCode="HHZ"></waveformID>
        <phaseHint>S</phaseHint>
      </pick>
      <pick publicID="smi:local/pick/8/2P">
        <time>
          <value>2021-03-14T11:20:05.000000Z</value>
        </time>
        <waveformID networkCode="XX" stationCode="S2" locationCode="" channelCode="HHZ"></waveformID>
        <phaseHint>P</phaseHint>
      </pick>
      <pick publicID="smi:local/pick/8/2S">
        <time>
          <value>2021-03-14T11:20:08.760000Z</value>
        </time>
        <waveformID networkCode="XX" stationCode="S2" locationCode="" channelCode="HHZ"></waveformID>
        <phaseHint>S</phaseHint>
      </pick>
      <pick publicID="smi:local/pick/8/3P">
        <time>
          <value>2021-03-14T11:20:08.000000Z</value>
        </time>
        <waveformID networkCode="XX" stationCode="S3" locationCode="" channelCode="HHZ"></waveformID>
        <phaseHint>P</phaseHint>
      </pick>
      <pick publicID="smi:local/pick/8/3S">
        <time>
          <value>2021-03-14T11:20:13.960000Z</value>
        </time>
        <waveformID networkCode="XX" stationCode="S3" locationCode="" channelCode="HHZ"></waveformID>
        <phaseHint>S</phaseHint>
      </pick>
      <pick publicID="smi:local/pick/8/4P">
        <time>
          <value>2021-03-14T11:20:13.000000Z</value>
        </time>
        <waveformID networkCode="XX" stationCode="S4" locationCode="" channelCode="HHZ"></waveformID>
        <phaseHint>P</phaseHint>
      </pick>
      <pick publicID="smi:local/pick/8/4S">
        <time>
          <value>2021-03-14T11:20:22.770000Z</value>
        </time>
        <waveformID networkCode="XX" stationCode="S4" locationCode="" channelCode="HHZ"></waveformID>
        <phaseHint>S</phaseHint>
      </pick>
    </event>
    <event publicID="smi:local/event/9">
      <comment id="smi:obspy_vpvs/wadati/robust/e9ebc8319cc82bbb">
        <text>Vp/Vs 1.750 +/- 0.004 from 5 stations
{"format_version":1,"kind":"wadati","method":"robust","parameters":{"max_s_minus_p_s":60.0,"max_distance_km":null,"p_error_s":0.1,"s_error_s":0.2,"weight_codes":false,"include_rejected":false,"include_zero_weight":false,"include_unassociated":false},"values":{"vpvs":1.749749228,"std_error":0.00387014,"ci95":[1.737432717,1.76206574],"poisson_ratio":0.2574725568144419,"n_pairs":5,"n_stations":5,"flags":[],"left_out":{},"regressions":{},"event_id":"smi:local/event/9","origin_time":"2021-03-14T11:29:59.998926Z","origin_time_error_s":0.018192,"reference_time":"2021-03-14T11:30:00.000000Z","s_intercept_s":0.000806,"joint_vpvs":1.7499188,"pairs":{"station":["XX.S0","XX.S1","XX.S2","XX.S3","XX.S4"],"p_phase":["P","P","P","P","P"],"s_phase":["S","S","S","S","S"],"p_time_s":[2.0,3.5,5.0,8.0,13.0],"s_time_s":[3.53,6.105,8.76,13.96,22.77],"p_error_s":[0.1,0.1,0.1,0.1,0.1],"s_error_s":[0.2,0.2,0.2,0.2,0.2],"residual_s":[0.0294,-0.0205,0.0096,-0.0402,0.0202],"rejected":[false,false,false,false,false],"p_pick_id":["smi:local/pick/9/0P","smi:local/pick/9/1P","smi:local/pick/9/2P","smi:local/pick/9/3P","smi:local/pick/9/4P"],"s_pick_id":["smi:local/pick/9/0S","smi:local/pick/9/1S","smi:local/pick/9/2S","smi:local/pick/9/3S","smi:local/pick/9/4S"]}}}</text>
      </comment>
      <comment id="smi:obspy_vpvs/wadati/hypoellipse/e9ebc8319cc82bbb">
        <text>Vp/Vs 1.750 +/- 0.023 from 5 stations
{"format_version":1,"kind":"wadati","method":"hypoellipse","parameters":{"max_s_minus_p_s":60.0,"max_distance_km":null,"p_error_s":0.1,"s_error_s":0.1,"weight_codes":false,"include_rejected":false,"include_zero_weight":false,"include_unassociated":false},"values":{"vpvs":1.749748945,"std_error":0.023148343,"ci95":[1.676080588,1.823417303],"poisson_ratio":0.257472440309543,"n_pairs":5,"n_stations":5,"flags":[],"left_out":{},"regressions":{"s_on_p":{"vpvs":1.749736148,"std_error":0.01148591},"p_on_s":{"vpvs":1.749761743,"std_error":0.020097752}},"event_id":"smi:local/event/9","origin_time":"2021-03-14T11:30:00.087420Z","origin_time_error_s":0.305549,"reference_time":"2021-03-14T11:30:00.000000Z","s_intercept_s":-0.066488,"joint_vpvs":1.760553603,"pairs":{"station":["XX.S0","XX.S1","XX.S2","XX.S3","XX.S4"],"p_phase":["P","P","P","P","P"],"s_phase":["S","S","S","S","S"],"p_time_s":[2.0,3.5,5.0,8.0,13.0],"s_time_s":[3.53,6.105,8.76,13.96,22.77],"p_error_s":[0.1,0.1,0.1,0.1,0.1],"s_error_s":[0.1,0.1,0.1,0.1,0.1],"residual_s":[0.0754,0.0096,0.0237,-0.0579,-0.0507],"rejected":[false,false,false,false,false],"p_pick_id":["smi:local/pick/9/0P","smi:local/pick/9/1P","smi:local/pick/9/2P","smi:local/pick/9/3P","smi:local/pick/9/4P"],"s_pick_id":["smi:local/pick/9/0S","smi:local/pick/9/1S","smi:local/pick/9/2S","smi:local/pick/9/3S","smi:local/pick/9/4S"]}}}</text>
      </comment>
      <pick publicID="smi:local/pick/9/0P">
        <time>
          <value>2021-03-14T11:30:02.000000Z</value>
        </time>
        <waveformID networkCode="XX" stationCode="S0" locationCode="" channelCode="HHZ"></waveformID>
        <phaseHint>P</phaseHint>
      </pick>
      <pick publicID="smi:local/pick/9/0S">
        <time>
          <value>2021-03-14T11:30:03.530000Z</value>
        </time>
        <waveformID networkCode="XX" stationCode="S0" locationCode="" channelCode="HHZ"></waveformID>
        <phaseHint>S</phaseHint>
      </pick>
      <pick publicID="smi:local/pick/9/1P">
        <time>
          <value>2021-03-14T11:30:03.500000Z</value>
        </time>
        <waveformID networkCode="XX" stationCode="S1" locationCode="" channelCode="HHZ"></waveformID>
        <phaseHint>P</phaseHint>
      </pick>
      <pick publicID="smi:local/pick/9/1S">
        <time>
          <value>2021-03-14T11:30:06.105000Z</value>
        </time>
        <waveformID networkCode="XX" stationCode="S1" locationCode="" channelCode="HHZ"></waveformID>
        <phaseHint>S</phaseHint>
      </pick>
      <pick publicID="smi:local/pick/9/2P">
        <time>
          <value>2021-03-14T11:30:05.000000Z</value>
        </time>
        <waveformID networkCode="XX" stationCode="S2" locationCode="" channelCode="HHZ"></waveformID>
        <phaseHint>P</phaseHint>
      </pick>
      <pick publicID="smi:local/pick/9/2S">
        <time>
          <value>2021-03-14T11:30:08.760000Z</value>
        </time>
        <waveformID networkCode="XX" stationCode="S2" locationCode="" channelCode="HHZ"></waveformID>
        <phaseHint>S</phaseHint>
      </pick>
      <pick publicID="smi:local/pick/9/3P">
        <time>
          <value>2021-03-14T11:30:08.000000Z</value>
        </time>
        <waveformID networkCode="XX" stationCode="S3" locationCode="" channelCode="HHZ"></waveformID>
        <phaseHint>P</phaseHint>
      </pick>
      <pick publicID="smi:local/pick/9/3S">
        <time>
          <value>2021-03-14T11:30:13.960000Z</value>
        </time>
        <waveformID networkCode="XX" stationCode="S3" locationCode="" channelCode="HHZ"></waveformID>
        <phaseHint>S</phaseHint>
      </pick>
      <pick publicID="smi:local/pick/9/4P">
        <time>
          <value>2021-03-14T11:30:13.000000Z</value>
        </time>
        <waveformID networkCode="XX" stationCode="S4" locationCode="" channelCode="HHZ"></waveformID>
        <phaseHint>P</phaseHint>
      </pick>
      <pick publicID="smi:local/pick/9/4S">
        <time>
          <value>2021-03-14T11:30:22.770000Z</value>
        </time>
        <waveformID networkCode="XX" stationCode="S4" locationCode="" channelCode="HHZ"></waveformID>
        <phaseHint>S</phaseHint>
      </pick>
    </event>
  </eventParameters>
</q:quakeml>
