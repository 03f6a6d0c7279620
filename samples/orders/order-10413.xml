<?xml version="1.0" encoding="UTF-8"?>
<order id="10413" status="open">
  <placed>2026-03-30</placed>
  <customer>
    <name>Millpond Creamery</name>
    <email>orders@millpond.example.org</email>
    <phone>+1 802 555 0170</phone>
  </customer>
  <billing>
    <street>3 Sluice Road</street>
    <city>Burlington</city>
    <zip>05401</zip>
    <country>US</country>
  </billing>
  <shipping>
    <street>3 Sluice Road</street>
    <city>Burlington</city>
    <zip>05401</zip>
    <country>US</country>
  </shipping>
  <line>
    <sku>COF-410</sku>
    <quantity>10</quantity>
    <unit>kg</unit>
    <price currency="USD">17.50</price>
  </line>
  <line>
    <sku>FLR-220</sku>
    <quantity>120</quantity>
    <unit>kg</unit>
    <price currency="USD">1.80</price>
    <discount>0.05</discount>
  </line>
  <line>
    <sku>FLR-100</sku>
    <quantity>50</quantity>
    <unit>kg</unit>
    <price currency="USD">1.35</price>
    <discount>0.05</discount>
  </line>
  <line>
    <sku>JAR-250</sku>
    <quantity>50</quantity>
    <unit>piece</unit>
    <price currency="USD">0.85</price>
    <discount>0.10</discount>
  </line>
  <line>
    <sku>TIN-900</sku>
    <quantity>10</quantity>
    <unit>piece</unit>
    <price currency="USD">6.50</price>
  </line>
  <line>
    <sku>SUG-010</sku>
    <quantity>20</quantity>
    <unit>kg</unit>
    <price currency="USD">1.10</price>
  </line>
  <payment>
    <card>**** **** **** 6266</card>
    <expiry>01/27</expiry>
  </payment>
  <note>Keep the butter chilled.</note>
</order>
