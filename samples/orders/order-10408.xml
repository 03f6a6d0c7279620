<?xml version="1.0" encoding="UTF-8"?>
<order id="10408" status="delivered">
  <placed>2026-03-17</placed>
  <customer>
    <name>Nordufer Kantine</name>
    <email>orders@nordufer.example.org</email>
  </customer>
  <billing>
    <street>Am Speicher 12</street>
    <building>Speicher B</building>
    <city>Hamburg</city>
    <zip>20457</zip>
    <country>DE</country>
  </billing>
  <shipping>
    <street>Am Speicher 12</street>
    <building>Speicher B</building>
    <city>Hamburg</city>
    <zip>20457</zip>
    <country>DE</country>
  </shipping>
  <line>
    <sku>WSK-030</sku>
    <quantity>2</quantity>
    <unit>piece</unit>
    <price currency="EUR">11.90</price>
  </line>
  <line>
    <sku>TIN-900</sku>
    <quantity>2</quantity>
    <unit>piece</unit>
    <price currency="EUR">6.50</price>
  </line>
  <line>
    <sku>OIL-300</sku>
    <quantity>12</quantity>
    <unit>litre</unit>
    <price currency="EUR">9.40</price>
  </line>
  <line>
    <sku>SYR-075</sku>
    <quantity>3</quantity>
    <unit>litre</unit>
    <price currency="EUR">12.25</price>
  </line>
  <line>
    <sku>COF-410</sku>
    <quantity>4</quantity>
    <unit>kg</unit>
    <price currency="EUR">17.50</price>
  </line>
  <line>
    <sku>JAR-250</sku>
    <quantity>50</quantity>
    <unit>piece</unit>
    <price currency="EUR">0.85</price>
    <discount>0.05</discount>
  </line>
  <payment>
    <iban>DE21000000000231152628</iban>
  </payment>
</order>
