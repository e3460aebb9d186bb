<?xml version='1.0' encoding='UTF-8'?>
<FDSNStationXML xmlns="http://www.fdsn.org/xml/station/1" schemaVersion="1.2">
  <Source>synthetic</Source>
  <Module/>
  <ModuleURI/>
  <Created>2024-03-01T12:00:00.000000Z</Created>
  <Network code="XX">
    <Station code="BRDB">
      <Latitude unit="DEGREES">0.0</Latitude>
      <Longitude unit="DEGREES">0.0</Longitude>
      <Elevation unit="METERS">0.0</Elevation>
      <Site>
        <Name></Name>
      </Site>
      <Channel code="HHZ" locationCode="">
        <Latitude unit="DEGREES">0.0</Latitude>
        <Longitude unit="DEGREES">0.0</Longitude>
        <Elevation unit="METERS">0.0</Elevation>
        <Depth unit="METERS">0.0</Depth>
        <Dip unit="DEGREES">-90.0</Dip>
        <SampleRate>100.0</SampleRate>
        <Response>
          <InstrumentSensitivity>
            <Value>60000000.0</Value>
            <Frequency>5</Frequency>
            <InputUnits>
              <Name>M/S</Name>
            </InputUnits>
            <OutputUnits>
              <Name>COUNTS</Name>
            </OutputUnits>
          </InstrumentSensitivity>
        </Response>
      </Channel>
      <Channel code="HHN" locationCode="">
        <Latitude unit="DEGREES">0.0</Latitude>
        <Longitude unit="DEGREES">0.0</Longitude>
        <Elevation unit="METERS">0.0</Elevation>
        <Depth unit="METERS">0.0</Depth>
        <Dip unit="DEGREES">0.0</Dip>
        <SampleRate>100.0</SampleRate>
        <Response>
          <InstrumentSensitivity>
            <Value>60000000.0</Value>
            <Frequency>5</Frequency>
            <InputUnits>
              <Name>M/S</Name>
            </InputUnits>
            <OutputUnits>
              <Name>COUNTS</Name>
            </OutputUnits>
          </InstrumentSensitivity>
        </Response>
      </Channel>
      <Channel code="HHE" locationCode="">
        <Latitude unit="DEGREES">0.0</Latitude>
        <Longitude unit="DEGREES">0.0</Longitude>
        <Elevation unit="METERS">0.0</Elevation>
        <Depth unit="METERS">0.0</Depth>
        <Dip unit="DEGREES">0.0</Dip>
        <SampleRate>100.0</SampleRate>
        <Response>
          <InstrumentSensitivity>
            <Value>60000000.0</Value>
            <Frequency>5</Frequency>
            <InputUnits>
              <Name>M/S</Name>
            </InputUnits>
            <OutputUnits>
              <Name>COUNTS</Name>
            </OutputUnits>
          </InstrumentSensitivity>
        </Response>
      </Channel>
    </Station>
    <Station code="BORE">
      <Latitude unit="DEGREES">0.0</Latitude>
      <Longitude unit="DEGREES">0.0</Longitude>
      <Elevation unit="METERS">0.0</Elevation>
      <Site>
        <Name></Name>
      </Site>
      <Channel code="EHZ" locationCode="">
        <Latitude unit="DEGREES">0.0</Latitude>
        <Longitude unit="DEGREES">0.0</Longitude>
        <Elevation unit="METERS">0.0</Elevation>
        <Depth unit="METERS">0.0</Depth>
        <Dip unit="DEGREES">-90.0</Dip>
        <SampleRate>100.0</SampleRate>
        <Response>
          <InstrumentSensitivity>
            <Value>40000000.0</Value>
            <Frequency>5</Frequency>
            <InputUnits>
              <Name>M/S</Name>
            </InputUnits>
            <OutputUnits>
              <Name>COUNTS</Name>
            </OutputUnits>
          </InstrumentSensitivity>
        </Response>
      </Channel>
      <Channel code="EH1" locationCode="">
        <Latitude unit="DEGREES">0.0</Latitude>
        <Longitude unit="DEGREES">0.0</Longitude>
        <Elevation unit="METERS">0.0</Elevation>
        <Depth unit="METERS">0.0</Depth>
        <Dip unit="DEGREES">0.0</Dip>
        <SampleRate>100.0</SampleRate>
        <Response>
          <InstrumentSensitivity>
            <Value>40000000.0</Value>
            <Frequency>5</Frequency>
            <InputUnits>
              <Name>M/S</Name>
            </InputUnits>
            <OutputUnits>
              <Name>COUNTS</Name>
            </OutputUnits>
          </InstrumentSensitivity>
        </Response>
      </Channel>
      <Channel code="EH2" locationCode="">
        <Latitude unit="DEGREES">0.0</Latitude>
        <Longitude unit="DEGREES">0.0</Longitude>
        <Elevation unit="METERS">0.0</Elevation>
        <Depth unit="METERS">0.0</Depth>
        <Dip unit="DEGREES">0.0</Dip>
        <SampleRate>100.0</SampleRate>
        <Response>
          <InstrumentSensitivity>
            <Value>40000000.0</Value>
            <Frequency>5</Frequency>
            <InputUnits>
              <Name>M/S</Name>
            </InputUnits>
            <OutputUnits>
              <Name>COUNTS</Name>
            </OutputUnits>
          </InstrumentSensitivity>
        </Response>
      </Channel>
    </Station>
    <Station code="STRG">
      <Latitude unit="DEGREES">0.0</Latitude>
      <Longitude unit="DEGREES">0.0</Longitude>
      <Elevation unit="METERS">0.0</Elevation>
      <Site>
        <Name></Name>
      </Site>
      <Channel code="HNZ" locationCode="">
        <Latitude unit="DEGREES">0.0</Latitude>
        <Longitude unit="DEGREES">0.0</Longitude>
        <Elevation unit="METERS">0.0</Elevation>
        <Depth unit="METERS">0.0</Depth>
        <Dip unit="DEGREES">-90.0</Dip>
        <SampleRate>100.0</SampleRate>
        <Response>
          <InstrumentSensitivity>
            <Value>1000000.0</Value>
            <Frequency>5</Frequency>
            <InputUnits>
              <Name>M/S**2</Name>
            </InputUnits>
            <OutputUnits>
              <Name>COUNTS</Name>
            </OutputUnits>
          </InstrumentSensitivity>
        </Response>
      </Channel>
      <Channel code="HNN" locationCode="">
        <Latitude unit="DEGREES">0.0</Latitude>
        <Longitude unit="DEGREES">0.0</Longitude>
        <Elevation unit="METERS">0.0</Elevation>
        <Depth unit="METERS">0.0</Depth>
        <Dip unit="DEGREES">0.0</Dip>
        <SampleRate>100.0</SampleRate>
        <Response>
          <InstrumentSensitivity>
            <Value>1000000.0</Value>
            <Frequency>5</Frequency>
            <InputUnits>
              <Name>M/S**2</Name>
            </InputUnits>
            <OutputUnits>
              <Name>COUNTS</Name>
            </OutputUnits>
          </InstrumentSensitivity>
        </Response>
      </Channel>
      <Channel code="HNE" locationCode="">
        <Latitude unit="DEGREES">0.0</Latitude>
        <Longitude unit="DEGREES">0.0</Longitude>
        <Elevation unit="METERS">0.0</Elevation>
        <Depth unit="METERS">0.0</Depth>
        <Dip unit="DEGREES">0.0</Dip>
        <SampleRate>100.0</SampleRate>
        <Response>
          <InstrumentSensitivity>
            <Value>1000000.0</Value>
            <Frequency>5</Frequency>
            <InputUnits>
              <Name>M/S**2</Name>
            </InputUnits>
            <OutputUnits>
              <Name>COUNTS</Name>
            </OutputUnits>
          </InstrumentSensitivity>
        </Response>
      </Channel>
    </Station>
  </Network>
</FDSNStationXML>
