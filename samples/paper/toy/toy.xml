<a>
  <a>10.0</a>
  <b>TEXT</b>
  <b/>
</a>
