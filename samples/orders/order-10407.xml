<?xml version="1.0" encoding="UTF-8"?>
<order id="10407" status="shipped">
  <placed>2026-03-16</placed>
  <customer>
    <name>Tall Pine Lodge</name>
    <email>orders@tallpine.example.org</email>
    <phone>+1 303 555 0140</phone>
  </customer>
  <billing>
    <street>9 Summit Road</street>
    <city>Boulder</city>
    <zip>80302</zip>
    <country>US</country>
  </billing>
  <shipping>
    <street>9 Summit Road</street>
    <city>Boulder</city>
    <zip>80302</zip>
    <country>US</country>
  </shipping>
  <line>
    <sku>JAR-250</sku>
    <quantity>20</quantity>
    <unit>piece</unit>
    <price currency="USD">0.85</price>
  </line>
  <line>
    <sku>COF-410</sku>
    <quantity>12</quantity>
    <unit>kg</unit>
    <price currency="USD">17.50</price>
  </line>
  <line>
    <sku>FLR-220</sku>
    <quantity>120</quantity>
    <unit>kg</unit>
    <price currency="USD">1.80</price>
    <discount>0.10</discount>
  </line>
  <line>
    <sku>MLK-020</sku>
    <quantity>25</quantity>
    <unit>litre</unit>
    <price currency="USD">1.15</price>
  </line>
  <payment>
    <card>**** **** **** 4009</card>
    <expiry>06/30</expiry>
  </payment>
  <note>The road is closed to lorries after dark.</note>
</order>
