<transaction>
  <total>7.25</total>
  <cc>4000000000005480</cc>
</transaction>
