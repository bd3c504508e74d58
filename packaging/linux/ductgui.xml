<?xml version="1.0" encoding="UTF-8"?>
<mime-info xmlns="http://www.freedesktop.org/standards/shared-mime-info">
  <mime-type type="application/x-ductgui-case">
    <comment>DuctGUI case</comment>
    <sub-class-of type="text/plain"/>
    <icon name="ductgui"/>
    <glob pattern="*.duct"/>
  </mime-type>
</mime-info>
