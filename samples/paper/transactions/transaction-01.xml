<transaction>
  <total>1000.00</total>
  <cc>4000000000001372</cc>
</transaction>
