<?xml version="1.0" encoding="UTF-8"?>
<EtherCATInfo Version="1.6">
<Vendor><Id>#xACD</Id><Name>Example Devices</Name></Vendor>
<Descriptions><Groups><Group><Type>IO</Type><Name>IO</Name></Group></Groups><Devices>
<Device Physics="YY">
  <Type ProductCode="#x1234" RevisionNo="7">Panel</Type><Name>Panel</Name><GroupType>IO</GroupType>
  <Profile><ProfileNo>5001</ProfileNo><Dictionary><DataTypes>
    <DataType><Name>USINT</Name><BitSize>8</BitSize></DataType>
    <DataType><Name>INT</Name><BitSize>16</BitSize></DataType>
    <DataType><Name>UINT</Name><BitSize>16</BitSize></DataType>
    <DataType><Name>REAL</Name><BitSize>32</BitSize></DataType>
    <DataType><Name>LINT</Name><BitSize>64</BitSize></DataType>
    <DataType><Name>LREAL</Name><BitSize>64</BitSize></DataType>
    <DataType><Name>STRING(6)</Name><BitSize>48</BitSize></DataType>
    <DataType><Name>DT8000</Name><BitSize>64</BitSize>
      <SubItem><SubIdx>0</SubIdx><Name>Count</Name><Type>USINT</Type><BitSize>8</BitSize><BitOffs>0</BitOffs><Flags><Access>ro</Access></Flags></SubItem>
      <SubItem><SubIdx>1</SubIdx><Name>Sync mode</Name><Type>INT</Type><BitSize>16</BitSize><BitOffs>16</BitOffs><Flags><Access WriteRestrictions="PreOP">rw</Access><Backup>1</Backup></Flags></SubItem>
      <SubItem><SubIdx>2</SubIdx><Name>Sync mode</Name><Type>UINT</Type><BitSize>16</BitSize><BitOffs>32</BitOffs><Flags><Access>rw</Access></Flags></SubItem>
      <SubItem><SubIdx>32</SubIdx><Name>switch</Name><Type>UINT</Type><BitSize>16</BitSize><BitOffs>48</BitOffs><Flags><Access>ro</Access></Flags></SubItem>
    </DataType>
    <DataType><Name>DT1C13ARR</Name><BaseType>UINT</BaseType><BitSize>32</BitSize><ArrayInfo><LBound>1</LBound><Elements>2</Elements></ArrayInfo></DataType>
    <DataType><Name>DT1C13</Name><BitSize>48</BitSize>
      <SubItem><SubIdx>0</SubIdx><Name>Count</Name><Type>USINT</Type><BitSize>8</BitSize><BitOffs>0</BitOffs><Flags><Access>rw</Access></Flags></SubItem>
      <SubItem><Name>Elements</Name><Type>DT1C13ARR</Type><BitSize>32</BitSize><BitOffs>16</BitOffs><Flags><Access>rw</Access></Flags></SubItem>
    </DataType>
  </DataTypes><Objects>
    <Object><Index>#x8000</Index><Name>Error Settings</Name><Type>DT8000</Type><BitSize>64</BitSize>
      <Info><SubItem><Name>Count</Name><Info><DefaultData>20</DefaultData></Info></SubItem><SubItem><Name>Sync mode</Name><Info><DefaultData>FDFF</DefaultData></Info></SubItem></Info><Flags><Access>rw</Access></Flags></Object>
    <Object><Index>#x1C13</Index><Name>Inputs</Name><Type>DT1C13</Type><BitSize>48</BitSize>
      <Info><SubItem><Name>Count</Name><Info><DefaultData>01</DefaultData></Info></SubItem><SubItem><Name>SubIndex 001</Name><Info><DefaultData>011A</DefaultData></Info></SubItem></Info><Flags><Access>rw</Access></Flags></Object>
    <Object><Index>#x2000</Index><Name>Gain</Name><Type>REAL</Type><BitSize>32</BitSize>
      <Info><DefaultData>0000C03F</DefaultData></Info><Flags><Access>rw</Access></Flags></Object>
    <Object><Index>#x2001</Index><Name>Gain</Name><Type>LREAL</Type><BitSize>64</BitSize>
      <Info><DefaultData>000000000000F83F</DefaultData></Info><Flags><Access>rw</Access></Flags></Object>
    <Object><Index>#x2002</Index><Name>Offset</Name><Type>LINT</Type><BitSize>64</BitSize>
      <Info><DefaultData>FEFFFFFFFFFFFFFF</DefaultData></Info><Flags><Access>rw</Access></Flags></Object>
    <Object><Index>#x2003</Index><Name>Label "*/</Name><Type>STRING(6)</Type><BitSize>48</BitSize>
      <Info><DefaultString>abc</DefaultString></Info><Flags><Access>rw</Access></Flags></Object>
    <Object><Index>#x2004</Index><Name>MBXSIZE</Name><Type>UINT</Type><BitSize>16</BitSize>
      <Info><DefaultData>0500</DefaultData></Info><Flags><Access>rw</Access></Flags></Object>
    <Object><Index>#x2005</Index><Name>Table</Name><Type>DT1C13</Type><BitSize>48</BitSize>
      <Flags><Access>rw</Access></Flags></Object>
  </Objects></Dictionary></Profile>
  <Sm DefaultSize="128" StartAddress="#x1000" ControlByte="#x26" Enable="1">MBoxOut</Sm>
  <Sm DefaultSize="128" StartAddress="#x1080" ControlByte="#x22" Enable="1">MBoxIn</Sm>
  <Sm StartAddress="#x1100" ControlByte="#x64" Enable="1">Outputs</Sm>
  <Sm StartAddress="#x1400" ControlByte="#x20" Enable="1">Inputs</Sm>
  <RxPdo Fixed="1" Sm="2"><Index>#x1600</Index><Name>LEDs</Name>
    <Entry><Index>#x7000</Index><SubIndex>1</SubIndex><BitLen>1</BitLen><Name>LED0</Name><DataType>BOOL</DataType></Entry>
    <Entry><Index>#x0</Index><SubIndex>0</SubIndex><BitLen>7</BitLen></Entry>
    <Entry><Index>#x7000</Index><SubIndex>3</SubIndex><BitLen>24</BitLen><Name>Code</Name><DataType>STRING(3)</DataType></Entry>
  </RxPdo>
  <RxPdo><Index>#x1601</Index><Name>Free</Name></RxPdo>
  <TxPdo Fixed="1" Sm="3"><Index>#x1A00</Index><Name>Texts</Name>
    <Entry><Index>#x6000</Index><SubIndex>0</SubIndex><BitLen>320</BitLen><Name>Message</Name><DataType>STRING(40)</DataType></Entry>
    <Entry><Index>#x6001</Index><SubIndex>0</SubIndex><BitLen>128</BitLen><Name>Raw</Name><DataType>ARRAY [0..15] OF BYTE</DataType></Entry>
  </TxPdo>
  <TxPdo Fixed="1"><Index>#x1A01</Index><Name>Gain</Name>
    <Entry><Index>#x2000</Index><SubIndex>0</SubIndex><BitLen>32</BitLen><Name>Gain</Name><DataType>REAL</DataType></Entry>
  </TxPdo>
  <Mailbox><CoE PdoAssign="1" PdoConfig="1"/><FoE/></Mailbox>
  <Eeprom><ByteSize>2048</ByteSize><ConfigData>050E</ConfigData><BootStrap>0010000200120002</BootStrap></Eeprom>
</Device>
</Devices></Descriptions>
</EtherCATInfo>
