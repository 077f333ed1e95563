<?xml version="1.0" encoding="UTF-8"?>
<mime-info xmlns="http://www.freedesktop.org/standards/shared-mime-info">
  <mime-type type="text/x-dikin">
    <comment>Dikin problem</comment>
    <sub-class-of type="text/plain"/>
    <icon name="dikin"/>
    <glob pattern="*.dikin"/>
  </mime-type>
  <mime-type type="text/x-dikin-lesson">
    <comment>Dikin lesson or slides</comment>
    <sub-class-of type="text/plain"/>
    <icon name="dikin"/>
    <glob pattern="*.lesson"/>
  </mime-type>
</mime-info>
