<transaction>
  <total>12.00</total>
  <cc>4000000000012338</cc>
</transaction>
