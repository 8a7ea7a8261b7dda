<?xml version="1.0" encoding="UTF-8"?>
<gresources>
  <gresource prefix="/org/depotscope/Depotscope">
    <file>best-known.csv</file>
    <file>examples/south-america.json</file>
  </gresource>
</gresources>
