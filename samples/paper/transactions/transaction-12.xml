<transaction>
  <total>2750.00</total>
  <cc>4000000000016446</cc>
</transaction>
