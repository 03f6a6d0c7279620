<?xml version="1.0" encoding="UTF-8"?>
<soap:Envelope xmlns:soap="http://schemas.xmlsoap.org/soap/envelope/"
               xmlns:xsd="http://www.w3.org/2001/XMLSchema"
               xmlns:xsi="http://www.w3.org/2001/XMLSchema-instance"
               xmlns:fleet="https://example.org/ns/fleet">
  <soap:Header>
    <fleet:messageId soap:mustUnderstand="1">msg-7001</fleet:messageId>
  </soap:Header>
  <soap:Body>
    <fleet:findVehicles>
      <fleet:depot>North Quay</fleet:depot>
      <fleet:from>2026-06-01</fleet:from>
      <fleet:until>2026-06-05</fleet:until>
      <fleet:option>
        <fleet:name>maxDailyRate</fleet:name>
        <fleet:value xsi:type="xsd:decimal">75.00</fleet:value>
      </fleet:option>
      <fleet:option>
        <fleet:name>oneWay</fleet:name>
        <fleet:value xsi:type="xsd:boolean">false</fleet:value>
      </fleet:option>
    </fleet:findVehicles>
  </soap:Body>
</soap:Envelope>
