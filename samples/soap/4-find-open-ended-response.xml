<?xml version="1.0" encoding="UTF-8"?>
<soap:Envelope xmlns:soap="http://schemas.xmlsoap.org/soap/envelope/"
               xmlns:xsd="http://www.w3.org/2001/XMLSchema"
               xmlns:xsi="http://www.w3.org/2001/XMLSchema-instance"
               xmlns:fleet="https://example.org/ns/fleet">
  <soap:Header>
    <fleet:messageId soap:mustUnderstand="1">msg-7004</fleet:messageId>
  </soap:Header>
  <soap:Body>
    <fleet:findVehiclesResponse>
      <fleet:vehicle xsi:type="fleet:Van">
        <fleet:code>VAN-044</fleet:code>
        <fleet:dailyRate>81.00</fleet:dailyRate>
        <fleet:payloadKg>1650</fleet:payloadKg>
        <fleet:tailLift>true</fleet:tailLift>
      </fleet:vehicle>
      <fleet:vehicle xsi:type="fleet:Van">
        <fleet:code>VAN-031</fleet:code>
        <fleet:dailyRate>68.50</fleet:dailyRate>
        <fleet:payloadKg>1200</fleet:payloadKg>
        <fleet:tailLift>false</fleet:tailLift>
      </fleet:vehicle>
    </fleet:findVehiclesResponse>
  </soap:Body>
</soap:Envelope>
