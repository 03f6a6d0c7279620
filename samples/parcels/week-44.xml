<?xml version="1.0" encoding="UTF-8"?>
<parcels week="44">
  <parcel id="PK-9367-ZG">
    <shipped>26.10.2026 06:08</shipped>
    <status>at depot</status>
    <delivered>N/A</delivered>
    <weight>10,1 kg</weight>
    <contents>10 × cables</contents>
    <to><postalCode>07733</postalCode><city>Jena</city><country>DE</country></to>
  </parcel>
  <parcel id="PK-2900-ZD">
    <shipped>26.10.2026 06:36</shipped>
    <status>in transit</status>
    <delivered>N/A</delivered>
    <weight>16,2 kg</weight>
    <contents>5 × toys</contents>
    <to><postalCode>01044</postalCode><city>Dresden</city><country>DE</country></to>
  </parcel>
  <parcel id="PK-3388-NS">
    <shipped>26.10.2026 07:30</shipped>
    <status>delivered</status>
    <delivered>2026-10-27</delivered>
    <weight>30,3 kg</weight>
    <contents>1 × coffee beans</contents>
    <to><postalCode>80362</postalCode><city>München</city><country>DE</country></to>
  </parcel>
  <parcel id="PK-7892-FX">
    <shipped>26.10.2026 08:07</shipped>
    <status>in transit</status>
    <delivered>N/A</delivered>
    <weight>3,9 kg</weight>
    <contents>7 × shoes</contents>
    <to><postalCode>80377</postalCode><city>München</city><country>DE</country></to>
  </parcel>
  <parcel id="PK-8859-LT">
    <shipped>26.10.2026 09:01</shipped>
    <status>returned</status>
    <delivered>N/A</delivered>
    <weight>13,7 kg</weight>
    <contents>7 × seeds</contents>
    <to><postalCode>50692</postalCode><city>Köln</city><country>DE</country></to>
  </parcel>
  <parcel id="PK-0296-FT">
    <shipped>26.10.2026 09:23</shipped>
    <status>in transit</status>
    <delivered>N/A</delivered>
    <weight>24,9 kg</weight>
    <contents>9 × spare parts</contents>
    <to><postalCode>10122</postalCode><city>Berlin</city><country>DE</country></to>
  </parcel>
  <parcel id="PK-9621-ER">
    <shipped>26.10.2026 10:08</shipped>
    <status>delivered</status>
    <delivered>2026-10-27</delivered>
    <weight>30,7 kg</weight>
    <contents>8 × tiles</contents>
    <to><postalCode>50654</postalCode><city>Köln</city><country>DE</country></to>
  </parcel>
  <parcel id="PK-5222-SJ">
    <shipped>26.10.2026 10:31</shipped>
    <status>delivered</status>
    <delivered>2026-10-27</delivered>
    <weight>7,8 kg</weight>
    <contents>12 × bicycle parts</contents>
    <to><postalCode>20099</postalCode><city>Hamburg</city><country>DE</country></to>
  </parcel>
  <parcel id="PK-8037-MG">
    <shipped>26.10.2026 11:04</shipped>
    <status>delivered</status>
    <delivered>2026-10-28</delivered>
    <weight>10,2 kg</weight>
    <contents>7 × spare parts</contents>
    <to><postalCode>50640</postalCode><city>Köln</city><country>DE</country></to>
  </parcel>
  <parcel id="PK-0867-VZ">
    <shipped>26.10.2026 11:58</shipped>
    <status>at depot</status>
    <delivered>N/A</delivered>
    <weight>24,3 kg</weight>
    <contents>6 × shoes</contents>
    <to><postalCode>10176</postalCode><city>Berlin</city><country>DE</country></to>
  </parcel>
  <parcel id="PK-1951-CH">
    <shipped>26.10.2026 12:06</shipped>
    <status>in transit</status>
    <delivered>N/A</delivered>
    <weight>20,8 kg</weight>
    <contents>11 × lamps</contents>
    <to><postalCode>20158</postalCode><city>Milano</city><country>IT</country></to>
  </parcel>
  <parcel id="' or '1'='1">
    <shipped>26.10.2026 12:29</shipped>
    <status>delivered</status>
    <delivered>2026-10-29</delivered>
    <weight>14,5 kg</weight>
    <contents>3 × lamps</contents>
    <to><postalCode>20109</postalCode><city>Milano</city><country>IT</country></to>
  </parcel>
  <parcel id="PK-9684-XK">
    <shipped>26.10.2026 13:16</shipped>
    <status>delivered</status>
    <delivered>2026-10-27</delivered>
    <weight>26,4 kg</weight>
    <contents>9 × garden tools</contents>
    <to><postalCode>20095</postalCode><city>Hamburg</city><country>DE</country></to>
  </parcel>
  <parcel id="PK-8021-CC">
    <shipped>26.10.2026 13:41</shipped>
    <status>delivered</status>
    <delivered>2026-10-29</delivered>
    <weight>26,1 kg</weight>
    <contents>2 × printer paper</contents>
    <to><postalCode>20017</postalCode><city>Hamburg</city><country>DE</country></to>
  </parcel>
  <parcel id="PK-2028-MN">
    <shipped>26.10.2026 13:57</shipped>
    <status>delivered</status>
    <delivered>2026-10-29</delivered>
    <weight>4,9 kg</weight>
    <contents>1 × seeds</contents>
    <to><postalCode>20182</postalCode><city>Milano</city><country>IT</country></to>
  </parcel>
  <parcel id="PK-7336-MB">
    <shipped>26.10.2026 14:46</shipped>
    <status>in transit</status>
    <delivered>N/A</delivered>
    <weight>28,6 kg</weight>
    <contents>5 × coffee beans</contents>
    <to><postalCode>06077</postalCode><city>Nice</city><country>FR</country></to>
  </parcel>
  <parcel id="PK-6667-RV">
    <shipped>26.10.2026 15:24</shipped>
    <status>in transit</status>
    <delivered>N/A</delivered>
    <weight>6,2 kg</weight>
    <contents>5 × seeds</contents>
    <to><postalCode>50652</postalCode><city>Köln</city><country>DE</country></to>
  </parcel>
  <parcel id="PK-1328-VC">
    <shipped>26.10.2026 16:17</shipped>
    <status>in transit</status>
    <delivered>N/A</delivered>
    <weight>29,9 kg</weight>
    <contents>2 × coffee beans</contents>
    <to><postalCode>75049</postalCode><city>Paris</city><country>FR</country></to>
  </parcel>
  <parcel id="PK-8380-HM">
    <shipped>26.10.2026 16:34</shipped>
    <status>delivered</status>
    <delivered>2026-10-28</delivered>
    <weight>16,9 kg</weight>
    <contents>2 × books</contents>
    <to><postalCode>20161</postalCode><city>Milano</city><country>IT</country></to>
  </parcel>
  <parcel id="PK-6384-VP">
    <shipped>26.10.2026 17:25</shipped>
    <status>returned</status>
    <delivered>N/A</delivered>
    <weight>15,7 kg</weight>
    <contents>1 × printer paper</contents>
    <to><postalCode>07764</postalCode><city>Jena</city><country>DE</country></to>
  </parcel>
  <parcel id="PK-6783-NW">
    <shipped>26.10.2026 17:48</shipped>
    <status>delivered</status>
    <delivered>2026-10-29</delivered>
    <weight>28,2 kg</weight>
    <contents>5 × shoes</contents>
    <to><postalCode>80342</postalCode><city>München</city><country>DE</country></to>
  </parcel>
  <parcel id="PK-7532-DW">
    <shipped>26.10.2026 18:31</shipped>
    <status>in transit</status>
    <delivered>N/A</delivered>
    <weight>14,5 kg</weight>
    <contents>6 × cables</contents>
    <to><postalCode>10194</postalCode><city>Berlin</city><country>DE</country></to>
  </parcel>
  <parcel id="PK-0048-ZB">
    <shipped>26.10.2026 18:55</shipped>
    <status>delivered</status>
    <delivered>2026-10-28</delivered>
    <weight>3,3 kg</weight>
    <contents>6 × toys</contents>
    <to><postalCode>10181</postalCode><city>Berlin</city><country>DE</country></to>
  </parcel>
  <parcel id="PK-9698-CC">
    <shipped>26.10.2026 19:17</shipped>
    <status>delivered</status>
    <delivered>2026-10-27</delivered>
    <weight>20,2 kg</weight>
    <contents>4 × printer paper</contents>
    <to><postalCode>80389</postalCode><city>München</city><country>DE</country></to>
  </parcel>
  <parcel id="PK-2853-ZV">
    <shipped>26.10.2026 19:38</shipped>
    <status>in transit</status>
    <delivered>N/A</delivered>
    <weight>4,2 kg</weight>
    <contents>8 × tiles</contents>
    <to><postalCode>20199</postalCode><city>Milano</city><country>IT</country></to>
  </parcel>
  <parcel id="PK-5852-NF">
    <shipped>26.10.2026 20:17</shipped>
    <status>in transit</status>
    <delivered>N/A</delivered>
    <weight>12,9 kg</weight>
    <contents>11 × books</contents>
    <to><postalCode>80384</postalCode><city>München</city><country>DE</country></to>
  </parcel>
  <parcel id="PK-9538-SE">
    <shipped>10/26/2026 7:05 PM</shipped>
    <status>delivered</status>
    <delivered>2026-10-28</delivered>
    <weight>14,2 kg</weight>
    <contents>6 × textiles</contents>
    <to><postalCode>10183</postalCode><city>Berlin</city><country>DE</country></to>
  </parcel>
  <parcel id="PK-5615-HL">
    <shipped>26.10.2026 21:21</shipped>
    <status>delivered</status>
    <delivered>2026-10-28</delivered>
    <weight>6,0 kg</weight>
    <contents>7 × toys</contents>
    <to><postalCode>20001</postalCode><city>Hamburg</city><country>DE</country></to>
  </parcel>
  <parcel id="PK-2907-NS">
    <shipped>26.10.2026 21:54</shipped>
    <status>delivered</status>
    <delivered>2026-10-27</delivered>
    <weight>12,0 kg</weight>
    <contents>4 × seeds</contents>
    <to><postalCode>04159</postalCode><city>Leipzig</city><country>DE</country></to>
  </parcel>
  <parcel id="PK-8134-DU">
    <shipped>26.10.2026 22:31</shipped>
    <status>delivered</status>
    <delivered>2026-10-27</delivered>
    <weight>28,9 kg</weight>
    <contents>10 × printer paper</contents>
    <to><postalCode>20188</postalCode><city>Milano</city><country>IT</country></to>
  </parcel>
  <parcel id="PK-2713-MJ">
    <shipped>26.10.2026 23:06</shipped>
    <status>in transit</status>
    <delivered>N/A</delivered>
    <weight>17,8 kg</weight>
    <contents>6 × textiles</contents>
    <to><postalCode>50666</postalCode><city>Köln</city><country>DE</country></to>
  </parcel>
  <parcel id="PK-9525-BZ">
    <shipped>26.10.2026 23:33</shipped>
    <status>delivered</status>
    <delivered>2026-10-28</delivered>
    <weight>27,0 kg</weight>
    <contents>11 × tiles</contents>
    <to><postalCode>00133</postalCode><city>Roma</city><country>IT</country></to>
  </parcel>
  <parcel id="PK-9401-ZN">
    <shipped>27.10.2026 00:00</shipped>
    <status>delivered</status>
    <delivered>2026-10-29</delivered>
    <weight>8,1 kg</weight>
    <contents>10 × coffee beans</contents>
    <to><postalCode>00110</postalCode><city>Roma</city><country>IT</country></to>
  </parcel>
  <parcel id="PK-7734-NW">
    <shipped>27.10.2026 00:51</shipped>
    <status>returned</status>
    <delivered>N/A</delivered>
    <weight>11,4 kg</weight>
    <contents>8 × textiles</contents>
    <to><postalCode>99002</postalCode><city>Erfurt</city><country>DE</country></to>
  </parcel>
  <parcel id="PK-6670-GM">
    <shipped>27.10.2026 01:33</shipped>
    <status>delivered</status>
    <delivered>2026-10-28</delivered>
    <weight>29,5 kg</weight>
    <contents>7 × seeds</contents>
    <to><postalCode>50694</postalCode><city>Köln</city><country>DE</country></to>
  </parcel>
  <parcel id="PK-1670-RT">
    <shipped>27.10.2026 02:26</shipped>
    <status>delivered</status>
    <delivered>2026-10-29</delivered>
    <weight>18,6 kg</weight>
    <contents>6 × spare parts</contents>
    <to><postalCode>20170</postalCode><city>Milano</city><country>IT</country></to>
  </parcel>
  <parcel id="PK-8346-EF">
    <shipped>27.10.2026 02:39</shipped>
    <status>delivered</status>
    <delivered>2026-10-30</delivered>
    <weight>22,1 kg</weight>
    <contents>12 × seeds</contents>
    <to><postalCode>80382</postalCode><city>München</city><country>DE</country></to>
  </parcel>
  <parcel id="PK-5221-XE">
    <shipped>27.10.2026 03:30</shipped>
    <status>delivered</status>
    <delivered>2026-10-30</delivered>
    <weight>6,7 kg</weight>
    <contents>11 × lamps</contents>
    <to><postalCode>80382</postalCode><city>München</city><country>DE</country></to>
  </parcel>
  <parcel id="PK-7101-HR">
    <shipped>27.10.2026 04:22</shipped>
    <status>in transit</status>
    <delivered>N/A</delivered>
    <weight>23,5 kg</weight>
    <contents>7 × coffee beans</contents>
    <to><postalCode>07758</postalCode><city>Jena</city><country>DE</country></to>
  </parcel>
  <parcel id="PK-8343-VM">
    <shipped>27.10.2026 05:07</shipped>
    <status>in transit</status>
    <delivered>N/A</delivered>
    <weight>5,9 kg</weight>
    <contents>6 × seeds</contents>
    <to><postalCode>20072</postalCode><city>Hamburg</city><country>DE</country></to>
  </parcel>
</parcels>
