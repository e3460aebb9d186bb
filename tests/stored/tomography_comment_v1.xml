<?xml version='1.0' encoding='utf-8'?>
<q:quakeml xmlns="http://quakeml.org/xmlns/bed/1.2" xmlns:q="http://quakeml.org/xmlns/quakeml/1.2">
  <eventParameters publicID="smi:local/stored">
    <comment id="smi:obspy_vpvs/tomography/wadati-tomography/bf7b72ebb881890f">
      <text>Vp/Vs 1.71 to 1.89 at 290 resolved nodes, from 300 events at 16 stations
{"format_version":1,"kind":"tomography","method":"wadati-tomography","parameters":{"max_s_minus_p_s":60.0,"max_distance_km":null,"p_error_s":0.1,"s_error_s":0.2,"weight_codes":false,"include_rejected":false,"include_zero_weight":false,"include_unassociated":false,"cell_km":null,"model_given":false},"values":{"vpvs":1.744641,"std_error":0.012428,"ci95":[1.720282,1.769],"poisson_ratio":0.2553543416527316,"n_pairs":3484,"flags":[],"n_events":300,"n_stations":16,"structure_found":true,"prediction_gain":0.3046,"rms_map_s":0.08409,"rms_one_ratio_s":0.1209,"p_value":3.79e-14,"cell_km":8.772,"n_nodes":720,"n_resolved":290,"resolved_range":[1.70654,1.8885],"scatter":{"vpvs":0.0288,"horizontal_km":11.8,"vertical_km":7.46,"station_s":0.146,"path_s":0.0216,"pick_s":0.0855},"left_out":{"s_before_p":2,"outlier":548},"notes":[],"nodes":[]}}</text>
    </comment>
  </eventParameters>
</q:quakeml>
