<?xml version="1.0" encoding="UTF-8"?>
<soap:Envelope xmlns:soap="http://schemas.xmlsoap.org/soap/envelope/"
               xmlns:xsd="http://www.w3.org/2001/XMLSchema"
               xmlns:xsi="http://www.w3.org/2001/XMLSchema-instance"
               xmlns:fleet="https://example.org/ns/fleet">
  <soap:Header>
    <fleet:messageId soap:mustUnderstand="1">msg-7003</fleet:messageId>
  </soap:Header>
  <soap:Body>
    <fleet:findVehicles>
      <fleet:depot>Old Boatyard</fleet:depot>
      <fleet:from>2026-06-08</fleet:from>
      <fleet:until xsi:nil="true"/>
      <fleet:option>
        <fleet:name>minPayloadKg</fleet:name>
        <fleet:value xsi:type="xsd:int">900</fleet:value>
      </fleet:option>
      <fleet:option>
        <fleet:name>colour</fleet:name>
        <fleet:value xsi:type="xsd:string">white</fleet:value>
      </fleet:option>
    </fleet:findVehicles>
  </soap:Body>
</soap:Envelope>
