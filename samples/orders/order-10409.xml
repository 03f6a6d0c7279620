<?xml version="1.0" encoding="UTF-8"?>
<order id="10409" status="shipped">
  <placed>2026-03-20</placed>
  <customer>
    <name>Blue Door Catering</name>
    <email>orders@bluedoor.example.org</email>
    <phone>+1 973 555 0150</phone>
  </customer>
  <billing>
    <street>480 Foundry Street</street>
    <city>Newark</city>
    <zip>07105</zip>
    <country>US</country>
  </billing>
  <shipping>
    <street>62 Freight Yard Road</street>
    <city>Newark</city>
    <zip>07105</zip>
    <country>US</country>
  </shipping>
  <line>
    <sku>OIL-300</sku>
    <quantity>2</quantity>
    <unit>litre</unit>
    <price currency="USD">9.40</price>
  </line>
  <line>
    <sku>SUG-010</sku>
    <quantity>25</quantity>
    <unit>kg</unit>
    <price currency="USD">1.10</price>
  </line>
  <line>
    <sku>BTR-050</sku>
    <quantity>12</quantity>
    <unit>kg</unit>
    <price currency="USD">8.95</price>
  </line>
  <line>
    <sku>VIN-140</sku>
    <quantity>2</quantity>
    <unit>litre</unit>
    <price currency="USD">4.60</price>
  </line>
  <line>
    <sku>FLR-100</sku>
    <quantity>25</quantity>
    <unit>kg</unit>
    <price currency="USD">1.35</price>
  </line>
  <payment>
    <card>**** **** **** 6359</card>
    <expiry>01/29</expiry>
  </payment>
</order>
