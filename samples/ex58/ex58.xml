<?xml version="1.0" encoding="UTF-8"?>
<!-- Lika ES58, EM58, HS58 and HM58, EtherCAT (CoE, CiA 406 class 2).
     A reconstruction from the user manual, not the vendor's file. -->
<EtherCATInfo Version="1.6">
  <Vendor>
    <Id>#x0000012E</Id>
    <Name>Lika Electronic</Name>
  </Vendor>
  <Descriptions>
    <Groups>
      <Group>
        <Type>Encoders</Type>
        <Name LcId="1033">Absolute encoders</Name>
      </Group>
    </Groups>
    <Devices>
      <Device Physics="YY">
        <Type ProductCode="#x00000001" RevisionNo="#x00000001">ES58</Type>
        <Name LcId="1033">ES58 single-turn absolute encoder</Name>
        <GroupType>Encoders</GroupType>
        <Profile>
          <ProfileNo>406</ProfileNo>
          <AddInfo>1</AddInfo>
          <Dictionary>
            <DataTypes>
              <DataType><Name>USINT</Name><BitSize>8</BitSize></DataType>
              <DataType><Name>UINT</Name><BitSize>16</BitSize></DataType>
              <DataType><Name>UDINT</Name><BitSize>32</BitSize></DataType>
              <DataType><Name>STRING(3)</Name><BitSize>24</BitSize></DataType>
              <DataType><Name>STRING(5)</Name><BitSize>40</BitSize></DataType>
              <DataType>
                <Name>DT1010ARR</Name><BaseType>UDINT</BaseType><BitSize>32</BitSize>
                <ArrayInfo><LBound>1</LBound><Elements>1</Elements></ArrayInfo>
              </DataType>
              <DataType>
                <Name>DT1010</Name><BitSize>48</BitSize>
                <SubItem>
                  <SubIdx>0</SubIdx><Name>SubIndex 000</Name>
                  <Type>USINT</Type><BitSize>8</BitSize><BitOffs>0</BitOffs>
                  <Flags><Access>ro</Access></Flags>
                </SubItem>
                <SubItem>
                  <Name>Elements</Name>
                  <Type>DT1010ARR</Type><BitSize>32</BitSize><BitOffs>16</BitOffs>
                  <Flags><Access>rw</Access></Flags>
                </SubItem>
              </DataType>
              <DataType>
                <Name>DT1011ARR</Name><BaseType>UDINT</BaseType><BitSize>32</BitSize>
                <ArrayInfo><LBound>1</LBound><Elements>1</Elements></ArrayInfo>
              </DataType>
              <DataType>
                <Name>DT1011</Name><BitSize>48</BitSize>
                <SubItem>
                  <SubIdx>0</SubIdx><Name>SubIndex 000</Name>
                  <Type>USINT</Type><BitSize>8</BitSize><BitOffs>0</BitOffs>
                  <Flags><Access>ro</Access></Flags>
                </SubItem>
                <SubItem>
                  <Name>Elements</Name>
                  <Type>DT1011ARR</Type><BitSize>32</BitSize><BitOffs>16</BitOffs>
                  <Flags><Access>rw</Access></Flags>
                </SubItem>
              </DataType>
              <DataType>
                <Name>DT1018</Name><BitSize>144</BitSize>
                <SubItem>
                  <SubIdx>0</SubIdx><Name>SubIndex 000</Name>
                  <Type>USINT</Type><BitSize>8</BitSize><BitOffs>0</BitOffs>
                  <Flags><Access>ro</Access></Flags>
                </SubItem>
                <SubItem>
                  <SubIdx>1</SubIdx><Name>Vendor ID</Name>
                  <Type>UDINT</Type><BitSize>32</BitSize><BitOffs>16</BitOffs>
                  <Flags><Access>ro</Access></Flags>
                </SubItem>
                <SubItem>
                  <SubIdx>2</SubIdx><Name>Product code</Name>
                  <Type>UDINT</Type><BitSize>32</BitSize><BitOffs>48</BitOffs>
                  <Flags><Access>ro</Access></Flags>
                </SubItem>
                <SubItem>
                  <SubIdx>3</SubIdx><Name>Revision</Name>
                  <Type>UDINT</Type><BitSize>32</BitSize><BitOffs>80</BitOffs>
                  <Flags><Access>ro</Access></Flags>
                </SubItem>
                <SubItem>
                  <SubIdx>4</SubIdx><Name>Serial number</Name>
                  <Type>UDINT</Type><BitSize>32</BitSize><BitOffs>112</BitOffs>
                  <Flags><Access>ro</Access></Flags>
                </SubItem>
              </DataType>
              <DataType>
                <Name>DT1A00</Name><BitSize>48</BitSize>
                <SubItem>
                  <SubIdx>0</SubIdx><Name>SubIndex 000</Name>
                  <Type>USINT</Type><BitSize>8</BitSize><BitOffs>0</BitOffs>
                  <Flags><Access>ro</Access></Flags>
                </SubItem>
                <SubItem>
                  <SubIdx>1</SubIdx><Name>Mapped object 1</Name>
                  <Type>UDINT</Type><BitSize>32</BitSize><BitOffs>16</BitOffs>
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
                  <SubIdx>0</SubIdx><Name>SubIndex 000</Name>
                  <Type>USINT</Type><BitSize>8</BitSize><BitOffs>0</BitOffs>
                  <Flags><Access>ro</Access></Flags>
                </SubItem>
                <SubItem>
                  <Name>Elements</Name>
                  <Type>DT1C00ARR</Type><BitSize>32</BitSize><BitOffs>16</BitOffs>
                  <Flags><Access>ro</Access></Flags>
                </SubItem>
              </DataType>
              <DataType>
                <Name>DT1C12ARR</Name><BaseType>UINT</BaseType><BitSize>0</BitSize>
                <ArrayInfo><LBound>1</LBound><Elements>0</Elements></ArrayInfo>
              </DataType>
              <DataType>
                <Name>DT1C12</Name><BitSize>16</BitSize>
                <SubItem>
                  <SubIdx>0</SubIdx><Name>SubIndex 000</Name>
                  <Type>USINT</Type><BitSize>8</BitSize><BitOffs>0</BitOffs>
                  <Flags><Access>ro</Access></Flags>
                </SubItem>
                <SubItem>
                  <Name>Elements</Name>
                  <Type>DT1C12ARR</Type><BitSize>0</BitSize><BitOffs>16</BitOffs>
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
                  <SubIdx>0</SubIdx><Name>SubIndex 000</Name>
                  <Type>USINT</Type><BitSize>8</BitSize><BitOffs>0</BitOffs>
                  <Flags><Access>ro</Access></Flags>
                </SubItem>
                <SubItem>
                  <Name>Elements</Name>
                  <Type>DT1C13ARR</Type><BitSize>16</BitSize><BitOffs>16</BitOffs>
                  <Flags><Access>ro</Access></Flags>
                </SubItem>
              </DataType>
              <DataType>
                <Name>DT1C33</Name><BitSize>176</BitSize>
                <SubItem>
                  <SubIdx>0</SubIdx><Name>SubIndex 000</Name>
                  <Type>USINT</Type><BitSize>8</BitSize><BitOffs>0</BitOffs>
                  <Flags><Access>ro</Access></Flags>
                </SubItem>
                <SubItem>
                  <SubIdx>1</SubIdx><Name>Sync type</Name>
                  <Type>UINT</Type><BitSize>16</BitSize><BitOffs>16</BitOffs>
                  <Flags><Access>rw</Access></Flags>
                </SubItem>
                <SubItem>
                  <SubIdx>2</SubIdx><Name>Cycle time</Name>
                  <Type>UDINT</Type><BitSize>32</BitSize><BitOffs>32</BitOffs>
                  <Flags><Access>ro</Access></Flags>
                </SubItem>
                <SubItem>
                  <SubIdx>3</SubIdx><Name>Shift time</Name>
                  <Type>UDINT</Type><BitSize>32</BitSize><BitOffs>64</BitOffs>
                  <Flags><Access>ro</Access></Flags>
                </SubItem>
                <SubItem>
                  <SubIdx>4</SubIdx><Name>Sync modes supported</Name>
                  <Type>UINT</Type><BitSize>16</BitSize><BitOffs>96</BitOffs>
                  <Flags><Access>ro</Access></Flags>
                </SubItem>
                <SubItem>
                  <SubIdx>5</SubIdx><Name>Minimum cycle time</Name>
                  <Type>UDINT</Type><BitSize>32</BitSize><BitOffs>112</BitOffs>
                  <Flags><Access>ro</Access></Flags>
                </SubItem>
                <SubItem>
                  <SubIdx>6</SubIdx><Name>Calc and copy time</Name>
                  <Type>UDINT</Type><BitSize>32</BitSize><BitOffs>144</BitOffs>
                  <Flags><Access>ro</Access></Flags>
                </SubItem>
              </DataType>
            </DataTypes>
            <Objects>
              <Object>
                <Index>#x1000</Index><Name>Device type</Name>
                <Type>UDINT</Type><BitSize>32</BitSize>
                <Info><DefaultValue>#x00010196</DefaultValue></Info>
                <Flags><Access>ro</Access></Flags>
              </Object>
              <Object>
                <Index>#x1008</Index><Name>Device name</Name>
                <Type>STRING(5)</Type><BitSize>40</BitSize>
                <Info><DefaultString>ES58x</DefaultString></Info>
                <Flags><Access>ro</Access></Flags>
              </Object>
              <Object>
                <Index>#x1009</Index><Name>Hardware version</Name>
                <Type>STRING(3)</Type><BitSize>24</BitSize>
                <Info><DefaultString>1.0</DefaultString></Info>
                <Flags><Access>ro</Access></Flags>
              </Object>
              <Object>
                <Index>#x100A</Index><Name>Software version</Name>
                <Type>STRING(3)</Type><BitSize>24</BitSize>
                <Info><DefaultString>1.0</DefaultString></Info>
                <Flags><Access>ro</Access></Flags>
              </Object>
              <!-- Write "save" (#x65766173) to sub-index 1. -->
              <Object>
                <Index>#x1010</Index><Name>Store parameters</Name>
                <Type>DT1010</Type><BitSize>48</BitSize>
                <Info>
                  <SubItem><Name>SubIndex 000</Name><Info><DefaultValue>1</DefaultValue></Info></SubItem>
                  <SubItem><Name>SubIndex 001</Name><Info><DefaultValue>1</DefaultValue></Info></SubItem>
                </Info>
              </Object>
              <!-- Write "load" (#x64616F6C) to sub-index 1. -->
              <Object>
                <Index>#x1011</Index><Name>Restore default parameters</Name>
                <Type>DT1011</Type><BitSize>48</BitSize>
                <Info>
                  <SubItem><Name>SubIndex 000</Name><Info><DefaultValue>1</DefaultValue></Info></SubItem>
                  <SubItem><Name>SubIndex 001</Name><Info><DefaultValue>1</DefaultValue></Info></SubItem>
                </Info>
              </Object>
              <Object>
                <Index>#x1018</Index><Name>Identity</Name>
                <Type>DT1018</Type><BitSize>144</BitSize>
                <Info>
                  <SubItem><Name>SubIndex 000</Name><Info><DefaultValue>4</DefaultValue></Info></SubItem>
                  <SubItem><Name>Vendor ID</Name><Info><DefaultValue>#x0000012E</DefaultValue></Info></SubItem>
                  <SubItem><Name>Product code</Name><Info><DefaultValue>#x00000001</DefaultValue></Info></SubItem>
                  <SubItem><Name>Revision</Name><Info><DefaultValue>#x00000001</DefaultValue></Info></SubItem>
                  <SubItem><Name>Serial number</Name><Info><DefaultValue>0</DefaultValue></Info></SubItem>
                </Info>
              </Object>
              <Object>
                <Index>#x1A00</Index><Name>TxPDO mapping</Name>
                <Type>DT1A00</Type><BitSize>48</BitSize>
                <Info>
                  <SubItem><Name>SubIndex 000</Name><Info><DefaultValue>1</DefaultValue></Info></SubItem>
                  <SubItem><Name>Mapped object 1</Name><Info><DefaultValue>#x60040020</DefaultValue></Info></SubItem>
                </Info>
              </Object>
              <Object>
                <Index>#x1C00</Index><Name>Sync manager type</Name>
                <Type>DT1C00</Type><BitSize>48</BitSize>
                <Info>
                  <SubItem><Name>SubIndex 000</Name><Info><DefaultValue>4</DefaultValue></Info></SubItem>
                  <SubItem><Name>SubIndex 001</Name><Info><DefaultValue>1</DefaultValue></Info></SubItem>
                  <SubItem><Name>SubIndex 002</Name><Info><DefaultValue>2</DefaultValue></Info></SubItem>
                  <SubItem><Name>SubIndex 003</Name><Info><DefaultValue>3</DefaultValue></Info></SubItem>
                  <SubItem><Name>SubIndex 004</Name><Info><DefaultValue>4</DefaultValue></Info></SubItem>
                </Info>
              </Object>
              <Object>
                <Index>#x1C12</Index><Name>RxPDO assign</Name>
                <Type>DT1C12</Type><BitSize>16</BitSize>
                <Info>
                  <SubItem><Name>SubIndex 000</Name><Info><DefaultValue>0</DefaultValue></Info></SubItem>
                </Info>
              </Object>
              <Object>
                <Index>#x1C13</Index><Name>TxPDO assign</Name>
                <Type>DT1C13</Type><BitSize>32</BitSize>
                <Info>
                  <SubItem><Name>SubIndex 000</Name><Info><DefaultValue>1</DefaultValue></Info></SubItem>
                  <SubItem><Name>SubIndex 001</Name><Info><DefaultValue>#x1A00</DefaultValue></Info></SubItem>
                </Info>
              </Object>
              <!-- Times are in nanoseconds. -->
              <Object>
                <Index>#x1C33</Index><Name>SM input parameter</Name>
                <Type>DT1C33</Type><BitSize>176</BitSize>
                <Info>
                  <SubItem><Name>SubIndex 000</Name><Info><DefaultValue>6</DefaultValue></Info></SubItem>
                  <SubItem><Name>Sync type</Name><Info><DefaultValue>1</DefaultValue></Info></SubItem>
                  <SubItem>
                    <Name>Cycle time</Name>
                    <Info><MinValue>62500</MinValue><MaxValue>64000000</MaxValue><DefaultValue>1000000</DefaultValue></Info>
                  </SubItem>
                  <SubItem><Name>Shift time</Name><Info><DefaultValue>0</DefaultValue></Info></SubItem>
                  <SubItem><Name>Sync modes supported</Name><Info><DefaultValue>7</DefaultValue></Info></SubItem>
                  <SubItem><Name>Minimum cycle time</Name><Info><DefaultValue>62500</DefaultValue></Info></SubItem>
                  <SubItem><Name>Calc and copy time</Name><Info><DefaultValue>0</DefaultValue></Info></SubItem>
                </Info>
              </Object>
              <!-- Bit 0: code sequence, bit 2: scaling. -->
              <Object>
                <Index>#x6000</Index><Name>Operating parameters</Name>
                <Type>UINT</Type><BitSize>16</BitSize>
                <Info><DefaultValue>0</DefaultValue></Info>
                <Flags><Access>rw</Access></Flags>
              </Object>
              <Object>
                <Index>#x6001</Index><Name>Counts per revolution</Name>
                <Type>UDINT</Type><BitSize>32</BitSize>
                <Info><DefaultValue>8192</DefaultValue></Info>
                <Flags><Access>rw</Access></Flags>
              </Object>
              <Object>
                <Index>#x6002</Index><Name>Total resolution</Name>
                <Type>UDINT</Type><BitSize>32</BitSize>
                <Info><DefaultValue>8192</DefaultValue></Info>
                <Flags><Access>rw</Access></Flags>
              </Object>
              <Object>
                <Index>#x6003</Index><Name>Preset value</Name>
                <Type>UDINT</Type><BitSize>32</BitSize>
                <Info><DefaultValue>0</DefaultValue></Info>
                <Flags><Access>rw</Access></Flags>
              </Object>
              <Object>
                <Index>#x6004</Index><Name>Position value</Name>
                <Type>UDINT</Type><BitSize>32</BitSize>
                <Info><DefaultValue>0</DefaultValue></Info>
                <Flags><Access>ro</Access><PdoMapping>T</PdoMapping></Flags>
              </Object>
              <Object>
                <Index>#x6500</Index><Name>Operating status</Name>
                <Type>UINT</Type><BitSize>16</BitSize>
                <Info><DefaultValue>0</DefaultValue></Info>
                <Flags><Access>ro</Access></Flags>
              </Object>
              <Object>
                <Index>#x6501</Index><Name>Hardware counts per revolution</Name>
                <Type>UDINT</Type><BitSize>32</BitSize>
                <Info><DefaultValue>8192</DefaultValue></Info>
                <Flags><Access>ro</Access></Flags>
              </Object>
              <Object>
                <Index>#x6502</Index><Name>Hardware number of turns</Name>
                <Type>UDINT</Type><BitSize>32</BitSize>
                <Info><DefaultValue>1</DefaultValue></Info>
                <Flags><Access>ro</Access></Flags>
              </Object>
              <Object>
                <Index>#x6503</Index><Name>Errors</Name>
                <Type>UINT</Type><BitSize>16</BitSize>
                <Info><DefaultValue>0</DefaultValue></Info>
                <Flags><Access>ro</Access></Flags>
              </Object>
              <Object>
                <Index>#x6504</Index><Name>Supported errors</Name>
                <Type>UINT</Type><BitSize>16</BitSize>
                <Info><DefaultValue>0</DefaultValue></Info>
                <Flags><Access>ro</Access></Flags>
              </Object>
              <Object>
                <Index>#x6505</Index><Name>Warnings</Name>
                <Type>UINT</Type><BitSize>16</BitSize>
                <Info><DefaultValue>0</DefaultValue></Info>
                <Flags><Access>ro</Access></Flags>
              </Object>
              <Object>
                <Index>#x6506</Index><Name>Supported warnings</Name>
                <Type>UINT</Type><BitSize>16</BitSize>
                <Info><DefaultValue>#x1000</DefaultValue></Info>
                <Flags><Access>ro</Access></Flags>
              </Object>
              <Object>
                <Index>#x6509</Index><Name>Offset value</Name>
                <Type>UDINT</Type><BitSize>32</BitSize>
                <Info><DefaultValue>0</DefaultValue></Info>
                <Flags><Access>ro</Access></Flags>
              </Object>
            </Objects>
          </Dictionary>
        </Profile>
        <Fmmu>Outputs</Fmmu>
        <Fmmu>Inputs</Fmmu>
        <Fmmu>MBoxState</Fmmu>
        <Sm DefaultSize="128" StartAddress="#x1000" ControlByte="#x26" Enable="1">MBoxOut</Sm>
        <Sm DefaultSize="128" StartAddress="#x1080" ControlByte="#x22" Enable="1">MBoxIn</Sm>
        <Sm DefaultSize="0" StartAddress="#x1100" ControlByte="#x24" Enable="0">Outputs</Sm>
        <Sm DefaultSize="4" StartAddress="#x1400" ControlByte="#x20" Enable="1">Inputs</Sm>
        <TxPdo Fixed="true" Mandatory="true" Sm="3">
          <Index>#x1A00</Index>
          <Name>Inputs</Name>
          <Entry>
            <Index>#x6004</Index><SubIndex>0</SubIndex><BitLen>32</BitLen>
            <Name>Position value</Name><DataType>UDINT</DataType>
          </Entry>
        </TxPdo>
        <Mailbox DataLinkLayer="true">
          <CoE SdoInfo="true" SegmentedSdo="false" CompleteAccess="false"
               PdoAssign="false" PdoConfig="false"/>
          <FoE/>
        </Mailbox>
        <Dc>
          <OpMode>
            <Name>Synchronous</Name>
            <Desc>Synchronous with SM3</Desc>
            <AssignActivate>#x0000</AssignActivate>
          </OpMode>
          <OpMode>
            <Name>FreeRun</Name>
            <Desc>Free run</Desc>
            <AssignActivate>#x0000</AssignActivate>
          </OpMode>
          <OpMode>
            <Name>DcSync0</Name>
            <Desc>Synchronous with DC SYNC0</Desc>
            <AssignActivate>#x0300</AssignActivate>
            <CycleTimeSync0 Factor="1">0</CycleTimeSync0>
            <ShiftTimeSync0>0</ShiftTimeSync0>
          </OpMode>
        </Dc>
        <Eeprom>
          <ByteSize>2048</ByteSize>
          <ConfigData>050C034464000000000000000000</ConfigData>
          <BootStrap>0010800080108000</BootStrap>
        </Eeprom>
      </Device>
      <Device Physics="YY">
        <Type ProductCode="#x00000002" RevisionNo="#x00000001">EM58</Type>
        <Name LcId="1033">EM58 multi-turn absolute encoder</Name>
        <GroupType>Encoders</GroupType>
        <Profile>
          <ProfileNo>406</ProfileNo>
          <AddInfo>2</AddInfo>
          <Dictionary>
            <DataTypes>
              <DataType><Name>USINT</Name><BitSize>8</BitSize></DataType>
              <DataType><Name>UINT</Name><BitSize>16</BitSize></DataType>
              <DataType><Name>UDINT</Name><BitSize>32</BitSize></DataType>
              <DataType><Name>STRING(3)</Name><BitSize>24</BitSize></DataType>
              <DataType><Name>STRING(5)</Name><BitSize>40</BitSize></DataType>
              <DataType>
                <Name>DT1010ARR</Name><BaseType>UDINT</BaseType><BitSize>32</BitSize>
                <ArrayInfo><LBound>1</LBound><Elements>1</Elements></ArrayInfo>
              </DataType>
              <DataType>
                <Name>DT1010</Name><BitSize>48</BitSize>
                <SubItem>
                  <SubIdx>0</SubIdx><Name>SubIndex 000</Name>
                  <Type>USINT</Type><BitSize>8</BitSize><BitOffs>0</BitOffs>
                  <Flags><Access>ro</Access></Flags>
                </SubItem>
                <SubItem>
                  <Name>Elements</Name>
                  <Type>DT1010ARR</Type><BitSize>32</BitSize><BitOffs>16</BitOffs>
                  <Flags><Access>rw</Access></Flags>
                </SubItem>
              </DataType>
              <DataType>
                <Name>DT1011ARR</Name><BaseType>UDINT</BaseType><BitSize>32</BitSize>
                <ArrayInfo><LBound>1</LBound><Elements>1</Elements></ArrayInfo>
              </DataType>
              <DataType>
                <Name>DT1011</Name><BitSize>48</BitSize>
                <SubItem>
                  <SubIdx>0</SubIdx><Name>SubIndex 000</Name>
                  <Type>USINT</Type><BitSize>8</BitSize><BitOffs>0</BitOffs>
                  <Flags><Access>ro</Access></Flags>
                </SubItem>
                <SubItem>
                  <Name>Elements</Name>
                  <Type>DT1011ARR</Type><BitSize>32</BitSize><BitOffs>16</BitOffs>
                  <Flags><Access>rw</Access></Flags>
                </SubItem>
              </DataType>
              <DataType>
                <Name>DT1018</Name><BitSize>144</BitSize>
                <SubItem>
                  <SubIdx>0</SubIdx><Name>SubIndex 000</Name>
                  <Type>USINT</Type><BitSize>8</BitSize><BitOffs>0</BitOffs>
                  <Flags><Access>ro</Access></Flags>
                </SubItem>
                <SubItem>
                  <SubIdx>1</SubIdx><Name>Vendor ID</Name>
                  <Type>UDINT</Type><BitSize>32</BitSize><BitOffs>16</BitOffs>
                  <Flags><Access>ro</Access></Flags>
                </SubItem>
                <SubItem>
                  <SubIdx>2</SubIdx><Name>Product code</Name>
                  <Type>UDINT</Type><BitSize>32</BitSize><BitOffs>48</BitOffs>
                  <Flags><Access>ro</Access></Flags>
                </SubItem>
                <SubItem>
                  <SubIdx>3</SubIdx><Name>Revision</Name>
                  <Type>UDINT</Type><BitSize>32</BitSize><BitOffs>80</BitOffs>
                  <Flags><Access>ro</Access></Flags>
                </SubItem>
                <SubItem>
                  <SubIdx>4</SubIdx><Name>Serial number</Name>
                  <Type>UDINT</Type><BitSize>32</BitSize><BitOffs>112</BitOffs>
                  <Flags><Access>ro</Access></Flags>
                </SubItem>
              </DataType>
              <DataType>
                <Name>DT1A00</Name><BitSize>48</BitSize>
                <SubItem>
                  <SubIdx>0</SubIdx><Name>SubIndex 000</Name>
                  <Type>USINT</Type><BitSize>8</BitSize><BitOffs>0</BitOffs>
                  <Flags><Access>ro</Access></Flags>
                </SubItem>
                <SubItem>
                  <SubIdx>1</SubIdx><Name>Mapped object 1</Name>
                  <Type>UDINT</Type><BitSize>32</BitSize><BitOffs>16</BitOffs>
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
                  <SubIdx>0</SubIdx><Name>SubIndex 000</Name>
                  <Type>USINT</Type><BitSize>8</BitSize><BitOffs>0</BitOffs>
                  <Flags><Access>ro</Access></Flags>
                </SubItem>
                <SubItem>
                  <Name>Elements</Name>
                  <Type>DT1C00ARR</Type><BitSize>32</BitSize><BitOffs>16</BitOffs>
                  <Flags><Access>ro</Access></Flags>
                </SubItem>
              </DataType>
              <DataType>
                <Name>DT1C12ARR</Name><BaseType>UINT</BaseType><BitSize>0</BitSize>
                <ArrayInfo><LBound>1</LBound><Elements>0</Elements></ArrayInfo>
              </DataType>
              <DataType>
                <Name>DT1C12</Name><BitSize>16</BitSize>
                <SubItem>
                  <SubIdx>0</SubIdx><Name>SubIndex 000</Name>
                  <Type>USINT</Type><BitSize>8</BitSize><BitOffs>0</BitOffs>
                  <Flags><Access>ro</Access></Flags>
                </SubItem>
                <SubItem>
                  <Name>Elements</Name>
                  <Type>DT1C12ARR</Type><BitSize>0</BitSize><BitOffs>16</BitOffs>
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
                  <SubIdx>0</SubIdx><Name>SubIndex 000</Name>
                  <Type>USINT</Type><BitSize>8</BitSize><BitOffs>0</BitOffs>
                  <Flags><Access>ro</Access></Flags>
                </SubItem>
                <SubItem>
                  <Name>Elements</Name>
                  <Type>DT1C13ARR</Type><BitSize>16</BitSize><BitOffs>16</BitOffs>
                  <Flags><Access>ro</Access></Flags>
                </SubItem>
              </DataType>
              <DataType>
                <Name>DT1C33</Name><BitSize>176</BitSize>
                <SubItem>
                  <SubIdx>0</SubIdx><Name>SubIndex 000</Name>
                  <Type>USINT</Type><BitSize>8</BitSize><BitOffs>0</BitOffs>
                  <Flags><Access>ro</Access></Flags>
                </SubItem>
                <SubItem>
                  <SubIdx>1</SubIdx><Name>Sync type</Name>
                  <Type>UINT</Type><BitSize>16</BitSize><BitOffs>16</BitOffs>
                  <Flags><Access>rw</Access></Flags>
                </SubItem>
                <SubItem>
                  <SubIdx>2</SubIdx><Name>Cycle time</Name>
                  <Type>UDINT</Type><BitSize>32</BitSize><BitOffs>32</BitOffs>
                  <Flags><Access>ro</Access></Flags>
                </SubItem>
                <SubItem>
                  <SubIdx>3</SubIdx><Name>Shift time</Name>
                  <Type>UDINT</Type><BitSize>32</BitSize><BitOffs>64</BitOffs>
                  <Flags><Access>ro</Access></Flags>
                </SubItem>
                <SubItem>
                  <SubIdx>4</SubIdx><Name>Sync modes supported</Name>
                  <Type>UINT</Type><BitSize>16</BitSize><BitOffs>96</BitOffs>
                  <Flags><Access>ro</Access></Flags>
                </SubItem>
                <SubItem>
                  <SubIdx>5</SubIdx><Name>Minimum cycle time</Name>
                  <Type>UDINT</Type><BitSize>32</BitSize><BitOffs>112</BitOffs>
                  <Flags><Access>ro</Access></Flags>
                </SubItem>
                <SubItem>
                  <SubIdx>6</SubIdx><Name>Calc and copy time</Name>
                  <Type>UDINT</Type><BitSize>32</BitSize><BitOffs>144</BitOffs>
                  <Flags><Access>ro</Access></Flags>
                </SubItem>
              </DataType>
            </DataTypes>
            <Objects>
              <Object>
                <Index>#x1000</Index><Name>Device type</Name>
                <Type>UDINT</Type><BitSize>32</BitSize>
                <Info><DefaultValue>#x00020196</DefaultValue></Info>
                <Flags><Access>ro</Access></Flags>
              </Object>
              <Object>
                <Index>#x1008</Index><Name>Device name</Name>
                <Type>STRING(5)</Type><BitSize>40</BitSize>
                <Info><DefaultString>EM58x</DefaultString></Info>
                <Flags><Access>ro</Access></Flags>
              </Object>
              <Object>
                <Index>#x1009</Index><Name>Hardware version</Name>
                <Type>STRING(3)</Type><BitSize>24</BitSize>
                <Info><DefaultString>1.0</DefaultString></Info>
                <Flags><Access>ro</Access></Flags>
              </Object>
              <Object>
                <Index>#x100A</Index><Name>Software version</Name>
                <Type>STRING(3)</Type><BitSize>24</BitSize>
                <Info><DefaultString>1.0</DefaultString></Info>
                <Flags><Access>ro</Access></Flags>
              </Object>
              <!-- Write "save" (#x65766173) to sub-index 1. -->
              <Object>
                <Index>#x1010</Index><Name>Store parameters</Name>
                <Type>DT1010</Type><BitSize>48</BitSize>
                <Info>
                  <SubItem><Name>SubIndex 000</Name><Info><DefaultValue>1</DefaultValue></Info></SubItem>
                  <SubItem><Name>SubIndex 001</Name><Info><DefaultValue>1</DefaultValue></Info></SubItem>
                </Info>
              </Object>
              <!-- Write "load" (#x64616F6C) to sub-index 1. -->
              <Object>
                <Index>#x1011</Index><Name>Restore default parameters</Name>
                <Type>DT1011</Type><BitSize>48</BitSize>
                <Info>
                  <SubItem><Name>SubIndex 000</Name><Info><DefaultValue>1</DefaultValue></Info></SubItem>
                  <SubItem><Name>SubIndex 001</Name><Info><DefaultValue>1</DefaultValue></Info></SubItem>
                </Info>
              </Object>
              <Object>
                <Index>#x1018</Index><Name>Identity</Name>
                <Type>DT1018</Type><BitSize>144</BitSize>
                <Info>
                  <SubItem><Name>SubIndex 000</Name><Info><DefaultValue>4</DefaultValue></Info></SubItem>
                  <SubItem><Name>Vendor ID</Name><Info><DefaultValue>#x0000012E</DefaultValue></Info></SubItem>
                  <SubItem><Name>Product code</Name><Info><DefaultValue>#x00000002</DefaultValue></Info></SubItem>
                  <SubItem><Name>Revision</Name><Info><DefaultValue>#x00000001</DefaultValue></Info></SubItem>
                  <SubItem><Name>Serial number</Name><Info><DefaultValue>0</DefaultValue></Info></SubItem>
                </Info>
              </Object>
              <Object>
                <Index>#x1A00</Index><Name>TxPDO mapping</Name>
                <Type>DT1A00</Type><BitSize>48</BitSize>
                <Info>
                  <SubItem><Name>SubIndex 000</Name><Info><DefaultValue>1</DefaultValue></Info></SubItem>
                  <SubItem><Name>Mapped object 1</Name><Info><DefaultValue>#x60040020</DefaultValue></Info></SubItem>
                </Info>
              </Object>
              <Object>
                <Index>#x1C00</Index><Name>Sync manager type</Name>
                <Type>DT1C00</Type><BitSize>48</BitSize>
                <Info>
                  <SubItem><Name>SubIndex 000</Name><Info><DefaultValue>4</DefaultValue></Info></SubItem>
                  <SubItem><Name>SubIndex 001</Name><Info><DefaultValue>1</DefaultValue></Info></SubItem>
                  <SubItem><Name>SubIndex 002</Name><Info><DefaultValue>2</DefaultValue></Info></SubItem>
                  <SubItem><Name>SubIndex 003</Name><Info><DefaultValue>3</DefaultValue></Info></SubItem>
                  <SubItem><Name>SubIndex 004</Name><Info><DefaultValue>4</DefaultValue></Info></SubItem>
                </Info>
              </Object>
              <Object>
                <Index>#x1C12</Index><Name>RxPDO assign</Name>
                <Type>DT1C12</Type><BitSize>16</BitSize>
                <Info>
                  <SubItem><Name>SubIndex 000</Name><Info><DefaultValue>0</DefaultValue></Info></SubItem>
                </Info>
              </Object>
              <Object>
                <Index>#x1C13</Index><Name>TxPDO assign</Name>
                <Type>DT1C13</Type><BitSize>32</BitSize>
                <Info>
                  <SubItem><Name>SubIndex 000</Name><Info><DefaultValue>1</DefaultValue></Info></SubItem>
                  <SubItem><Name>SubIndex 001</Name><Info><DefaultValue>#x1A00</DefaultValue></Info></SubItem>
                </Info>
              </Object>
              <!-- Times are in nanoseconds. -->
              <Object>
                <Index>#x1C33</Index><Name>SM input parameter</Name>
                <Type>DT1C33</Type><BitSize>176</BitSize>
                <Info>
                  <SubItem><Name>SubIndex 000</Name><Info><DefaultValue>6</DefaultValue></Info></SubItem>
                  <SubItem><Name>Sync type</Name><Info><DefaultValue>1</DefaultValue></Info></SubItem>
                  <SubItem>
                    <Name>Cycle time</Name>
                    <Info><MinValue>62500</MinValue><MaxValue>64000000</MaxValue><DefaultValue>1000000</DefaultValue></Info>
                  </SubItem>
                  <SubItem><Name>Shift time</Name><Info><DefaultValue>0</DefaultValue></Info></SubItem>
                  <SubItem><Name>Sync modes supported</Name><Info><DefaultValue>7</DefaultValue></Info></SubItem>
                  <SubItem><Name>Minimum cycle time</Name><Info><DefaultValue>62500</DefaultValue></Info></SubItem>
                  <SubItem><Name>Calc and copy time</Name><Info><DefaultValue>0</DefaultValue></Info></SubItem>
                </Info>
              </Object>
              <!-- Bit 0: code sequence, bit 2: scaling. -->
              <Object>
                <Index>#x6000</Index><Name>Operating parameters</Name>
                <Type>UINT</Type><BitSize>16</BitSize>
                <Info><DefaultValue>0</DefaultValue></Info>
                <Flags><Access>rw</Access></Flags>
              </Object>
              <Object>
                <Index>#x6001</Index><Name>Counts per revolution</Name>
                <Type>UDINT</Type><BitSize>32</BitSize>
                <Info><DefaultValue>8192</DefaultValue></Info>
                <Flags><Access>rw</Access></Flags>
              </Object>
              <Object>
                <Index>#x6002</Index><Name>Total resolution</Name>
                <Type>UDINT</Type><BitSize>32</BitSize>
                <Info><DefaultValue>134217728</DefaultValue></Info>
                <Flags><Access>rw</Access></Flags>
              </Object>
              <Object>
                <Index>#x6003</Index><Name>Preset value</Name>
                <Type>UDINT</Type><BitSize>32</BitSize>
                <Info><DefaultValue>0</DefaultValue></Info>
                <Flags><Access>rw</Access></Flags>
              </Object>
              <Object>
                <Index>#x6004</Index><Name>Position value</Name>
                <Type>UDINT</Type><BitSize>32</BitSize>
                <Info><DefaultValue>0</DefaultValue></Info>
                <Flags><Access>ro</Access><PdoMapping>T</PdoMapping></Flags>
              </Object>
              <Object>
                <Index>#x6500</Index><Name>Operating status</Name>
                <Type>UINT</Type><BitSize>16</BitSize>
                <Info><DefaultValue>0</DefaultValue></Info>
                <Flags><Access>ro</Access></Flags>
              </Object>
              <Object>
                <Index>#x6501</Index><Name>Hardware counts per revolution</Name>
                <Type>UDINT</Type><BitSize>32</BitSize>
                <Info><DefaultValue>8192</DefaultValue></Info>
                <Flags><Access>ro</Access></Flags>
              </Object>
              <Object>
                <Index>#x6502</Index><Name>Hardware number of turns</Name>
                <Type>UDINT</Type><BitSize>32</BitSize>
                <Info><DefaultValue>16384</DefaultValue></Info>
                <Flags><Access>ro</Access></Flags>
              </Object>
              <Object>
                <Index>#x6503</Index><Name>Errors</Name>
                <Type>UINT</Type><BitSize>16</BitSize>
                <Info><DefaultValue>0</DefaultValue></Info>
                <Flags><Access>ro</Access></Flags>
              </Object>
              <Object>
                <Index>#x6504</Index><Name>Supported errors</Name>
                <Type>UINT</Type><BitSize>16</BitSize>
                <Info><DefaultValue>0</DefaultValue></Info>
                <Flags><Access>ro</Access></Flags>
              </Object>
              <Object>
                <Index>#x6505</Index><Name>Warnings</Name>
                <Type>UINT</Type><BitSize>16</BitSize>
                <Info><DefaultValue>0</DefaultValue></Info>
                <Flags><Access>ro</Access></Flags>
              </Object>
              <Object>
                <Index>#x6506</Index><Name>Supported warnings</Name>
                <Type>UINT</Type><BitSize>16</BitSize>
                <Info><DefaultValue>#x1000</DefaultValue></Info>
                <Flags><Access>ro</Access></Flags>
              </Object>
              <Object>
                <Index>#x6509</Index><Name>Offset value</Name>
                <Type>UDINT</Type><BitSize>32</BitSize>
                <Info><DefaultValue>0</DefaultValue></Info>
                <Flags><Access>ro</Access></Flags>
              </Object>
            </Objects>
          </Dictionary>
        </Profile>
        <Fmmu>Outputs</Fmmu>
        <Fmmu>Inputs</Fmmu>
        <Fmmu>MBoxState</Fmmu>
        <Sm DefaultSize="128" StartAddress="#x1000" ControlByte="#x26" Enable="1">MBoxOut</Sm>
        <Sm DefaultSize="128" StartAddress="#x1080" ControlByte="#x22" Enable="1">MBoxIn</Sm>
        <Sm DefaultSize="0" StartAddress="#x1100" ControlByte="#x24" Enable="0">Outputs</Sm>
        <Sm DefaultSize="4" StartAddress="#x1400" ControlByte="#x20" Enable="1">Inputs</Sm>
        <TxPdo Fixed="true" Mandatory="true" Sm="3">
          <Index>#x1A00</Index>
          <Name>Inputs</Name>
          <Entry>
            <Index>#x6004</Index><SubIndex>0</SubIndex><BitLen>32</BitLen>
            <Name>Position value</Name><DataType>UDINT</DataType>
          </Entry>
        </TxPdo>
        <Mailbox DataLinkLayer="true">
          <CoE SdoInfo="true" SegmentedSdo="false" CompleteAccess="false"
               PdoAssign="false" PdoConfig="false"/>
          <FoE/>
        </Mailbox>
        <Dc>
          <OpMode>
            <Name>Synchronous</Name>
            <Desc>Synchronous with SM3</Desc>
            <AssignActivate>#x0000</AssignActivate>
          </OpMode>
          <OpMode>
            <Name>FreeRun</Name>
            <Desc>Free run</Desc>
            <AssignActivate>#x0000</AssignActivate>
          </OpMode>
          <OpMode>
            <Name>DcSync0</Name>
            <Desc>Synchronous with DC SYNC0</Desc>
            <AssignActivate>#x0300</AssignActivate>
            <CycleTimeSync0 Factor="1">0</CycleTimeSync0>
            <ShiftTimeSync0>0</ShiftTimeSync0>
          </OpMode>
        </Dc>
        <Eeprom>
          <ByteSize>2048</ByteSize>
          <ConfigData>050C034464000000000000000000</ConfigData>
          <BootStrap>0010800080108000</BootStrap>
        </Eeprom>
      </Device>
      <Device Physics="YY">
        <Type ProductCode="#x00000003" RevisionNo="#x00000001">HS58</Type>
        <Name LcId="1033">HS58 single-turn absolute encoder</Name>
        <GroupType>Encoders</GroupType>
        <Profile>
          <ProfileNo>406</ProfileNo>
          <AddInfo>1</AddInfo>
          <Dictionary>
            <DataTypes>
              <DataType><Name>USINT</Name><BitSize>8</BitSize></DataType>
              <DataType><Name>UINT</Name><BitSize>16</BitSize></DataType>
              <DataType><Name>UDINT</Name><BitSize>32</BitSize></DataType>
              <DataType><Name>STRING(3)</Name><BitSize>24</BitSize></DataType>
              <DataType><Name>STRING(5)</Name><BitSize>40</BitSize></DataType>
              <DataType>
                <Name>DT1010ARR</Name><BaseType>UDINT</BaseType><BitSize>32</BitSize>
                <ArrayInfo><LBound>1</LBound><Elements>1</Elements></ArrayInfo>
              </DataType>
              <DataType>
                <Name>DT1010</Name><BitSize>48</BitSize>
                <SubItem>
                  <SubIdx>0</SubIdx><Name>SubIndex 000</Name>
                  <Type>USINT</Type><BitSize>8</BitSize><BitOffs>0</BitOffs>
                  <Flags><Access>ro</Access></Flags>
                </SubItem>
                <SubItem>
                  <Name>Elements</Name>
                  <Type>DT1010ARR</Type><BitSize>32</BitSize><BitOffs>16</BitOffs>
                  <Flags><Access>rw</Access></Flags>
                </SubItem>
              </DataType>
              <DataType>
                <Name>DT1011ARR</Name><BaseType>UDINT</BaseType><BitSize>32</BitSize>
                <ArrayInfo><LBound>1</LBound><Elements>1</Elements></ArrayInfo>
              </DataType>
              <DataType>
                <Name>DT1011</Name><BitSize>48</BitSize>
                <SubItem>
                  <SubIdx>0</SubIdx><Name>SubIndex 000</Name>
                  <Type>USINT</Type><BitSize>8</BitSize><BitOffs>0</BitOffs>
                  <Flags><Access>ro</Access></Flags>
                </SubItem>
                <SubItem>
                  <Name>Elements</Name>
                  <Type>DT1011ARR</Type><BitSize>32</BitSize><BitOffs>16</BitOffs>
                  <Flags><Access>rw</Access></Flags>
                </SubItem>
              </DataType>
              <DataType>
                <Name>DT1018</Name><BitSize>144</BitSize>
                <SubItem>
                  <SubIdx>0</SubIdx><Name>SubIndex 000</Name>
                  <Type>USINT</Type><BitSize>8</BitSize><BitOffs>0</BitOffs>
                  <Flags><Access>ro</Access></Flags>
                </SubItem>
                <SubItem>
                  <SubIdx>1</SubIdx><Name>Vendor ID</Name>
                  <Type>UDINT</Type><BitSize>32</BitSize><BitOffs>16</BitOffs>
                  <Flags><Access>ro</Access></Flags>
                </SubItem>
                <SubItem>
                  <SubIdx>2</SubIdx><Name>Product code</Name>
                  <Type>UDINT</Type><BitSize>32</BitSize><BitOffs>48</BitOffs>
                  <Flags><Access>ro</Access></Flags>
                </SubItem>
                <SubItem>
                  <SubIdx>3</SubIdx><Name>Revision</Name>
                  <Type>UDINT</Type><BitSize>32</BitSize><BitOffs>80</BitOffs>
                  <Flags><Access>ro</Access></Flags>
                </SubItem>
                <SubItem>
                  <SubIdx>4</SubIdx><Name>Serial number</Name>
                  <Type>UDINT</Type><BitSize>32</BitSize><BitOffs>112</BitOffs>
                  <Flags><Access>ro</Access></Flags>
                </SubItem>
              </DataType>
              <DataType>
                <Name>DT1A00</Name><BitSize>48</BitSize>
                <SubItem>
                  <SubIdx>0</SubIdx><Name>SubIndex 000</Name>
                  <Type>USINT</Type><BitSize>8</BitSize><BitOffs>0</BitOffs>
                  <Flags><Access>ro</Access></Flags>
                </SubItem>
                <SubItem>
                  <SubIdx>1</SubIdx><Name>Mapped object 1</Name>
                  <Type>UDINT</Type><BitSize>32</BitSize><BitOffs>16</BitOffs>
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
                  <SubIdx>0</SubIdx><Name>SubIndex 000</Name>
                  <Type>USINT</Type><BitSize>8</BitSize><BitOffs>0</BitOffs>
                  <Flags><Access>ro</Access></Flags>
                </SubItem>
                <SubItem>
                  <Name>Elements</Name>
                  <Type>DT1C00ARR</Type><BitSize>32</BitSize><BitOffs>16</BitOffs>
                  <Flags><Access>ro</Access></Flags>
                </SubItem>
              </DataType>
              <DataType>
                <Name>DT1C12ARR</Name><BaseType>UINT</BaseType><BitSize>0</BitSize>
                <ArrayInfo><LBound>1</LBound><Elements>0</Elements></ArrayInfo>
              </DataType>
              <DataType>
                <Name>DT1C12</Name><BitSize>16</BitSize>
                <SubItem>
                  <SubIdx>0</SubIdx><Name>SubIndex 000</Name>
                  <Type>USINT</Type><BitSize>8</BitSize><BitOffs>0</BitOffs>
                  <Flags><Access>ro</Access></Flags>
                </SubItem>
                <SubItem>
                  <Name>Elements</Name>
                  <Type>DT1C12ARR</Type><BitSize>0</BitSize><BitOffs>16</BitOffs>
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
                  <SubIdx>0</SubIdx><Name>SubIndex 000</Name>
                  <Type>USINT</Type><BitSize>8</BitSize><BitOffs>0</BitOffs>
                  <Flags><Access>ro</Access></Flags>
                </SubItem>
                <SubItem>
                  <Name>Elements</Name>
                  <Type>DT1C13ARR</Type><BitSize>16</BitSize><BitOffs>16</BitOffs>
                  <Flags><Access>ro</Access></Flags>
                </SubItem>
              </DataType>
              <DataType>
                <Name>DT1C33</Name><BitSize>176</BitSize>
                <SubItem>
                  <SubIdx>0</SubIdx><Name>SubIndex 000</Name>
                  <Type>USINT</Type><BitSize>8</BitSize><BitOffs>0</BitOffs>
                  <Flags><Access>ro</Access></Flags>
                </SubItem>
                <SubItem>
                  <SubIdx>1</SubIdx><Name>Sync type</Name>
                  <Type>UINT</Type><BitSize>16</BitSize><BitOffs>16</BitOffs>
                  <Flags><Access>rw</Access></Flags>
                </SubItem>
                <SubItem>
                  <SubIdx>2</SubIdx><Name>Cycle time</Name>
                  <Type>UDINT</Type><BitSize>32</BitSize><BitOffs>32</BitOffs>
                  <Flags><Access>ro</Access></Flags>
                </SubItem>
                <SubItem>
                  <SubIdx>3</SubIdx><Name>Shift time</Name>
                  <Type>UDINT</Type><BitSize>32</BitSize><BitOffs>64</BitOffs>
                  <Flags><Access>ro</Access></Flags>
                </SubItem>
                <SubItem>
                  <SubIdx>4</SubIdx><Name>Sync modes supported</Name>
                  <Type>UINT</Type><BitSize>16</BitSize><BitOffs>96</BitOffs>
                  <Flags><Access>ro</Access></Flags>
                </SubItem>
                <SubItem>
                  <SubIdx>5</SubIdx><Name>Minimum cycle time</Name>
                  <Type>UDINT</Type><BitSize>32</BitSize><BitOffs>112</BitOffs>
                  <Flags><Access>ro</Access></Flags>
                </SubItem>
                <SubItem>
                  <SubIdx>6</SubIdx><Name>Calc and copy time</Name>
                  <Type>UDINT</Type><BitSize>32</BitSize><BitOffs>144</BitOffs>
                  <Flags><Access>ro</Access></Flags>
                </SubItem>
              </DataType>
            </DataTypes>
            <Objects>
              <Object>
                <Index>#x1000</Index><Name>Device type</Name>
                <Type>UDINT</Type><BitSize>32</BitSize>
                <Info><DefaultValue>#x00010196</DefaultValue></Info>
                <Flags><Access>ro</Access></Flags>
              </Object>
              <Object>
                <Index>#x1008</Index><Name>Device name</Name>
                <Type>STRING(5)</Type><BitSize>40</BitSize>
                <Info><DefaultString>HS58x</DefaultString></Info>
                <Flags><Access>ro</Access></Flags>
              </Object>
              <Object>
                <Index>#x1009</Index><Name>Hardware version</Name>
                <Type>STRING(3)</Type><BitSize>24</BitSize>
                <Info><DefaultString>1.0</DefaultString></Info>
                <Flags><Access>ro</Access></Flags>
              </Object>
              <Object>
                <Index>#x100A</Index><Name>Software version</Name>
                <Type>STRING(3)</Type><BitSize>24</BitSize>
                <Info><DefaultString>1.0</DefaultString></Info>
                <Flags><Access>ro</Access></Flags>
              </Object>
              <!-- Write "save" (#x65766173) to sub-index 1. -->
              <Object>
                <Index>#x1010</Index><Name>Store parameters</Name>
                <Type>DT1010</Type><BitSize>48</BitSize>
                <Info>
                  <SubItem><Name>SubIndex 000</Name><Info><DefaultValue>1</DefaultValue></Info></SubItem>
                  <SubItem><Name>SubIndex 001</Name><Info><DefaultValue>1</DefaultValue></Info></SubItem>
                </Info>
              </Object>
              <!-- Write "load" (#x64616F6C) to sub-index 1. -->
              <Object>
                <Index>#x1011</Index><Name>Restore default parameters</Name>
                <Type>DT1011</Type><BitSize>48</BitSize>
                <Info>
                  <SubItem><Name>SubIndex 000</Name><Info><DefaultValue>1</DefaultValue></Info></SubItem>
                  <SubItem><Name>SubIndex 001</Name><Info><DefaultValue>1</DefaultValue></Info></SubItem>
                </Info>
              </Object>
              <Object>
                <Index>#x1018</Index><Name>Identity</Name>
                <Type>DT1018</Type><BitSize>144</BitSize>
                <Info>
                  <SubItem><Name>SubIndex 000</Name><Info><DefaultValue>4</DefaultValue></Info></SubItem>
                  <SubItem><Name>Vendor ID</Name><Info><DefaultValue>#x0000012E</DefaultValue></Info></SubItem>
                  <SubItem><Name>Product code</Name><Info><DefaultValue>#x00000003</DefaultValue></Info></SubItem>
                  <SubItem><Name>Revision</Name><Info><DefaultValue>#x00000001</DefaultValue></Info></SubItem>
                  <SubItem><Name>Serial number</Name><Info><DefaultValue>0</DefaultValue></Info></SubItem>
                </Info>
              </Object>
              <Object>
                <Index>#x1A00</Index><Name>TxPDO mapping</Name>
                <Type>DT1A00</Type><BitSize>48</BitSize>
                <Info>
                  <SubItem><Name>SubIndex 000</Name><Info><DefaultValue>1</DefaultValue></Info></SubItem>
                  <SubItem><Name>Mapped object 1</Name><Info><DefaultValue>#x60040020</DefaultValue></Info></SubItem>
                </Info>
              </Object>
              <Object>
                <Index>#x1C00</Index><Name>Sync manager type</Name>
                <Type>DT1C00</Type><BitSize>48</BitSize>
                <Info>
                  <SubItem><Name>SubIndex 000</Name><Info><DefaultValue>4</DefaultValue></Info></SubItem>
                  <SubItem><Name>SubIndex 001</Name><Info><DefaultValue>1</DefaultValue></Info></SubItem>
                  <SubItem><Name>SubIndex 002</Name><Info><DefaultValue>2</DefaultValue></Info></SubItem>
                  <SubItem><Name>SubIndex 003</Name><Info><DefaultValue>3</DefaultValue></Info></SubItem>
                  <SubItem><Name>SubIndex 004</Name><Info><DefaultValue>4</DefaultValue></Info></SubItem>
                </Info>
              </Object>
              <Object>
                <Index>#x1C12</Index><Name>RxPDO assign</Name>
                <Type>DT1C12</Type><BitSize>16</BitSize>
                <Info>
                  <SubItem><Name>SubIndex 000</Name><Info><DefaultValue>0</DefaultValue></Info></SubItem>
                </Info>
              </Object>
              <Object>
                <Index>#x1C13</Index><Name>TxPDO assign</Name>
                <Type>DT1C13</Type><BitSize>32</BitSize>
                <Info>
                  <SubItem><Name>SubIndex 000</Name><Info><DefaultValue>1</DefaultValue></Info></SubItem>
                  <SubItem><Name>SubIndex 001</Name><Info><DefaultValue>#x1A00</DefaultValue></Info></SubItem>
                </Info>
              </Object>
              <!-- Times are in nanoseconds. -->
              <Object>
                <Index>#x1C33</Index><Name>SM input parameter</Name>
                <Type>DT1C33</Type><BitSize>176</BitSize>
                <Info>
                  <SubItem><Name>SubIndex 000</Name><Info><DefaultValue>6</DefaultValue></Info></SubItem>
                  <SubItem><Name>Sync type</Name><Info><DefaultValue>1</DefaultValue></Info></SubItem>
                  <SubItem>
                    <Name>Cycle time</Name>
                    <Info><MinValue>62500</MinValue><MaxValue>64000000</MaxValue><DefaultValue>1000000</DefaultValue></Info>
                  </SubItem>
                  <SubItem><Name>Shift time</Name><Info><DefaultValue>0</DefaultValue></Info></SubItem>
                  <SubItem><Name>Sync modes supported</Name><Info><DefaultValue>7</DefaultValue></Info></SubItem>
                  <SubItem><Name>Minimum cycle time</Name><Info><DefaultValue>62500</DefaultValue></Info></SubItem>
                  <SubItem><Name>Calc and copy time</Name><Info><DefaultValue>0</DefaultValue></Info></SubItem>
                </Info>
              </Object>
              <!-- Bit 0: code sequence, bit 2: scaling. -->
              <Object>
                <Index>#x6000</Index><Name>Operating parameters</Name>
                <Type>UINT</Type><BitSize>16</BitSize>
                <Info><DefaultValue>0</DefaultValue></Info>
                <Flags><Access>rw</Access></Flags>
              </Object>
              <Object>
                <Index>#x6001</Index><Name>Counts per revolution</Name>
                <Type>UDINT</Type><BitSize>32</BitSize>
                <Info><DefaultValue>262144</DefaultValue></Info>
                <Flags><Access>rw</Access></Flags>
              </Object>
              <Object>
                <Index>#x6002</Index><Name>Total resolution</Name>
                <Type>UDINT</Type><BitSize>32</BitSize>
                <Info><DefaultValue>262144</DefaultValue></Info>
                <Flags><Access>rw</Access></Flags>
              </Object>
              <Object>
                <Index>#x6003</Index><Name>Preset value</Name>
                <Type>UDINT</Type><BitSize>32</BitSize>
                <Info><DefaultValue>0</DefaultValue></Info>
                <Flags><Access>rw</Access></Flags>
              </Object>
              <Object>
                <Index>#x6004</Index><Name>Position value</Name>
                <Type>UDINT</Type><BitSize>32</BitSize>
                <Info><DefaultValue>0</DefaultValue></Info>
                <Flags><Access>ro</Access><PdoMapping>T</PdoMapping></Flags>
              </Object>
              <Object>
                <Index>#x6500</Index><Name>Operating status</Name>
                <Type>UINT</Type><BitSize>16</BitSize>
                <Info><DefaultValue>0</DefaultValue></Info>
                <Flags><Access>ro</Access></Flags>
              </Object>
              <Object>
                <Index>#x6501</Index><Name>Hardware counts per revolution</Name>
                <Type>UDINT</Type><BitSize>32</BitSize>
                <Info><DefaultValue>262144</DefaultValue></Info>
                <Flags><Access>ro</Access></Flags>
              </Object>
              <Object>
                <Index>#x6502</Index><Name>Hardware number of turns</Name>
                <Type>UDINT</Type><BitSize>32</BitSize>
                <Info><DefaultValue>1</DefaultValue></Info>
                <Flags><Access>ro</Access></Flags>
              </Object>
              <Object>
                <Index>#x6503</Index><Name>Errors</Name>
                <Type>UINT</Type><BitSize>16</BitSize>
                <Info><DefaultValue>0</DefaultValue></Info>
                <Flags><Access>ro</Access></Flags>
              </Object>
              <Object>
                <Index>#x6504</Index><Name>Supported errors</Name>
                <Type>UINT</Type><BitSize>16</BitSize>
                <Info><DefaultValue>0</DefaultValue></Info>
                <Flags><Access>ro</Access></Flags>
              </Object>
              <Object>
                <Index>#x6505</Index><Name>Warnings</Name>
                <Type>UINT</Type><BitSize>16</BitSize>
                <Info><DefaultValue>0</DefaultValue></Info>
                <Flags><Access>ro</Access></Flags>
              </Object>
              <Object>
                <Index>#x6506</Index><Name>Supported warnings</Name>
                <Type>UINT</Type><BitSize>16</BitSize>
                <Info><DefaultValue>#x1000</DefaultValue></Info>
                <Flags><Access>ro</Access></Flags>
              </Object>
              <Object>
                <Index>#x6509</Index><Name>Offset value</Name>
                <Type>UDINT</Type><BitSize>32</BitSize>
                <Info><DefaultValue>0</DefaultValue></Info>
                <Flags><Access>ro</Access></Flags>
              </Object>
            </Objects>
          </Dictionary>
        </Profile>
        <Fmmu>Outputs</Fmmu>
        <Fmmu>Inputs</Fmmu>
        <Fmmu>MBoxState</Fmmu>
        <Sm DefaultSize="128" StartAddress="#x1000" ControlByte="#x26" Enable="1">MBoxOut</Sm>
        <Sm DefaultSize="128" StartAddress="#x1080" ControlByte="#x22" Enable="1">MBoxIn</Sm>
        <Sm DefaultSize="0" StartAddress="#x1100" ControlByte="#x24" Enable="0">Outputs</Sm>
        <Sm DefaultSize="4" StartAddress="#x1400" ControlByte="#x20" Enable="1">Inputs</Sm>
        <TxPdo Fixed="true" Mandatory="true" Sm="3">
          <Index>#x1A00</Index>
          <Name>Inputs</Name>
          <Entry>
            <Index>#x6004</Index><SubIndex>0</SubIndex><BitLen>32</BitLen>
            <Name>Position value</Name><DataType>UDINT</DataType>
          </Entry>
        </TxPdo>
        <Mailbox DataLinkLayer="true">
          <CoE SdoInfo="true" SegmentedSdo="false" CompleteAccess="false"
               PdoAssign="false" PdoConfig="false"/>
          <FoE/>
        </Mailbox>
        <Dc>
          <OpMode>
            <Name>Synchronous</Name>
            <Desc>Synchronous with SM3</Desc>
            <AssignActivate>#x0000</AssignActivate>
          </OpMode>
          <OpMode>
            <Name>FreeRun</Name>
            <Desc>Free run</Desc>
            <AssignActivate>#x0000</AssignActivate>
          </OpMode>
          <OpMode>
            <Name>DcSync0</Name>
            <Desc>Synchronous with DC SYNC0</Desc>
            <AssignActivate>#x0300</AssignActivate>
            <CycleTimeSync0 Factor="1">0</CycleTimeSync0>
            <ShiftTimeSync0>0</ShiftTimeSync0>
          </OpMode>
        </Dc>
        <Eeprom>
          <ByteSize>2048</ByteSize>
          <ConfigData>050C034464000000000000000000</ConfigData>
          <BootStrap>0010800080108000</BootStrap>
        </Eeprom>
      </Device>
      <Device Physics="YY">
        <Type ProductCode="#x00000004" RevisionNo="#x00000001">HM58</Type>
        <Name LcId="1033">HM58 multi-turn absolute encoder</Name>
        <GroupType>Encoders</GroupType>
        <Profile>
          <ProfileNo>406</ProfileNo>
          <AddInfo>2</AddInfo>
          <Dictionary>
            <DataTypes>
              <DataType><Name>USINT</Name><BitSize>8</BitSize></DataType>
              <DataType><Name>UINT</Name><BitSize>16</BitSize></DataType>
              <DataType><Name>UDINT</Name><BitSize>32</BitSize></DataType>
              <DataType><Name>STRING(3)</Name><BitSize>24</BitSize></DataType>
              <DataType><Name>STRING(5)</Name><BitSize>40</BitSize></DataType>
              <DataType>
                <Name>DT1010ARR</Name><BaseType>UDINT</BaseType><BitSize>32</BitSize>
                <ArrayInfo><LBound>1</LBound><Elements>1</Elements></ArrayInfo>
              </DataType>
              <DataType>
                <Name>DT1010</Name><BitSize>48</BitSize>
                <SubItem>
                  <SubIdx>0</SubIdx><Name>SubIndex 000</Name>
                  <Type>USINT</Type><BitSize>8</BitSize><BitOffs>0</BitOffs>
                  <Flags><Access>ro</Access></Flags>
                </SubItem>
                <SubItem>
                  <Name>Elements</Name>
                  <Type>DT1010ARR</Type><BitSize>32</BitSize><BitOffs>16</BitOffs>
                  <Flags><Access>rw</Access></Flags>
                </SubItem>
              </DataType>
              <DataType>
                <Name>DT1011ARR</Name><BaseType>UDINT</BaseType><BitSize>32</BitSize>
                <ArrayInfo><LBound>1</LBound><Elements>1</Elements></ArrayInfo>
              </DataType>
              <DataType>
                <Name>DT1011</Name><BitSize>48</BitSize>
                <SubItem>
                  <SubIdx>0</SubIdx><Name>SubIndex 000</Name>
                  <Type>USINT</Type><BitSize>8</BitSize><BitOffs>0</BitOffs>
                  <Flags><Access>ro</Access></Flags>
                </SubItem>
                <SubItem>
                  <Name>Elements</Name>
                  <Type>DT1011ARR</Type><BitSize>32</BitSize><BitOffs>16</BitOffs>
                  <Flags><Access>rw</Access></Flags>
                </SubItem>
              </DataType>
              <DataType>
                <Name>DT1018</Name><BitSize>144</BitSize>
                <SubItem>
                  <SubIdx>0</SubIdx><Name>SubIndex 000</Name>
                  <Type>USINT</Type><BitSize>8</BitSize><BitOffs>0</BitOffs>
                  <Flags><Access>ro</Access></Flags>
                </SubItem>
                <SubItem>
                  <SubIdx>1</SubIdx><Name>Vendor ID</Name>
                  <Type>UDINT</Type><BitSize>32</BitSize><BitOffs>16</BitOffs>
                  <Flags><Access>ro</Access></Flags>
                </SubItem>
                <SubItem>
                  <SubIdx>2</SubIdx><Name>Product code</Name>
                  <Type>UDINT</Type><BitSize>32</BitSize><BitOffs>48</BitOffs>
                  <Flags><Access>ro</Access></Flags>
                </SubItem>
                <SubItem>
                  <SubIdx>3</SubIdx><Name>Revision</Name>
                  <Type>UDINT</Type><BitSize>32</BitSize><BitOffs>80</BitOffs>
                  <Flags><Access>ro</Access></Flags>
                </SubItem>
                <SubItem>
                  <SubIdx>4</SubIdx><Name>Serial number</Name>
                  <Type>UDINT</Type><BitSize>32</BitSize><BitOffs>112</BitOffs>
                  <Flags><Access>ro</Access></Flags>
                </SubItem>
              </DataType>
              <DataType>
                <Name>DT1A00</Name><BitSize>48</BitSize>
                <SubItem>
                  <SubIdx>0</SubIdx><Name>SubIndex 000</Name>
                  <Type>USINT</Type><BitSize>8</BitSize><BitOffs>0</BitOffs>
                  <Flags><Access>ro</Access></Flags>
                </SubItem>
                <SubItem>
                  <SubIdx>1</SubIdx><Name>Mapped object 1</Name>
                  <Type>UDINT</Type><BitSize>32</BitSize><BitOffs>16</BitOffs>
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
                  <SubIdx>0</SubIdx><Name>SubIndex 000</Name>
                  <Type>USINT</Type><BitSize>8</BitSize><BitOffs>0</BitOffs>
                  <Flags><Access>ro</Access></Flags>
                </SubItem>
                <SubItem>
                  <Name>Elements</Name>
                  <Type>DT1C00ARR</Type><BitSize>32</BitSize><BitOffs>16</BitOffs>
                  <Flags><Access>ro</Access></Flags>
                </SubItem>
              </DataType>
              <DataType>
                <Name>DT1C12ARR</Name><BaseType>UINT</BaseType><BitSize>0</BitSize>
                <ArrayInfo><LBound>1</LBound><Elements>0</Elements></ArrayInfo>
              </DataType>
              <DataType>
                <Name>DT1C12</Name><BitSize>16</BitSize>
                <SubItem>
                  <SubIdx>0</SubIdx><Name>SubIndex 000</Name>
                  <Type>USINT</Type><BitSize>8</BitSize><BitOffs>0</BitOffs>
                  <Flags><Access>ro</Access></Flags>
                </SubItem>
                <SubItem>
                  <Name>Elements</Name>
                  <Type>DT1C12ARR</Type><BitSize>0</BitSize><BitOffs>16</BitOffs>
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
                  <SubIdx>0</SubIdx><Name>SubIndex 000</Name>
                  <Type>USINT</Type><BitSize>8</BitSize><BitOffs>0</BitOffs>
                  <Flags><Access>ro</Access></Flags>
                </SubItem>
                <SubItem>
                  <Name>Elements</Name>
                  <Type>DT1C13ARR</Type><BitSize>16</BitSize><BitOffs>16</BitOffs>
                  <Flags><Access>ro</Access></Flags>
                </SubItem>
              </DataType>
              <DataType>
                <Name>DT1C33</Name><BitSize>176</BitSize>
                <SubItem>
                  <SubIdx>0</SubIdx><Name>SubIndex 000</Name>
                  <Type>USINT</Type><BitSize>8</BitSize><BitOffs>0</BitOffs>
                  <Flags><Access>ro</Access></Flags>
                </SubItem>
                <SubItem>
                  <SubIdx>1</SubIdx><Name>Sync type</Name>
                  <Type>UINT</Type><BitSize>16</BitSize><BitOffs>16</BitOffs>
                  <Flags><Access>rw</Access></Flags>
                </SubItem>
                <SubItem>
                  <SubIdx>2</SubIdx><Name>Cycle time</Name>
                  <Type>UDINT</Type><BitSize>32</BitSize><BitOffs>32</BitOffs>
                  <Flags><Access>ro</Access></Flags>
                </SubItem>
                <SubItem>
                  <SubIdx>3</SubIdx><Name>Shift time</Name>
                  <Type>UDINT</Type><BitSize>32</BitSize><BitOffs>64</BitOffs>
                  <Flags><Access>ro</Access></Flags>
                </SubItem>
                <SubItem>
                  <SubIdx>4</SubIdx><Name>Sync modes supported</Name>
                  <Type>UINT</Type><BitSize>16</BitSize><BitOffs>96</BitOffs>
                  <Flags><Access>ro</Access></Flags>
                </SubItem>
                <SubItem>
                  <SubIdx>5</SubIdx><Name>Minimum cycle time</Name>
                  <Type>UDINT</Type><BitSize>32</BitSize><BitOffs>112</BitOffs>
                  <Flags><Access>ro</Access></Flags>
                </SubItem>
                <SubItem>
                  <SubIdx>6</SubIdx><Name>Calc and copy time</Name>
                  <Type>UDINT</Type><BitSize>32</BitSize><BitOffs>144</BitOffs>
                  <Flags><Access>ro</Access></Flags>
                </SubItem>
              </DataType>
            </DataTypes>
            <Objects>
              <Object>
                <Index>#x1000</Index><Name>Device type</Name>
                <Type>UDINT</Type><BitSize>32</BitSize>
                <Info><DefaultValue>#x00020196</DefaultValue></Info>
                <Flags><Access>ro</Access></Flags>
              </Object>
              <Object>
                <Index>#x1008</Index><Name>Device name</Name>
                <Type>STRING(5)</Type><BitSize>40</BitSize>
                <Info><DefaultString>HM58x</DefaultString></Info>
                <Flags><Access>ro</Access></Flags>
              </Object>
              <Object>
                <Index>#x1009</Index><Name>Hardware version</Name>
                <Type>STRING(3)</Type><BitSize>24</BitSize>
                <Info><DefaultString>1.0</DefaultString></Info>
                <Flags><Access>ro</Access></Flags>
              </Object>
              <Object>
                <Index>#x100A</Index><Name>Software version</Name>
                <Type>STRING(3)</Type><BitSize>24</BitSize>
                <Info><DefaultString>1.0</DefaultString></Info>
                <Flags><Access>ro</Access></Flags>
              </Object>
              <!-- Write "save" (#x65766173) to sub-index 1. -->
              <Object>
                <Index>#x1010</Index><Name>Store parameters</Name>
                <Type>DT1010</Type><BitSize>48</BitSize>
                <Info>
                  <SubItem><Name>SubIndex 000</Name><Info><DefaultValue>1</DefaultValue></Info></SubItem>
                  <SubItem><Name>SubIndex 001</Name><Info><DefaultValue>1</DefaultValue></Info></SubItem>
                </Info>
              </Object>
              <!-- Write "load" (#x64616F6C) to sub-index 1. -->
              <Object>
                <Index>#x1011</Index><Name>Restore default parameters</Name>
                <Type>DT1011</Type><BitSize>48</BitSize>
                <Info>
                  <SubItem><Name>SubIndex 000</Name><Info><DefaultValue>1</DefaultValue></Info></SubItem>
                  <SubItem><Name>SubIndex 001</Name><Info><DefaultValue>1</DefaultValue></Info></SubItem>
                </Info>
              </Object>
              <Object>
                <Index>#x1018</Index><Name>Identity</Name>
                <Type>DT1018</Type><BitSize>144</BitSize>
                <Info>
                  <SubItem><Name>SubIndex 000</Name><Info><DefaultValue>4</DefaultValue></Info></SubItem>
                  <SubItem><Name>Vendor ID</Name><Info><DefaultValue>#x0000012E</DefaultValue></Info></SubItem>
                  <SubItem><Name>Product code</Name><Info><DefaultValue>#x00000004</DefaultValue></Info></SubItem>
                  <SubItem><Name>Revision</Name><Info><DefaultValue>#x00000001</DefaultValue></Info></SubItem>
                  <SubItem><Name>Serial number</Name><Info><DefaultValue>0</DefaultValue></Info></SubItem>
                </Info>
              </Object>
              <Object>
                <Index>#x1A00</Index><Name>TxPDO mapping</Name>
                <Type>DT1A00</Type><BitSize>48</BitSize>
                <Info>
                  <SubItem><Name>SubIndex 000</Name><Info><DefaultValue>1</DefaultValue></Info></SubItem>
                  <SubItem><Name>Mapped object 1</Name><Info><DefaultValue>#x60040020</DefaultValue></Info></SubItem>
                </Info>
              </Object>
              <Object>
                <Index>#x1C00</Index><Name>Sync manager type</Name>
                <Type>DT1C00</Type><BitSize>48</BitSize>
                <Info>
                  <SubItem><Name>SubIndex 000</Name><Info><DefaultValue>4</DefaultValue></Info></SubItem>
                  <SubItem><Name>SubIndex 001</Name><Info><DefaultValue>1</DefaultValue></Info></SubItem>
                  <SubItem><Name>SubIndex 002</Name><Info><DefaultValue>2</DefaultValue></Info></SubItem>
                  <SubItem><Name>SubIndex 003</Name><Info><DefaultValue>3</DefaultValue></Info></SubItem>
                  <SubItem><Name>SubIndex 004</Name><Info><DefaultValue>4</DefaultValue></Info></SubItem>
                </Info>
              </Object>
              <Object>
                <Index>#x1C12</Index><Name>RxPDO assign</Name>
                <Type>DT1C12</Type><BitSize>16</BitSize>
                <Info>
                  <SubItem><Name>SubIndex 000</Name><Info><DefaultValue>0</DefaultValue></Info></SubItem>
                </Info>
              </Object>
              <Object>
                <Index>#x1C13</Index><Name>TxPDO assign</Name>
                <Type>DT1C13</Type><BitSize>32</BitSize>
                <Info>
                  <SubItem><Name>SubIndex 000</Name><Info><DefaultValue>1</DefaultValue></Info></SubItem>
                  <SubItem><Name>SubIndex 001</Name><Info><DefaultValue>#x1A00</DefaultValue></Info></SubItem>
                </Info>
              </Object>
              <!-- Times are in nanoseconds. -->
              <Object>
                <Index>#x1C33</Index><Name>SM input parameter</Name>
                <Type>DT1C33</Type><BitSize>176</BitSize>
                <Info>
                  <SubItem><Name>SubIndex 000</Name><Info><DefaultValue>6</DefaultValue></Info></SubItem>
                  <SubItem><Name>Sync type</Name><Info><DefaultValue>1</DefaultValue></Info></SubItem>
                  <SubItem>
                    <Name>Cycle time</Name>
                    <Info><MinValue>62500</MinValue><MaxValue>64000000</MaxValue><DefaultValue>1000000</DefaultValue></Info>
                  </SubItem>
                  <SubItem><Name>Shift time</Name><Info><DefaultValue>0</DefaultValue></Info></SubItem>
                  <SubItem><Name>Sync modes supported</Name><Info><DefaultValue>7</DefaultValue></Info></SubItem>
                  <SubItem><Name>Minimum cycle time</Name><Info><DefaultValue>62500</DefaultValue></Info></SubItem>
                  <SubItem><Name>Calc and copy time</Name><Info><DefaultValue>0</DefaultValue></Info></SubItem>
                </Info>
              </Object>
              <!-- Bit 0: code sequence, bit 2: scaling. -->
              <Object>
                <Index>#x6000</Index><Name>Operating parameters</Name>
                <Type>UINT</Type><BitSize>16</BitSize>
                <Info><DefaultValue>0</DefaultValue></Info>
                <Flags><Access>rw</Access></Flags>
              </Object>
              <Object>
                <Index>#x6001</Index><Name>Counts per revolution</Name>
                <Type>UDINT</Type><BitSize>32</BitSize>
                <Info><DefaultValue>65536</DefaultValue></Info>
                <Flags><Access>rw</Access></Flags>
              </Object>
              <Object>
                <Index>#x6002</Index><Name>Total resolution</Name>
                <Type>UDINT</Type><BitSize>32</BitSize>
                <Info><DefaultValue>1073741824</DefaultValue></Info>
                <Flags><Access>rw</Access></Flags>
              </Object>
              <Object>
                <Index>#x6003</Index><Name>Preset value</Name>
                <Type>UDINT</Type><BitSize>32</BitSize>
                <Info><DefaultValue>0</DefaultValue></Info>
                <Flags><Access>rw</Access></Flags>
              </Object>
              <Object>
                <Index>#x6004</Index><Name>Position value</Name>
                <Type>UDINT</Type><BitSize>32</BitSize>
                <Info><DefaultValue>0</DefaultValue></Info>
                <Flags><Access>ro</Access><PdoMapping>T</PdoMapping></Flags>
              </Object>
              <Object>
                <Index>#x6500</Index><Name>Operating status</Name>
                <Type>UINT</Type><BitSize>16</BitSize>
                <Info><DefaultValue>0</DefaultValue></Info>
                <Flags><Access>ro</Access></Flags>
              </Object>
              <Object>
                <Index>#x6501</Index><Name>Hardware counts per revolution</Name>
                <Type>UDINT</Type><BitSize>32</BitSize>
                <Info><DefaultValue>65536</DefaultValue></Info>
                <Flags><Access>ro</Access></Flags>
              </Object>
              <Object>
                <Index>#x6502</Index><Name>Hardware number of turns</Name>
                <Type>UDINT</Type><BitSize>32</BitSize>
                <Info><DefaultValue>16384</DefaultValue></Info>
                <Flags><Access>ro</Access></Flags>
              </Object>
              <Object>
                <Index>#x6503</Index><Name>Errors</Name>
                <Type>UINT</Type><BitSize>16</BitSize>
                <Info><DefaultValue>0</DefaultValue></Info>
                <Flags><Access>ro</Access></Flags>
              </Object>
              <Object>
                <Index>#x6504</Index><Name>Supported errors</Name>
                <Type>UINT</Type><BitSize>16</BitSize>
                <Info><DefaultValue>0</DefaultValue></Info>
                <Flags><Access>ro</Access></Flags>
              </Object>
              <Object>
                <Index>#x6505</Index><Name>Warnings</Name>
                <Type>UINT</Type><BitSize>16</BitSize>
                <Info><DefaultValue>0</DefaultValue></Info>
                <Flags><Access>ro</Access></Flags>
              </Object>
              <Object>
                <Index>#x6506</Index><Name>Supported warnings</Name>
                <Type>UINT</Type><BitSize>16</BitSize>
                <Info><DefaultValue>#x1000</DefaultValue></Info>
                <Flags><Access>ro</Access></Flags>
              </Object>
              <Object>
                <Index>#x6509</Index><Name>Offset value</Name>
                <Type>UDINT</Type><BitSize>32</BitSize>
                <Info><DefaultValue>0</DefaultValue></Info>
                <Flags><Access>ro</Access></Flags>
              </Object>
            </Objects>
          </Dictionary>
        </Profile>
        <Fmmu>Outputs</Fmmu>
        <Fmmu>Inputs</Fmmu>
        <Fmmu>MBoxState</Fmmu>
        <Sm DefaultSize="128" StartAddress="#x1000" ControlByte="#x26" Enable="1">MBoxOut</Sm>
        <Sm DefaultSize="128" StartAddress="#x1080" ControlByte="#x22" Enable="1">MBoxIn</Sm>
        <Sm DefaultSize="0" StartAddress="#x1100" ControlByte="#x24" Enable="0">Outputs</Sm>
        <Sm DefaultSize="4" StartAddress="#x1400" ControlByte="#x20" Enable="1">Inputs</Sm>
        <TxPdo Fixed="true" Mandatory="true" Sm="3">
          <Index>#x1A00</Index>
          <Name>Inputs</Name>
          <Entry>
            <Index>#x6004</Index><SubIndex>0</SubIndex><BitLen>32</BitLen>
            <Name>Position value</Name><DataType>UDINT</DataType>
          </Entry>
        </TxPdo>
        <Mailbox DataLinkLayer="true">
          <CoE SdoInfo="true" SegmentedSdo="false" CompleteAccess="false"
               PdoAssign="false" PdoConfig="false"/>
          <FoE/>
        </Mailbox>
        <Dc>
          <OpMode>
            <Name>Synchronous</Name>
            <Desc>Synchronous with SM3</Desc>
            <AssignActivate>#x0000</AssignActivate>
          </OpMode>
          <OpMode>
            <Name>FreeRun</Name>
            <Desc>Free run</Desc>
            <AssignActivate>#x0000</AssignActivate>
          </OpMode>
          <OpMode>
            <Name>DcSync0</Name>
            <Desc>Synchronous with DC SYNC0</Desc>
            <AssignActivate>#x0300</AssignActivate>
            <CycleTimeSync0 Factor="1">0</CycleTimeSync0>
            <ShiftTimeSync0>0</ShiftTimeSync0>
          </OpMode>
        </Dc>
        <Eeprom>
          <ByteSize>2048</ByteSize>
          <ConfigData>050C034464000000000000000000</ConfigData>
          <BootStrap>0010800080108000</BootStrap>
        </Eeprom>
      </Device>
    </Devices>
  </Descriptions>
</EtherCATInfo>
