<?xml version="1.0" encoding="UTF-8"?>
<mime-info xmlns="http://www.freedesktop.org/standards/shared-mime-info">
  <mime-type type="application/x-depotscope-instance+json">
    <comment>Depotscope instance</comment>
    <comment xml:lang="pt_BR">Instância do Depotscope</comment>
    <sub-class-of type="application/json"/>
    <glob pattern="*.json" weight="40"/>
    <magic priority="60"><match type="string" offset="0:32" value="&quot;depotscope-instance&quot;"/></magic>
  </mime-type>
  <mime-type type="application/x-depotscope-run+json">
    <comment>Depotscope run</comment>
    <comment xml:lang="pt_BR">Execução do Depotscope</comment>
    <sub-class-of type="application/json"/>
    <glob pattern="*.run.json" weight="60"/>
    <magic priority="60"><match type="string" offset="0:32" value="&quot;depotscope-run&quot;"/></magic>
  </mime-type>
  <mime-type type="text/x-location-routing">
    <comment>Location-routing instance</comment>
    <comment xml:lang="pt_BR">Instância de localização e roteamento</comment>
    <sub-class-of type="text/plain"/>
    <glob pattern="coord*.dat"/>
    <glob pattern="clrp-*.txt"/>
  </mime-type>
  <mime-type type="text/x-depotscope-solution">
    <comment>Location-routing solution</comment>
    <comment xml:lang="pt_BR">Solução de localização e roteamento</comment>
    <sub-class-of type="text/plain"/>
    <glob pattern="*.sol" weight="40"/>
    <magic><match type="string" offset="0:256" value="DEPOTS_OPENED"/></magic>
  </mime-type>
</mime-info>
