<?xml version="1.0" encoding="UTF-8"?>
<component type="desktop-application">
  <id>local.dikin.Dikin</id>
  <!-- AppStream requires this. It covers only this description, and not the program. -->
  <metadata_license>CC0-1.0</metadata_license>
  <name>Dikin</name>
  <summary>Teach and learn interior point methods</summary>
  <description>
    <p>
      Type or draw a small optimisation problem, and watch the central path, Newton steps, geodesics and the Dikin
      ellipsoid move in two or three dimensions. Each step is worked out beside the picture.
    </p>
    <p>Dikin comes with a course and homework, and exports figures, videos, web pages and CSV.</p>
  </description>
  <launchable type="desktop-id">dikin.desktop</launchable>
  <provides>
    <binary>dikin</binary>
    <mediatype>text/x-dikin</mediatype>
    <mediatype>text/x-dikin-lesson</mediatype>
  </provides>
  <content_rating type="oars-1.1"/>
  <releases>
    <release version="0.3.0" date="2027-01-02"/>
  </releases>
</component>
