<transaction>
  <total>24.90</total>
  <cc>4000000000002743</cc>
</transaction>
