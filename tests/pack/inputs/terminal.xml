<?xml version="1.0"?>
<EtherCATInfo>
  <Vendor><Id>1</Id><Name>Test</Name></Vendor>
  <Descriptions>
    <Groups><Group><Type>IO</Type><Name>IO</Name></Group></Groups>
    <Devices>
      <Device Physics="YY">
        <Type ProductCode="1" RevisionNo="1">Terminal</Type>
        <Name>Terminal</Name>
        <GroupType>IO</GroupType>
        <Profile><Dictionary>
          <DataTypes>
            <DataType><Name>STRING(40)</Name><BitSize>320</BitSize></DataType>
            <DataType><Name>STRING(8)</Name><BitSize>64</BitSize></DataType>
          </DataTypes>
          <Objects>
            <Object><Index>#x2000</Index><Name>Long</Name><Type>STRING(40)</Type>
              <BitSize>320</BitSize><Flags><Access>rw</Access></Flags></Object>
            <Object><Index>#x2001</Index><Name>Short</Name><Type>STRING(8)</Type>
              <BitSize>64</BitSize><Flags><Access>rw</Access></Flags></Object>
          </Objects>
        </Dictionary></Profile>
        <Sm DefaultSize="48" StartAddress="#x1000" ControlByte="#x26" Enable="1">MBoxOut</Sm>
        <Sm DefaultSize="48" StartAddress="#x1080" ControlByte="#x22" Enable="1">MBoxIn</Sm>
        <Sm StartAddress="#x1100" ControlByte="#x24" Enable="1">Outputs</Sm>
        <Sm StartAddress="#x1400" ControlByte="#x20" Enable="1">Inputs</Sm>
        <RxPdo Fixed="1" Mandatory="1" Sm="2"><Index>#x1600</Index><Name>Outputs</Name>
          <Entry><Index>#x7000</Index><SubIndex>1</SubIndex><BitLen>16</BitLen>
            <Name>Control</Name><DataType>UINT</DataType></Entry>
        </RxPdo>
        <TxPdo Sm="3"><Index>#x1A00</Index><Name>Standard</Name><Exclude>#x1A01</Exclude>
          <Entry><Index>#x6000</Index><SubIndex>1</SubIndex><BitLen>16</BitLen>
            <Name>Status</Name><DataType>UINT</DataType></Entry>
        </TxPdo>
        <TxPdo Fixed="1"><Index>#x1A01</Index><Name>Compact</Name><Exclude>#x1A00</Exclude>
          <Entry><Index>#x6000</Index><SubIndex>2</SubIndex><BitLen>32</BitLen>
            <Name>Value</Name><DataType>DINT</DataType></Entry>
        </TxPdo>
        <Mailbox>
          <CoE PdoAssign="true" PdoConfig="true">
            <InitCmd><Transition>SO</Transition><Index>#x8000</Index><SubIndex>2</SubIndex>
              <Data>01</Data></InitCmd>
            <InitCmd CompleteAccess="true"><Transition>PS</Transition><Index>#x8001</Index>
              <SubIndex>0</SubIndex><Data>01003412</Data><Comment>Filter</Comment></InitCmd>
            <InitCmd><Transition>OS</Transition><Index>#x8000</Index><SubIndex>2</SubIndex>
              <Data>00</Data></InitCmd>
          </CoE>
        </Mailbox>
      </Device>
    </Devices>
  </Descriptions>
</EtherCATInfo>
