<?xml version="1.0" encoding="UTF-8"?>
<EtherCATInfo Version="1.6">
  <Vendor>
    <Id>#x00000ACD</Id>
    <Name>Example Devices</Name>
  </Vendor>
  <Descriptions>
    <Groups>
      <Group><Type>Terminals</Type><Name>I/O terminals</Name></Group>
    </Groups>
    <Devices>
      <Device Physics="YK">
        <Type ProductCode="#x2001" RevisionNo="1">T1</Type>
        <Name LcId="1031">Klemme</Name>
        <Name LcId="1033">Terminal</Name>
        <GroupType>Terminals</GroupType>
        <Fmmu>Outputs</Fmmu>
        <Fmmu>Inputs</Fmmu>
        <Sm StartAddress="#x1000" ControlByte="#x44" Enable="1">Outputs</Sm>
        <Sm StartAddress="#x1100" ControlByte="#x00" Enable="1">Inputs</Sm>
        <RxPdo Sm="0">
          <Index>#x1600</Index><Name>Out</Name>
          <Entry>
            <Index>#x7000</Index><SubIndex>1</SubIndex>
            <BitLen>32</BitLen><Name>Level</Name><DataType>REAL</DataType>
          </Entry>
        </RxPdo>
        <TxPdo Sm="1">
          <Index>#x1A00</Index><Name>In</Name><Exclude>#x1A01</Exclude>
          <Entry>
            <Index>#x6000</Index><SubIndex>1</SubIndex>
            <BitLen>1</BitLen><Name>Valid</Name><DataType>BOOL</DataType>
          </Entry>
          <Entry><Index>0</Index><BitLen>7</BitLen></Entry>
          <Entry>
            <Index>#x6000</Index><SubIndex>2</SubIndex>
            <BitLen>16</BitLen><Name>Value</Name><DataType>INT</DataType>
          </Entry>
        </TxPdo>
        <TxPdo>
          <Index>#x1A01</Index><Name>Off</Name><Exclude>#x1A00</Exclude>
        </TxPdo>
        <Slots SlotPdoIncrement="1" SlotIndexIncrement="16">
          <Slot MinInstances="0" MaxInstances="4">
            <Name>Extensions</Name>
            <ModuleIdent>1</ModuleIdent>
          </Slot>
        </Slots>
        <Eeprom>
          <ByteSize>2048</ByteSize>
          <ConfigData>0401</ConfigData>
        </Eeprom>
      </Device>
    </Devices>
    <Modules>
      <Module>
        <Type ModuleIdent="1" ModuleClass="Digital">DI8</Type>
        <Name>Eight inputs</Name>
        <TxPdo Fixed="1" Sm="1">
          <Index DependOnSlot="1">#x1A10</Index><Name>Inputs</Name>
          <Entry>
            <Index DependOnSlot="1">#x6100</Index><SubIndex>1</SubIndex>
            <BitLen>8</BitLen><Name>Bits</Name><DataType>USINT</DataType>
          </Entry>
        </TxPdo>
      </Module>
    </Modules>
  </Descriptions>
</EtherCATInfo>
