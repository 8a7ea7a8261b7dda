<?xml version="1.0" encoding="UTF-8"?>
<gresources>
  <gresource prefix="/org/depotscope/Depotscope">
    <file>style.css</file>
  </gresource>
  <gresource prefix="/org/depotscope/Depotscope/icons/scalable/actions">
    <file alias="depotscope-customer-symbolic.svg">icons/depotscope-customer-symbolic.svg</file>
    <file alias="depotscope-depot-symbolic.svg">icons/depotscope-depot-symbolic.svg</file>
    <file alias="depotscope-move-symbolic.svg">icons/depotscope-move-symbolic.svg</file>
    <file alias="depotscope-reroute-symbolic.svg">icons/depotscope-reroute-symbolic.svg</file>
    <file alias="depotscope-select-symbolic.svg">icons/depotscope-select-symbolic.svg</file>
    <file>org.depotscope.Depotscope.svg</file>
  </gresource>
</gresources>
