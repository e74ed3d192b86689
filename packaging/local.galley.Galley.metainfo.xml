<?xml version="1.0" encoding="UTF-8"?>
<component type="desktop-application">
  <id>local.galley.Galley</id>
  <name>Galley</name>
  <summary>Proofread keypunched, typed and scanned abstracts</summary>
  <metadata_license>MIT</metadata_license>
  <project_license>MIT AND CC-BY-SA-4.0</project_license>
  <developer_name>The Galley contributors</developer_name>
  <description>
    <p>
      Galley marks the errors in a text and offers ranked corrections, each one key away. It mends slips of
      typing, card punching and scanning, works offline, and learns from the proofreader's decisions.
    </p>
    <p>
      It reads plain text, card images, collections of abstracts, Markdown, LaTeX, Word files and the text of
      PDFs. It writes the corrected file, tracked changes, an errata sheet, or a page of before and after.
    </p>
  </description>
  <launchable type="desktop-id">galley.desktop</launchable>
  <provides>
    <binary>galley</binary>
  </provides>
  <content_rating type="oars-1.1"/>
</component>
