<?xml version="1.0" encoding="UTF-8"?>
<order id="10412" status="shipped">
  <placed>2026-03-26</placed>
  <customer>
    <name>Café Lucero</name>
    <email>orders@lucero.example.org</email>
  </customer>
  <billing>
    <street>Calle del Olivo 27</street>
    <city>Barcelona</city>
    <zip>08003</zip>
    <country>ES</country>
  </billing>
  <shipping>
    <street>Calle del Olivo 27</street>
    <city>Barcelona</city>
    <zip>08003</zip>
    <country>ES</country>
  </shipping>
  <line>
    <sku>VIN-140</sku>
    <quantity>4</quantity>
    <unit>litre</unit>
    <price currency="EUR">4.60</price>
  </line>
  <line>
    <sku>SUG-010</sku>
    <quantity>50</quantity>
    <unit>kg</unit>
    <price currency="EUR">1.10</price>
    <discount>0.05</discount>
  </line>
  <line>
    <sku>OIL-300</sku>
    <quantity>6</quantity>
    <unit>litre</unit>
    <price currency="EUR">9.40</price>
  </line>
  <line>
    <sku>JAR-250</sku>
    <quantity>20</quantity>
    <unit>piece</unit>
    <price currency="EUR">0.85</price>
  </line>
  <payment>
    <iban>ES1400000000000555215547</iban>
  </payment>
</order>
