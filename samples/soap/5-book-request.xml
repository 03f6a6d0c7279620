<?xml version="1.0" encoding="UTF-8"?>
<soap:Envelope xmlns:soap="http://schemas.xmlsoap.org/soap/envelope/"
               xmlns:xsd="http://www.w3.org/2001/XMLSchema"
               xmlns:xsi="http://www.w3.org/2001/XMLSchema-instance"
               xmlns:fleet="https://example.org/ns/fleet">
  <soap:Header>
    <fleet:messageId soap:mustUnderstand="1">msg-7005</fleet:messageId>
  </soap:Header>
  <soap:Body>
    <fleet:bookVehicle>
      <fleet:account>Gannet Power</fleet:account>
      <fleet:vehicle xsi:type="fleet:Bicycle">
        <fleet:code>BIK-212</fleet:code>
        <fleet:dailyRate>12.00</fleet:dailyRate>
        <fleet:gears>21</fleet:gears>
      </fleet:vehicle>
      <fleet:from>2026-06-01</fleet:from>
      <fleet:until>2026-06-05</fleet:until>
      <fleet:option>
        <fleet:name>pickUp</fleet:name>
        <fleet:value xsi:type="xsd:dateTime">2026-06-01T08:30:00Z</fleet:value>
      </fleet:option>
      <fleet:option>
        <fleet:name>helmets</fleet:name>
        <fleet:value xsi:type="xsd:int">1</fleet:value>
      </fleet:option>
    </fleet:bookVehicle>
  </soap:Body>
</soap:Envelope>
