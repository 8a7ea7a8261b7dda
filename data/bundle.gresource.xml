<?xml version="1.0" encoding="UTF-8"?>
<gresources>
  <gresource prefix="/org/depotscope/Depotscope">
    <file>best-known.csv</file>
    <file>examples/south-america.json</file>
    <file>lessons/course.txt</file>
    <file>lessons/escapes.lesson</file>
    <file>lessons/local-search.lesson</file>
    <file>lessons/neighbourhood.lesson</file>
    <file>lessons/operators.lesson</file>
    <file>lessons/penalty.lesson</file>
    <file>lessons/problem.lesson</file>
    <file>lessons/temperature.lesson</file>
    <file>lessons/together.lesson</file>
    <file>lessons/valley.json</file>
    <file>lessons/vector.lesson</file>
    <file>lessons/village-tight.json</file>
    <file>lessons/village.json</file>
    <file>plugins/template.py</file>
    <file alias="python/__init__.py">../app/python/depotscope/plugins/__init__.py</file>
    <file alias="python/bootstrap.py">../app/python/depotscope/plugins/bootstrap.py</file>
    <file alias="python/channel.py">../app/python/depotscope/plugins/channel.py</file>
    <file alias="python/child.py">../app/python/depotscope/plugins/child.py</file>
    <file alias="python/search.py">../app/python/depotscope/plugins/search.py</file>
  </gresource>
</gresources>
