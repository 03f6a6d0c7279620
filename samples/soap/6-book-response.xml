<?xml version="1.0" encoding="UTF-8"?>
<soap:Envelope xmlns:soap="http://schemas.xmlsoap.org/soap/envelope/"
               xmlns:xsd="http://www.w3.org/2001/XMLSchema"
               xmlns:xsi="http://www.w3.org/2001/XMLSchema-instance"
               xmlns:fleet="https://example.org/ns/fleet">
  <soap:Header>
    <fleet:messageId soap:mustUnderstand="1">msg-7006</fleet:messageId>
  </soap:Header>
  <soap:Body>
    <fleet:bookVehicleResponse>
      <fleet:booking>58213</fleet:booking>
      <fleet:total>48.00</fleet:total>
      <fleet:deposit xsi:nil="true"/>
      <fleet:receipt>https://fleet.example.org/receipts/58213</fleet:receipt>
    </fleet:bookVehicleResponse>
  </soap:Body>
</soap:Envelope>
