<?xml version="1.0"?>
<EtherCATInfo>
  <Vendor><Id>1</Id><Name>Example</Name></Vendor>
  <Descriptions>
    <Devices>
      <Device>
        <Type ProductCode="1" RevisionNo="1">Bits</Type>
        <Sm StartAddress="#x1000" ControlByte="#x20" Enable="1">Inputs</Sm>
        <Sm StartAddress="#x1100" ControlByte="#x24" Enable="1">Outputs</Sm>
        <Sm StartAddress="#x1200" ControlByte="#x24" Enable="1">Outputs</Sm>
        <RxPdo Sm="1">
          <Index>#x1600</Index><Name>First</Name>
          <Entry><Index>#x7000</Index><SubIndex>0</SubIndex><BitLen>1</BitLen><Name>On</Name><DataType>BOOL</DataType></Entry>
        </RxPdo>
        <RxPdo Sm="2">
          <Index>#x1601</Index><Name>Second</Name>
          <Entry><Index>#x7001</Index><SubIndex>0</SubIndex><BitLen>1</BitLen><Name>On</Name><DataType>BOOL</DataType></Entry>
        </RxPdo>
        <TxPdo Sm="0">
          <Index>#x1A00</Index><Name>Flags</Name>
          <Entry><Index>#x6000</Index><SubIndex>0</SubIndex><BitLen>1</BitLen><Name>Ready</Name><DataType>BOOL</DataType></Entry>
          <Entry><Index>0</Index><BitLen>2</BitLen></Entry>
        </TxPdo>
        <TxPdo Sm="0">
          <Index>#x1A01</Index><Name>Odd</Name>
          <Entry><Index>#x6001</Index><SubIndex>0</SubIndex><BitLen>12</BitLen><Name>Small</Name><DataType>INT</DataType></Entry>
          <Entry><Index>#x6002</Index><SubIndex>0</SubIndex><BitLen>32</BitLen><Name>Real</Name><DataType>REAL</DataType></Entry>
          <Entry><Index>#x6003</Index><SubIndex>0</SubIndex><BitLen>64</BitLen><Name>Wide</Name><DataType>LINT</DataType></Entry>
          <Entry><Index>#x6004</Index><SubIndex>0</SubIndex><BitLen>24</BitLen><Name>Text</Name><DataType>STRING(3)</DataType></Entry>
        </TxPdo>
      </Device>
    </Devices>
  </Descriptions>
</EtherCATInfo>
