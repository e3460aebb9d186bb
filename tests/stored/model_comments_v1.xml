<?xml version='1.0' encoding='utf-8'?>
<q:quakeml xmlns="http://quakeml.org/xmlns/bed/1.2" xmlns:q="http://quakeml.org/xmlns/quakeml/1.2">
  <eventParameters publicID="smi:local/catalog">
    <comment id="smi:obspy_vpvs/model/joint-inversion/b430e37b533a900f">
      <text>Vp/Vs 1.68 to 1.94 and Vp 4.80 to 6.40 km/s in 3 layers, from 30 events at 14 stations
{"format_version":1,"kind":"model","method":"joint-inversion","parameters":{"max_s_minus_p_s":60.0,"max_distance_km":200.0,"p_error_s":0.1,"s_error_s":0.2,"weight_codes":false,"include_rejected":false,"include_zero_weight":false,"include_unassociated":false,"max_events":30,"max_gap_deg":180.0,"free_tops":false,"term_s":0.15},"values":{"layers":[{"top_km":0.0,"vp_km_s":4.7959,"vs_km_s":2.4674,"vpvs":1.9437,"vp_ci95":[4.4904,5.1221],"vs_ci95":[2.3919,2.5453],"vpvs_ci95":[1.7932,2.1068],"n_rays":679,"n_events":9,"flags":[]},{"top_km":4.0,"vp_km_s":5.8961,"vs_km_s":3.5041,"vpvs":1.6826,"vp_ci95":[5.7636,6.0317],"vs_ci95":[3.4185,3.5918],"vpvs_ci95":[1.6723,1.693],"n_rays":649,"n_events":6,"flags":[]},{"top_km":11.0,"vp_km_s":6.4037,"vs_km_s":3.5606,"vpvs":1.7985,"vp_ci95":[6.1858,6.6293],"vs_ci95":[3.4372,3.6885],"vpvs_ci95":[1.7849,1.8121],"n_rays":349,"n_events":15,"flags":[]}],"stations":[{"station":"S00","latitude":0.2858,"longitude":0.09,"elevation_m":224.0,"p_term_s":0.0301,"s_term_s":0.1942,"n_p":28,"n_s":25},{"station":"S01","latitude":-0.1438,"longitude":-0.1977,"elevation_m":126.0,"p_term_s":-0.0233,"s_term_s":-0.1129,"n_p":25,"n_s":23},{"station":"S02","latitude":0.2311,"longitude":-0.3559,"elevation_m":203.0,"p_term_s":-0.0133,"s_term_s":-0.0792,"n_p":24,"n_s":21},{"station":"S03","latitude":-0.1417,"longitude":-0.0231,"elevation_m":722.0,"p_term_s":0.0747,"s_term_s":0.1216,"n_p":28,"n_s":23},{"station":"S04","latitude":-0.0395,"longitude":-0.1764,"elevation_m":495.0,"p_term_s":-0.0183,"s_term_s":-0.119,"n_p":25,"n_s":21},{"station":"S05","latitude":0.3565,"longitude":0.0385,"elevation_m":207.0,"p_term_s":0.0166,"s_term_s":0.1684,"n_p":23,"n_s":18},{"station":"S06","latitude":0.3518,"longitude":0.0879,"elevation_m":785.0,"p_term_s":-0.1024,"s_term_s":0.0479,"n_p":27,"n_s":21},{"station":"S07","latitude":0.081,"longitude":-0.2445,"elevation_m":956.0,"p_term_s":-0.0256,"s_term_s":0.1178,"n_p":26,"n_s":23},{"station":"S08","latitude":0.0107,"longitude":-0.3341,"elevation_m":534.0,"p_term_s":-0.0149,"s_term_s":-0.0092,"n_p":27,"n_s":23},{"station":"S09","latitude":0.093,"longitude":0.3001,"elevation_m":486.0,"p_term_s":-0.0272,"s_term_s":-0.0684,"n_p":26,"n_s":21},{"station":"S10","latitude":-0.1817,"longitude":-0.0022,"elevation_m":988.0,"p_term_s":0.0955,"s_term_s":0.0965,"n_p":28,"n_s":24},{"station":"S11","latitude":0.1382,"longitude":-0.2213,"elevation_m":799.0,"p_term_s":0.0087,"s_term_s":-0.0661,"n_p":29,"n_s":22},{"station":"S12","latitude":-0.357,"longitude":-0.0939,"elevation_m":170.0,"p_term_s":-0.0502,"s_term_s":0.0181,"n_p":25,"n_s":22},{"station":"S13","latitude":-0.1672,"longitude":-0.2486,"elevation_m":120.0,"p_term_s":0.0495,"s_term_s":0.0435,"n_p":27,"n_s":24}],"events":[],"rms_before_s":0.2175,"rms_after_s":0.0439,"wadati_vpvs":1.736053,"n_events":30,"n_picks":650,"left_out":{"outside_network":301,"not_needed":1928,"outlier":29},"flags":[],"notes":[]}}</text>
    </comment>
    <event publicID="smi:local/event/6">
      <comment id="smi:obspy_vpvs/model-event/joint-inversion/24b6d6b9745f8701">
        <text>In the layered model at 0.0615 N, 0.0477 E, 13.7 km deep; rms 0.03 s
{"format_version":1,"kind":"model-event","method":"joint-inversion","parameters":{},"values":{"event_id":"smi:local/event/6","origin_time":"2020-09-13T14:06:39.935000Z","latitude":0.06146,"longitude":0.04771,"depth_km":13.731,"rms_s":0.03,"n_picks":22}}</text>
      </comment>
    </event>
    <event publicID="smi:local/event/8">
      <comment id="smi:obspy_vpvs/model-event/joint-inversion/e860c37fb94cdbe3">
        <text>In the layered model at -0.1814 N, -0.0447 E, 18.2 km deep; rms 0.04 s
{"format_version":1,"kind":"model-event","method":"joint-inversion","parameters":{},"values":{"event_id":"smi:local/event/8","origin_time":"2020-09-13T14:39:59.991000Z","latitude":-0.18139,"longitude":-0.04465,"depth_km":18.172,"rms_s":0.041,"n_picks":22}}</text>
      </comment>
    </event>
    <event publicID="smi:local/event/9">
      <comment id="smi:obspy_vpvs/model-event/joint-inversion/e9ebc8319cc82bbb">
        <text>In the layered model at 0.0765 N, -0.1270 E, 6.2 km deep; rms 0.06 s
{"format_version":1,"kind":"model-event","method":"joint-inversion","parameters":{},"values":{"event_id":"smi:local/event/9","origin_time":"2020-09-13T14:56:39.972000Z","latitude":0.07652,"longitude":-0.12698,"depth_km":6.173,"rms_s":0.06,"n_picks":21}}</text>
      </comment>
    </event>
    <event publicID="smi:local/event/14">
      <comment id="smi:obspy_vpvs/model-event/joint-inversion/cae6da5084520fff">
        <text>In the layered model at 0.0640 N, 0.1731 E, 11.4 km deep; rms 0.04 s
{"format_version":1,"kind":"model-event","method":"joint-inversion","parameters":{},"values":{"event_id":"smi:local/event/14","origin_time":"2020-09-13T16:19:59.958000Z","latitude":0.06398,"longitude":0.17312,"depth_km":11.435,"rms_s":0.045,"n_picks":20}}</text>
      </comment>
    </event>
    <event publicID="smi:local/event/17">
      <comment id="smi:obspy_vpvs/model-event/joint-inversion/92fff33185bbeab1">
        <text>In the layered model at -0.0795 N, 0.0210 E, 14.8 km deep; rms 0.03 s
{"format_version":1,"kind":"model-event","method":"joint-inversion","parameters":{},"values":{"event_id":"smi:local/event/17","origin_time":"2020-09-13T17:09:59.947000Z","latitude":-0.07954,"longitude":0.02102,"depth_km":14.774,"rms_s":0.026,"n_picks":23}}</text>
      </comment>
    </event>
    <event publicID="smi:local/event/18">
      <comment id="smi:obspy_vpvs/model-event/joint-inversion/893250f54a4c2085">
        <text>In the layered model at -0.0573 N, -0.2130 E, 1.5 km deep; rms 0.04 s
{"format_version":1,"kind":"model-event","method":"joint-inversion","parameters":{},"values":{"event_id":"smi:local/event/18","origin_time":"2020-09-13T17:26:39.961000Z","latitude":-0.05727,"longitude":-0.21297,"depth_km":1.519,"rms_s":0.044,"n_picks":20}}</text>
      </comment>
    </event>
    <event publicID="smi:local/event/19">
      <comment id="smi:obspy_vpvs/model-event/joint-inversion/af5c0519e32a657e">
        <text>In the layered model at 0.2102 N, -0.1690 E, 12.6 km deep; rms 0.02 s
{"format_version":1,"kind":"model-event","method":"joint-inversion","parameters":{},"values":{"event_id":"smi:local/event/19","origin_time":"2020-09-13T17:43:19.971000Z","latitude":0.2102,"longitude":-0.16899,"depth_km":12.55,"rms_s":0.021,"n_picks":21}}</text>
      </comment>
    </event>
    <event publicID="smi:local/event/20">
      <comment id="smi:obspy_vpvs/model-event/joint-inversion/0cabe2acab477ff2">
        <text>In the layered model at 0.0106 N, -0.0335 E, 16.5 km deep; rms 0.03 s
{"format_version":1,"kind":"model-event","method":"joint-inversion","parameters":{},"values":{"event_id":"smi:local/event/20","origin_time":"2020-09-13T17:59:59.988000Z","latitude":0.01057,"longitude":-0.03352,"depth_km":16.495,"rms_s":0.034,"n_picks":23}}</text>
      </comment>
    </event>
    <event publicID="smi:local/event/27">
      <comment id="smi:obspy_vpvs/model-event/joint-inversion/8a18b99be135b59c">
        <text>In the layered model at 0.1021 N, 0.0056 E, 4.0 km deep; rms 0.04 s
{"format_version":1,"kind":"model-event","method":"joint-inversion","parameters":{},"values":{"event_id":"smi:local/event/27","origin_time":"2020-09-13T19:56:39.970000Z","latitude":0.10213,"longitude":0.00556,"depth_km":3.999,"rms_s":0.042,"n_picks":25}}</text>
      </comment>
    </event>
    <event publicID="smi:local/event/31">
      <comment id="smi:obspy_vpvs/model-event/joint-inversion/b61d1ad3172a4b33">
        <text>In the layered model at 0.2157 N, -0.0250 E, 10.4 km deep; rms 0.06 s
{"format_version":1,"kind":"model-event","method":"joint-inversion","parameters":{},"values":{"event_id":"smi:local/event/31","origin_time":"2020-09-13T21:03:19.969000Z","latitude":0.21574,"longitude":-0.02497,"depth_km":10.368,"rms_s":0.057,"n_picks":25}}</text>
      </comment>
    </event>
    <event publicID="smi:local/event/34">
      <comment id="smi:obspy_vpvs/model-event/joint-inversion/3033ba66e2b4a0ea">
        <text>In the layered model at 0.1894 N, -0.0390 E, 2.1 km deep; rms 0.03 s
{"format_version":1,"kind":"model-event","method":"joint-inversion","parameters":{},"values":{"event_id":"smi:local/event/34","origin_time":"2020-09-13T21:53:19.936000Z","latitude":0.18943,"longitude":-0.03902,"depth_km":2.093,"rms_s":0.034,"n_picks":20}}</text>
      </comment>
    </event>
    <event publicID="smi:local/event/38">
      <comment id="smi:obspy_vpvs/model-event/joint-inversion/20a0972127e3051b">
        <text>In the layered model at -0.0458 N, -0.0748 E, 4.7 km deep; rms 0.04 s
{"format_version":1,"kind":"model-event","method":"joint-inversion","parameters":{},"values":{"event_id":"smi:local/event/38","origin_time":"2020-09-13T22:59:59.967000Z","latitude":-0.04577,"longitude":-0.07485,"depth_km":4.726,"rms_s":0.035,"n_picks":25}}</text>
      </comment>
    </event>
    <event publicID="smi:local/event/45">
      <comment id="smi:obspy_vpvs/model-event/joint-inversion/fa002f51a85cbeb4">
        <text>In the layered model at 0.1028 N, 0.1489 E, 7.4 km deep; rms 0.09 s
{"format_version":1,"kind":"model-event","method":"joint-inversion","parameters":{},"values":{"event_id":"smi:local/event/45","origin_time":"2020-09-14T00:56:39.978000Z","latitude":0.10277,"longitude":0.14891,"depth_km":7.395,"rms_s":0.086,"n_picks":21}}</text>
      </comment>
    </event>
    <event publicID="smi:local/event/47">
      <comment id="smi:obspy_vpvs/model-event/joint-inversion/afab3e0da55240ee">
        <text>In the layered model at 0.1873 N, 0.0102 E, 2.1 km deep; rms 0.04 s
{"format_version":1,"kind":"model-event","method":"joint-inversion","parameters":{},"values":{"event_id":"smi:local/event/47","origin_time":"2020-09-14T01:29:59.990000Z","latitude":0.18731,"longitude":0.01017,"depth_km":2.066,"rms_s":0.044,"n_picks":21}}</text>
      </comment>
    </event>
    <event publicID="smi:local/event/52">
      <comment id="smi:obspy_vpvs/model-event/joint-inversion/278d1e20d92c96d4">
        <text>In the layered model at 0.0174 N, 0.1980 E, 15.0 km deep; rms 0.04 s
{"format_version":1,"kind":"model-event","method":"joint-inversion","parameters":{},"values":{"event_id":"smi:local/event/52","origin_time":"2020-09-14T02:53:19.992000Z","latitude":0.01738,"longitude":0.19799,"depth_km":15.046,"rms_s":0.041,"n_picks":21}}</text>
      </comment>
    </event>
    <event publicID="smi:local/event/60">
      <comment id="smi:obspy_vpvs/model-event/joint-inversion/f3e738e37262b909">
        <text>In the layered model at 0.0621 N, 0.0332 E, 11.7 km deep; rms 0.05 s
{"format_version":1,"kind":"model-event","method":"joint-inversion","parameters":{},"values":{"event_id":"smi:local/event/60","origin_time":"2020-09-14T05:06:39.953000Z","latitude":0.06206,"longitude":0.03319,"depth_km":11.709,"rms_s":0.052,"n_picks":22}}</text>
      </comment>
    </event>
    <event publicID="smi:local/event/63">
      <comment id="smi:obspy_vpvs/model-event/joint-inversion/758a3c52866730e1">
        <text>In the layered model at 0.1645 N, 0.0999 E, 17.0 km deep; rms 0.07 s
{"format_version":1,"kind":"model-event","method":"joint-inversion","parameters":{},"values":{"event_id":"smi:local/event/63","origin_time":"2020-09-14T05:56:39.964000Z","latitude":0.16452,"longitude":0.09995,"depth_km":16.951,"rms_s":0.066,"n_picks":21}}</text>
      </comment>
    </event>
    <event publicID="smi:local/event/65">
      <comment id="smi:obspy_vpvs/model-event/joint-inversion/f23699b5f03a5793">
        <text>In the layered model at 0.0288 N, -0.1285 E, 17.7 km deep; rms 0.04 s
{"format_version":1,"kind":"model-event","method":"joint-inversion","parameters":{},"values":{"event_id":"smi:local/event/65","origin_time":"2020-09-14T06:29:59.986000Z","latitude":0.02883,"longitude":-0.12853,"depth_km":17.734,"rms_s":0.036,"n_picks":21}}</text>
      </comment>
    </event>
    <event publicID="smi:local/event/69">
      <comment id="smi:obspy_vpvs/model-event/joint-inversion/b24b5f19f276fba6">
        <text>In the layered model at -0.0570 N, -0.0549 E, 10.5 km deep; rms 0.03 s
{"format_version":1,"kind":"model-event","method":"joint-inversion","parameters":{},"values":{"event_id":"smi:local/event/69","origin_time":"2020-09-14T07:36:39.976000Z","latitude":-0.05699,"longitude":-0.05494,"depth_km":10.546,"rms_s":0.034,"n_picks":19}}</text>
      </comment>
    </event>
    <event publicID="smi:local/event/72">
      <comment id="smi:obspy_vpvs/model-event/joint-inversion/5efac8b41161f390">
        <text>In the layered model at -0.0902 N, 0.0358 E, 2.5 km deep; rms 0.03 s
{"format_version":1,"kind":"model-event","method":"joint-inversion","parameters":{},"values":{"event_id":"smi:local/event/72","origin_time":"2020-09-14T08:26:39.964000Z","latitude":-0.09017,"longitude":0.03578,"depth_km":2.528,"rms_s":0.034,"n_picks":22}}</text>
      </comment>
    </event>
    <event publicID="smi:local/event/75">
      <comment id="smi:obspy_vpvs/model-event/joint-inversion/779194bd92f27b2b">
        <text>In the layered model at -0.0881 N, -0.1038 E, 16.4 km deep; rms 0.04 s
{"format_version":1,"kind":"model-event","method":"joint-inversion","parameters":{},"values":{"event_id":"smi:local/event/75","origin_time":"2020-09-14T09:16:39.927000Z","latitude":-0.08811,"longitude":-0.10383,"depth_km":16.419,"rms_s":0.036,"n_picks":26}}</text>
      </comment>
    </event>
    <event publicID="smi:local/event/88">
      <comment id="smi:obspy_vpvs/model-event/joint-inversion/ead3d5d6f8f4e810">
        <text>In the layered model at -0.0369 N, -0.0540 E, 1.6 km deep; rms 0.04 s
{"format_version":1,"kind":"model-event","method":"joint-inversion","parameters":{},"values":{"event_id":"smi:local/event/88","origin_time":"2020-09-14T12:53:19.933000Z","latitude":-0.0369,"longitude":-0.05398,"depth_km":1.559,"rms_s":0.04,"n_picks":21}}</text>
      </comment>
    </event>
    <event publicID="smi:local/event/102">
      <comment id="smi:obspy_vpvs/model-event/joint-inversion/1463756b6ef15acc">
        <text>In the layered model at -0.0479 N, -0.1139 E, 5.3 km deep; rms 0.04 s
{"format_version":1,"kind":"model-event","method":"joint-inversion","parameters":{},"values":{"event_id":"smi:local/event/102","origin_time":"2020-09-14T16:46:39.967000Z","latitude":-0.04787,"longitude":-0.11385,"depth_km":5.306,"rms_s":0.041,"n_picks":21}}</text>
      </comment>
    </event>
    <event publicID="smi:local/event/105">
      <comment id="smi:obspy_vpvs/model-event/joint-inversion/7d4cc067a24620b7">
        <text>In the layered model at -0.1421 N, -0.0069 E, 13.1 km deep; rms 0.04 s
{"format_version":1,"kind":"model-event","method":"joint-inversion","parameters":{},"values":{"event_id":"smi:local/event/105","origin_time":"2020-09-14T17:36:39.958000Z","latitude":-0.14206,"longitude":-0.00689,"depth_km":13.144,"rms_s":0.043,"n_picks":17}}</text>
      </comment>
    </event>
    <event publicID="smi:local/event/113">
      <comment id="smi:obspy_vpvs/model-event/joint-inversion/b682056ad1644289">
        <text>In the layered model at 0.0446 N, -0.0835 E, 2.2 km deep; rms 0.05 s
{"format_version":1,"kind":"model-event","method":"joint-inversion","parameters":{},"values":{"event_id":"smi:local/event/113","origin_time":"2020-09-14T19:49:59.985000Z","latitude":0.04462,"longitude":-0.08355,"depth_km":2.217,"rms_s":0.049,"n_picks":24}}</text>
      </comment>
    </event>
    <event publicID="smi:local/event/120">
      <comment id="smi:obspy_vpvs/model-event/joint-inversion/0579a45e5d11fecd">
        <text>In the layered model at 0.0060 N, -0.1545 E, 2.7 km deep; rms 0.04 s
{"format_version":1,"kind":"model-event","method":"joint-inversion","parameters":{},"values":{"event_id":"smi:local/event/120","origin_time":"2020-09-14T21:46:39.968000Z","latitude":0.00603,"longitude":-0.15453,"depth_km":2.749,"rms_s":0.036,"n_picks":24}}</text>
      </comment>
    </event>
    <event publicID="smi:local/event/129">
      <comment id="smi:obspy_vpvs/model-event/joint-inversion/3a312f9780041da9">
        <text>In the layered model at 0.1041 N, 0.0103 E, 2.5 km deep; rms 0.04 s
{"format_version":1,"kind":"model-event","method":"joint-inversion","parameters":{},"values":{"event_id":"smi:local/event/129","origin_time":"2020-09-15T00:16:39.966000Z","latitude":0.10407,"longitude":0.0103,"depth_km":2.486,"rms_s":0.036,"n_picks":18}}</text>
      </comment>
    </event>
    <event publicID="smi:local/event/131">
      <comment id="smi:obspy_vpvs/model-event/joint-inversion/78d31c35d3a510b3">
        <text>In the layered model at -0.0228 N, -0.2079 E, 12.4 km deep; rms 0.05 s
{"format_version":1,"kind":"model-event","method":"joint-inversion","parameters":{},"values":{"event_id":"smi:local/event/131","origin_time":"2020-09-15T00:49:59.966000Z","latitude":-0.02284,"longitude":-0.20785,"depth_km":12.396,"rms_s":0.047,"n_picks":22}}</text>
      </comment>
    </event>
    <event publicID="smi:local/event/136">
      <comment id="smi:obspy_vpvs/model-event/joint-inversion/aaf57903204f2e57">
        <text>In the layered model at 0.0527 N, -0.0157 E, 15.8 km deep; rms 0.04 s
{"format_version":1,"kind":"model-event","method":"joint-inversion","parameters":{},"values":{"event_id":"smi:local/event/136","origin_time":"2020-09-15T02:13:19.971000Z","latitude":0.05266,"longitude":-0.0157,"depth_km":15.842,"rms_s":0.037,"n_picks":23}}</text>
      </comment>
    </event>
    <event publicID="smi:local/event/143">
      <comment id="smi:obspy_vpvs/model-event/joint-inversion/26bce9408b23c2a1">
        <text>In the layered model at 0.1625 N, -0.0502 E, 11.5 km deep; rms 0.04 s
{"format_version":1,"kind":"model-event","method":"joint-inversion","parameters":{},"values":{"event_id":"smi:local/event/143","origin_time":"2020-09-15T04:09:59.954000Z","latitude":0.16252,"longitude":-0.05016,"depth_km":11.457,"rms_s":0.038,"n_picks":19}}</text>
      </comment>
    </event>
  </eventParameters>
</q:quakeml>
