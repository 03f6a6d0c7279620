<?xml version="1.0" encoding="UTF-8"?>
<order id="10401" status="delivered">
  <placed>2026-03-02</placed>
  <customer>
    <name>Harbor Light Bakery</name>
    <email>orders@harborlight.example.org</email>
    <phone>+1 207 555 0110</phone>
  </customer>
  <billing>
    <street>14 Wharf Street</street>
    <building>Old Customs House</building>
    <city>Portland</city>
    <zip>04101</zip>
    <country>US</country>
  </billing>
  <shipping>
    <street>14 Wharf Street</street>
    <building>Old Customs House</building>
    <city>Portland</city>
    <zip>04101</zip>
    <country>US</country>
  </shipping>
  <line>
    <sku>COF-410</sku>
    <quantity>12</quantity>
    <unit>kg</unit>
    <price currency="USD">17.50</price>
  </line>
  <line>
    <sku>BTR-050</sku>
    <quantity>6</quantity>
    <unit>kg</unit>
    <price currency="USD">8.95</price>
  </line>
  <line>
    <sku>FLR-220</sku>
    <quantity>40</quantity>
    <unit>kg</unit>
    <price currency="USD">1.80</price>
  </line>
  <payment>
    <card>**** **** **** 3539</card>
    <expiry>02/27</expiry>
  </payment>
</order>
