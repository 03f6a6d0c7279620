<?xml version="1.0" encoding="UTF-8"?>
<order id="10403" status="delivered">
  <placed>2026-03-05</placed>
  <customer>
    <name>Copper Kettle Diner</name>
    <email>orders@copperkettle.example.org</email>
    <phone>+1 312 555 0120</phone>
  </customer>
  <billing>
    <street>220 Canal Avenue</street>
    <city>Chicago</city>
    <zip>60607</zip>
    <country>US</country>
  </billing>
  <shipping>
    <street>17 Depot Street</street>
    <city>Chicago</city>
    <zip>60607</zip>
    <country>US</country>
  </shipping>
  <line>
    <sku>COF-410</sku>
    <quantity>4</quantity>
    <unit>kg</unit>
    <price currency="USD">17.50</price>
  </line>
  <line>
    <sku>FLR-100</sku>
    <quantity>20</quantity>
    <unit>kg</unit>
    <price currency="USD">1.35</price>
  </line>
  <line>
    <sku>JAR-250</sku>
    <quantity>20</quantity>
    <unit>piece</unit>
    <price currency="USD">0.85</price>
  </line>
  <line>
    <sku>BTR-050</sku>
    <quantity>4</quantity>
    <unit>kg</unit>
    <price currency="USD">8.95</price>
  </line>
  <payment>
    <card>**** **** **** 5745</card>
    <expiry>11/29</expiry>
  </payment>
</order>
