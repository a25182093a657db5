<?xml version="1.0" encoding="UTF-8"?>
<EtherCATInfo Version="1.6">
  <Vendor>
    <Id>#x00000ACD</Id>
    <Name>Example Devices</Name>
  </Vendor>
  <Descriptions>
    <Groups>
      <Group>
        <Type>Sensors</Type>
        <Name LcId="1033">Position sensors</Name>
      </Group>
    </Groups>
    <Devices>
      <Device Physics="YY">
        <Type ProductCode="#x00001001" RevisionNo="#x00010000">Sensor</Type>
        <Name LcId="1033">Sensor with CoE</Name>
        <GroupType>Sensors</GroupType>
        <Profile>
          <ProfileNo>5001</ProfileNo>
          <Dictionary>
            <DataTypes>
              <DataType><Name>USINT</Name><BitSize>8</BitSize></DataType>
              <DataType><Name>UINT</Name><BitSize>16</BitSize></DataType>
              <DataType><Name>UDINT</Name><BitSize>32</BitSize></DataType>
              <DataType><Name>INT</Name><BitSize>16</BitSize></DataType>
              <DataType><Name>REAL</Name><BitSize>32</BitSize></DataType>
              <DataType><Name>STRING(6)</Name><BitSize>48</BitSize></DataType>
              <DataType>
                <Name>DT1018</Name><BitSize>144</BitSize>
                <SubItem>
                  <SubIdx>0</SubIdx><Name>SubIndex 000</Name><Type>USINT</Type>
                  <BitSize>8</BitSize><BitOffs>0</BitOffs>
                  <Flags><Access>ro</Access></Flags>
                </SubItem>
                <SubItem>
                  <SubIdx>1</SubIdx><Name>Vendor ID</Name><Type>UDINT</Type>
                  <BitSize>32</BitSize><BitOffs>16</BitOffs>
                  <Flags><Access>ro</Access></Flags>
                </SubItem>
                <SubItem>
                  <SubIdx>2</SubIdx><Name>Product code</Name><Type>UDINT</Type>
                  <BitSize>32</BitSize><BitOffs>48</BitOffs>
                  <Flags><Access>ro</Access></Flags>
                </SubItem>
                <SubItem>
                  <SubIdx>3</SubIdx><Name>Revision</Name><Type>UDINT</Type>
                  <BitSize>32</BitSize><BitOffs>80</BitOffs>
                  <Flags><Access>ro</Access></Flags>
                </SubItem>
                <SubItem>
                  <SubIdx>4</SubIdx><Name>Serial number</Name><Type>UDINT</Type>
                  <BitSize>32</BitSize><BitOffs>112</BitOffs>
                  <Flags><Access>ro</Access></Flags>
                </SubItem>
              </DataType>
              <DataType>
                <Name>DT1600</Name><BitSize>48</BitSize>
                <SubItem>
                  <SubIdx>0</SubIdx><Name>SubIndex 000</Name><Type>USINT</Type>
                  <BitSize>8</BitSize><BitOffs>0</BitOffs>
                  <Flags><Access>ro</Access></Flags>
                </SubItem>
                <SubItem>
                  <SubIdx>1</SubIdx><Name>Output mapping 1</Name><Type>UDINT</Type>
                  <BitSize>32</BitSize><BitOffs>16</BitOffs>
                  <Flags><Access>ro</Access></Flags>
                </SubItem>
              </DataType>
              <DataType>
                <Name>DT1A00</Name><BitSize>80</BitSize>
                <SubItem>
                  <SubIdx>0</SubIdx><Name>SubIndex 000</Name><Type>USINT</Type>
                  <BitSize>8</BitSize><BitOffs>0</BitOffs>
                  <Flags><Access>ro</Access></Flags>
                </SubItem>
                <SubItem>
                  <SubIdx>1</SubIdx><Name>Input mapping 1</Name><Type>UDINT</Type>
                  <BitSize>32</BitSize><BitOffs>16</BitOffs>
                  <Flags><Access>ro</Access></Flags>
                </SubItem>
                <SubItem>
                  <SubIdx>2</SubIdx><Name>Input mapping 2</Name><Type>UDINT</Type>
                  <BitSize>32</BitSize><BitOffs>48</BitOffs>
                  <Flags><Access>ro</Access></Flags>
                </SubItem>
              </DataType>
              <DataType>
                <Name>DT1C00ARR</Name><BaseType>USINT</BaseType><BitSize>32</BitSize>
                <ArrayInfo><LBound>1</LBound><Elements>4</Elements></ArrayInfo>
              </DataType>
              <DataType>
                <Name>DT1C00</Name><BitSize>48</BitSize>
                <SubItem>
                  <SubIdx>0</SubIdx><Name>SubIndex 000</Name><Type>USINT</Type>
                  <BitSize>8</BitSize><BitOffs>0</BitOffs>
                  <Flags><Access>ro</Access></Flags>
                </SubItem>
                <SubItem>
                  <Name>Elements</Name><Type>DT1C00ARR</Type>
                  <BitSize>32</BitSize><BitOffs>16</BitOffs>
                  <Flags><Access>ro</Access></Flags>
                </SubItem>
              </DataType>
              <DataType>
                <Name>DT1C12ARR</Name><BaseType>UINT</BaseType><BitSize>16</BitSize>
                <ArrayInfo><LBound>1</LBound><Elements>1</Elements></ArrayInfo>
              </DataType>
              <DataType>
                <Name>DT1C12</Name><BitSize>32</BitSize>
                <SubItem>
                  <SubIdx>0</SubIdx><Name>SubIndex 000</Name><Type>USINT</Type>
                  <BitSize>8</BitSize><BitOffs>0</BitOffs>
                  <Flags><Access>ro</Access></Flags>
                </SubItem>
                <SubItem>
                  <Name>Elements</Name><Type>DT1C12ARR</Type>
                  <BitSize>16</BitSize><BitOffs>16</BitOffs>
                  <Flags><Access>ro</Access></Flags>
                </SubItem>
              </DataType>
              <DataType>
                <Name>DT1C13ARR</Name><BaseType>UINT</BaseType><BitSize>16</BitSize>
                <ArrayInfo><LBound>1</LBound><Elements>1</Elements></ArrayInfo>
              </DataType>
              <DataType>
                <Name>DT1C13</Name><BitSize>32</BitSize>
                <SubItem>
                  <SubIdx>0</SubIdx><Name>SubIndex 000</Name><Type>USINT</Type>
                  <BitSize>8</BitSize><BitOffs>0</BitOffs>
                  <Flags><Access>ro</Access></Flags>
                </SubItem>
                <SubItem>
                  <Name>Elements</Name><Type>DT1C13ARR</Type>
                  <BitSize>16</BitSize><BitOffs>16</BitOffs>
                  <Flags><Access>ro</Access></Flags>
                </SubItem>
              </DataType>
              <DataType>
                <Name>DT6000</Name><BitSize>64</BitSize>
                <SubItem>
                  <SubIdx>0</SubIdx><Name>SubIndex 000</Name><Type>USINT</Type>
                  <BitSize>8</BitSize><BitOffs>0</BitOffs>
                  <Flags><Access>ro</Access></Flags>
                </SubItem>
                <SubItem>
                  <SubIdx>1</SubIdx><Name>Position</Name><Type>UDINT</Type>
                  <BitSize>32</BitSize><BitOffs>16</BitOffs>
                  <Flags><Access>ro</Access><PdoMapping>T</PdoMapping></Flags>
                </SubItem>
                <SubItem>
                  <SubIdx>2</SubIdx><Name>Speed</Name><Type>INT</Type>
                  <BitSize>16</BitSize><BitOffs>48</BitOffs>
                  <Flags><Access>ro</Access><PdoMapping>T</PdoMapping></Flags>
                </SubItem>
              </DataType>
              <DataType>
                <Name>DT7000</Name><BitSize>32</BitSize>
                <SubItem>
                  <SubIdx>0</SubIdx><Name>SubIndex 000</Name><Type>USINT</Type>
                  <BitSize>8</BitSize><BitOffs>0</BitOffs>
                  <Flags><Access>ro</Access></Flags>
                </SubItem>
                <SubItem>
                  <SubIdx>1</SubIdx><Name>Control</Name><Type>UINT</Type>
                  <BitSize>16</BitSize><BitOffs>16</BitOffs>
                  <Flags><Access>rw</Access><PdoMapping>R</PdoMapping></Flags>
                </SubItem>
              </DataType>
            </DataTypes>
            <Objects>
              <Object>
                <Index>#x1000</Index><Name>Device type</Name>
                <Type>UDINT</Type><BitSize>32</BitSize>
                <Info><DefaultData>89130000</DefaultData></Info>
                <Flags><Access>ro</Access></Flags>
              </Object>
              <Object>
                <Index>#x1008</Index><Name>Device name</Name>
                <Type>STRING(6)</Type><BitSize>48</BitSize>
                <Info><DefaultString>Sensor</DefaultString></Info>
                <Flags><Access>ro</Access></Flags>
              </Object>
              <Object>
                <Index>#x1018</Index><Name>Identity</Name>
                <Type>DT1018</Type><BitSize>144</BitSize>
                <Info>
                  <SubItem><Name>SubIndex 000</Name><Info><DefaultData>04</DefaultData></Info></SubItem>
                  <SubItem><Name>Vendor ID</Name><Info><DefaultData>CD0A0000</DefaultData></Info></SubItem>
                  <SubItem><Name>Product code</Name><Info><DefaultData>01100000</DefaultData></Info></SubItem>
                  <SubItem><Name>Revision</Name><Info><DefaultData>00000100</DefaultData></Info></SubItem>
                  <SubItem><Name>Serial number</Name><Info><DefaultData>00000000</DefaultData></Info></SubItem>
                </Info>
              </Object>
              <Object>
                <Index>#x1600</Index><Name>Outputs mapping</Name>
                <Type>DT1600</Type><BitSize>48</BitSize>
                <Info>
                  <SubItem><Name>SubIndex 000</Name><Info><DefaultData>01</DefaultData></Info></SubItem>
                  <SubItem><Name>Output mapping 1</Name><Info><DefaultData>10010070</DefaultData></Info></SubItem>
                </Info>
              </Object>
              <Object>
                <Index>#x1A00</Index><Name>Inputs mapping</Name>
                <Type>DT1A00</Type><BitSize>80</BitSize>
                <Info>
                  <SubItem><Name>SubIndex 000</Name><Info><DefaultData>02</DefaultData></Info></SubItem>
                  <SubItem><Name>Input mapping 1</Name><Info><DefaultData>20010060</DefaultData></Info></SubItem>
                  <SubItem><Name>Input mapping 2</Name><Info><DefaultData>10020060</DefaultData></Info></SubItem>
                </Info>
              </Object>
              <Object>
                <Index>#x1C00</Index><Name>Sync manager types</Name>
                <Type>DT1C00</Type><BitSize>48</BitSize>
                <Info>
                  <SubItem><Name>SubIndex 000</Name><Info><DefaultData>04</DefaultData></Info></SubItem>
                  <SubItem><Name>SubIndex 001</Name><Info><DefaultData>01</DefaultData></Info></SubItem>
                  <SubItem><Name>SubIndex 002</Name><Info><DefaultData>02</DefaultData></Info></SubItem>
                  <SubItem><Name>SubIndex 003</Name><Info><DefaultData>03</DefaultData></Info></SubItem>
                  <SubItem><Name>SubIndex 004</Name><Info><DefaultData>04</DefaultData></Info></SubItem>
                </Info>
              </Object>
              <Object>
                <Index>#x1C12</Index><Name>RxPDO assignment</Name>
                <Type>DT1C12</Type><BitSize>32</BitSize>
                <Info>
                  <SubItem><Name>SubIndex 000</Name><Info><DefaultData>01</DefaultData></Info></SubItem>
                  <SubItem><Name>SubIndex 001</Name><Info><DefaultData>0016</DefaultData></Info></SubItem>
                </Info>
              </Object>
              <Object>
                <Index>#x1C13</Index><Name>TxPDO assignment</Name>
                <Type>DT1C13</Type><BitSize>32</BitSize>
                <Info>
                  <SubItem><Name>SubIndex 000</Name><Info><DefaultData>01</DefaultData></Info></SubItem>
                  <SubItem><Name>SubIndex 001</Name><Info><DefaultData>001A</DefaultData></Info></SubItem>
                </Info>
              </Object>
              <Object>
                <Index>#x2000</Index><Name>Filter</Name>
                <Type>UINT</Type><BitSize>16</BitSize>
                <Info><MinValue>1</MinValue><MaxValue>1000</MaxValue><DefaultValue>50</DefaultValue></Info>
                <Flags><Access>rw</Access></Flags>
              </Object>
              <Object>
                <Index>#x2001</Index><Name>Gain</Name>
                <Type>REAL</Type><BitSize>32</BitSize>
                <Info><DefaultData>0000803F</DefaultData></Info>
                <Flags><Access>rw</Access></Flags>
              </Object>
              <Object>
                <Index>#x6000</Index><Name>Inputs</Name>
                <Type>DT6000</Type><BitSize>64</BitSize>
                <Info>
                  <SubItem><Name>SubIndex 000</Name><Info><DefaultData>02</DefaultData></Info></SubItem>
                </Info>
              </Object>
              <Object>
                <Index>#x7000</Index><Name>Outputs</Name>
                <Type>DT7000</Type><BitSize>32</BitSize>
                <Info>
                  <SubItem><Name>SubIndex 000</Name><Info><DefaultData>01</DefaultData></Info></SubItem>
                </Info>
              </Object>
            </Objects>
          </Dictionary>
        </Profile>
        <Fmmu>Outputs</Fmmu>
        <Fmmu>Inputs</Fmmu>
        <Fmmu>MBoxState</Fmmu>
        <Sm DefaultSize="128" StartAddress="#x1000" ControlByte="#x26" Enable="1">MBoxOut</Sm>
        <Sm DefaultSize="128" StartAddress="#x1080" ControlByte="#x22" Enable="1">MBoxIn</Sm>
        <Sm DefaultSize="2" StartAddress="#x1100" ControlByte="#x64" Enable="1">Outputs</Sm>
        <Sm DefaultSize="6" StartAddress="#x1180" ControlByte="#x20" Enable="1">Inputs</Sm>
        <RxPdo Fixed="1" Mandatory="1" Sm="2">
          <Index>#x1600</Index>
          <Name>Commands</Name>
          <Entry>
            <Index>#x7000</Index><SubIndex>1</SubIndex><BitLen>16</BitLen>
            <Name>Control</Name><DataType>UINT</DataType>
          </Entry>
        </RxPdo>
        <TxPdo Fixed="1" Mandatory="1" Sm="3">
          <Index>#x1A00</Index>
          <Name>Measurements</Name>
          <Entry>
            <Index>#x6000</Index><SubIndex>1</SubIndex><BitLen>32</BitLen>
            <Name>Position</Name><DataType>UDINT</DataType>
          </Entry>
          <Entry>
            <Index>#x6000</Index><SubIndex>2</SubIndex><BitLen>16</BitLen>
            <Name>Speed</Name><DataType>INT</DataType>
          </Entry>
        </TxPdo>
        <Mailbox DataLinkLayer="true">
          <CoE SdoInfo="true" PdoAssign="false" PdoConfig="false" CompleteAccess="false"/>
        </Mailbox>
        <Dc>
          <OpMode>
            <Name>DC</Name>
            <Desc>Synchronous with SYNC0</Desc>
            <AssignActivate>#x300</AssignActivate>
            <CycleTimeSync0 Factor="1">0</CycleTimeSync0>
            <ShiftTimeSync0>0</ShiftTimeSync0>
          </OpMode>
        </Dc>
        <Eeprom>
          <ByteSize>2048</ByteSize>
          <ConfigData>050E0344102700000000</ConfigData>
        </Eeprom>
      </Device>
    </Devices>
  </Descriptions>
</EtherCATInfo>
