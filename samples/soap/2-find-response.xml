<?xml version="1.0" encoding="UTF-8"?>
<soap:Envelope xmlns:soap="http://schemas.xmlsoap.org/soap/envelope/"
               xmlns:xsd="http://www.w3.org/2001/XMLSchema"
               xmlns:xsi="http://www.w3.org/2001/XMLSchema-instance"
               xmlns:fleet="https://example.org/ns/fleet">
  <soap:Header>
    <fleet:messageId soap:mustUnderstand="1">msg-7002</fleet:messageId>
  </soap:Header>
  <soap:Body>
    <fleet:findVehiclesResponse>
      <fleet:vehicle xsi:type="fleet:Car">
        <fleet:code>CAR-114</fleet:code>
        <fleet:dailyRate>42.00</fleet:dailyRate>
        <fleet:seats>5</fleet:seats>
        <fleet:electric>true</fleet:electric>
      </fleet:vehicle>
      <fleet:vehicle xsi:type="fleet:Car">
        <fleet:code>CAR-120</fleet:code>
        <fleet:dailyRate>36.00</fleet:dailyRate>
        <fleet:seats>4</fleet:seats>
        <fleet:electric>false</fleet:electric>
      </fleet:vehicle>
      <fleet:vehicle xsi:type="fleet:Van">
        <fleet:code>VAN-031</fleet:code>
        <fleet:dailyRate>68.50</fleet:dailyRate>
        <fleet:payloadKg>1200</fleet:payloadKg>
        <fleet:tailLift>false</fleet:tailLift>
      </fleet:vehicle>
      <fleet:vehicle xsi:type="fleet:Bicycle">
        <fleet:code>BIK-207</fleet:code>
        <fleet:dailyRate>9.50</fleet:dailyRate>
        <fleet:gears>8</fleet:gears>
      </fleet:vehicle>
    </fleet:findVehiclesResponse>
  </soap:Body>
</soap:Envelope>
