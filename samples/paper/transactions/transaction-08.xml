<transaction>
  <total>430.75</total>
  <cc>4000000000010969</cc>
</transaction>
